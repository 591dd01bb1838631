"""Climatology: each season's mean."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...seasons.climate import climate_of
from ...text.kinds.forecasting import UNOBSERVED_SEASON
from ..par.yule_walker import by_year
from ..past import Past
from .interface import Forecast, Random, non_negative


def same_season(observed: Array, period: int, steps: int) -> Array:
    """Series × year × step: the past values in each step's season, where seasons rotate."""
    return by_year(observed, period, 1)[..., (np.arange(steps) + len(observed)) % period]


def drawn_from(table: Array, where: Array) -> Array:
    """Paths × step × series: the known values of series × year × step at fractions `where`."""
    known = (~np.isnan(table)).sum(axis=1).T
    ordered = np.sort(table, axis=1).transpose(1, 2, 0)
    return np.take_along_axis(ordered, (where[..., None] * known).astype(int), axis=0)


@dataclass(frozen=True)
class Climatology:
    def forecast(self, past: Past, steps: int) -> Forecast:
        n = len(past.values)
        means = climate_of(past.observed, past.seasons).mean(n, n + steps)
        return non_negative(
            means, past, past.notices(UNOBSERVED_SEASON, past.unobserved_seasons.any(axis=0))
        )

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        """The season's past values or, where seasons are pooled, any past standardised anomaly."""
        n, where = len(past.values), random.random((paths, steps))
        if not past.pooled:
            return drawn_from(same_season(past.observed, past.period, steps), where)
        climate = climate_of(past.observed, past.seasons)
        anomalies = drawn_from(climate.standardised(past.observed).T[..., None], where)
        return climate.mean(n, n + steps) + climate.std(n, n + steps) * anomalies
