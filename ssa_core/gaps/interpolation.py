"""Filling gaps by straight lines."""

import numpy as np

from ..arrays import Array
from ..series.channels import inner_gaps


def interpolate(values: Array) -> Array:
    """Straight lines across each column's inner gaps; the ends stay as they are."""
    filled, gaps = np.array(values), inner_gaps(values)
    for column in np.flatnonzero(gaps.any(axis=0)):
        known = np.flatnonzero(~np.isnan(values[:, column]))
        wanted = np.flatnonzero(gaps[:, column])
        filled[wanted, column] = np.interp(wanted, known, values[known, column])
    return filled
