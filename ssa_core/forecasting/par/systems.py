"""From a past to its climate and normal equations, by the estimator that each series has.

Where the seasons are pooled for all series, the climate is smooth and there is one group of
equations. Otherwise there is one for each season, which a series of few years repeats.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, ratio
from ...seasons.climate import Climate, climate_of
from ..past import Past
from . import few_years, yule_walker
from .choice import Choice
from .equations import Equations, from_rows
from .fit import earlier
from .yule_walker import by_year, moments


@dataclass(frozen=True, eq=False)
class AnnualTerm:
    """PAR(p)-A's regressor: `values` is time × series, and equals offset + Σ weights × z(t − k)."""

    values: Array
    weights: Array
    offset: Array


SetUp = tuple[Climate, Equations, AnnualTerm | None]


def by_season(past: Past, values: Array, lags: int, with_annual: bool, choice: Choice) -> SetUp:
    period, first = past.period, past.seasons.main.first or 0
    observed = np.where(np.isnan(past.observed), np.nan, values)
    table = by_year(observed, period, first + 1)
    gappy = (np.isnan(observed) & ~np.isnan(values)).any(axis=0)
    stats = moments(table, own_counts=gappy)
    mean, std = stats.mean.copy(), stats.std.copy()
    for at in np.flatnonzero(choice.pooled):
        season = past.seasons.of(0, len(values))
        mean[at], std[at] = few_years.profile(observed[:, at], season, period, choice.trending[at])
    climate = Climate(past.seasons, (mean.T,), (std.T,))
    means, annual = None, None
    if with_annual:
        means = yule_walker.annual_moments(values, period, first + 1)
        annual = AnnualTerm(
            means.z.reshape(len(table), -1)[:, first : first + len(values)].T.copy(),
            ratio(earlier(std, period), period * means.std[..., None]),
            ratio(mean.mean(axis=1, keepdims=True) - means.mean, means.std),
        )
        # Least squares must leave out the first year, which has no year before it.
        plain = _mean_of_cycle(climate.standardised(values), period)
        annual.values[np.isnan(plain.values) & choice.least_squares] = np.nan
        annual.values[:, choice.pooled] = plain.values[:, choice.pooled]
        annual.weights[choice.pooled] = plain.weights[choice.pooled]
        annual.offset[choice.pooled] = 0
    equations = yule_walker.equations(stats, means, lags)
    for which, groups, centred in (
        (gappy & ~choice.least_squares, period, False),
        (choice.least_squares & ~choice.pooled, period, True),
        (choice.pooled, 1, True),
    ):
        if which.any():
            z, seen = climate.standardised(values)[:, which], ~np.isnan(observed[:, which])
            term = annual.values[:, which] if annual else None
            own = from_rows(z, seen, term, lags, groups, first, centred)
            if not centred:
                # Yule-Walker takes every variance to be 1, also over the complete rows.
                own = replace(own, scales=np.ones(own.scales.shape))
            equations = equations.with_series(which, own)
    return climate, equations, annual


def pooled(past: Past, values: Array, lags: int, with_annual: bool, choice: Choice) -> SetUp:
    observed = np.where(np.isnan(past.observed), np.nan, values)
    climate = climate_of(observed, past.seasons)
    z, seen = climate.standardised(values), ~np.isnan(observed)
    annual = _mean_of_cycle(z, past.period) if with_annual else None
    term = annual.values if annual else None
    if choice.least_squares.all():
        return climate, from_rows(z, seen, term, lags, 1, 0, centred=True), annual
    return climate, _pooled_yule_walker(z, seen, term, lags), annual


def _pooled_yule_walker(z: Array, seen: Array, annual: Array | None, lags: int) -> Equations:
    """Of one season. As by season, a series with gaps has the equations of its complete rows."""
    stats = moments(by_year(z, 1, 1))
    means = None if annual is None else moments(by_year(annual + 0 * z, 1, 1))
    columns = [stats, *([means] if means else []), *[stats] * lags]
    equations = replace(
        yule_walker.equations(stats, means, lags),
        centres=np.dstack([column.mean for column in columns]),
        scales=np.dstack([column.std for column in columns]),
    )
    gappy = np.asarray((~seen & ~np.isnan(z)).any(axis=0))
    if not gappy.any():
        return equations
    term = None if annual is None else annual[:, gappy]
    own = from_rows(z[:, gappy], seen[:, gappy], term, lags, 1, 0, centred=False)
    return equations.with_series(gappy, own)


def _mean_of_cycle(z: Array, period: int) -> AnnualTerm:
    """The annual term of pooled seasons: the mean of the last cycle's standardised values."""
    width = z.shape[1]
    sums = np.pad(np.nancumsum(z, axis=0), ((1, 0), (0, 0)))
    before = np.full(z.shape, np.nan)
    before[period:] = (sums[period:-1] - sums[: -period - 1]) / period + 0 * z[:-period]
    return AnnualTerm(before, np.full((width, 1, period), 1 / period), np.zeros((width, 1)))
