"""`fit_par`, and the model that it returns."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...arrays import Array
from ...errors import SsaError, whole_number
from ...series import timestep
from ...series.channels import Channels, inner_gaps
from .estimation import DEFAULT_MAX_ORDER, ParFit, ParSpec, estimate, points_needed, too_short
from .orders import OrderRule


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
        """Season × lag: φ_kk, the last coefficient of the fit of order k.

        For PAR(p)-A it is the partial correlation given the annual term too.
        """
        return np.array(self._fit.pacf[0])

    @property
    def orders(self) -> Array:
        return np.array(self._fit.orders[0])

    @property
    def coefficients(self) -> list[Array]:
        """For each season, φ of lags 1..order, acting on the standardised series."""
        return [
            phi[:p].copy() for phi, p in zip(self._fit.coefficients[0][0], self.orders, strict=True)
        ]

    @property
    def annual_coefficients(self) -> Array:
        """For each season, ψ of the standardised annual mean; zeros unless `annual` was set."""
        return np.array(self._fit.coefficients[1][0])

    @property
    def noise_variances(self) -> Array:
        """For each season, the share of its variance that the model leaves."""
        return np.array(self._fit.noise_variance[0])

    @property
    def notes(self) -> tuple[str, ...]:
        """What the guards against degenerate fits did, and a warning if y has a strong trend."""
        return self._fit.notes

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
    *,
    orders: OrderRule | int | Iterable[int] = "pacf",
    log: bool = False,
    annual: bool = False,
) -> ParModel:
    """Fit PAR(p) to one series by periodic Yule-Walker.

    period: seasons in a cycle. By default it comes from y's dates, or is 12 without dates.
    first_season: the season of y's first point, from 1. Dates, where y has them, decide it.
    orders: "pacf" (the last lag whose φ_kk reaches 1.96 / √years, else 1), "aic", "bic",
        "newave" (as "pacf", then lowered until no past season contributes negatively), one
        order for all seasons, or one for each.
    log: fit the logarithms. Fitted values and forecasts are then medians, in y's units.
    annual: PAR(p)-A, with the mean of the previous cycle as one more regressor.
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
    if n < points_needed(period):
        raise too_short("y", n, period)
    first_season = timestep.first_season(series.index, period) or first_season
    spec = ParSpec(max_order=max_order, log=log, annual=annual)
    if isinstance(orders, str):
        spec = replace(spec, rule=orders)
    else:
        spec = replace(spec, orders=tuple(orders) if isinstance(orders, Iterable) else (orders,))
    return ParModel(series, estimate(series.values, period, first_season, spec))
