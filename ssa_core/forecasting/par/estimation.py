"""Fitting PAR(p): one autoregression a season, on the series standardised by season.

Many series are fitted at once, each on its own. Arrays run series × season × lag. Where seasons
are pooled, the climate is smooth and one autoregression, by least squares, serves them all.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, ratio
from ...errors import SsaError, whole_number
from ...seasons.calendar import Seasons
from ...seasons.choice import SeasonChoice
from ...seasons.climate import Climate, climate_of
from ...text.kinds import par as kinds
from ...text.kinds.forecasting import UNOBSERVED_SEASON
from ..past import Past
from . import orders as rules
from . import pooling, yule_walker
from .equations import Equations, from_rows
from .fit import Coefficients, ParFit, earlier, partial_autocorrelations
from .nested import NestedFits
from .spec import ParSpec, given_orders
from .yule_walker import by_year, moments

MIN_YEARS = 4
_LEAST_DAYS = 28  # or weeks, where the data decide on the cycles


def points_needed(seasons: Seasons, choice: SeasonChoice) -> int:
    """The shortest record that PAR(p) is fitted to. It does not depend on any evidence."""
    if choice.by_evidence(seasons.calendar):
        day = seasons.calendar.cycles.get("day")
        return max(_LEAST_DAYS, MIN_YEARS * day.period if day else 0)
    # A year of days or weeks is smooth, so once through is enough.
    return max(
        8,
        *(MIN_YEARS * cycle.period if cycle.rotates else cycle.period for cycle in seasons.cycles),
    )


def too_short(label: str, n: int, needed: int, period: int) -> SsaError:
    if needed == MIN_YEARS * period:
        return SsaError(
            f"{label} has {n} points, too few for PAR(p), which needs {needed} ({MIN_YEARS} years, "
            f"or full cycles, of period {period}). Use a longer record or a shorter period."
        )
    return SsaError(
        f"{label} has {n} points, too few for PAR(p), which needs {needed}. Use a longer record."
    )


@dataclass(frozen=True, eq=False)
class _AnnualTerm:
    """PAR(p)-A's regressor: `values` is time × series, and equals offset + Σ weights × z(t − k)."""

    values: Array
    weights: Array
    offset: Array


def estimate(past: Past, spec: ParSpec) -> ParFit:
    given = given_orders(spec, past.seasons.main.n_seasons)
    lags = (
        whole_number("max_order", spec.max_order, 1, 100) if given is None else max(1, given.max())
    )
    if spec.annual and past.period == 1:
        raise SsaError("PAR(p)-A needs a seasonal period above 1.")
    values = _on_model_scale(past.values, spec)
    observed = np.where(np.isnan(past.observed), np.nan, values)
    set_up = _pooled if past.pooled else _by_season
    climate, equations, annual = set_up(past, values, observed, lags, spec)
    fits = NestedFits.of(equations.matrix, equations.target)

    def of_orders(orders: Array) -> Coefficients:
        return _coefficients(fits, equations, orders, annual, past.pooled)

    # With as many lags as years, a regression fits any data exactly.
    by_years = np.maximum(equations.years - 3, 1)[:, None]
    possible = np.minimum(by_years, equations.lags[:, None])
    ceiling = np.minimum(np.maximum(fits.usable - spec.annual, 1), possible)
    wanted = lags if given is None else given
    guards = (
        past.notices(kinds.FEW_YEARS, (by_years < wanted).any(axis=1))
        + past.notices(kinds.SINGULAR, (ceiling < np.minimum(wanted, possible)).any(axis=1))
        + past.notices(UNOBSERVED_SEASON, past.unobserved_seasons.any(axis=0))
    )
    pacf = partial_autocorrelations(fits, spec)
    if given is not None:
        orders = np.minimum(given, ceiling)
    elif spec.rule == "pacf":
        orders = rules.last_significant(pacf, equations.years, ceiling)
    elif spec.rule == "newave":
        orders = rules.reduced(pacf, equations.years, ceiling, lambda p: of_orders(p).weights)
    else:
        orders = rules.by_criterion(
            fits.variances[..., int(spec.annual) :], equations.counts, ceiling, spec.rule
        )
    model = of_orders(orders)
    if past.pooled:
        model = pooling.spread_over_seasons(
            model, climate.standardised(values), ~np.isnan(observed), past.seasons
        )
    return ParFit(spec, past, values, climate, equations, fits, model, guards)


