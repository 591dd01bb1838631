"""Fitting PAR(p): one autoregression a season, on the series standardised by season.

Many series are fitted at once, each on its own and by its own estimator. Arrays run
series × season × lag. Where seasons are pooled, one autoregression serves them all.
"""

from collections.abc import Callable

import numpy as np

from ...arrays import Array, ratio
from ...errors import SsaError, whole_number
from ...seasons.calendar import Seasons
from ...seasons.choice import SeasonChoice
from ...text.kinds import par as kinds
from ...text.kinds.forecasting import UNOBSERVED_SEASON
from ...text.notices import Notice
from ...text.translation import tr
from ..past import Past
from . import orders as rules
from . import pooling, systems
from .choice import Choice, choose, on_model_scale
from .equations import Equations
from .fit import Coefficients, ParFit, partial_autocorrelations
from .nested import NestedFits
from .spec import ParSpec, given_orders

# Least squares may follow steady growth, but none faster than these factors.
_MOST_A_STEP, _MOST_A_CYCLE = 1.1, 1.3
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
            tr(
                "{label} has {n} points, too few for PAR(p), which needs {needed} ({years} "
                "years, or full cycles, of period {period}). Use a longer record or a shorter "
                "period.",
                label=label,
                n=n,
                needed=needed,
                years=MIN_YEARS,
                period=period,
            )
        )
    return SsaError(
        tr(
            "{label} has {n} points, too few for PAR(p), which needs {needed}. Use a longer record.",
            label=label,
            n=n,
            needed=needed,
        )
    )


def estimate(past: Past, spec: ParSpec, choice: Choice | None = None) -> ParFit:
    """A filtered past needs the `choice` that was made for the observed one."""
    given = given_orders(spec, past.seasons.main.n_seasons)
    lags = (
        whole_number("max_order", spec.max_order, 1, 100) if given is None else max(1, given.max())
    )
    if spec.annual and past.period == 1:
        raise SsaError(tr("PAR(p)-A needs a seasonal period above 1."))
    values, choice = on_model_scale(past.values, spec.log), choice or choose(past, spec)
    set_up = systems.pooled if past.pooled else systems.by_season
    climate, equations, annual = set_up(past, values, lags, spec.annual, choice)
    fits = NestedFits.of(equations.matrix, equations.target)

    def of_orders(orders: Array) -> Coefficients:
        return _coefficients(fits, equations, orders, annual, choice.pooled)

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
    pacf, variances = partial_autocorrelations(fits, spec), fits.variances[..., int(spec.annual) :]
    separate = choice.least_squares & ~choice.pooled
    if given is None and spec.rule == "pacf":
        guards = past.notices(kinds.BY_BIC, separate) + guards

    def up_to(ceiling: Array) -> Coefficients:
        if given is not None:
            orders = np.minimum(given, ceiling)
        elif spec.rule == "pacf":
            orders = rules.last_significant(pacf, equations.years, ceiling)
            if separate.any():
                by_bic = rules.by_criterion(variances, equations.counts, ceiling, "bic")
                orders[separate] = np.maximum(by_bic[separate], 1)
        elif spec.rule == "newave":
            orders = rules.reduced(pacf, equations.years, ceiling, lambda p: of_orders(p).weights)
        else:
            orders = rules.by_criterion(variances, equations.counts, ceiling, spec.rule)
        return of_orders(orders)

    model, restraints = _restrained(past, up_to, ceiling, separate)
    if past.pooled:
        seen = ~np.isnan(past.observed)
        model = pooling.spread_over_seasons(model, climate.standardised(values), seen, past.seasons)
    return ParFit(spec, past, values, climate, equations, fits, model, guards + restraints, choice)


def _restrained(
    past: Past, up_to: Callable[[Array], Coefficients], ceiling: Array, watched: Array
) -> tuple[Coefficients, tuple[Notice, ...]]:
    """The model, with the highest orders of the `watched` series lowered while it would run away.

    Drawing the roots in instead would also draw in the one that carries a trend.
    """
    model = up_to(ceiling)
    if not watched.any():
        return model, ()
    limit = min(_MOST_A_STEP, _MOST_A_CYCLE ** (1 / past.period))
    lowered = np.zeros(len(watched), bool)
    while True:
        explosive, highest = watched & (rules.growth(model.weights) > limit), model.orders.max(1)
        lower = explosive & (highest > 1)
        if not lower.any():
            notices = past.notices(kinds.RUNAWAY, lowered)
            return model, notices + past.notices(kinds.EXPLOSIVE, explosive)
        lowered |= lower
        ceiling = np.where(lower[:, None], np.minimum(ceiling, highest[:, None] - 1), ceiling)
        model = up_to(ceiling)


def _coefficients(
    fits: NestedFits,
    equations: Equations,
    orders: Array,
    annual: systems.AnnualTerm | None,
    pooled: Array,
) -> Coefficients:
    used, scales, centres = orders + (annual is not None), equations.scales, equations.centres
    every = fits.coefficients(used) * ratio(scales[..., :1], scales[..., 1:])
    phi, psi = (every[..., 1:], every[..., 0]) if annual else (every, np.zeros(orders.shape))
    if pooled.any():
        phi[pooled] = pooling.stable(phi[pooled])
    weights, intercept = phi.copy(), centres[..., 0] - np.vecdot(every, centres[..., 1:])
    if annual:
        period = annual.weights.shape[2]
        weights = np.pad(weights, ((0, 0), (0, 0), (0, max(0, period - weights.shape[2]))))
        weights[..., :period] += psi[..., None] * annual.weights
        intercept = intercept + psi * annual.offset
    left = np.take_along_axis(fits.variances, used[..., None], axis=2)[..., 0]
    return Coefficients(orders, phi, psi, weights, intercept, left * scales[..., 0] ** 2)
