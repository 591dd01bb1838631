"""Whether the data show a cycle: a test of its harmonics in a regression on the series' own past.

The past values stand for persistence, so that a wet spell or a wandering level is no season.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, magnitude, ratio
from ..series.channels import spans
from ..text.dates import DAY
from .calendar import Calendar, Cycle

# Most series of days have a year, so it is asked for less evidence than a week or a day.
_LEVEL = {"year": 0.005, "week": 0.001, "day": 0.001}
_HARMONICS = {"year": 2, "week": 3, "day": 3}
_LEAST_TURNS = {"year": 2, "week": 4, "day": 3}
# Of what the past leaves unexplained. A long record proves weekly traces that matter to nobody.
_LEAST_SHARE = {"year": 0.0, "week": 0.02, "day": 0.02}
_LAGS = 2
_MOST_MEANS, _MOST_SERIES = 3000, 50


@dataclass(frozen=True)
class Evidence:
    """For the series that shows the cycle best. `pvalue` allows for all having been tried."""

    cycle: Cycle
    found: bool = False
    pvalue: float | None = None  # None where the record is too short to tell


def evidence_for(cycle: Cycle, values: Array, calendar: Calendar) -> Evidence:
    """`values` is time × series, with NaN for gaps."""
    assert cycle.name
    step, values = calendar.step, values[:, :_MOST_SERIES]
    # Means over whole shorter cycles are free of those, and are fewer.
    block = {
        "year": round(7 * DAY / step.length),
        "week": round(DAY / step.seconds),
        "day": cycle.period // 24,
    }[cycle.name]
    block = max(1, block)
    tests = []
    for x, start, stop in zip(values.T, *spans(values), strict=True):
        if stop - start >= 0.97 * _LEAST_TURNS[cycle.name] * cycle.period:
            first = max(start, stop - block * _MOST_MEANS)
            first += (stop - first) % block
            phases = calendar.phases(cycle, first, stop)[::block] / cycle.n_phases
            turns = (stop - first) / cycle.period
            # Many years can tell a year of two wet seasons, or of a short one.
            harmonics = min(_HARMONICS[cycle.name] + int(turns / 10), 4, cycle.period // block // 2)
            tests.append(_test(_block_means(x[first:stop], block), phases, harmonics, turns))
    if not tests:
        return Evidence(cycle)
    large = [test for test in tests if test[1] >= _LEAST_SHARE[cycle.name]]
    pvalue = min(1.0, min(large or tests)[0] * len(tests))
    return Evidence(cycle, bool(large) and pvalue < _LEVEL[cycle.name], pvalue)


def _block_means(x: Array, block: int) -> Array:
    """In logarithms if all are positive, so that a few floods do not decide."""
    x = x / magnitude(x)
    if np.fmin.reduce(x) > 0:
        x = np.log(x)
    table = x.reshape(-1, block)
    known = ~np.isnan(table)
    return ratio(np.where(known, table, 0).sum(axis=1), known.sum(axis=1), np.nan)


def _test(x: Array, phases: Array, harmonics: int, turns: float) -> tuple[float, float]:
    """The F test's p-value, and the share of the null model's errors that the cycle explains."""
    from scipy.special import fdtrc

    t = np.flatnonzero(~np.isnan(x))
    if len(t) < 16 or np.ptp(x[t]) < 1e-12:
        return 1.0, 0.0
    y = (x[t] - x[t].mean()) / x[t].std()
    angles = 2 * np.pi * np.outer(phases[t[_LAGS:]], np.arange(1, max(1, harmonics) + 1))
    waves = np.c_[np.cos(angles), np.sin(angles)]
    line = np.c_[np.ones(len(t)), (t - t.mean()) / t.std()][_LAGS:]
    lags = np.column_stack([y[_LAGS - lag : -lag] for lag in range(1, _LAGS + 1)])
    null, target = np.c_[line, lags], y[_LAGS:]
    without = _squared_errors(null, target)
    if without < 1e-9 * len(t):  # free of noise, a sinusoid is its own autoregression
        null = line
        without = _squared_errors(null, target)
    if without < 1e-9 * len(t):
        return 1.0, 0.0
    with_cycle = min(without, _squared_errors(np.c_[null, waves], target))
    added, left = waves.shape[1], len(target) - null.shape[1] - waves.shape[1]
    statistic = (without - with_cycle) / added / (with_cycle / left + 1e-300)
    # Over few turns the harmonics take up some of the persistence, which flatters them.
    statistic *= max(0.5, 1 - 1 / turns)
    return float(fdtrc(added, left, statistic)), 1 - with_cycle / without


def _squared_errors(regressors: Array, target: Array) -> float:
    weights = np.linalg.lstsq(regressors.T @ regressors, regressors.T @ target, rcond=1e-12)[0]
    errors = target - regressors @ weights
    return float(errors @ errors)
