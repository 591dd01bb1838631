"""A series as its usual values plus anomalies, and how those decay into a gap from both ends."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, mean, ratio
from ..seasons.calendar import Seasons
from ..seasons.climate import climate_of

_OFFSET = 0.01  # of the mean: the least value whose logarithm is taken, so that zeros have one
_PARTS = 12  # of a year of days, in asking whether a time of year was ever observed
_FEW_TURNS = 5  # under which a season may be constant by chance


@dataclass(frozen=True, eq=False)
class Anomalies:
    """`values` are departures from `usual`, NaN at gaps; in log(x + offset) if there is an offset."""

    values: Array
    usual: Array
    varies: Array  # False in a season that is always the same, such as a dry one
    offset: float | None

    @classmethod
    def of(cls, x: Array, seasons: Seasons, log: bool) -> "Anomalies":
        """From the seasonal means. A series with negative values takes no logarithms."""
        offset = None
        if log and has_logarithm(x):
            offset = max(0.0, float(_OFFSET * mean(x) - np.nanmin(x)))
            x = np.log(x + offset)
        usual, varies = _seasonal_means(x, seasons)
        return cls(x - usual, usual, varies, offset)

    def about_level(self, seasons: Seasons, block: int) -> "Anomalies":
        """From seasonal means that ride on a level, drawn through the means of `block` values."""
        x, level = self.usual + self.values, _level(self.values, block)
        usual = level + _seasonal_means(x - level, seasons)[0]
        return Anomalies(x - usual, usual, self.varies, self.offset)

    def restored(self, anomalies: Array, rows: Array) -> Array:
        """The series at `rows`, given its anomalies there."""
        x = self.usual[rows] + anomalies * self.varies[rows]
        if self.offset is None:
            return np.asarray(x)
        ceiling = np.nanmax(self.usual + self.values) + 1  # exp would magnify an overshoot
        x = np.exp(np.minimum(x, ceiling)) - self.offset
        return np.where(x > 1e-9 * self.offset, x, 0)  # less is the rounding of a zero

    def decayed(self, rows: Array) -> Array:
        """The series expected at missing `rows` if the anomalies are AR(1), given each gap's ends."""
        z, known = self.values, np.flatnonzero(~np.isnan(self.values))
        following = np.searchsorted(known, rows)
        before, after = known[following - 1], known[following]
        phi = _persistence(z, known)
        left, right = phi ** (rows - before), phi ** (after - rows)
        scale = 1 - (left * right) ** 2
        left, right = left * (1 - right**2) / scale, right * (1 - left**2) / scale
        expected = left * z[before] + right * z[after]
        if self.offset is not None:
            # Far from both ends this turns the geometric mean into the mean, so that no water is lost.
            expected += (1 - left - right) * np.log(np.exp(z[known]).mean())
        return self.restored(expected, rows)


def has_logarithm(x: Array) -> bool:
    return bool(np.nanmin(x) >= 0 and np.nanmax(x) > 0)


def is_skewed(x: Array) -> bool:
    """Whether its logarithms are more symmetric than it is, as a river's are."""
    x = x[~np.isnan(x)]
    if not has_logarithm(x) or x.max() < 2 * x.min():
        return False
    return abs(_skewness(np.log(x + _OFFSET * x.mean()))) < _skewness(x)


def seen_seasons(known: Array, seasons: Seasons) -> Array:
    """For each row, whether its season in every cycle is `known` in some row."""
    seen = np.ones(len(known), dtype=bool)
    for cycle in seasons.cycles:
        part = seasons.calendar.phases(cycle, 0, len(known))
        if np.bincount(part, known, cycle.n_phases).all():
            continue
        if not cycle.rotates:
            part = part * _PARTS // cycle.n_phases
        seen &= (np.bincount(part, known) > 0)[part]
    return seen


def _skewness(x: Array) -> float:
    z = (x - x.mean()) / x.std()
    return float((z * z) @ z / len(z))


def _seasonal_means(x: Array, seasons: Seasons) -> tuple[Array, Array]:
    """Each row's mean, and whether its season varies. Seasons never observed are interpolated."""
    n, known = len(x), ~np.isnan(x)
    climate = climate_of(x[:, None], seasons)
    usual, seen = climate.mean(0, n)[:, 0], seen_seasons(known, seasons)
    if not seen.all():
        usual = np.interp(np.arange(n), np.flatnonzero(seen), usual[seen])
    too_few = known.sum() < _FEW_TURNS * seasons.period
    return usual, too_few | (climate.std(0, n)[:, 0] > 0)


def _level(z: Array, block: int) -> Array:
    """Straight lines through the means of successive observations, continued to both ends."""
    known, rows = np.flatnonzero(~np.isnan(z)), np.arange(len(z))
    edges = np.linspace(0, len(known), max(2, len(known) // block) + 1).astype(int)
    times, means = (np.add.reduceat(a, edges[:-1]) / np.diff(edges) for a in (known, z[known]))
    slopes = np.diff(means) / np.diff(times)
    early, late = np.minimum(rows - times[0], 0), np.maximum(rows - times[-1], 0)
    return np.asarray(np.interp(rows, times, means) + slopes[0] * early + slopes[-1] * late)


def _persistence(z: Array, known: Array) -> float:
    """The correlation over one step, from the observations at their commonest spacing."""
    steps = np.diff(known)
    lag = int(np.bincount(steps).argmax())
    first = known[:-1][steps == lag]
    a, b = z[first], z[first + lag]
    correlation = ratio(2 * a @ b, a @ a + b @ b)
    return float(np.clip(correlation, 0, 1 - 1e-9) ** (1 / lag))
