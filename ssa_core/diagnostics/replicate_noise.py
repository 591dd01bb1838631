"""The noise that replicates are given, and when too little is known of it."""

import numpy as np
from scipy import fft

from ..arrays import Array, ratio
from ..errors import SsaError
from ..seasons.calendar import Seasons
from ..series.channels import Channels
from ..ssa.expansion import Expansion
from ..text.kinds import diagnosis as kinds
from ..text.notices import Notice
from ..text.translation import tr
from .replicate_matching import spaces
from .residual_noise import Noise

_LEAST_FREEDOM, _LITTLE_FREEDOM = 6, 20
_ROUNDING = 1e-24  # as a variance, of series scaled to about 1
_FEW_MEMORIES = 10  # in a record


def fitted_noises(
    terms: Expansion, signal: list[int], residual: Array, seasons: Seasons
) -> list[Noise]:
    noises, data = [], terms.embedding.channels.values / terms.embedding.units
    for channel, kept in enumerate(_kept(terms, signal)):
        x = residual[:, channel]
        noise = (
            Noise.of(data[:, channel], x, kept, seasons)
            if np.count_nonzero(~np.isnan(x)) > 2
            else None
        )
        if noise is None or noise.freedom < _LEAST_FREEDOM:
            raise SsaError(
                tr(
                    "{label} has too little left beside the signal to measure its noise. Use "
                    "fewer components, a longer window or a longer record.",
                    label=terms.embedding.channels.label(channel),
                )
            )
        noises.append(noise)
    return noises


def _kept(terms: Expansion, signal: list[int]) -> Array:
    """Channel × frequency k / N: the share of the noise's power that stays in the residual.

    To first order the residual's matrix is (I − UUᵀ) E (I − VVᵀ), for the noise's matrix E.
    """
    matrix, (n, width) = terms.embedding.trajectory, terms.embedding.channels.values.shape
    left, right = spaces(terms, signal)
    down, across = np.zeros(n // 2 + 1), np.zeros((width, n // 2 + 1))
    for vector in left:
        down += np.abs(fft.rfft(vector, n)) ** 2 / len(vector)
    windows = np.bincount(matrix.starts // n, minlength=width)
    for vector in right:
        placed = np.bincount(matrix.starts, vector, n * width).reshape(width, n)
        across += np.abs(fft.rfft(placed)) ** 2 / windows[:, None]
    return np.asarray(((1 - down) * (1 - across)) ** 2)


def like_noise(cycle: Array, noises: list[Noise], residual: Array) -> bool:
    """Whether the highest of the n / 2 peaks of noise would stand as high once in a hundred."""
    period, amplitudes = cycle[0], cycle[1:]
    counts = np.count_nonzero(~np.isnan(residual), axis=0)
    background = np.array([noise.power(1 / period) for noise in noises])
    heights = ratio(counts * amplitudes**2 / 4, background, np.inf)
    return bool(heights.max() < np.log(counts.sum() / 2 / 0.01))


def noise_notices(
    channels: Channels, noises: list[Noise], observed: Array, slow: bool
) -> list[Notice]:
    notices = []
    for channel, noise in enumerate(noises):
        name = None
        if len(noises) > 1:
            name = str(channel + 1 if channels.columns is None else channels.columns[channel])
        if noise.freedom < _LITTLE_FREEDOM:
            notices.append(kinds.LITTLE_NOISE_LEFT(name, count=round(noise.freedom)))
        span = np.ptp(np.flatnonzero(~np.isnan(observed[:, channel]))) + 1
        if slow and noise.power(0) > _ROUNDING and span < _FEW_MEMORIES * noise.memory:
            notices.append(kinds.NOISE_LIKE_TREND(name))
    return notices
