"""The seasonal naive forecast: each season's latest value."""

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from ...seasons.calendar import Seasons
from ...seasons.climate import climate_of
from ..past import EVERY, Columns, Past
from .climatology import drawn_from, same_season
from .interface import Forecast, Random
from .naive import drawn_changes


def _repeated(seasons: Seasons) -> Seasons:
    """The week if there is one, since it holds the day; a year of days only if there is no other."""
    cycle = max(seasons.cycles, key=lambda cycle: (cycle.rotates, cycle.period))
    return replace(seasons, cycles=(cycle,))


@dataclass(frozen=True)
class SeasonalNaive:
    def forecast(self, past: Past, steps: int) -> Forecast:
        """A season that was never observed takes the one before it."""
        seasons, n = _repeated(past.seasons), len(past.values)
        season, ahead = seasons.of(0, n), seasons.of(n, n + steps)
        values = np.empty((steps, past.values.shape[1]))
        for at, x in enumerate(past.observed.T):
            rows = np.flatnonzero(~np.isnan(x))[::-1]
            seen, latest = np.unique(season[rows], return_index=True)
            values[:, at] = x[rows[latest[np.searchsorted(seen, ahead, "right") - 1]]]

        def futures(paths: int, random: Random, series: Columns = EVERY) -> Array:
            return values[:, series] + _past_changes(past.of_series(series), steps, paths, random)

        return Forecast(values, futures)


def _past_changes(past: Past, steps: int, paths: int, random: Random) -> Array:
    """Changes, of either sign, over as many cycles as each step lies ahead."""
    seasons, n = _repeated(past.seasons), len(past.values)
    period, where = seasons.period, random.random((paths, steps))
    if seasons.pooled(n):  # too few turns for each season to have its own changes
        climate = climate_of(past.observed, past.seasons)
        lags = np.minimum((np.arange(steps) // period + 1) * period, n // 2)
        changes = drawn_changes(climate.standardised(past.observed), lags, where)
        return np.asarray(climate.std(n, n + steps) * changes)
    table = same_season(past.observed, period, steps)
    apart = np.minimum(np.arange(steps) // period + 1, table.shape[1] // 2)
    later = np.arange(table.shape[1])[:, None] + apart
    ahead = np.take_along_axis(table, np.minimum(later, table.shape[1] - 1)[None], axis=1)
    changes = np.where(later < table.shape[1], ahead - table, np.nan)
    return drawn_from(np.concatenate([changes, -changes], axis=1), where)
