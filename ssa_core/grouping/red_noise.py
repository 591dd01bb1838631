"""The red-noise (AR(1)) background of a series, fitted so that its cycles do not lift it."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..linalg.periodogram import periodogram

PHI_GRID = np.r_[np.linspace(0, 0.9, 31), 1 - np.geomspace(0.09, 0.001, 16)][:, None]
_MOST_BINS = 2048
_OUTLIER = 7.0  # noise passes this multiple of its mean in one bin of a thousand


@dataclass(frozen=True)
class RedNoise:
    """x(t) = phi x(t − 1) + white noise of this variance."""

    phi: float
    variance: float

    def power(self, frequencies: Array) -> Array:
        """The expected one-sided periodogram."""
        return 2 * self.variance * _shape(self.phi, frequencies)


def _shape(phi: Array | float, frequencies: Array) -> Array:
    return 1 / (1 + phi**2 - 2 * phi * np.cos(2 * np.pi * frequencies))


def fit_red_noise(x: Array) -> RedNoise:
    """Whittle's fit to the periodogram, leaving out the peaks. NaN are skipped.

    A straight line is removed and a Hann taper applied first, since a trend or a strong cycle
    would otherwise leak into every bin.
    """
    x = x[~np.isnan(x)]
    n = len(x)
    if n < 8:
        return RedNoise(0.0, float(x.var()))
    t = np.linspace(-1, 1, n)
    taper = np.hanning(n + 2)[1:-1]
    flat = x - x.mean() - t * (t @ x) / (t @ t)
    power = periodogram(flat * taper) / np.mean(taper**2)
    bins = np.arange(2, (n + 1) // 2, 1 + n // (2 * _MOST_BINS))
    power, shapes = power[bins] + np.finfo(float).tiny, _shape(PHI_GRID, bins / n)

    logs = np.log(power) - np.log(shapes)
    middle = np.median(logs, axis=1)
    best = int(np.abs(logs - middle[:, None]).mean(axis=1).argmin())
    level = np.exp(middle[best]) / np.log(2)
    for _ in range(2):
        kept = power <= _OUTLIER * level * shapes[best]
        levels = (power[kept] / shapes[:, kept]).mean(axis=1)
        best = int((np.log(levels) + np.log(shapes[:, kept]).mean(axis=1)).argmin())
        level = levels[best]
    return RedNoise(float(PHI_GRID[best, 0]), float(level) / 2)
