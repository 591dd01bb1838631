"""The usual level and spread of a series at each row, past or future, from its observations alone.

With few seasons and many years each season has its own. Otherwise they are smooth curves: a few
harmonics of each cycle, whose means add up and whose spreads multiply.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, magnitude, ratio
from ..lazy import lazy
from .calendar import Cycle, Seasons
from .harmonics import LEAST_HARMONICS, harmonics_needed, smooth

# Where the high season is this many times the low one, the curve is fitted on a logarithmic scale.
_STRONGLY_SEASONAL = 4
_OWN_SPREAD = 20  # observations in every season, from which each has its own spread


@dataclass(frozen=True, eq=False)
class Climate:
    """For each cycle a table of phase × series. The main cycle's hold the level and the size.

    `modulation`, time of day × day of year × series, is how the day's shape changes in the year.
    """

    seasons: Seasons
    means: tuple[Array, ...]
    spreads: tuple[Array, ...]
    modulation: Array | None = None

    def mean(self, start: int, stop: int) -> Array:
        """Rows start..stop − 1 × series."""
        phases = self._phases(start, stop)
        total = sum(table.take(at, axis=0) for table, at in zip(self.means, phases, strict=True))
        if self.modulation is not None:
            total = total + self.modulation[phases[0], phases[-1]]
        return np.asarray(total)

    def std(self, start: int, stop: int) -> Array:
        """Rows start..stop − 1 × series."""
        factors = zip(self.spreads, self._phases(start, stop), strict=True)
        return np.asarray(math.prod(table.take(at, axis=0) for table, at in factors))

    def standardised(self, values: Array) -> Array:
        """The first rows' anomalies in standard deviations; 0 in a season that never varies."""
        n = len(values)
        return ratio(values - self.mean(0, n), self.std(0, n)) + 0 * values

    @property
    def season_means(self) -> Array:
        """Season × series, over the main cycle."""
        return self.means[0][self.seasons.middles]

    @property
    def season_stds(self) -> Array:
        return self.spreads[0][self.seasons.middles]

    def _phases(self, start: int, stop: int) -> list[Array]:
        return [self.seasons.calendar.phases(cycle, start, stop) for cycle in self.seasons.cycles]


def climate_of(observed: Array, seasons: Seasons) -> Climate:
    """Of time × series, with NaN for gaps. A season that was never seen has the series' mean."""
    pooled = seasons.pooled(len(observed))
    cycles, calendar = seasons.cycles, seasons.calendar
    phases = [calendar.phases(cycle, 0, len(observed)) for cycle in cycles]
    turns = [calendar.turns(cycle, len(observed)) for cycle in cycles] if pooled else []
    each = []
    for x, unit in zip(observed.T, magnitude(observed, axis=0), strict=True):
        rows = np.flatnonzero(~np.isnan(x))
        sample = _Sample(
            x[rows] / unit, rows, cycles, [at[rows] for at in phases], [at[rows] for at in turns]
        )
        means, spreads, modulation = _smooth(sample) if pooled and len(rows) else _by_season(sample)
        spreads[0] = np.where(spreads[0] > 1e-13, spreads[0] * unit, 0)  # less is rounding
        each.append(([unit * table for table in means], spreads, unit * modulation))
    all_means, all_spreads, modulations = zip(*each, strict=True)
    return Climate(
        seasons,
        tuple(map(np.column_stack, zip(*all_means, strict=True))),
        tuple(map(np.column_stack, zip(*all_spreads, strict=True))),
        np.dstack(modulations) if _is_modulated(cycles) else None,
    )


@dataclass(frozen=True, eq=False)
class _Sample:
    """One series' observations, with their rows and, for each cycle, their phases and turns."""

    values: Array
    rows: Array
    cycles: tuple[Cycle, ...]
    phases: list[Array]
    turns: list[Array]

    def sums(self, at: int, values: Array | None = None) -> Array:
        """By the phase of cycle `at`; without values, the counts."""
        if values is None:
            return self._counts[at]
        return np.bincount(self.phases[at], values, self.cycles[at].n_phases)

    @lazy
    def _counts(self) -> list[Array]:
        return [
            np.bincount(at, minlength=cycle.n_phases)
            for at, cycle in zip(self.phases, self.cycles, strict=True)
        ]


