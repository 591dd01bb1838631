"""Climatology: each season's mean."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, mean
from ..par.yule_walker import by_year
from ..past import Past
from .interface import Forecast, Random


def same_season(past: Past, steps: int) -> tuple[Array, Array]:
    """Series × year × step: the past values in each step's season. Also each step's year."""
    years, seasons = np.divmod(np.arange(steps) + len(past.values), past.period)
    return by_year(past.values, past.period, 1)[..., seasons], years


def drawn_from(table: Array, where: Array) -> Array:
    """Paths × step × series: the known values of series × year × step at fractions `where`."""
    known = (~np.isnan(table)).sum(axis=1).T
    ordered = np.sort(table, axis=1).transpose(1, 2, 0)
    return np.take_along_axis(ordered, (where[..., None] * known).astype(int), axis=0)


@dataclass(frozen=True)
class Climatology:
    """Each season's mean."""

    def forecast(self, past: Past, steps: int) -> Forecast:
        return Forecast(mean(same_season(past, steps)[0], axis=1).T)

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        return drawn_from(same_season(past, steps)[0], random.random((paths, steps)))
