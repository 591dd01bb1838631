"""EOSSA, ESPRIT-based oblique SSA: by the roots of the signal, without iteration."""

import numpy as np

from ...errors import SsaError
from ...ssa.continuation import Subspace
from .nested import GroupSum, SeparationOptions, Split, clusters


def eossa(total: GroupSum, _: SeparationOptions) -> Split:
    """The shift's invariant subspaces, one for each cluster of its roots."""
    space = Subspace(total.p, ends=np.array([total.p.shape[1] - 1]))
    roots, vectors = np.linalg.eig(space.shift())
    if (roots.imag >= 0).sum() < len(total.sizes):
        raise SsaError("These components hold fewer cycles and trends than there are groups.")
    labels = clusters(np.column_stack([roots.real, np.abs(roots.imag)]), len(total.sizes))
    members = [labels == label for label in set(labels)]

    # A real basis of each cluster's span.
    basis = np.empty(vectors.shape)
    for own in members:
        parts = np.c_[vectors[:, own].real, vectors[:, own].imag]
        basis[:, own] = np.linalg.svd(parts)[0][:, : own.sum()]
    # Each is turned to the principal axes of its part of the sum.
    loadings = np.linalg.lstsq(basis, total.core)[0]
    for own in members:
        basis[:, own] = basis[:, own] @ np.linalg.svd(loadings[own])[0]
    return Split(basis, labels)
