"""PAR(p): one autoregression a season, on the series standardised by season.

Many series are fitted at once, each on its own. Arrays run series × season × lag.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import get_args

import numpy as np

from ...arrays import Array, ratio
from ...errors import SsaError, one_of, whole_number
from ...lazy import lazy
from ...series.channels import spans
from ...text.kinds import forecasting as kinds
from ...text.notices import Notice
from ..past import Past
from . import orders as rules
from .orders import OrderRule
from .yule_walker import Moments, NestedFits, by_year, lag_matrix, moments

DEFAULT_MAX_ORDER = 6
MIN_YEARS = 4

_TREND_SHARE = 0.6  # of the anomalies' variance, in a straight line

Draw = Callable[[Array, int], Array]


@dataclass(frozen=True)
class ParSpec:
    """`orders`, one for all seasons or one for each, overrules `rule`.

    `annual` gives PAR(p)-A, in which the mean of the previous cycle is one more regressor.
    """

    rule: OrderRule = "pacf"
    orders: tuple[int, ...] | None = None
    max_order: int = DEFAULT_MAX_ORDER
    log: bool = False
    annual: bool = False


@dataclass(frozen=True, eq=False)
class ParFit:
    """`values` is time × series on the model's scale, which is logarithms if the spec says so."""

    spec: ParSpec
    past: Past
    values: Array
    moments: Moments
    annual: Moments | None
    acf: Array
    pacf: Array
    fits: NestedFits
    orders: Array
    guards: tuple[Notice, ...]

    @property
    def period(self) -> int:
        return int(self.orders.shape[1])

    @lazy
    def notices(self) -> tuple[Notice, ...]:
        """What the guards did, and whether the model suits the series."""
        return self.guards + _trends(self.past, self.values, self.moments)

    @lazy
    def coefficients(self) -> tuple[Array, Array]:
        """φ of the lags, padded with zeros, and ψ of the annual term, on standardised values."""
        return _split(self.fits, self.orders, self.annual)

    @lazy
    def noise_variance(self) -> Array:
        """Of the standardised series."""
        used = self.orders[..., None] + self.spec.annual
        return np.take_along_axis(self.fits.variances, used, axis=2)[..., 0]

    @lazy
    def gains(self) -> Array:
        """The effect of each past anomaly, the annual term's included."""
        return _gains(*self.coefficients, self.moments, self.annual)

    @lazy
    def intercept(self) -> Array:
        """The expected anomaly when all past anomalies are zero; PAR(p)-A has a small one."""
        if self.annual is None:
            return np.zeros(self.orders.shape)
        offset = self.moments.mean.mean(axis=1, keepdims=True) - self.annual.mean
        return self.coefficients[1] * self.moments.std * ratio(offset, self.annual.std)

    def seasons(self, start: int, stop: int) -> Array:
        """The season, from 0, of rows start..stop − 1."""
        return (np.arange(start, stop) + self.past.first_season - 1) % self.period

    @lazy
    def anomalies(self) -> Array:
        """Series × time: departures from the seasonal means, 0 outside the record."""
        n, start = len(self.values), self.past.first_season - 1
        z = self.moments.z.reshape(len(self.orders), -1)[:, start : start + n]
        return z * self.moments.std[:, self.seasons(0, n)]

    def expected(self) -> Array:
        """Time × series, one step ahead on the model's scale; NaN until the lags are known."""
        n, season = len(self.values), self.seasons(0, len(self.values))
        expected = self.moments.mean[:, season] + self.intercept[:, season]
        for lag in range(1, min(self.gains.shape[2], n) + 1):
            expected[:, lag:] += self.gains[:, season[lag:], lag - 1] * self.anomalies[:, :-lag]
        starts, stops = spans(self.values)
        t, reach = np.arange(n), np.maximum(self.orders[:, season], self.spec.annual * self.period)
        return np.where((t - reach >= starts[:, None]) & (t < stops[:, None]), expected, np.nan).T

    def fitted(self) -> Array:
        return self._in_units(self.expected())

    def forecast(self, steps: int) -> Array:
        """Steps × series after the last row; on logarithms, the median."""
        return self.run(steps, 1, lambda expected, season: expected)[0]

    def run(self, steps: int, paths: int, draw: Draw) -> Array:
        """Paths × steps × series. A series that ends early is carried across the rest.

        `draw` turns the expected values (paths × series) of a season into outcomes.
        """
        n, lags = len(self.values), self.gains.shape[2]
        stops = spans(self.values)[1]
        first = int(stops.min())
        known = np.pad(
            self.anomalies[:, max(first - lags, 0) :], ((0, 0), (max(lags - first, 0), steps))
        )
        history = np.repeat(known.T[:, None], paths, axis=1)  # time × paths × series
        seasons = self.seasons(first, n + steps)
        for at, season in enumerate(seasons):
            mean = self.moments.mean[:, season]
            past = np.einsum("kpc,ck->pc", history[at : at + lags], self.gains[:, season, ::-1])
            outcome = draw(mean + self.intercept[:, season] + past, int(season)) - mean
            history[at + lags] = np.where(first + at < stops, history[at + lags], outcome)
        return self._in_units(
            history[-steps:].swapaxes(0, 1) + self.moments.mean[:, seasons[-steps:]].T
        )

    def _in_units(self, values: Array) -> Array:
        return np.exp(values) if self.spec.log else values


def points_needed(period: int) -> int:
    """The shortest record that PAR(p) is fitted to."""
    return max(MIN_YEARS * period, 8)


