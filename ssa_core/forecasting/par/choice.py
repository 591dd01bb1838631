"""Which estimator each series gets: Yule-Walker, unless its past shows that to be unsound."""

from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from ...arrays import Array, ratio
from ...errors import SsaError, one_of
from ...seasons.climate import climate_of
from ...text.kinds import par as kinds
from ...text.notices import Notice
from ...text.translation import tr
from ..past import Past
from .spec import Estimator, ParSpec
from .yule_walker import by_year, moments

_YEARS_BY_SEASON = 15  # with fewer, a regression for each season overfits
_TREND_SHARE = 0.35  # of the anomalies' variance, in a straight line
_STRONG_TREND_SHARE = 0.6
# The pairs that Yule-Walker loses at the record's end pull a forecast to the mean by a few times
# 1 / years of a deviation. That matters once 1 / years is this share of the noise's deviation.
_MOST_PULL = 0.1
_LEAST_NOISE = 0.25  # in deviations; under it, the series is nearly a random walk


@dataclass(frozen=True, eq=False)
class Choice:
    """By series. The `pooled` have one regression for all seasons."""

    least_squares: Array
    pooled: Array
    trending: Array
    notices: tuple[Notice, ...] = ()

    @property
    def estimators(self) -> list[Estimator]:
        return ["least-squares" if so else "yule-walker" for so in self.least_squares]


def on_model_scale(values: Array, log: bool) -> Array:
    if not log:
        return values
    if (values <= 0).any():
        raise SsaError(
            tr("Logarithms need values above zero, but the series reaches zero or less.")
        )
    return np.log(values)


def choose(past: Past, spec: ParSpec) -> Choice:
    """Only an observed past is evidence: a filtered series always looks persistent."""
    if spec.estimator is not None:
        one_of(tr("The estimator"), spec.estimator, get_args(Estimator))
    return past.cached(_chosen, spec.estimator, spec.log)


def _chosen(past: Past, estimator: Estimator | None, log: bool) -> Choice:
    observed = on_model_scale(past.observed, log)
    every = np.ones(observed.shape[1], bool)
    if estimator == "least-squares":
        return Choice(every, every & past.pooled, ~every)
    if estimator == "yule-walker":
        z = climate_of(observed, past.seasons).standardised(observed)
        warnings = past.notices(kinds.TREND, _trend_share(z) > _STRONG_TREND_SHARE)
        return Choice(~every, every & past.pooled, ~every, warnings)
    if past.pooled:
        return Choice(every, every, ~every, past.notices(kinds.FOR_POOLED_SEASONS, every))
    return _by_evidence(past, observed)


def _by_evidence(past: Past, observed: Array) -> Choice:
    stats = moments(by_year(observed, past.period, 1))
    z = stats.z.reshape(observed.shape[1], -1)[:, : len(observed)].T + 0 * observed
    few, trending = stats.years < _YEARS_BY_SEASON, _trend_share(z) > _TREND_SHARE
    noise = _noise_share(z)
    persistent = noise < np.maximum(1 / (_MOST_PULL * stats.years), _LEAST_NOISE)
    choice = Choice(few | trending | persistent, few, trending)
    reasons = (
        past.notices(kinds.FOR_TREND, trending)
        + past.notices(kinds.FOR_FEW_YEARS, few)
        + past.notices(kinds.FOR_PERSISTENCE, persistent & ~trending & ~few)
    )
    return replace(choice, notices=reasons)


def _trend_share(z: Array) -> Array:
    """By series: how much of the anomalies' variance lies along a straight line."""
    known = ~np.isnan(z).T
    z, t = np.where(known, z.T, 0), known * np.arange(len(z))
    t = known * (t - ratio(t.sum(axis=1), known.sum(axis=1))[:, None])
    return ratio(np.vecdot(z, t) ** 2, np.vecdot(z, z) * np.vecdot(t, t))


def _noise_share(z: Array) -> Array:
    """By series: √(1 − ρ²), with ρ the correlation of neighbours where both were observed."""
    both = ~np.isnan(z[1:] + z[:-1])
    now, before = np.where(both, z[1:], 0).T, np.where(both, z[:-1], 0).T
    explained = ratio(np.vecdot(now, before) ** 2, np.vecdot(now, now) * np.vecdot(before, before))
    return np.sqrt(np.maximum(1 - explained, 0))
