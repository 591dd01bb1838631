"""The distribution of one series at every row, as a map to and from normal scores.

A value is dry (zero) with its season's probability. Otherwise, on a Box-Cox scale, it is
trend + centre + spread × shape(score). On logarithms a straight shape is the lognormal.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, magnitude, ratio
from ...seasons.calendar import Seasons
from ...seasons.climate import Climate, climate_of
from .drift import Drift, drift_of, has_trend
from .shape import MOST_SCORE, Shape

_POWERS = (0.0, 1 / 3, 1.0)
_OWN_SHAPE = 15  # wet values, from which a season has a shape of its own
_LEAST_WET = 0.25  # of the lowest flow on record: no wet value is drawn under it
_MATCHING_STEPS = 40


@dataclass(frozen=True)
class Scale:
    """Box-Cox's transform of values / unit, less its constants. No value is under `floor`."""

    power: float
    unit: float
    floor: float = -np.inf

    def forward(self, values: Array) -> Array:
        values = np.maximum(values, self.floor) / self.unit
        return values**self.power if self.power else np.log(values)

    def back(self, values: Array) -> Array:
        if self.power == 0:
            values = np.exp(values)
        elif self.power != 1:
            values = np.maximum(values, 0) ** (1 / self.power)
        return np.maximum(values * self.unit, self.floor)


@dataclass(frozen=True, eq=False)
class Marginal:
    """`dry`, `centre`, `spread` and `group` run over the record's rows and then the future's.

    `group` says which of the `shapes` a row has.
    """

    scale: Scale
    drift: Drift
    dry: Array
    centre: Array
    spread: Array
    group: Array
    shapes: tuple[Shape, ...]

    @property
    def trending(self) -> bool:
        return bool(self.drift.level.any())

    def scores(self, values: Array) -> Array:
        """Of the record's values. A dry one gets the score under which it is known to lie."""
        from scipy.special import ndtr, ndtri

        n = len(values)
        anomalies = self.scale.forward(values) - self.drift.level - self.centre[:n]
        scores = ratio(anomalies, self.spread[:n])
        for at, shape in enumerate(self.shapes):
            rows = self.group[:n] == at
            scores[rows] = shape.score(scores[rows])
        dry = self.dry[:n]
        among_wet = np.where(self.is_dry(values), 0, ndtr(scores))
        scores = np.clip(ndtri(dry + (1 - dry) * among_wet), -MOST_SCORE, MOST_SCORE)
        return np.where(np.isnan(values), np.nan, scores)

    def is_dry(self, values: Array) -> Array:
        return (values <= 0) & (self.dry[: len(values)] > 0)

    def values(self, scores: Array, shocks: Array) -> Array:
        """Of paths × steps that follow the record. `shocks` vary the trend (see Drift)."""
        from scipy.special import ndtr, ndtri

        steps = scores.shape[1]
        future = slice(len(self.drift.level), len(self.drift.level) + steps)
        dry, anomalies = self.dry[future], np.clip(scores, -MOST_SCORE, MOST_SCORE)
        if dry.any():
            anomalies = ndtri(np.clip(ratio(ndtr(anomalies) - dry, 1 - dry), 0, 1))
        wet = anomalies > -np.inf
        for at, shape in enumerate(self.shapes):
            rows = self.group[future] == at
            anomalies[:, rows] = shape.value(anomalies[:, rows])
        level = self.drift.futures(steps, shocks) + self.centre[future]
        return np.where(wet, self.scale.back(level + self.spread[future] * anomalies), 0)


def marginal_of(observed: Array, seasons: Seasons, steps: int, log: bool) -> Marginal:
    """Of one series with NaN for gaps, up to `steps` rows after it."""
    n, pooled = len(observed), seasons.pooled(len(observed))
    can_dry = np.nanmin(observed) == 0 and np.nanmax(observed) > 0
    wet = np.where(observed == 0, np.nan, observed) if can_dry else observed
    trending = has_trend(observed, seasons)
    fits = [_on_scale(wet, scale, seasons, trending) for scale in _scales(wet, log)]
    best = max(fits, key=lambda fit: fit.likelihood)
    group = np.zeros(n + steps, int) if pooled else seasons.of(0, n + steps)
    marginal = Marginal(
        best.scale,
        best.drift,
        _dry_shares(observed, seasons, steps) if can_dry else np.zeros(n + steps),
        best.climate.mean(0, n + steps)[:, 0],
        best.climate.std(0, n + steps)[:, 0],
        group,
        _shapes(best.anomalies, group[:n]),
    )
    return marginal if pooled or trending else _with_moments_of(wet, marginal)


