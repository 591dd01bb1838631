"""Which of the old groups each new term goes to."""

import numpy as np

from ...arrays import Array, ratio
from ...linalg.periodogram import power_and_peak
from .nested import GroupSum, clusters

_ONE_PART = 0.5  # terms whose w-correlations are all above this stay together, as a pair does
_ONE_PEAK = 2  # unless their frequencies differ by this many cycles per window


def parts_by_wcorrelation(total: GroupSum, series: Array, apart: Array | None = None) -> Array:
    """A label for each term, shared by those that make one cycle or one trend.

    Terms that differ in `apart` have been told from one another, however alike they are.
    """
    products = (series * total.matrix.weights) @ series.T
    norms = np.sqrt(np.diagonal(products))
    wcor = ratio(products, np.outer(norms, norms))
    peaks = _peaks(total, series)
    wcor *= np.abs(peaks[:, None] - peaks) < _ONE_PEAK
    if apart is not None:
        wcor *= apart[:, None] == apart
    distances = np.maximum(1 - np.abs(wcor[np.triu_indices(len(series), 1)]), 0)
    return clusters(distances, 1 - _ONE_PART, fewest=len(total.sizes))


def homes(total: GroupSum, series: Array, parts: Array) -> Array:
    """For each term, the group that its part resembles most. Every group gets at least one part.

    `series` has each term's diagonal average, and `parts` its label. A part resembles a group by
    the share of it, in the w-norm, that the group's old components can express. That does not
    depend on the groups' sizes, so a high level attracts nothing. It counts for less the further
    the part's frequency is from all of theirs: what had only leaked into a group does not go back.
    """
    from scipy.optimize import linear_sum_assignment

    root = np.sqrt(total.matrix.weights)
    sums = np.array([series[parts == part].sum(axis=0) for part in range(parts.max() + 1)])
    peaks = _peaks(total, sums)
    directions = ratio(root * sums, np.linalg.norm(root * sums, axis=1, keepdims=True))
    likeness = np.empty((len(sums), len(total.sizes)))
    for group, components in enumerate(total.components):
        span = np.linalg.qr((root * components).T)[0]
        offset = np.abs(peaks[:, None] - _peaks(total, components)).min(axis=1)
        likeness[:, group] = ((directions @ span) ** 2).sum(axis=1) / (1 + offset**2)
    home = likeness.argmax(axis=1)
    # Each group takes the part that loses least by going there, which is its own if it has any.
    taken, takers = linear_sum_assignment(likeness.max(axis=1, keepdims=True) - likeness)
    home[taken] = takers
    return np.asarray(home[parts])


def _peaks(total: GroupSum, series: Array) -> Array:
    """Each one's dominant frequency, in cycles per window."""
    by_channel = series.reshape(len(series), total.channel_of.max() + 1, -1)
    return np.asarray(power_and_peak(by_channel)[1] * min(total.matrix.shape))
