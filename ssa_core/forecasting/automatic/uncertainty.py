"""The distribution of an automatic forecast's errors, from those that it made at earlier origins."""

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, mean, ratio
from .selection import Selection

_LEAST_ERRORS = 6  # from which a step's own errors give its spread
_FASTEST_GROWTH = 0.75  # as a power of the steps ahead; a random walk's is 0.5
_LEAST_FREEDOM, _OVERLAP = 5.0, 4  # so many neighbouring origins count as one
_POOLED_YEARS = 10  # the weight of all seasons' spread in each one's own


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """Student's distribution, with the correlation between steps that past errors had."""

    spread: Array  # by step
    runs: Array  # step × origin, each step's of unit length
    freedom: float

    @classmethod
    def of(cls, selection: Selection, values: Array, members: Array) -> "Uncertainty":
        """`members` are the chosen settings' forecasts from the end of `values`."""
        n, steps, origins = len(values), members.shape[1], selection.origins
        counts = (~np.isnan(selection.errors)).sum(axis=1)
        enough = counts >= min(_LEAST_ERRORS, counts[0])
        ahead = selection.ahead[: np.r_[enough, False].argmin()]
        tried = int(ahead[-1])
        seasonal = _seasonal_spread(selection, n, n + max(steps, tried))
        errors = selection.errors[: len(ahead)] / seasonal[origins + ahead[:, None] - 1]
        # Step × scored step: the weights that interpolate between the latter.
        between = np.column_stack(
            [np.interp(np.arange(1, tried + 1), ahead, row) for row in np.eye(len(ahead))]
        )
        spread = np.sqrt(between @ np.maximum.accumulate(mean(errors**2, axis=1)))
        anomalies = values - selection.candidates.climate.mean(0, n)[:, 0]
        spread = np.r_[spread, spread[-1] * _growth(anomalies, tried, steps)][:steps]
        disagreement = np.median(np.abs(members - np.median(members, axis=0)), axis=0)
        spread = np.hypot(spread * seasonal[n : n + steps], disagreement)
        known = between @ np.nan_to_num(errors)
        lengths = np.linalg.norm(known, axis=1, keepdims=True)
        runs = np.where(lengths > 0, ratio(known, lengths), len(origins) ** -0.5)
        return cls(spread, runs, max(_LEAST_FREEDOM, counts[0] / _OVERLAP))

    @classmethod
    def of_last_value(cls, values: Array, steps: int) -> "Uncertainty":
        """That of a random walk."""
        variance = np.nan_to_num(mean(np.diff(values) ** 2))
        return cls(np.sqrt(variance * np.arange(1, steps + 1)), np.ones((1, 1)), 4.0)

    def last(self, steps: int) -> "Uncertainty":
        return replace(self, spread=self.spread[-steps:])

    def draw(self, paths: int, random: np.random.Generator) -> Array:
        """Paths × steps: random sums of the past runs of errors, end to end for a long horizon."""
        from scipy.special import chdtri

        steps, (tried, origins) = len(self.spread), self.runs.shape
        scale = np.sqrt(self.freedom / chdtri(self.freedom, random.random((paths, 1))))
        # The latest origin comes first, so that series drawn alike share the latest origins' weights.
        weights = random.standard_normal((origins, -(-steps // tried) * paths))[::-1]
        normal = (weights.T @ self.runs.T).reshape(paths, -1)[:, :steps]
        return np.asarray(self.spread * normal * scale)


def _seasonal_spread(selection: Selection, n: int, stop: int) -> Array:
    """For each row up to `stop`, its season's spread relative to that of all seasons."""
    climate = selection.candidates.climate
    variance = climate.std(0, stop)[:, 0] ** 2
    years = n / climate.seasons.period
    relative = ratio(variance, variance[:n].mean(), 1)
    return np.asarray(np.sqrt((years * relative + _POOLED_YEARS) / (years + _POOLED_YEARS)))


def _growth(anomalies: Array, tried: int, steps: int) -> Array:
    """Beyond the steps tried, errors grow as the series' own changes do, within a limit."""
    ahead = np.arange(tried + 1, steps + 1)
    longest = max(tried, int((~np.isnan(anomalies)).sum()) // 2)
    lags = np.unique(np.geomspace(tried, longest, 8).round().astype(int))
    changes = np.sqrt([mean((anomalies[lag:] - anomalies[:-lag]) ** 2) for lag in lags])
    growth = np.maximum.accumulate(np.nan_to_num(ratio(changes, changes[0], 1), nan=1))
    beyond = np.sqrt(np.maximum(ahead / longest, 1))
    return np.asarray(
        np.minimum(np.interp(ahead, lags, growth) * beyond, (ahead / tried) ** _FASTEST_GROWTH)
    )
