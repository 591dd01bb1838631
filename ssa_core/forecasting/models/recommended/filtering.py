"""Recursive filters, as banded triangular systems: many in one call, and no slow import."""

import numpy as np
from scipy.linalg.lapack import dtbtrs

from ....arrays import Array


def filtered(x: Array, feedback: Array) -> Array:
    """Filter × time: y(t) = x(t) − Σ aₖ y(t − k) from rest, for each row (a₁, a₂, …) of `feedback`.

    `x` is one series for all the filters, or one for each.
    """
    (count, order), n = feedback.shape, x.shape[-1]
    bands = np.empty((count, n, order + 1))  # the diagonal, of ones, is never read
    for lag in range(1, order + 1):
        bands[..., lag] = feedback[:, lag - 1, None]
        bands[:, -lag:, lag] = 0  # the systems lie end to end, and none reaches into the next
    y = np.empty((count, n))
    y[:] = x
    solved = dtbtrs(
        bands.reshape(-1, order + 1).T, y.reshape(-1, 1), uplo="L", diag="U", overwrite_b=True
    )[0]
    return np.asarray(solved.reshape(count, n))
