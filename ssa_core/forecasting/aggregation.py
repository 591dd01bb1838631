"""The distribution of a forecast's sum over steps or series.

The model's paths give the dependence, and the calibrated quantiles each value's own distribution
(ensemble copula coupling). Some models draw their steps apart or their series in lockstep, so how
far errors cancel in a sum is then held to how far they did out of sample.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, mean, ratio
from .bands import PROBABILITIES, quantiles_of
from .calibration import Calibration

FEWEST_ORIGINS = 8
_LEAST_OBSERVED = 0.75  # of a sum's terms, for its error to count
_NARROWEST = 0.5


def coupled(futures: Array, quantiles: Array) -> Array:
    """Paths in the order of `futures` at every step and series, with these quantiles.

    Between the quantiles, and beyond them, values are linear in the normal score.
    """
    from scipy.special import ndtri

    known, scores = ndtri(PROBABILITIES), ndtri(np.arange(1, len(futures) + 1) / (len(futures) + 1))
    above = np.clip(np.searchsorted(known, scores), 1, len(known) - 1)
    share = (scores - known[above - 1]) / (known[above] - known[above - 1])
    ordered = quantiles[above - 1] + share[:, None, None] * np.diff(quantiles, axis=0)[above - 1]
    paths = np.empty(futures.shape)
    np.put_along_axis(paths, np.argsort(futures, axis=0), ordered, axis=0)
    return paths


@dataclass(frozen=True, eq=False)
class Terms:
    """What is to be added up. Each array ends in steps × series.

    `paths` are joint and have these `quantiles`. `errors` are those of `point` at earlier origins.
    """

    point: Array
    quantiles: Array
    paths: Array
    errors: Array

    def first(self, steps: int) -> "Terms":
        arrays = self.point, self.quantiles, self.paths, self.errors
        return Terms(*(array[..., :steps, :] for array in arrays))

    def summed(self, axes: tuple[int, ...]) -> Array:
        """Quantiles of the sum over the steps (axis −2), the series (−1) or both. Axes are kept."""

        def total(values: Array) -> Array:
            return np.asarray(values.sum(axis=axes, keepdims=True))

        in_lockstep = total(self.quantiles)
        if in_lockstep.shape == self.quantiles.shape:
            return self.quantiles
        quantiles = quantiles_of(total(self.paths))
        misses = self.paths - self.point
        expected = ratio(mean(np.abs(total(misses))), mean(total(np.abs(misses))), 1)
        errors = np.nan_to_num(self.errors)
        observed = (~np.isnan(self.errors)).mean(axis=axes, keepdims=True) >= _LEAST_OBSERVED
        net = np.where(observed, np.abs(total(errors)), np.nan)
        gross = np.where(observed, total(np.abs(errors)), np.nan)
        stretch = _stretch(net, gross, expected)
        calibration = Calibration(stretch, np.full(stretch.shape, np.inf), quantiles[0] > 0)
        held = calibration.applied(quantiles, quantiles[len(PROBABILITIES) // 2])
        return _no_wider(held, quantiles, in_lockstep)


def _stretch(net: Array, gross: Array, expected: Array) -> Array:
    """The share of the errors that did not cancel, over the share `expected`.

    `net` is |Σe| and `gross` Σ|e| at each origin. The ratio counts by half at one standard error.
    """
    share = ratio(mean(net), mean(gross), np.nan)
    residuals = ratio(net - share * gross, mean(net))
    # Forecasts from neighbouring origins overlap, so their errors are not independent.
    lag1 = np.clip(ratio(mean(residuals[1:] * residuals[:-1]), mean(residuals**2)), 0, 0.95)
    count = (~np.isnan(net)).sum(axis=0)
    variance = ratio(mean(residuals**2) * (1 + lag1), count * (1 - lag1))
    logs = np.log(np.maximum(ratio(share, expected, 1), _NARROWEST))
    stretch = np.exp(logs * ratio(logs**2, logs**2 + variance))
    return np.where((count >= FEWEST_ORIGINS) & np.isfinite(stretch), stretch, 1)


def _no_wider(held: Array, quantiles: Array, in_lockstep: Array) -> Array:
    """A stretch may not take a band beyond that of errors which never cancel."""
    middle = len(PROBABILITIES) // 2
    lower = np.maximum(held, np.minimum(quantiles, in_lockstep))[:middle]
    upper = np.minimum(held, np.maximum(quantiles, in_lockstep))[middle:]
    return np.sort(np.concatenate([lower, upper]), axis=0)


def chance_below(quantiles: Array, level: float) -> float:
    """Of one value. Beyond the quantiles, so under 2.5% or over 97.5%, it is extrapolated."""
    from scipy.special import ndtr, ndtri

    if np.isnan(level + quantiles).any():
        return np.nan
    above = int(np.clip(np.searchsorted(quantiles, level), 1, len(quantiles) - 1))
    lower, upper = quantiles[above - 1 : above + 1]
    if lower == upper:
        return float(level > upper)
    low, high = ndtri(PROBABILITIES[above - 1 : above + 1])
    return float(ndtr(low + (high - low) * (level - lower) / (upper - lower)))