def _scales(wet: Array, log: bool) -> list[Scale]:
    unit, lowest = float(magnitude(wet)), float(np.nanmin(wet))
    if lowest <= 0:
        return [Scale(1, unit)]
    return [Scale(power, unit, _LEAST_WET * lowest) for power in ((0,) if log else _POWERS)]


@dataclass(frozen=True, eq=False)
class _OnScale:
    """`anomalies` are standardised, and NaN where nothing is known or nothing varies."""

    scale: Scale
    drift: Drift
    climate: Climate
    anomalies: Array
    likelihood: float


def _on_scale(wet: Array, scale: Scale, seasons: Seasons, trending: bool) -> _OnScale:
    n, values = len(wet), scale.forward(wet)
    drift = drift_of(values, seasons) if trending else Drift.none(n)
    climate = climate_of((values - drift.level)[:, None], seasons)
    spread = climate.std(0, n)[:, 0]
    anomalies = ratio(values - drift.level - climate.mean(0, n)[:, 0], spread, np.nan)
    known = ~np.isnan(anomalies)
    likelihood = -np.sum(np.log(spread[known]) + anomalies[known] ** 2 / 2)
    if scale.power != 1:
        slopes = (scale.power or 1) * (wet[known] / scale.unit) ** (scale.power - 1)
        likelihood += np.log(slopes).sum()
    return _OnScale(scale, drift, climate, anomalies, float(likelihood))


def _shapes(anomalies: Array, group: Array) -> tuple[Shape, ...]:
    """A season with few values takes the shape of all seasons together."""
    known = ~np.isnan(anomalies)
    common = Shape.of(anomalies[known])
    samples = [anomalies[known & (group == at)] for at in range(group.max() + 1)]
    return tuple(Shape.of(sample) if len(sample) >= _OWN_SHAPE else common for sample in samples)


def _dry_shares(observed: Array, seasons: Seasons, steps: int) -> Array:
    n, known = len(observed), ~np.isnan(observed)
    dry = np.where(known, observed == 0, np.nan)
    shares = np.clip(climate_of(dry[:, None], seasons).mean(0, n + steps)[:, 0], 0, 1)
    # A smooth curve ripples about 0 and 1, even in a month or an hour that was never dry, or always.
    column, labels = seasons.columns(0, n + steps)
    seen = np.bincount(column[:n], known, len(labels))
    by_column = ratio(np.bincount(column[:n], observed == 0, len(labels)), seen, np.nan)[column]
    return np.where(np.isin(by_column, (0, 1)), by_column, np.clip(shares, 1e-4, 1 - 1e-4))


def _with_moments_of(wet: Array, marginal: Marginal) -> Marginal:
    """With each season's centre and spread moved until it has history's mean and deviation."""
    scale, scores = marginal.scale, np.linspace(-MOST_SCORE, MOST_SCORE, 401)
    weights = np.exp(-(scores**2) / 2)
    weights /= weights.sum()
    centres, spreads = marginal.centre.copy(), marginal.spread.copy()
    for at, shape in enumerate(marginal.shapes):
        rows = marginal.group == at
        sample = wet[rows[: len(wet)] & ~np.isnan(wet)] / scale.unit
        centre, spread, anomalies = centres[rows][0], spreads[rows][0], shape.value(scores)
        if not len(sample) or not spread:
            continue
        for _ in range(_MATCHING_STEPS):
            values = scale.back(centre + spread * anomalies) / scale.unit
            mean = weights @ values
            shortfall = float(ratio(sample.std(), np.sqrt(weights @ (values - mean) ** 2), 1))
            wanted, reached = scale.forward(scale.unit * np.array([sample.mean(), mean]))
            # Half steps, since on logarithms the deviation grows much faster than the spread.
            centre, spread = centre + wanted - reached, spread * np.sqrt(shortfall)
            if scale.power != 1:
                spread *= (mean / sample.mean()) ** ((1 - scale.power) / 2)
            if abs(shortfall - 1) < 1e-4 and abs(wanted - reached) < 1e-4 * spread:
                break
        centres[rows], spreads[rows] = centre, spread
    return replace(marginal, centre=centres, spread=spreads)
