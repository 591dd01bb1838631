"""Fewer points for a line, with every peak kept."""

import numpy as np

from ssa_core.arrays import Array


def thinned(values: Array, most: int) -> Array:
    """The positions of about `most` values: the ends, and each stretch's lowest and highest."""
    n = len(values)
    if n <= most:
        return np.arange(n)
    width = -(-2 * n // most)
    stretches = np.pad(values, (0, -n % width), mode="edge").reshape(-1, width)
    gaps = np.isnan(stretches)
    lowest = np.where(gaps, np.inf, stretches).argmin(axis=1)
    highest = np.where(gaps, -np.inf, stretches).argmax(axis=1)
    starts = np.arange(len(stretches)) * width
    return np.unique(np.minimum(np.r_[0, starts + lowest, starts + highest, n - 1], n - 1))
