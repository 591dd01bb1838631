"""What a planner checks: how dry years follow one another, and how long droughts last."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...arrays import Array, magnitude, mean, ratio

WORST_SPANS = (1, 3, 5)  # in cycles
_LEAST_OBSERVED = 0.75  # of a cycle, for it to have a mean
_LEAST_PAIRS = 4


def drought_statistics(anomalies: Array, period: int) -> dict[str, Array]:
    """For each run of runs × time, in whole cycles, with NaN for gaps; NaN where it is too short.

    The worst spans are mean anomalies. A dry run is a stretch of negative ones, in steps.
    """
    by_cycle = anomalies.reshape(len(anomalies), -1, period)
    enough = np.mean(~np.isnan(by_cycle), axis=2) >= _LEAST_OBSERVED
    means = np.where(enough, mean(by_cycle, axis=2), np.nan)
    found = {"cycle_correlation": _lag1(means / magnitude(means))}
    found |= {f"worst_{span}": _worst(means, span) for span in WORST_SPANS}
    lengths = run_lengths(anomalies < 0)
    found["longest_dry_run"] = lengths.max(axis=1)
    found["mean_dry_run"] = ratio((lengths > 0).sum(axis=1), (lengths == 1).sum(axis=1))
    return found


def run_lengths(dry: Array) -> Array:
    """Runs × time: for how many steps it has been dry."""
    steps = np.arange(dry.shape[1])
    return steps - np.maximum.accumulate(np.where(dry, -1, steps), axis=1)


def _lag1(means: Array) -> Array:
    centred = means - mean(means, axis=1)[:, None]
    products = centred[:, 1:] * centred[:, :-1]
    correlations = ratio(mean(products, axis=1), mean(centred**2, axis=1), np.nan)
    return np.where((~np.isnan(products)).sum(axis=1) >= _LEAST_PAIRS, correlations, np.nan)


def _worst(means: Array, span: int) -> Array:
    if means.shape[1] < span:
        return np.full(len(means), np.nan)
    return np.fmin.reduce(sliding_window_view(means, span, axis=1).mean(axis=2), axis=1)
