"""The BDS test on the unbroken runs of a series with gaps."""

import numpy as np

from ..arrays import Array, std
from ..errors import positive_number
from ..linalg.periodogram import lagged_products
from ..series.channels import inner_gaps
from .bds import BdsResult, bds, close_pairs, unsuited_epsilon

MAX_DIM = 6
LEAST_RUNS = 50  # with fewer, the statistic is far from normal


def bds_of_observations(x: Array, distance: float) -> BdsResult:
    """BDS in those of dimensions 2–6 for which enough runs have no NaN; there may be none."""
    from scipy.special import ndtr

    if not inner_gaps(x[:, None]).any():
        return bds(x, MAX_DIM, distance=distance)
    known = ~np.isnan(x)
    n = int(known.sum())
    epsilon = positive_number("distance", distance) * float(std(x)) * np.sqrt(n / (n - 1))
    neighbours = _neighbours(x[known], epsilon)
    c = neighbours.sum() / (n * (n - 1))
    if not 0 < c < 1:
        raise unsuited_epsilon(epsilon, c)
    k = max(neighbours @ (neighbours - 1) / (n * (n - 1) * max(n - 2, 1)), c**2)
    joint = close_pairs(x, epsilon, MAX_DIM)[0]  # NaN is close to nothing

    rows = []
    whole = known
    for m in range(2, MAX_DIM + 1):
        whole = whole[:-1] & known[m - 1 :]
        starts = np.flatnonzero(whole)
        if len(starts) < LEAST_RUNS:
            break
        pairs = len(starts) * (len(starts) - 1)
        # Each place in a run has its own C₁, so that chance in the values alone cancels.
        singly = [_neighbours(x[starts + place], epsilon).sum() / pairs for place in range(m)]
        effect = 2 * joint[m - 2] / pairs - np.prod(singly)
        rows.append((m, effect, effect / np.sqrt(_variance(whole, m, c, k))))
    dimensions, effects, statistic = np.reshape(rows, (-1, 3)).T
    pvalue = 2 * ndtr(-np.abs(statistic))
    return BdsResult(dimensions.astype(int), effects, statistic, pvalue, float(epsilon))


def _neighbours(values: Array, epsilon: float) -> Array:
    """How many others lie within epsilon of each value, in rising order of the values."""
    ordered = np.sort(values)
    above = np.searchsorted(ordered, ordered + epsilon, "left")
    return np.asarray(above - np.searchsorted(ordered, ordered - epsilon, "right") - 1.0)


def _variance(whole: Array, m: int, c: float, k: float) -> float:
    """Of the effect under independence, where `whole` marks the starts of the runs of m points.

    Two runs covary by the points that they share. The first term is the usual variance with the
    overlaps counted, not assumed. The second, of order 1/runs², matters where runs are few.
    """
    runs, lag = np.count_nonzero(whole), np.arange(m)
    overlaps, sides = lagged_products(whole.astype(float), m) / runs**2, np.where(lag, 2, 1)
    shared = m - lag

    def covariance(moment: float) -> Array:
        linear = shared * c ** (2 * m - 2) * (moment - c**2)
        return np.asarray(moment**shared * c ** (2 * lag) - c ** (2 * m) - linear)

    first = 4 * (sides * overlaps) @ covariance(k)
    second = 2 * (sides * overlaps**2) @ (covariance(c) - 2 * covariance(k))
    return float(first + second)
