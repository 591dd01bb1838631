"""The recommended forecaster: for each step ahead, a ridge regression on past anomalies.

Its constants were chosen on forecasts made before 2003; docs/forecasting.md has the method.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Array, magnitude, mean, ratio
from ...linalg.solvers import solve
from ...seasons.climate import climate_of
from ...series.channels import Channels, spans
from ...ssa.embedding import embed
from ..par.yule_walker import by_year
from ..past import Past
from .interface import Forecast, non_negative

# Each regressor's scale is its prior: the smaller the scale, the harder ridge shrinks it.
_LATEST, _LEVEL, _OTHER_SERIES, _MSSA = 3.0, 0.3, 0.25, 0.4
_MEMORIES = (3, 8, 24, 72)  # of the exponential means, in steps
_MSSA_WINDOW, _COMPONENTS = 60, 4
_PENALTY, _PENALTY_GROWTH = 15.0, 0.7  # the growth allows for overlapping errors
_POOLED_VARIANCE = 0.6
_MOST_POINTS = 20_000


@dataclass(frozen=True, eq=False)
class _Fit:
    """In standard anomalies: steps × series, and the errors of the same forecasts in the past."""

    centre: Array
    errors: list[Array]  # for each series, past origin × step
    means: Array
    spreads: Array
    logged: Array
    unit: Array

    def in_units(self, anomalies: Array) -> Array:
        values = self.means + self.spreads * anomalies
        return np.asarray(self.unit * np.where(self.logged, np.exp(values * self.logged), values))


@dataclass(frozen=True)
class Recommended:
    def forecast(self, past: Past, steps: int) -> Forecast:
        fit = _fit(past, steps)

        def futures(paths: int, random: np.random.Generator) -> Array:
            """The forecast plus whole runs of its own past errors."""
            where = random.random(paths)
            drawn = np.stack(
                [errors[(where * len(errors)).astype(int)] for errors in fit.errors], axis=2
            )
            return fit.in_units(fit.centre + drawn)

        return non_negative(Forecast(fit.in_units(fit.centre), futures), past)


def _fit(past: Past, steps: int) -> _Fit:
    period = past.period
    skipped = max(0, len(past.values) - max(_MOST_POINTS, 30 * period))
    skipped = min(skipped, max(0, int(spans(past.values)[1].min()) - 4 * period - 8))
    unit = magnitude(past.values, axis=0)
    end = len(past.values)
    n, season = end - skipped, past.seasons.of(skipped, end)
    logged = _suits_logarithms(past.observed[skipped:] / unit, season)
    y = np.where(logged, np.log(np.where(logged, past.values / unit, 1)), past.values / unit)
    observed = np.where(np.isnan(past.observed), np.nan, y)
    if past.pooled:
        climate = climate_of(observed, past.seasons)
        means, spreads = climate.mean(skipped, end + steps), climate.std(skipped, end + steps)
    else:
        means, spreads = (
            table[np.arange(n + steps) % period] for table in _climate(observed[skipped:], period)
        )
    values, seen = y[skipped:], ~np.isnan(observed[skipped:])
    z = np.nan_to_num(ratio(values - means[:n], spreads[:n]))
    memories = [_exponential_mean(z, memory) for memory in _MEMORIES]
    shared = np.column_stack(
        [np.full(n, _LEVEL), *_other_series(z, memories[0]), _slow_components(z)]
    )
    angle = 2 * np.pi * season / past.seasons.main.n_seasons
    centre, errors = np.zeros((steps, z.shape[1])), []
    for at, (start, stop) in enumerate(zip(*spans(values), strict=True)):
        own = z[:, at]
        lags = [_LATEST * own, np.r_[0, own[:-1]], np.r_[0, 0, own[:-2]]]
        turning = [own * np.cos(angle), own * np.sin(angle)] if period > 1 else []
        regressors = np.column_stack(
            [*lags, *turning, *(memory[:, at] for memory in memories), shared]
        )
        ahead = np.arange(1, steps + 1) + n - stop
        centre[:, at], missed = _direct(
            regressors[start + 2 : stop], own[start + 2 : stop], seen[start + 2 : stop, at], ahead
        )
        errors.append(missed)
    return _Fit(centre, errors, means[n:], spreads[n:], logged, unit)


def _suits_logarithms(values: Array, season: Array) -> Array:
    """Where seasonal anomalies are likelier normal in logarithms than in units (Box and Cox)."""
    positive = np.fmin.reduce(values, axis=0) > 0
    logs = np.log(np.where(positive, values, 1))

    def spread(series: Array) -> Array:
        variance = pd.DataFrame(series).groupby(season).var(ddof=0).to_numpy()
        return np.asarray(mean(np.log(variance + 1e-30)) / 2)

    # The margin leans to logarithms, which keep a forecast positive.
    return positive & (spread(logs) + mean(logs) < spread(values) + 0.05)


def _climate(y: Array, period: int) -> tuple[Array, Array]:
    """Season × series means and standard deviations, both shrunk against the noise of few years."""
    n, season = len(y), np.arange(len(y)) % period
    # Less a moving mean, a trend cannot tilt the seasonal shape.
    known = np.pad(np.cumsum(~np.isnan(y), axis=0), ((1, 0), (0, 0)))
    sums = np.pad(np.nancumsum(y, axis=0), ((1, 0), (0, 0)))
    first = np.clip(np.arange(n) - period // 2, 0, n - period)
    level = ratio(sums[first + period] - sums[first], known[first + period] - known[first])
    table = by_year(y - level, period, 1)
    shape = np.nan_to_num(mean(table, axis=1))
    harmonics = np.fft.rfft(shape)
    scatter = np.abs(np.fft.rfft(np.nan_to_num(table - shape[:, None]))) ** 2
    noise = scatter.sum(axis=1) / np.maximum(known[-1] / period - 1, 1)[:, None] ** 2
    kept = np.maximum(0, 1 - ratio(noise, np.abs(harmonics) ** 2))
    means = np.fft.irfft(kept * harmonics, period).T
    means += mean(y - means[season])
    variance = np.nan_to_num(mean(by_year((y - means[season]) ** 2, period, 1), axis=1)).T
    spreads = np.sqrt(_POOLED_VARIANCE * variance.mean(axis=0) + (1 - _POOLED_VARIANCE) * variance)
    return means, np.where(spreads > 1e-12, spreads, 0)


def _exponential_mean(z: Array, memory: int) -> Array:
    from scipy.signal import lfilter

    return lfilter([1 / memory], [1, 1 / memory - 1], z, axis=0)


def _other_series(*anomalies: Array) -> list[Array]:
    """The latest state of all series, as their leading principal components."""
    if anomalies[0].shape[1] == 1:
        return []
    leading = np.linalg.eigh(anomalies[0].T @ anomalies[0])[1][:, -_COMPONENTS:]
    scale = _OTHER_SERIES * np.sqrt(leading.shape[1] / len(leading))
    return [scale * values @ leading for values in anomalies]


def _slow_components(z: Array) -> Array:
    """MSSA principal components of the anomalies, each from the window that ends at its time."""
    if len(z) < 3 * _MSSA_WINDOW:
        return np.empty((len(z), 0))
    padded = np.pad(z, ((_MSSA_WINDOW - 1, 0), (0, 0)))
    embedding = embed(Channels(padded), len(z), "horizontal", scale=False)
    triples = solve(embedding.trajectory, _COMPONENTS)
    scale = _MSSA * embedding.matrix_unit / np.sqrt(_MSSA_WINDOW * max(1, z.shape[1] / 4))
    return np.asarray(scale * triples.left.T * triples.sigma)


def _direct(regressors: Array, target: Array, seen: Array, ahead: Array) -> tuple[Array, Array]:
    """The forecast from the last row for each distance ahead, and past errors (origin × distance)."""
    n, identity = len(target), np.eye(regressors.shape[1])
    centre, errors = np.zeros(len(ahead)), np.empty((n, len(ahead)))
    for at, distance in enumerate(ahead):
        both = seen[: max(n - distance, 0)] & seen[distance:]
        x, y = regressors[: len(both)][both], target[distance:][both]
        if len(y) < 8:  # nothing to learn from, so the climate stands
            errors[:, at] = np.resize(target[seen], n)
            continue
        gram, moment = x.T @ x, x.T @ y
        # The penalty is in proportion to the noise, so a steady trend is hardly shrunk at all.
        loose = y - x @ np.linalg.solve(gram + 0.01 * identity, moment)
        noise = loose @ loose / max(len(y) - len(identity), len(y) / 3)
        penalised = gram + (1e-8 + _PENALTY * noise * distance**_PENALTY_GROWTH) * identity
        weights = np.linalg.solve(penalised, moment)
        centre[at] = regressors[-1] @ weights
        fitted = 1 + min(np.trace(np.linalg.solve(penalised, gram)) * distance**0.5, len(y) / 3)
        errors[:, at] = np.resize(y - x @ weights, n) * np.sqrt(
            (len(y) + fitted) / (len(y) - fitted)
        )
    return centre, errors
