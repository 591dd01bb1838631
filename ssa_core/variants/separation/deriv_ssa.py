"""DerivSSA: SSA of the series and its first differences (Golyandina and Shlemov, 2015)."""

import numpy as np

from ...arrays import Array
from ...errors import positive_number
from .nested import GroupSum, SeparationOptions, Split


def deriv_ssa(total: GroupSum, options: SeparationOptions) -> Split:
    """Differencing strengthens the faster of two equal cycles, so the SVD no longer mixes them."""
    consecutive = (np.diff(total.matrix.starts) == 1) & (np.diff(total.channel_of) == 0)
    slopes = np.diff(total.q, axis=1)[:, consecutive]
    if options.gamma is None:
        return Split(total.core @ _eigenvectors(slopes @ slopes.T))
    gamma = positive_number("gamma", options.gamma)
    weighed = np.eye(len(slopes)) + gamma**2 * slopes @ slopes.T
    return Split(_eigenvectors(total.core @ weighed @ total.core.T))


def _eigenvectors(symmetric: Array) -> Array:
    """As columns, by falling eigenvalue."""
    return np.linalg.eigh(symmetric)[1][:, ::-1]
