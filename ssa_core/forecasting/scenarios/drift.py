"""The trend of a series, which scenarios carry on rather than fall back from."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, ratio
from ...seasons.calendar import Seasons
from ...seasons.climate import climate_of

# Shares of the anomalies' variance in a straight line: one that always makes a trend, and one that
# does so where the slope is this many standard errors.
_PLAIN_SHARE, _LEAST_SHARE, _LEAST_T = 0.9, 0.3, 5
_BANDWIDTH = 0.08  # of the record
KNOTS = 60


@dataclass(frozen=True, eq=False)
class Drift:
    """`level` runs over the record, and `slopes` holds its slope at evenly spaced times."""

    level: Array
    slopes: Array

    @classmethod
    def none(cls, n: int) -> "Drift":
        return cls(np.zeros(n), np.zeros(KNOTS))

    def futures(self, steps: int, shocks: Array) -> Array:
        """Paths × steps, from paths × KNOTS standard normal `shocks`.

        A path's slope is the last one, give or take as much as the slope has varied, and fades over
        the record's length. Series that share the shocks vary together as their slopes did.
        """
        n = len(self.level)
        slopes = self.slopes[-1] + shocks @ (self.slopes - self.slopes.mean()) / np.sqrt(KNOTS)
        return self.level[-1] - slopes[:, None] * n * np.expm1(-np.arange(1, steps + 1) / n)


def has_trend(observed: Array, seasons: Seasons) -> bool:
    """Of one series, with NaN for gaps."""
    z = climate_of(observed[:, None], seasons).standardised(observed[:, None])[:, 0]
    rows = np.flatnonzero(~np.isnan(z))
    z, t = z[rows] - z[rows].mean(), rows - rows.mean()
    rest = z - t * ratio(t @ z, t @ t)
    share = 1 - float(ratio(rest @ rest, z @ z, 1))
    lag1 = float(ratio(rest[1:] @ rest[:-1], rest @ rest))
    # Fitting the line and the seasons lowers the correlation of what is left, most in a short record.
    lag1 = min(lag1 + (2 + 4 * lag1) / len(z), 1)
    independent = len(z) * (1 - lag1) / (1 + lag1) if lag1 > 0 else len(z)
    significant = share * independent > _LEAST_T**2 * (1 - share)
    return share > _PLAIN_SHARE or (share > _LEAST_SHARE and significant)


def drift_of(observed: Array, seasons: Seasons) -> Drift:
    """Fitted in turn with the seasonal means."""
    drift = Drift.none(len(observed))
    for _ in range(3):
        climate = climate_of((observed - drift.level)[:, None], seasons)
        anomalies = observed - climate.mean(0, len(observed))[:, 0]
        levels, slopes = local_lines(anomalies[None], seasons.period)
        drift = Drift(levels[0], slopes[0])
    return drift


def local_lines(runs: Array, period: int) -> tuple[Array, Array]:
    """The levels (runs × time) and slopes (runs × KNOTS) of runs that have the same gaps."""
    n, rows = runs.shape[1], np.flatnonzero(~np.isnan(runs[0]))
    bandwidth = max(_BANDWIDTH * n, period, np.diff(np.r_[0, rows, n]).max())
    knots, known = np.linspace(0, n - 1, KNOTS), runs[:, rows].T
    lines = []
    for knot in knots:
        design = np.vander((rows - knot) / bandwidth, 2)
        weighted = design.T * np.exp(-(design[:, 0] ** 2) / 2)
        lines.append(np.linalg.solve(weighted @ design, weighted @ known))
    slopes, levels = np.transpose(lines, (1, 2, 0))
    return np.array([np.interp(np.arange(n), knots, run) for run in levels]), slopes / bandwidth
