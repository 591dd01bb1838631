"""Red noise, and what stands above it, judged from the observed points of a series with gaps.

A periodogram needs every point. Least squares on an AR(1)'s shocks does not: an observation d
steps after the last is expected at phiᵈ times that one, with a known variance.
"""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from ..arrays import Array, ratio
from .red_noise import PHI_GRID, RedNoise, fit_red_noise

_MOST_LINES = 12
_LINE_CHANCE = 0.1  # that noise alone has a line taken out of it
_ROUNDING = 1e-26  # as a variance, of series scaled to about 1


@dataclass(frozen=True, eq=False)
class Observations:
    """The known points of one series, whose size is about 1."""

    times: Array
    values: Array

    @classmethod
    def of(cls, x: Array) -> "Observations":
        times = np.flatnonzero(~np.isnan(x))
        return cls(times, x[times])

    def shocks(self, columns: Array, phi: float) -> Array:
        """Observation × column: what is new at each observation, scaled to one step's variance."""
        carried, variance = _carried(np.diff(self.times, prepend=-np.inf), phi)
        before = np.roll(columns, 1, axis=0)
        return np.asarray((columns - carried[:, None] * before) / np.sqrt(variance)[:, None])

    def own_shocks(self, phi: float) -> Array:
        return self.shocks(self.values[:, None], phi)[:, 0]

    def likeliest(self) -> tuple[RedNoise, float]:
        """The AR(1) about zero of the greatest likelihood, and −2 ln of that, less a constant."""
        if len(self.times) < 2:
            return RedNoise(0.0, 0.0), 0.0
        steps, kind, counts = np.unique(
            np.diff(self.times), return_inverse=True, return_counts=True
        )
        now, before = self.values[1:], self.values[:-1]
        squares, products, earlier = (
            np.bincount(kind, terms) for terms in (now**2, now * before, before**2)
        )
        carried, variance = _carried(steps, PHI_GRID)
        errors = (squares - 2 * carried * products + carried**2 * earlier) / variance
        levels = np.maximum(errors.sum(axis=1) / len(now), _ROUNDING)
        deviance = len(now) * np.log(levels) + np.log(variance) @ counts
        best = int(deviance.argmin())
        return RedNoise(float(PHI_GRID[best, 0]), float(levels[best])), float(deviance[best])

    def less(self, columns: Array, phi: float) -> "Observations":
        """What is left by the generalised least-squares fit of observation × column."""
        weights = np.linalg.lstsq(self.shocks(columns, phi), self.own_shocks(phi), rcond=1e-7)[0]
        return Observations(self.times, self.values - columns @ weights)

    def height(self, columns: Array, besides: Array, noise: RedNoise) -> float:
        """What `columns` explain that `besides` do not, over what a sinusoid would of the noise.

        For a sinusoid in noise it is exponential with mean 1, like a periodogram over its spectrum.
        """
        without = self.less(besides, noise.phi).own_shocks(noise.phi)
        within = self.less(np.c_[besides, columns], noise.phi).own_shocks(noise.phi)
        return float(without @ without - within @ within) / (2 * max(noise.variance, _ROUNDING))

    def line(self) -> Array:
        """The columns of a level and a slope."""
        return np.vander(self.times / (self.times.max(initial=0) + 1), 2)

    def sinusoid(self, frequency: float) -> Array:
        angle = 2 * np.pi * frequency * self.times
        return np.c_[np.cos(angle), np.sin(angle)]

    def strongest_line(self, noise: RedNoise) -> tuple[float, float]:
        """The frequency at which a sinusoid explains most, and about how high it stands."""
        steps = np.diff(self.times, prepend=self.times[0])
        carried, variance = _carried(np.where(steps, steps, np.inf), noise.phi)
        scaled = self.own_shocks(noise.phi) / np.sqrt(variance)
        weighted = scaled - np.roll(carried * scaled, -1)
        size = 2 * fft.next_fast_len(2 * int(self.times[-1] + 1), real=True)
        power = np.abs(fft.rfft(np.bincount(self.times, weighted), size)) ** 2
        overlap = fft.rfft(np.bincount(steps, carried / variance), size).real
        heights = ratio(power, ((1 + carried**2) / variance).sum() - 2 * overlap)
        peak = int(heights[1:-1].argmax()) + 1
        before, at, after = heights[peak - 1 : peak + 2]
        shift = np.clip(ratio(after - before, 2 * (2 * at - before - after)), -1, 1)
        return float(peak + shift) / size, float(at / max(noise.variance, _ROUNDING))


def _carried(steps: Array, phi: Array | float) -> tuple[Array, Array]:
    """The share of a value that is left after so many steps, and the variance added meanwhile."""
    carried = phi**steps
    return carried, (1 - carried**2) / (1 - phi**2)


def fit_observed_red_noise(x: Array) -> RedNoise:
    """As `fit_red_noise`, with lags kept true across gaps.

    There the fit is by likelihood, after a straight line and the clear sinusoids are taken out.
    """
    seen = Observations.of(x)
    count = len(seen.times)
    if count < 8 or np.ptp(seen.times) < count:
        return fit_red_noise(x)
    columns = seen.line()
    noise = seen.less(columns, 0).likeliest()[0]
    while True:
        rest = seen.less(columns, noise.phi)
        noise = rest.likeliest()[0]
        frequency, height = rest.strongest_line(noise)
        lines = columns.shape[1] // 2 - 1
        if height < np.log(count / _LINE_CHANCE) or lines >= min(_MOST_LINES, count // 10):
            return RedNoise(noise.phi, noise.variance * count / (count - columns.shape[1]))
        columns = np.c_[columns, seen.sinusoid(frequency)]