def _on_model_scale(values: Array, spec: ParSpec) -> Array:
    if not spec.log:
        return values
    if (values <= 0).any():
        raise SsaError("Logarithms need values above zero, but the series reaches zero or less.")
    return np.log(values)


_SetUp = tuple[Climate, Equations, _AnnualTerm | None]


def _by_season(past: Past, values: Array, observed: Array, lags: int, spec: ParSpec) -> _SetUp:
    """Yule-Walker's equations; for a series with gaps, those of its complete rows."""
    period, first = past.period, past.seasons.main.first or 0
    table = by_year(observed, period, first + 1)
    gappy = (np.isnan(observed) & ~np.isnan(values)).any(axis=0)
    stats = moments(table, own_counts=gappy)
    climate = Climate(past.seasons, (stats.mean.T,), (stats.std.T,))
    means, annual = None, None
    if spec.annual:
        means = yule_walker.annual_moments(values, period, first + 1)
        z = means.z.reshape(len(table), -1)[:, first : first + len(values)].T
        annual = _AnnualTerm(
            z,
            ratio(earlier(stats.std, period), period * means.std[..., None]),
            ratio(stats.mean.mean(axis=1, keepdims=True) - means.mean, means.std),
        )
    equations = yule_walker.equations(stats, means, lags)
    if gappy.any():
        z, seen = climate.standardised(values)[:, gappy], ~np.isnan(observed[:, gappy])
        own = from_rows(
            z, seen, annual.values[:, gappy] if annual else None, lags, period, first, centred=False
        )
        parts = {name: np.array(part) for name, part in vars(equations).items()}
        for name in ("matrix", "target", "counts", "years", "lags"):
            parts[name][gappy] = getattr(own, name)
        equations = replace(equations, **parts)
    return climate, equations, annual


def _pooled(past: Past, values: Array, observed: Array, lags: int, spec: ParSpec) -> _SetUp:
    climate = climate_of(observed, past.seasons)
    z, annual = climate.standardised(values), None
    if spec.annual:
        period, width = past.period, z.shape[1]
        sums = np.pad(np.nancumsum(z, axis=0), ((1, 0), (0, 0)))
        before = np.full(z.shape, np.nan)
        before[period:] = (sums[period:-1] - sums[: -period - 1]) / period + 0 * z[:-period]
        annual = _AnnualTerm(before, np.full((width, 1, period), 1 / period), np.zeros((width, 1)))
    equations = from_rows(
        z, ~np.isnan(observed), annual.values if annual else None, lags, 1, 0, centred=True
    )
    return climate, equations, annual


def _coefficients(
    fits: NestedFits, equations: Equations, orders: Array, annual: _AnnualTerm | None, pooled: bool
) -> Coefficients:
    used, scales, centres = orders + (annual is not None), equations.scales, equations.centres
    every = fits.coefficients(used) * ratio(scales[..., :1], scales[..., 1:])
    phi, psi = (every[..., 1:], every[..., 0]) if annual else (every, np.zeros(orders.shape))
    if pooled:
        phi[...] = pooling.stable(phi)
    weights, intercept = phi.copy(), centres[..., 0] - np.vecdot(every, centres[..., 1:])
    if annual:
        period = annual.weights.shape[2]
        weights = np.pad(weights, ((0, 0), (0, 0), (0, max(0, period - weights.shape[2]))))
        weights[..., :period] += psi[..., None] * annual.weights
        intercept = intercept + psi * annual.offset
    left = np.take_along_axis(fits.variances, used[..., None], axis=2)[..., 0]
    return Coefficients(orders, phi, psi, weights, intercept, left * scales[..., 0] ** 2)