def too_short(label: str, n: int, period: int) -> SsaError:
    cycles = f" ({MIN_YEARS} years, or full cycles, of period {period})" if period > 1 else ""
    return SsaError(
        f"{label} has {n} points, too few for PAR(p), which needs {points_needed(period)}{cycles}. "
        "Use a longer record or a shorter period."
    )


def estimate(past: Past, spec: ParSpec) -> ParFit:
    """Fit each column by periodic Yule-Walker. NaN may stand only at a column's ends."""
    period, first_season = past.period, past.first_season
    given = _given_orders(spec, period)
    lags = (
        whole_number("max_order", spec.max_order, 1, 100) if given is None else max(1, given.max())
    )
    values = _on_model_scale(past.values, spec)
    stats = moments(by_year(values, period, first_season))
    acf = stats.correlations(lags)
    matrix, target, annual = lag_matrix(acf, lags), acf[..., 1:], None
    if spec.annual:
        annual = _annual_moments(values, period, first_season)
        matrix, target = _with_annual_first(matrix, target, stats.correlations(lags, annual.z))
    fits = NestedFits.of(matrix, target)
    pacf = fits.partial_correlations[..., 1:] if annual else fits.last_coefficients

    # With as many lags as years, a regression fits any data exactly.
    by_years = np.maximum(stats.years - 3, 1)[:, None]
    ceiling = np.minimum(np.maximum(fits.usable - spec.annual, 1), by_years)
    wanted = lags if given is None else given
    few_years = (by_years < wanted).any(axis=1)
    singular = (ceiling < np.minimum(wanted, by_years)).any(axis=1)
    guards = past.notices(kinds.FEW_YEARS, few_years) + past.notices(kinds.SINGULAR, singular)

    if given is not None:
        orders = np.minimum(given, ceiling)
    elif spec.rule == "pacf":
        orders = rules.last_significant(pacf, stats.years, ceiling)
    elif spec.rule == "newave":
        orders = rules.reduced(
            pacf, stats.years, ceiling, lambda p: _gains(*_split(fits, p, annual), stats, annual)
        )
    else:
        orders = rules.by_criterion(
            fits.variances[..., int(spec.annual) :], stats.counts, ceiling, spec.rule
        )
    return ParFit(spec, past, values, stats, annual, acf[..., 1:], pacf, fits, orders, guards)


def trend_notices(past: Past) -> tuple[Notice, ...]:
    """For the series whose standardised anomalies lie mostly along a straight line."""
    return _trends(past, past.values, moments(by_year(past.values, past.period, past.first_season)))


def _trends(past: Past, values: Array, stats: Moments) -> tuple[Notice, ...]:
    z = stats.z.reshape(len(stats.z), -1)
    known = ~np.isnan(by_year(values, past.period, past.first_season)).reshape(z.shape)
    t = known * np.arange(z.shape[1])
    t = known * (t - ratio(t.sum(axis=1), known.sum(axis=1))[:, None])
    share = ratio(np.vecdot(z, t) ** 2, np.vecdot(z, z) * np.vecdot(t, t))
    return past.notices(kinds.TREND, share > _TREND_SHARE)


def _on_model_scale(values: Array, spec: ParSpec) -> Array:
    if not spec.log:
        return values
    if (values <= 0).any():
        raise SsaError("Logarithms need values above zero, but the series reaches zero or less.")
    return np.log(values)


def _given_orders(spec: ParSpec, period: int) -> Array | None:
    if spec.orders is None:
        one_of("orders", spec.rule, get_args(OrderRule))
        return None
    if len(spec.orders) not in (1, period):
        raise SsaError(
            f"{len(spec.orders)} orders were given. Give one, or one for each of the {period} seasons."
        )
    return np.array([whole_number("An order", order, 0, 100) for order in spec.orders])


def _annual_moments(values: Array, period: int, first_season: int) -> Moments:
    """Of the mean of the `period` values before each point."""
    if period == 1:
        raise SsaError("PAR(p)-A needs a seasonal period above 1.")
    before = np.full(values.shape, np.nan)
    before[period:] = np.lib.stride_tricks.sliding_window_view(values[:-1], period, axis=0).mean(
        axis=2
    )
    table = by_year(np.where(np.isnan(values), np.nan, before), period, first_season)
    return moments(table, divisor=(~np.isnan(table)).sum(axis=1))


def _with_annual_first(matrix: Array, target: Array, cross: Array) -> tuple[Array, Array]:
    """With the annual term as the first regressor, the fits of each order are again nested."""
    wider = np.pad(matrix, ((0, 0), (0, 0), (1, 0), (1, 0)), constant_values=1)
    wider[..., 0, 1:] = wider[..., 1:, 0] = cross[..., 1:]
    return wider, np.concatenate([cross[..., :1], target], axis=2)


def _split(fits: NestedFits, orders: Array, annual: Moments | None) -> tuple[Array, Array]:
    if annual is None:
        return fits.coefficients(orders), np.zeros(orders.shape)
    both = fits.coefficients(orders + 1)
    return both[..., 1:], both[..., 0]


def in_units(phi: Array, std: Array) -> Array:
    """Coefficients of standardised values as coefficients of anomalies: φ σ(m) / σ(m − j)."""
    earlier = (np.arange(std.shape[1])[:, None] - np.arange(1, phi.shape[2] + 1)) % std.shape[1]
    return phi * ratio(std[..., None], std[:, earlier])


def _gains(phi: Array, psi: Array, stats: Moments, annual: Moments | None) -> Array:
    gains, period = in_units(phi, stats.std), psi.shape[1]
    if annual is not None:
        gains = np.pad(gains, ((0, 0), (0, 0), (0, max(0, period - gains.shape[2]))))
        gains[..., :period] += (psi * ratio(stats.std, annual.std))[..., None] / period
    return gains
