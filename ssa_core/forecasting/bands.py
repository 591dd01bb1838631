"""A forecast's distribution as quantiles, the bands read from it, and how well both did."""

from statistics import NormalDist

import numpy as np

from ..arrays import Array
from ..budget import pieces
from .models.interface import Forecast, Random

LEVELS = (80, 95)
PROBABILITIES = np.array(
    [0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 0.975]
)
WIDEST = 0.95  # of the bands that these quantiles span
# The share of the distribution that each quantile stands for.
_WEIGHTS = np.diff(np.r_[0, (PROBABILITIES[1:] + PROBABILITIES[:-1]) / 2, 1])
_TAILS = [
    [int(np.abs(PROBABILITIES - (0.5 + side * level / 200)).argmin()) for side in (-1, 1)]
    for level in LEVELS
]


def quantiles_of(futures: Array) -> Array:
    """Probability × steps × series. This plotting position is unbiased however few the paths."""
    count = len(futures)
    ordered = futures.transpose(1, 2, 0).copy()
    ordered.sort()  # several times quicker than the selection by which np.quantile finds them
    position = np.clip(PROBABILITIES * (count + 1) - 1, 0, count - 1)
    below = position.astype(int)
    lower, upper = ordered[..., below], ordered[..., np.minimum(below + 1, count - 1)]
    quantiles = lower + (position - below) * (upper - lower)
    quantiles[np.isnan(ordered[..., -1])] = np.nan
    return quantiles.transpose(2, 0, 1)


def own_quantiles(forecast: Forecast, paths: int, random: Random) -> Array:
    """Of a forecast's futures, which are drawn for a few series at a time."""
    steps, width = forecast.values.shape
    quantiles = np.empty((len(PROBABILITIES), steps, width))
    for series in pieces(width, paths * steps):
        quantiles[..., series] = quantiles_of(forecast.futures(paths, random, series))
    return quantiles


def limits_of(quantiles: Array) -> Array:
    """Level × (lower, upper) × steps × series."""
    return quantiles[np.array(_TAILS)]


def band_of(quantiles: Array, level: float) -> tuple[Array, Array]:
    """The lower and upper limits at any level up to `WIDEST`."""
    tail = (1 - level) / 2
    return _quantile(quantiles, round(tail, 12)), _quantile(quantiles, round(1 - tail, 12))


def _quantile(quantiles: Array, probability: float) -> Array:
    """Between two that are known it is linear in the normal score, so exact for a normal."""
    above = int(np.searchsorted(PROBABILITIES, probability))
    if PROBABILITIES[above] == probability:
        return np.asarray(quantiles[above])
    low, high = map(NormalDist().inv_cdf, PROBABILITIES[above - 1 : above + 1])
    share = (NormalDist().inv_cdf(probability) - low) / (high - low)
    return np.asarray(quantiles[above - 1] + share * (quantiles[above] - quantiles[above - 1]))


def expected_miss(quantiles: Array, point: Array) -> Array:
    """The mean absolute error of `point` that the distribution itself expects."""
    return _averaged(np.abs(quantiles - point))


def crps(quantiles: Array, observed: Array) -> Array:
    """The continuous ranked probability score, in the series' units: twice the mean pinball loss."""
    miss = observed - quantiles
    return 2 * _averaged(miss * (PROBABILITIES[:, None, None] - (miss < 0)))


def _averaged(by_probability: Array) -> Array:
    return np.asarray(np.einsum("p,p...->...", _WEIGHTS, by_probability))


def covered(limits: Array, observed: Array) -> Array:
    """Level × steps × series: 1 where the observation is inside, NaN where there is none."""
    slack = 1e-12 * np.abs(observed)  # a band of no width holds its own value, to rounding
    inside = (limits[:, 0] - slack <= observed) & (observed <= limits[:, 1] + slack)
    return np.where(np.isnan(observed + limits[:, 0]), np.nan, inside)
