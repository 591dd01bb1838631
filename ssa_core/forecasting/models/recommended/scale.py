"""The scale on which a series is forecast: its units, their square roots, or their logarithms."""

from dataclasses import dataclass

import numpy as np

from ....arrays import Array, magnitude, mean, ratio
from ...past import Columns

_DRY = 0.03  # the share of zeros from which roots are taken
_LEANING = 0.05  # to logarithms, which keep a forecast positive


@dataclass(frozen=True, eq=False)
class Scale:
    """By series."""

    unit: Array
    logged: Array
    rooted: Array

    @classmethod
    def suiting(cls, observed: Array, season: Array) -> "Scale":
        """Roots for a series that runs dry; logarithms where anomalies are likelier normal so.

        The likelihood is Box and Cox's.
        """
        unit = magnitude(observed, axis=0)
        x = observed / unit
        lowest = np.fmin.reduce(x, axis=0)
        logs = np.log(np.where(lowest > 0, x, 1))
        gain = _log_spread(x, season) - _log_spread(logs, season) - mean(logs)
        dry = (lowest == 0) & ((x == 0).mean(axis=0) >= _DRY)
        return cls(unit, (lowest > 0) & (gain > -_LEANING), dry)

    def of_series(self, series: Columns) -> "Scale":
        return Scale(self.unit[series], self.logged[series], self.rooted[series])

    def of(self, values: Array) -> Array:
        y = values / self.unit
        y[:, self.logged] = np.log(y[:, self.logged])
        y[:, self.rooted] = np.sqrt(np.maximum(y[:, self.rooted], 0))
        return np.asarray(y)

    def in_units(self, y: Array) -> Array:
        x = y.copy()
        x[..., self.logged] = np.exp(np.minimum(y[..., self.logged], 50))
        x[..., self.rooted] = np.maximum(y[..., self.rooted], 0) ** 2
        return np.asarray(self.unit * x)


def _log_spread(values: Array, season: Array) -> Array:
    """By series: the mean logarithm of the deviation in each season, of those that vary."""
    spreads = []
    for x in values.T:
        known = ~np.isnan(x)
        at, counts = season[known], np.bincount(season[known])
        anomalies = x[known] - ratio(np.bincount(at, x[known]), counts)[at]
        variances = ratio(np.bincount(at, anomalies**2), counts)
        varies = variances > 1e-24
        spreads.append(ratio(np.log(variances[varies]) @ counts[varies], 2 * counts[varies].sum()))
    return np.array(spreads)
