"""Weighing the members by their past errors."""

import numpy as np

from ....arrays import Array, ratio
from .member import Member, Task

_PRIOR = np.array([0.6, 0.2, 0.2])  # ridge, Theta, the damped trend
_EVIDENCE = 0.1  # a fifth of the likelihood's 1/2, since the errors are in sample
_HANDICAP = 12.0
_LONG = 250  # points, past which the ridge can learn a trend and its handicap fades


def judged_distances(seen: Array, period: int) -> Array:
    """Powers of two, up to two cycles or 16 steps, that the record has enough errors for."""
    farthest = min(max(2 * period, 16), seen.sum() // 4)
    distances = 2 ** np.arange(max(int(farthest), 1).bit_length())
    return np.array([d for d in distances if (seen[:-d] & seen[d:]).any()], int)


def combined(task: Task, members: list[Member]) -> Member:
    """The ridge comes first. The variance is the members' own, plus their squared distances from the centre."""
    losses = np.array([member.loss for member in members])
    independent = task.seen.sum() / np.sqrt(task.judged)
    scores = -_EVIDENCE * (independent * np.log(losses + 1e-24)).mean(axis=1)
    scores[0] -= _HANDICAP * _departure(task) / (1 + (task.seen.sum() / _LONG) ** 4)
    weights = _PRIOR * np.exp(scores - scores.max())
    weights /= weights.sum()
    centres = np.array([member.centre for member in members])
    variances = np.array([member.variance for member in members])
    centre = weights @ centres
    return Member(
        centre,
        weights @ (variances + (centres - centre) ** 2),
        weights @ losses,
        weights @ np.array([member.innovations for member in members]),
    )


def _departure(task: Task) -> float:
    """From 0 to 1: how far the series is a straight line, or one step to a new level.

    Either flatters the ridge, whose past errors are measured from a mean that was not known then.
    The step takes the higher power, since the best of many is large by chance.
    """
    z, n = task.unscaled - task.unscaled.mean(), len(task.anomalies)
    before = np.arange(1, n)
    by_step = np.max(np.cumsum(z)[:-1] ** 2 / (before * (n - before)))
    by_line = np.var(task.slope * np.arange(n))
    line, step = ratio(np.array([by_line, by_step]), z.var())
    return float(max(line**2, step**4))
