"""The array type, and scaling that keeps squares inside the range of a float."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def magnitude(values: Array, axis: int | None = None) -> Array:
    """A power of two near the largest absolute value, ignoring NaN; dividing by it is exact."""
    largest = np.fmax.reduce(np.abs(values), axis=axis, initial=0.0)
    return np.asarray(np.ldexp(1.0, np.frexp(largest)[1] - 1))


def ratio(top: Array, bottom: Array | float, otherwise: float = 0.0) -> Array:
    """top / bottom, with `otherwise` where the bottom is zero."""
    kind, usable = np.result_type(top, float), np.not_equal(bottom, 0)
    if np.count_nonzero(usable) == usable.size:  # a masked division takes several times as long
        return np.asarray(np.divide(top, bottom), kind)
    out = np.full(np.broadcast(top, bottom).shape, otherwise, kind)
    return np.asarray(np.divide(top, bottom, out=out, where=usable))


def mean(values: Array, axis: int = 0) -> Array:
    """The mean of the known values; NaN, without a warning, where there are none."""
    unknown = np.isnan(values)
    if not np.count_nonzero(unknown):
        return ratio(values.sum(axis), values.shape[axis], np.nan)
    return ratio(np.where(unknown, 0.0, values).sum(axis), (~unknown).sum(axis), np.nan)


def root_mean_square(values: Array) -> Array:
    """Down the first axis, ignoring NaN, safe for values near 1e200 or 1e-200."""
    unit = magnitude(values, axis=0)
    return np.asarray(unit * np.sqrt(mean(np.abs(values / unit) ** 2)))


def std(values: Array) -> Array:
    """The standard deviation (divisor n) down the first axis, ignoring NaN."""
    unit = magnitude(values, axis=0)
    return np.asarray(unit * root_mean_square(values / unit - mean(values / unit)))


def frozen(values: Array) -> Array:
    """Mark an array read-only: results are shared through caches."""
    values.flags.writeable = False
    return values
