"""The naive forecast: the last value."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...series.channels import spans
from ..past import EVERY, Columns, Past
from .interface import Forecast, Random

_MOST_CHANGES = 2000


def drawn_changes(values: Array, lags: Array, where: Array) -> Array:
    """Paths × step × series: the latest changes over each step's lag, of either sign.

    They are those at the fractions `where`, paths × step, of their order.
    """
    drawn = np.zeros((values.shape[1], len(lags), len(where)))
    for at, x in enumerate(np.ascontiguousarray(values.T)):
        gappy = np.isnan(x).any()
        for step, lag in enumerate(lags.tolist()):
            changes = x[lag:] - x[:-lag]
            if gappy:
                changes = changes[~np.isnan(changes)]
            sizes = np.abs(changes[-_MOST_CHANGES:])
            sizes.sort()
            if len(sizes):
                ordered = np.concatenate([-sizes[::-1], sizes])
                drawn[at, step] = ordered[(where[:, step] * len(ordered)).astype(int)]
    return drawn.T


@dataclass(frozen=True)
class Naive:
    def forecast(self, past: Past, steps: int) -> Forecast:
        starts, stops = spans(past.values)
        values = np.tile(past.values[stops - 1, np.arange(len(stops))], (steps, 1))

        def futures(paths: int, random: Random, series: Columns = EVERY) -> Array:
            """Past changes over as many steps, of either sign."""
            lags = np.minimum(np.arange(1, steps + 1), max(1, (stops - starts).min() // 2))
            where = random.random((paths, steps))
            return values[:, series] + drawn_changes(past.observed[:, series], lags, where)

        return Forecast(values, futures)