_Tables = tuple[list[Array], list[Array], Array]


def _is_modulated(cycles: tuple[Cycle, ...]) -> bool:
    return cycles[0].name == "day" and cycles[-1].name == "year"


def _no_modulation(cycles: tuple[Cycle, ...]) -> Array:
    return np.zeros((cycles[0].n_phases, cycles[-1].n_phases) if _is_modulated(cycles) else 0)


def _by_season(sample: _Sample) -> _Tables:
    x, counts = sample.values, sample.sums(0)
    means = ratio(sample.sums(0, x), counts, x.mean() if len(x) else np.nan)
    squares = (x - means[sample.phases[0]]) ** 2
    variances = ratio(sample.sums(0, squares), counts, squares.mean() if len(x) else np.nan)
    others = [np.zeros(cycle.n_phases) for cycle in sample.cycles[1:]]
    return [means, *others], [np.sqrt(variances), *others], _no_modulation(sample.cycles)


def _smooth(sample: _Sample) -> _Tables:
    """The cycles are near orthogonal, so each is fitted to what the longer ones leave."""
    rest, level = sample.values, 0.0
    means = [np.zeros(0)] * len(sample.cycles)
    for at in sorted(range(len(means)), key=lambda at: -sample.cycles[at].period):
        curve = _mean_curve(sample, at, rest)
        rest = rest - curve[sample.phases[at]]
        means[at], level = curve - curve.mean(), level + curve.mean()
    modulation = _no_modulation(sample.cycles)
    if _is_modulated(sample.cycles):
        modulation = _modulation(sample, rest)
        rest = rest - modulation[sample.phases[0], sample.phases[-1]]
    means[0] += level
    return means, _spread_curves(sample, rest**2), modulation


def _mean_curve(sample: _Sample, at: int, x: Array) -> Array:
    cycle, phase, counts = sample.cycles[at], sample.phases[at], sample.sums(at)
    if cycle.n_phases == 1:
        return np.array([x.mean()])
    curve = smooth(sample.sums(at, x), counts)
    log = bool(x.min() >= 0 and curve.max() > _STRONGLY_SEASONAL * curve.min())
    if log:
        curve = smooth(sample.sums(at, x), counts, log=True)
        rest = x / curve[phase] - 1
    else:
        # A trend would pass for a sawtooth, rising through each cycle.
        t = sample.rows - sample.rows.mean()
        seasonal_t = t - smooth(sample.sums(at, t), counts)[phase]
        if sample.rows[-1] - sample.rows[0] >= 2 * cycle.period:
            x = x - t * float(ratio(seasonal_t @ x, seasonal_t @ t))
            curve = smooth(sample.sums(at, x), counts)
        rest = x - curve[phase]
    harmonics = harmonics_needed(rest, phase, sample.turns[at], cycle)
    return (
        smooth(sample.sums(at, x), counts, harmonics, log) if harmonics > LEAST_HARMONICS else curve
    )


def _modulation(sample: _Sample, rest: Array) -> Array:
    """Each time of day gets its own harmonics of the year."""
    shape = (sample.cycles[0].n_phases, sample.cycles[-1].n_phases)
    cell = np.ravel_multi_index((sample.phases[0], sample.phases[-1]), shape)
    sums, counts = (np.bincount(cell, x, np.prod(shape)).reshape(shape) for x in (rest, None))
    return np.array([smooth(*pair) for pair in zip(sums, counts, strict=True)])


def _spread_curves(sample: _Sample, squares: Array) -> list[Array]:
    spreads = []
    for at, cycle in enumerate(sample.cycles):
        sums, counts = sample.sums(at, squares), sample.sums(at)
        if cycle.rotates and counts.min() >= min(_OWN_SPREAD * cycle.period / 7, len(squares)):
            variances = sums / counts
        else:
            variances = smooth(sums, counts, log=True)
        squares = ratio(squares, variances[sample.phases[at]])
        spreads.append(np.sqrt(variances))
    return spreads
