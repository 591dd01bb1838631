"""Forecast bands from simulated futures, and their coverage."""

import numpy as np

from ..arrays import Array
from .models.interface import Model
from .past import Past

LEVELS = (80, 95)


def bands(model: Model, past: Past, steps: int, paths: int, seed: int) -> Array:
    """Level × (lower, upper) × steps × series."""
    futures = model.simulate(past, steps, paths, np.random.default_rng([seed, len(past.values)]))
    tails = [[50 - level / 2, 50 + level / 2] for level in LEVELS]
    # This plotting position gives a band its stated coverage however few the paths.
    return np.percentile(futures, tails, axis=0, method="weibull")


def covered(limits: Array, observed: Array) -> Array:
    """Level × steps × series: 1 where the observation is inside, NaN where there is none."""
    inside = (limits[:, 0] <= observed) & (observed <= limits[:, 1])
    return np.where(np.isnan(observed + limits[:, 0]), np.nan, inside)
