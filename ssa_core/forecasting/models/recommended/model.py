"""From a past to standard anomalies, through the members, and back to a forecast in units."""

from dataclasses import dataclass

import numpy as np

from ....arrays import Array, ratio
from ....seasons.climate import climate_of
from ....series.channels import spans
from ...past import EVERY, Columns, Past
from ..interface import Forecast, Random, non_negative
from .futures import drawn_errors
from .member import Task
from .ridge import ridge, shared_regressors
from .scale import Scale
from .seasonal import seasonal_climate
from .smoothing import damped_trend, theta
from .weighing import combined, judged_distances

_MOST_POINTS = 20_000
_NODES, _NODE_WEIGHTS = np.polynomial.hermite_e.hermegauss(15)


@dataclass(frozen=True)
class Recommended:
    def forecast(self, past: Past, steps: int) -> Forecast:
        first, end = _first_row(past), len(past.values)
        season, n = past.seasons.of(first, end), end - first
        scale = Scale.suiting(past.observed[first:], season)
        means, spreads, change = _climate(past, scale, first, steps)
        z = ratio(scale.of(past.values[first:]) - means[:n], spreads[:n])
        seen = ~np.isnan(past.observed[first:]) & (spreads[:n] > 0)
        z = np.where(np.isnan(past.values[first:]), np.nan, z)
        centre, variance, innovations = _anomaly_forecasts(past, z, seen, season, spreads, change)
        middle = means[n:] + spreads[n:] * centre
        freedom = np.maximum(seen.sum(axis=0) / min(past.period, 12), 4)

        def futures(paths: int, random: Random, series: Columns = EVERY) -> Array:
            errors = drawn_errors(
                innovations[:, series], variance[:, series], freedom[series], paths, random
            )
            return scale.of_series(series).in_units(
                middle[:, series] + spreads[n:, series] * errors
            )

        at_nodes = scale.in_units(middle + _NODES[:, None, None] * spreads[n:] * np.sqrt(variance))
        mean = np.average(at_nodes, axis=0, weights=_NODE_WEIGHTS)
        return non_negative(Forecast(scale.in_units(middle), futures, mean=mean), past)


def _first_row(past: Past) -> int:
    """A very long record is cut, though not so as to lose a series that ends early."""
    spare = len(past.values) - max(_MOST_POINTS, 30 * past.period)
    return max(0, min(spare, int(spans(past.values)[1].min()) - 4 * past.period - 8))


def _climate(past: Past, scale: Scale, first: int, steps: int) -> tuple[Array, Array, Array]:
    """Means, deviations and the change in seasonal shape on that scale, from row `first` to the last step ahead."""
    observed = scale.of(past.observed)
    if past.pooled:
        climate, stop = climate_of(observed, past.seasons), len(observed) + steps
        means = climate.mean(first, stop)
        return means, climate.std(first, stop), np.zeros((2, *means.shape))
    each = [seasonal_climate(y, past.period, steps) for y in observed[first:].T]
    means, spreads, change = (np.stack(part, axis=-1) for part in zip(*each, strict=True))
    return means, spreads, change


def _anomaly_forecasts(
    past: Past, z: Array, seen: Array, season: Array, spreads: Array, change: Array
) -> tuple[Array, Array, Array]:
    """Centres and variances (steps × series), and past innovations (time × series, with NaN)."""
    steps = len(spreads) - len(z)
    centre, variance = np.zeros((2, steps, z.shape[1]))
    innovations = np.full(z.shape, np.nan)
    shared = shared_regressors(np.nan_to_num(z))
    angle = 2 * np.pi * season / past.seasons.main.n_seasons
    for at, (start, stop) in enumerate(zip(*spans(z), strict=True)):
        rows = slice(start, stop)
        ahead = np.arange(1, steps + 1) + len(z) - stop
        judged = judged_distances(seen[rows, at], past.period)
        task = Task(
            z[rows, at], seen[rows, at], ahead, judged, spreads[start:, at], *change[:, start:, at]
        )
        if 1 not in task.judged:  # no two observations in a row vary, so the climate stands
            variance[:, at] = 1
            continue
        made = combined(
            task, [ridge(task, shared[rows], angle[rows]), theta(task), damped_trend(task)]
        )
        centre[:, at], variance[:, at] = made.centre, made.variance
        innovations[start + 1 : stop, at] = np.where(task.pairs(1), made.innovations, np.nan)
    return centre, variance, innovations
