"""PAR(p): one autoregression a season, on the series standardised by season."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array
from ..errors import SsaError, whole_number
from ..memory import lazy
from ..series import timestep
from ..series.channels import Channels, inner_gaps, spans
from .yule_walker import Moments, NestedFits, by_year, lag_matrix, moments

DEFAULT_MAX_ORDER = 6
MIN_YEARS = 4
_Z_CRITICAL = 1.96


@dataclass(frozen=True, eq=False)
class ParFit:
    """Separate PAR(p) models of the columns of `values`. Arrays run series × season × lag."""

    values: Array
    first_season: int
    moments: Moments
    acf: Array
    pacf: Array
    orders: Array
    phi: Array
    noise_variance: Array
    guards: tuple[str, ...]

    def seasons(self, start: int, stop: int) -> Array:
        """The season, from 0, of rows start..stop − 1."""
        return (np.arange(start, stop) + self.first_season - 1) % int(self.orders.shape[1])

    @lazy
    def z(self) -> Array:
        """The standardised series × time."""
        start = self.first_season - 1
        return self.moments.z.reshape(len(self.phi), -1)[:, start : start + len(self.values)]

    def fitted(self) -> Array:
        """Time × series, each one step ahead; NaN until a season's lags are all known."""
        n, season = len(self.values), self.seasons(0, len(self.values))
        expected = np.zeros_like(self.z)
        for lag in range(1, min(self.phi.shape[2], n) + 1):
            expected[:, lag:] += self.phi[:, season[lag:], lag - 1] * self.z[:, :-lag]
        starts, stops = spans(self.values)
        t = np.arange(n)
        defined = (t - self.orders[:, season] >= starts[:, None]) & (t < stops[:, None])
        return np.where(defined.T, self._in_units(expected, season), np.nan)

    def forecast(self, steps: int) -> Array:
        """Steps × series after the last row. A series that ends early is carried across."""
        n, lags = len(self.values), self.phi.shape[2]
        stops = spans(self.values)[1]
        z = np.concatenate([np.zeros((len(stops), lags)), self.z, np.zeros((len(stops), steps))], 1)
        first = int(stops.min())
        for t, season in enumerate(self.seasons(first, n + steps), first):
            expected = (self.phi[:, season, ::-1] * z[:, t : t + lags]).sum(axis=1)
            z[:, t + lags] = np.where(t < stops, z[:, t + lags], expected)
        return self._in_units(z[:, -steps:], self.seasons(n, n + steps))

    def _in_units(self, z: Array, season: Array) -> Array:
        return np.asarray((self.moments.mean[:, season] + self.moments.std[:, season] * z).T)


def points_needed(period: int) -> int:
    """The shortest record that PAR(p) is fitted to."""
    return max(MIN_YEARS * period, 8)


def too_short(label: str, n: int, period: int) -> SsaError:
    cycles = f" ({MIN_YEARS} years, or full cycles, of period {period})" if period > 1 else ""
    return SsaError(
        f"{label} has {n} points, too few for PAR(p), which needs {points_needed(period)}{cycles}. "
        "Use a longer record or a shorter period."
    )


def estimate(values: Array, period: int, first_season: int, max_order: int) -> ParFit:
    """Fit each column by periodic Yule-Walker. NaN may stand only at a column's ends.

    A season's order is the last lag whose φ_kk reaches 1.96 / √years, or else 1.
    """
    stats = moments(by_year(values, period, first_season))
    acf = stats.correlations(max_order)
    fits = NestedFits.of(lag_matrix(acf, max_order), acf[..., 1:])
    pacf, lag = fits.last_coefficients, np.arange(1, max_order + 1)
    years = stats.years[:, None, None]
    # With as many lags as years, a regression fits any data exactly.
    ceiling = np.maximum(years - 3, 1)
    significant = (np.abs(pacf) >= _Z_CRITICAL / np.sqrt(years)) & (lag <= ceiling)
    orders = np.maximum((significant * lag).max(axis=2), 1)
    guards = []
    if ceiling.min() < max_order:
        guards.append("Orders were limited to three fewer than the number of years.")
    if (fits.usable < np.minimum(max_order, ceiling[..., 0])).any():
        guards.append("Orders were lowered where the Yule-Walker system was singular.")
    variance = np.take_along_axis(fits.variances, orders[..., None], axis=2)[..., 0]
    phi = fits.coefficients(orders)
    return ParFit(
        values, first_season, stats, acf[..., 1:], pacf, orders, phi, variance, tuple(guards)
    )


@dataclass(frozen=True, eq=False, repr=False)
class ParModel:
    """A fitted PAR(p). Arrays start at the first season of the calendar, such as January."""

    _series: Channels
    _fit: ParFit

    def __repr__(self) -> str:
        return f"<PAR(p) with orders {self.orders.tolist()}>"

    @property
    def means(self) -> Array:
        return np.array(self._fit.moments.mean[0])

    @property
    def deviations(self) -> Array:
        """Standard deviations by season, with the number of years as divisor."""
        return np.array(self._fit.moments.std[0])

    @property
    def acf(self) -> Array:
        """Season × lag, for lags 1..max_order."""
        return np.array(self._fit.acf[0])

    @property
    def pacf(self) -> Array:
        """Season × lag: φ_kk, the last coefficient of the fit of order k."""
        return np.array(self._fit.pacf[0])

    @property
    def orders(self) -> Array:
        return np.array(self._fit.orders[0])

    @property
    def coefficients(self) -> list[Array]:
        """For each season, φ of lags 1..order, acting on the standardised series."""
        return [phi[:p].copy() for phi, p in zip(self._fit.phi[0], self.orders, strict=True)]

    @property
    def notes(self) -> tuple[str, ...]:
        """What the guards against degenerate fits did, if anything."""
        return self._fit.guards

    @property
    def fitted(self) -> Any:
        """One step ahead and in sample, as long as y; NaN until the lags are known."""
        return self._series.like(self._fit.fitted())

    def forecast(self, steps: int) -> Any:
        """The expected values of the `steps` points after y."""
        return self._series.following(self._fit.forecast(whole_number("steps", steps, 1)))


def fit_par(
    y: Any,
    period: int | None = None,
    max_order: int = DEFAULT_MAX_ORDER,
    first_season: int = 1,
) -> ParModel:
    """Fit PAR(p) to one series by periodic Yule-Walker.

    period: seasons in a cycle. By default it comes from y's dates, or is 12 without dates.
    first_season: the season of y's first point, from 1. Dates, where y has them, decide it.
    """
    series = Channels.of(y, "y")
    if series.values.shape[1] > 1:
        raise SsaError(f"y has {series.values.shape[1]} series, but PAR(p) is fitted to one.")
    if inner_gaps(series.values).any():
        row = int(inner_gaps(series.values).argmax()) + 1
        raise SsaError(f"y has a gap at point {row}. Fill the gaps before fitting PAR(p).")
    starts, stops = series.spans()
    n, step = int(stops[0] - starts[0]), timestep.step_of(series.index)
    if period is None:
        period = step.period(n) if step.dated else 12
    period = whole_number("period", period, 1)
    first_season = whole_number("first_season", first_season, 1, period)
    max_order = whole_number("max_order", max_order, 1, 100)
    if n < points_needed(period):
        raise too_short("y", n, period)
    first_season = timestep.first_season(series.index, period) or first_season
    return ParModel(series, estimate(series.values, period, first_season, max_order))
