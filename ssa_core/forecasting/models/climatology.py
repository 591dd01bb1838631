"""Climatology: each season's mean."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...seasons.climate import Climate, climate_of
from ...text.kinds.forecasting import UNOBSERVED_SEASON
from ..par.yule_walker import by_year
from ..past import EVERY, Columns, Past
from .interface import Forecast, Random, non_negative

_OWN_YEARS = 40  # from which a season's own values reach as far as a 95% band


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
        n, climate = len(past.values), climate_of(past.observed, past.seasons)
        means = climate.mean(n, n + steps)

        def futures(paths: int, random: Random, series: Columns = EVERY) -> Array:
            where = random.random((paths, steps))
            if not past.pooled and n >= _OWN_YEARS * past.period:
                return drawn_from(same_season(past.observed[:, series], past.period, steps), where)
            errors, spreads = _standard_errors(past, climate, steps)
            drawn = drawn_from(errors.T[series, :, None], where)
            return means[:, series] + spreads[:, series] * drawn

        unobserved = past.notices(UNOBSERVED_SEASON, past.unobserved_seasons.any(axis=0))
        return non_negative(Forecast(means, futures, unobserved), past)


def _standard_errors(past: Past, climate: Climate, steps: int) -> tuple[Array, Array]:
    """The errors of all seasons over their spread, and the spreads of the coming steps.

    Each error is that of a mean, and each spread that of a season, that did not see its year.
    """
    n = len(past.values)
    z, spreads = climate.standardised(past.observed), climate.std(n, n + steps)
    if past.pooled:
        return z, spreads
    years = np.maximum((~np.isnan(z)).sum(axis=0) / past.period, 3)
    varies = climate.std(0, n) > 0
    errors = np.where(varies | ~varies.any(axis=0), z, np.nan) * years / (years - 1)
    variance_without = np.maximum(years - z**2 * years / (years - 1), 0.25) / (years - 1)
    return errors / np.sqrt(variance_without), spreads
