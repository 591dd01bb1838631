"""`fit_par`, and the model that it returns."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...arrays import Array
from ...errors import SsaError, whole_number
from ...gaps.plan import GapPlan
from ...seasons.calendar import Calendar, Cycle, CycleName, Seasons
from ...seasons.choice import SeasonChoice, cycle_names
from ...series.channels import Channels, inner_gaps
from ...text.notices import Notice, english_sentences, warn
from ...text.translation import tr
from ..past import Past
from .estimation import estimate, points_needed, too_short
from .fit import ParFit
from .orders import OrderRule
from .spec import DEFAULT_MAX_ORDER, Estimator, ParSpec


@dataclass(frozen=True, eq=False, repr=False)
class ParModel:
    """A fitted PAR(p), as `fit_par` returns it.

    Arrays by season start at the first season of the calendar, such as January.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> y = np.tile([10.0, 20.0], 30) + np.random.default_rng(0).normal(0, 0.1, 60)
    >>> ssa.fit_par(y, period=2).means.round().tolist()
    [10.0, 20.0]
    """

    _series: Channels
    _fit: ParFit
    _notices: tuple[Notice, ...] = ()

    def __repr__(self) -> str:
        return f"<PAR(p) with orders {self.orders.tolist()}>"

    @property
    def means(self) -> Array:
        """The mean of each season."""
        return np.array(self._fit.climate.season_means[:, 0])

    @property
    def deviations(self) -> Array:
        """Standard deviations by season, with the number of years as divisor."""
        return np.array(self._fit.stds[0])

    @property
    def acf(self) -> Array:
        """The periodic autocorrelations: season × lag, for lags 1 to `max_order`."""
        return np.array(self._fit.acf[0])

    @property
    def pacf(self) -> Array:
        """Season × lag: φ_kk, the last coefficient of the fit of order k.

        For PAR(p)-A it is the partial correlation given the annual term too.
        """
        return np.array(self._fit.pacf[0])

    @property
    def orders(self) -> Array:
        """The order p of each season."""
        return np.array(self._fit.orders[0])

    @property
    def coefficients(self) -> list[Array]:
        """For each season, φ of lags 1..order, acting on the standardised series."""
        return [
            phi[:p].copy()
            for phi, p in zip(self._fit.coefficients.phi[0], self.orders, strict=True)
        ]

    @property
    def annual_coefficients(self) -> Array:
        """For each season, ψ of the standardised annual mean; zeros unless `annual` was set."""
        return np.array(self._fit.coefficients.psi[0])

    @property
    def noise_variances(self) -> Array:
        """For each season, the share of its variance that the model leaves."""
        return np.array(self._fit.coefficients.noise_variance[0])

    @property
    def notes(self) -> tuple[str, ...]:
        """Why it has its cycles, why least squares was chosen if it was, and what any guard did."""
        return tuple(english_sentences(self._notices + self._fit.notices))

    @property
    def fitted(self) -> Any:
        """One step ahead and in sample, as long as y; NaN until the lags are known."""
        return self._series.like(self._fit.fitted())

    def forecast(self, steps: int) -> Any:
        """Forecast the points after y.

        Parameters
        ----------
        steps : int
            How many.

        Returns
        -------
        array or Series
            Their expected values or, for a fit to logarithms, their medians.

        Examples
        --------
        >>> import ssa_core as ssa
        >>> ssa.fit_par([1.0, 2.0, 3.0] * 8, period=3).forecast(4).tolist()
        [1.0, 2.0, 3.0, 1.0]
        """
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
    seasons: CycleName | Iterable[CycleName] | None = None,
    filled: Any = None,
    estimator: Estimator | ParModel | None = None,
) -> ParModel:
    """Fit a periodic autoregression, PAR(p), to one series.

    With z the series standardised by season, and m the season of t,
    z(t) = φ(m, 1) z(t − 1) + … + φ(m, p(m)) z(t − p(m)) + noise.
    It is fitted by periodic Yule-Walker or by least squares, which few years pool over the seasons.

    Parameters
    ----------
    y : array or Series
        Without NaN inside. Dates that are absent from its index are gaps, and are warned of.
    period : int, optional
        Seasons in a cycle. By default 12 without dates, a year for months and quarters, and for
        finer steps those of the day, the week and the year that y shows.
    max_order : int, default 6
        The highest order that a rule may choose.
    first_season : int, default 1
        The season of y's first point, from 1. Dates, where y has them, decide it.
    orders : {"pacf", "aic", "bic", "newave"}, int or list of int, default "pacf"
        "pacf" takes the last lag whose φ_kk reaches 1.96 / √years, else 1. "newave" then lowers it
        until no past season contributes negatively. Or one order for all seasons, or one for each.
    log : bool, default False
        Fit the logarithms. Fitted values and forecasts are then medians, in y's units.
    annual : bool, default False
        PAR(p)-A, with the mean of the previous cycle as one more regressor.
    seasons : list of {"day", "week", "year"}, optional
        The cycles of a dated series, in place of `period`; [] for none.
    filled : array of bool, optional
        True at the points of y that are no observations. They count in no mean or variance.
    estimator : {"yule-walker", "least-squares"} or ParModel, optional
        By default least squares where Yule-Walker is unsound; the model's `notes` then say why.
        For a filtered series, give the model of the observed one, whose choice is then kept.

    Returns
    -------
    ParModel
        Its parameters by season, its fitted values and its forecasts.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> noise = np.random.default_rng(0).normal(size=401)
    >>> model = ssa.fit_par(noise[1:] + noise[:-1], period=4, orders=1)
    >>> model.orders.tolist(), len(model.forecast(8))
    ([1, 1, 1, 1], 8)
    """
    given = Channels.of(y, "y")
    if given.values.shape[1] > 1:
        raise SsaError(
            tr("y has {count} series, but PAR(p) is fitted to one.", count=given.values.shape[1])
        )
    if inner_gaps(given.values).any():
        row = int(inner_gaps(given.values).argmax()) + 1
        raise SsaError(
            tr("y has a gap at point {row}. Fill the gaps before fitting PAR(p).", row=row)
        )
    series, irregular = given.on_grid()
    warn(irregular)
    observed = series.values
    if filled is not None:
        if np.size(filled) != len(given.values):
            raise SsaError(
                tr(
                    "filled has {count} entries, but y has {n}.",
                    count=np.size(filled),
                    n=len(given.values),
                )
            )
        hidden = np.where(np.reshape(filled, (-1, 1)), np.nan, given.values)
        observed = replace(given, values=hidden).on_grid()[0].values
    series.spans()
    calendar = Calendar(series.index)
    if period is None and not calendar.step.dated:
        period = 12
    choice = SeasonChoice(period, None if seasons is None else cycle_names(seasons))
    found, reasons = choice.apply(observed, calendar)
    if not found.by_evidence:
        first_season = whole_number("first_season", first_season, 1, found.period)
    if not (found.names or found.by_evidence):
        found = Seasons(calendar, (Cycle(None, found.period, first_season - 1),))
    n, needed = int((~np.isnan(observed)).sum()), points_needed(found, choice)
    if n < needed:
        raise too_short("y", n, needed, found.period)
    spec = ParSpec(max_order=max_order, log=log, annual=annual)
    kept = None
    if isinstance(estimator, ParModel):
        kept = estimator._fit.choice
    else:
        spec = replace(spec, estimator=estimator)
    if isinstance(orders, str):
        spec = replace(spec, rule=orders)
    else:
        spec = replace(spec, orders=tuple(orders) if isinstance(orders, Iterable) else (orders,))
    values = GapPlan().apply(series.values, found)[0]
    gaps = np.isnan(observed) & ~np.isnan(values)
    past = Past(values, found, len(values), filled=gaps if gaps.any() else None)
    return ParModel(series, estimate(past, spec, kept), (*irregular, *reasons))
