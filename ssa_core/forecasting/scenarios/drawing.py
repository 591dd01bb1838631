"""Drawing scenarios from a PAR(p) model, with either kind of noise."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ...arrays import Array, ratio
from ...budget import pieces, require
from ...cache import no_cache
from ...text.kinds.scenarios import TREND_CARRIED_ON
from ...text.notices import Notice
from ...text.translation import tr, tr_n
from ..par.estimation import estimate
from ..par.fit import ParFit, earlier
from ..par.orders import impulse_weights
from ..par.simulation import anomaly_correlations, simulate
from .censoring import uncensored
from .drift import KNOTS
from .marginal import Marginal, marginal_of

Noise = Literal["matched", "lognormal"]

_TRIAL_CYCLES, _TRIAL_STEPS, _TRIAL_VALUES = 20, 1000, 400_000
_MEMORY = 360  # steps over which shocks are added up
_COPIES, _COPIES_OF_ONE = 2, 8  # of all series and of one, while scenarios are drawn and compared


@dataclass(frozen=True, eq=False)
class Drawn:
    """`values` is scenario × time × series, and follows the record."""

    values: Array
    notices: tuple[Notice, ...]


def draw(fit: ParFit, noise: Noise, steps: int, paths: int, random: np.random.Generator) -> Drawn:
    width = len(fit.orders)
    require(
        tr_n(
            "{paths:,} scenarios of {count:,} series for {steps:,} steps",
            "{paths:,} scenarios of {count:,} series for {steps:,} steps",
            paths=paths,
            count=width,
            steps=steps,
        ),
        8 * paths * steps * (_COPIES * width + _COPIES_OF_ONE),
        tr("Ask for fewer scenarios, cycles or series."),
    )
    if noise == "matched":
        return _matched(fit, steps, paths, random)
    values, guards = simulate(fit, steps, paths, random)
    return Drawn(values, fit.notices + guards)


def _matched(fit: ParFit, steps: int, paths: int, random: np.random.Generator) -> Drawn:
    """The same model, fitted to normal scores and mapped back through each season's distribution."""
    past = fit.past
    trial_steps = min(_TRIAL_CYCLES * max(past.period, 12), _TRIAL_STEPS)
    reach = max(steps, trial_steps)
    marginals = [marginal_of(x, past.seasons, reach, fit.spec.log) for x in past.observed.T]
    pairs = list(zip(marginals, past.values.T, strict=True))
    scores = uncensored(
        np.column_stack([marginal.scores(x) for marginal, x in pairs]),
        np.column_stack([marginal.is_dry(x) for marginal, x in pairs]),
    )
    # Scores have no trend, and Yule-Walker's estimates keep each season's variance.
    spec = replace(fit.spec, log=False, estimator=fit.spec.estimator or "yule-walker")
    of_scores = estimate(replace(past, values=scores, cache=no_cache), spec)
    if not past.pooled:
        of_scores = _with_unit_variance(of_scores)
    model = _ScoreModel(of_scores, marginals, anomaly_correlations(of_scores))
    if len(marginals) > 1 and not past.pooled:
        model = _with_correlations_of(fit, model, trial_steps)
    notices = of_scores.guards + past.notices(TREND_CARRIED_ON, model.trending)
    return Drawn(model.futures(steps, paths, random), notices)


@dataclass(frozen=True, eq=False)
class _ScoreModel:
    """`correlations` are between the series' scores."""

    fit: ParFit
    marginals: list[Marginal]
    correlations: Array

    @property
    def trending(self) -> Array:
        return np.array([marginal.trending for marginal in self.marginals])

    def futures(self, steps: int, paths: int, random: np.random.Generator) -> Array:
        values = simulate(self.fit, steps, paths, random, correlations=self.correlations)[0]
        if not self.fit.past.pooled:
            _standardise(values, self.fit)
        shocks = random.standard_normal((paths, KNOTS))
        for at, marginal in enumerate(self.marginals):
            values[..., at] = marginal.values(values[..., at], shocks)
        return values


def _with_unit_variance(fit: ParFit) -> ParFit:
    """With the noise scaled until the model keeps each season's variance.

    Regressions on the complete rows of a record with gaps can lose a third of it.
    """
    model, varies = fit.coefficients, fit.stds > 0
    passed_on, noise = impulse_weights(model.weights, _MEMORY) ** 2, model.noise_variance * varies
    for _ in range(20):
        shocks = np.concatenate([noise[..., None], earlier(noise, _MEMORY)], axis=2)
        noise = ratio(noise, np.vecdot(passed_on, shocks))
    return replace(fit, coefficients=replace(model, noise_variance=noise))


def _with_correlations_of(fit: ParFit, model: _ScoreModel, steps: int) -> _ScoreModel:
    """Skewed values correlate less than their scores. Trial runs measure that, to make up for it."""
    width, wanted = len(model.marginals), anomaly_correlations(fit)
    paths = max(_TRIAL_VALUES // (steps * width), 20)
    steady = ~model.trending
    for _ in range(2):
        values = model.futures(steps, paths, np.random.default_rng(0))
        on_scale = np.log(values) if fit.spec.log else values
        _standardise(on_scale, fit)
        z = on_scale.reshape(-1, width)
        z -= z.mean(axis=0)
        z = ratio(z, np.linalg.norm(z, axis=0))
        shortfall = (wanted - z.T @ z) * np.outer(steady, steady)
        model = replace(model, correlations=model.correlations + shortfall)
    return model


def _standardise(futures: Array, fit: ParFit) -> None:
    """In place."""
    rows = len(fit.values), len(fit.values) + futures.shape[1]
    means, stds = fit.climate.mean(*rows), fit.climate.std(*rows)
    for paths in pieces(len(futures), means.size):
        futures[paths] = ratio(futures[paths] - means, stds)
