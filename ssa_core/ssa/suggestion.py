"""The default grouping: the trend, and the cycles that stand above red noise."""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from ..arrays import Array, ratio
from ..series.timestep import step_of
from .decomposition import Decomposition
from .periodogram import periodogram
from .red_noise import RedNoise, fit_red_noise

_MOST_CYCLES = 6
_SLOW_SHARE = 0.75
_FALSE_ALARM = 0.01  # nominal; the fitted background is itself uncertain, which adds to it


@dataclass(frozen=True)
class Suggestion:
    """A group, with one line on why it is suggested."""

    name: str
    components: tuple[int, ...]
    evidence: str


@dataclass(frozen=True, eq=False)
class _Traits:
    """Of each component: its peak frequency, its height over noise there, and how slow it is."""

    frequency: Array
    height: Array
    slow_share: Array


def suggest_groups(d: Decomposition) -> dict[str, list[int]]:
    """The trend and the clear cycles, named by period: {"Trend": [1], "12 months": [2, 3]}."""
    return {group.name: list(group.components) for group in trend_and_cycles(d)}


def trend_and_cycles(d: Decomposition) -> list[Suggestion]:
    """Cycles are components of like frequency above red noise; the trend is the slow rest."""
    if not d.n_components:
        return []
    channels = d._embedding.channels
    n, width = channels.values.shape
    step = step_of(channels.index)
    # A window cannot tell a cycle from a trend when the period is much longer than itself.
    cutoff = max(0.75 / min(d.shape), 2.5 / n) if min(d.shape) > 3 else 0.2
    noise = [fit_red_noise(values) for values in (channels.values / d._embedding.units).T]
    traits = _traits(d, noise, cutoff)
    # Noise is exponential in each bin, and every bin of every channel had its chance.
    threshold = np.log(n * width / _FALSE_ALARM)

    slow = traits.slow_share >= _SLOW_SHARE
    cycles: dict[str, Suggestion] = {}
    # One member of a pair has half the cycle's amplitude, so a quarter of its power.
    candidates = np.flatnonzero(~slow & (traits.frequency > 0) & (4 * traits.height > threshold))
    for members in _like_frequency(d, candidates, traits.frequency, n):
        frequency = traits.frequency[members[:2]].mean()
        lines = d._by_channel(members).sum(axis=0, keepdims=True)
        height = _height(periodogram(lines), np.array([frequency]), noise, n)[0]
        name = step.duration(1 / frequency)
        if height > threshold and (name in cycles or len(cycles) < _MOST_CYCLES):
            earlier = cycles[name].components if name in cycles else ()
            why = f"Like frequencies, {_times(height)} the red-noise level (chance: up to {threshold:.0f})."
            evidence = cycles[name].evidence if earlier else why
            cycles[name] = Suggestion(
                name, tuple(sorted((*earlier, *(members + 1).tolist()))), evidence
            )

    # Slow components count when they outrank a cycle, or stand above the noise themselves.
    last = max((min(cycle.components) for cycle in cycles.values()), default=0)
    outranks = np.arange(d.n_components) < last
    trend = np.flatnonzero(
        slow & (outranks & (traits.frequency < cutoff) | (traits.height > threshold / 2))
    )
    if not trend.size and not cycles:
        return [Suggestion("Leading", (1,), "No trend or cycle stands above red noise.")]
    if not trend.size:
        return list(cycles.values())
    why = (
        f"At least {traits.slow_share[trend].min():.0%} of the power is at periods over "
        f"{step.duration(1 / cutoff)}."
    )
    return [Suggestion("Trend", tuple((trend + 1).tolist()), why), *cycles.values()]


def _times(height: float) -> str:
    return f"{height:,.0f} times" if height < 1e6 else "over a million times"


def _traits(d: Decomposition, noise: list[RedNoise], cutoff: float) -> _Traits:
    n = len(d._embedding.channels.values)
    frequency = 1 / d.periods
    heights, shares = [], []
    for at in d._embedding.trajectory.batches(d.n_components):
        series = d._by_channel(at)
        heights.append(_height(periodogram(series), frequency[at], noise, n))
        # The cosine transform has no jump from end to start, which would spread a trend's power.
        power = (fft.dct(series, norm="ortho") ** 2).sum(axis=1)
        shares.append(ratio(power[:, : int(2 * n * cutoff) + 1].sum(axis=1), power.sum(axis=1)))
    return _Traits(frequency, np.concatenate(heights), np.concatenate(shares))


def _height(power: Array, frequency: Array, noise: list[RedNoise], n: int) -> Array:
    """Power in the three bins around each frequency over the noise's, in the clearest channel."""
    near = np.abs(np.arange(power.shape[-1]) - np.rint(frequency * n)[:, None]) <= 1
    peaks = np.einsum("kcf,kf->kc", power, near)
    floor = np.stack([model.power(frequency) for model in noise], axis=1)
    # The series are scaled to about 1, so this floor is rounding.
    return np.asarray((peaks / np.maximum(floor, 1e-26)).max(axis=1))


def _like_frequency(d: Decomposition, candidates: Array, frequency: Array, n: int) -> list[Array]:
    """Sets of two or more candidates at one frequency; one will do at the highest frequency."""
    sets: list[list[int]] = []
    for i in candidates:
        home = next((s for s in sets if abs(frequency[s[0]] - frequency[i]) <= 1.2 / n), None)
        sets.append([i]) if home is None else home.append(i)
    whole = [s for s in sets if len(s) > 1 or frequency[s[0]] > 0.5 - 1 / n]
    # Where cycles of equal strength mix, a component can peak apart from its partner.
    wcor = np.abs(d.wcorrelation()) if len(whole) < len(sets) else np.empty(0)
    for (i,) in (s for s in sets if s not in whole):
        closest = max(whole, key=lambda s: wcor[i, s].max(), default=None)
        if closest is not None and wcor[i, closest].max() > 0.5:
            closest.append(i)
    return [np.array(s) for s in whole]
