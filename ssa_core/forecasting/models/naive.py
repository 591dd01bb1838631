"""The naive forecast: the last value."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...series.channels import spans
from ..past import Past
from .climatology import drawn_from
from .interface import Forecast, Random

_MOST_CHANGES = 2000


def changes_over(lag: int, values: Array) -> Array:
    """Series × the latest changes over `lag` steps, padded with NaN to one length."""
    changes = np.full((values.shape[1], _MOST_CHANGES), np.nan)
    for row, x in zip(changes, values.T, strict=True):
        known = x[lag:] - x[:-lag]
        known = known[~np.isnan(known)][-_MOST_CHANGES:]
        row[: max(1, len(known))] = known if len(known) else 0
    return changes


@dataclass(frozen=True)
class Naive:
    def forecast(self, past: Past, steps: int) -> Forecast:
        starts, stops = spans(past.values)
        values = np.tile(past.values[stops - 1, np.arange(len(stops))], (steps, 1))

        def futures(paths: int, random: Random) -> Array:
            """Past changes over as many steps, of either sign."""
            lags = np.minimum(np.arange(1, steps + 1), max(1, (stops - starts).min() // 2))
            changes = np.stack([changes_over(lag, past.observed) for lag in lags], axis=2)
            return values + drawn_from(
                np.concatenate([changes, -changes], axis=1), random.random((paths, steps))
            )

        return Forecast(values, futures)
