"""Joining to a cycle the components that only change its amplitude.

A cycle a(t) cos θ(t) takes further components at periods just off its own. Its spectrum is
symmetric about its frequency, so the series also holds each one's mirror image. A second cycle
of nearby period has none.
"""

import numpy as np
from scipy import fft

from ..arrays import Array, ratio
from ..ssa.decomposition import Decomposition, expansion

_MIRRORED = 0.5  # the series holds 1 of a sideband's mirror image, and 0 of a second cycle's
# How far off a sideband may be: in bins, as a share of the fundamental, and in cycles per step.
_MOST_BINS, _MOST_SHARE, _MOST_OFFSET = 12, 0.25, 0.03
_STEPS_IN_BIN = 32  # places a frequency well enough for its phase to hold over the whole record


def with_sidebands(
    d: Decomposition, trend: list[int], cycles: list[list[int]], strays: list[int]
) -> tuple[list[list[int]], list[int]]:
    """The cycles, each followed by its sidebands, and the strays that are left. All count from 0."""
    frequency, n = 1 / d.periods, len(expansion(d).embedding.channels.values)
    weaker = sorted([*cycles, *([at] for at in strays)], key=min)
    joined: list[list[int]] = []
    for carrier in sorted(cycles, key=min):
        if carrier not in weaker:
            continue
        weaker.remove(carrier)
        centre = frequency[carrier[0]]
        reach = _reach(centre, [frequency[members[0]] for members in joined], n)
        near = [members for members in weaker if abs(frequency[members[0]] - centre) <= reach]
        sidebands = _mirrored(d, trend, carrier, near) if near else []
        weaker = [members for members in weaker if members not in sidebands]
        joined.append(carrier + [at for members in sidebands for at in members])
    return joined, [at for at in strays if [at] in weaker]


def _reach(frequency: float, stronger: list[float], n: int) -> float:
    """The greatest offset of a sideband. It stops short of the season's next harmonic."""
    fundamental = frequency
    for other in stronger:
        harmonic = round(frequency / other)
        if harmonic > 1 and abs(frequency - harmonic * other) < 0.6 / n:
            fundamental = min(fundamental, other)
    # Beyond the highest frequency, a mirror image folds back on to the component itself.
    unfolded = max(0.5 - frequency, 1.5 / n)
    return min(_MOST_BINS / n, _MOST_SHARE * fundamental, _MOST_OFFSET, unfolded)


def _mirrored(
    d: Decomposition, trend: list[int], carrier: list[int], near: list[list[int]]
) -> list[list[int]]:
    """Those of `near` whose mirror image about the carrier is in the series."""
    terms = expansion(d)
    matrix, width = terms.embedding.trajectory, len(terms.embedding.units)

    def series_of(members: list[int]) -> Array:
        return terms.diagonal_average(np.array(members) + 1).reshape(width, -1)

    weights = matrix.weights.reshape(width, -1)
    rest = matrix.series.reshape(width, -1) - series_of(trend + carrier)
    phase = _phase(weights * (rest + series_of(carrier)), 1 / d.periods[carrier[0]])
    found = []
    for members in near:
        mirror = (_analytic(series_of(members)).conj() * np.exp(2j * phase)).real
        if ratio((weights * mirror * rest).sum(), (weights * mirror**2).sum()) > _MIRRORED:
            found.append(members)
    return found


def _phase(series: Array, near: float) -> Array:
    """Channel × time: θ(t) of the strongest sinusoid within a bin of the frequency `near`."""
    t = np.arange(series.shape[1])
    tried = near + np.linspace(-1, 1, 2 * _STEPS_IN_BIN + 1) / len(t)
    amplitudes = np.array([series @ np.exp(-2j * np.pi * frequency * t) for frequency in tried])
    best = (np.abs(amplitudes) ** 2).sum(axis=1).argmax()
    return np.asarray(2 * np.pi * tried[best] * t + np.angle(amplitudes[best])[:, None])


def _analytic(series: Array) -> Array:
    """The complex series with no negative frequencies whose real part this is."""
    n = series.shape[1]
    size = 2 * fft.next_fast_len(n, real=True)
    spectrum = fft.rfft(series, size)
    spectrum[:, 1:-1] *= 2
    return np.asarray(fft.ifft(spectrum, size)[:, :n])
