"""The seasonal naive forecast: each season's latest value."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ..past import Past
from .climatology import drawn_from, same_season
from .interface import Forecast, Random


@dataclass(frozen=True)
class SeasonalNaive:
    """Each season's latest value."""

    def forecast(self, past: Past, steps: int) -> Forecast:
        table = same_season(past, steps)[0][:, ::-1]
        latest = (~np.isnan(table)).argmax(axis=1)[:, None]
        return Forecast(np.take_along_axis(table, latest, axis=1)[:, 0].T)

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        """Adds past changes, of either sign, over as many cycles as each step lies ahead."""
        table = same_season(past, steps)[0]
        apart = np.minimum(np.arange(steps) // past.period + 1, table.shape[1] // 2)
        later = np.arange(table.shape[1])[:, None] + apart
        ahead = np.take_along_axis(table, np.minimum(later, table.shape[1] - 1)[None], axis=1)
        changes = np.where(later < table.shape[1], ahead - table, np.nan)
        drawn = drawn_from(
            np.concatenate([changes, -changes], axis=1), random.random((paths, steps))
        )
        return self.forecast(past, steps).values + drawn
