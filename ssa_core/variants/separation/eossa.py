"""EOSSA, ESPRIT-based oblique SSA: by the roots of the signal, without iteration."""

import numpy as np

from ...arrays import Array
from ...errors import SsaError
from ...ssa.continuation import Subspace
from ...text.translation import tr
from .homes import homes
from .nested import GroupSum, SeparationOptions, Split, clusters


def eossa(total: GroupSum, _: SeparationOptions) -> Split:
    """The shift's invariant subspaces, one for each group, of the roots that resemble it."""
    roots, vectors = shift_roots(total)
    # Roots closer than this are one to the window, as are the two of a straight line.
    width = 1 / total.p.shape[1]
    modes = clusters(roots, width, len(total.sizes))
    by_mode = total.factors(real_basis(total, vectors, modes))
    groups = homes(total, total.matrix.diagonal_averages(*by_mode), modes)
    return Split(real_basis(total, vectors, groups), groups)


def shift_roots(total: GroupSum) -> tuple[Array, Array]:
    """The shift's roots as points of the upper half-plane, and its eigenvectors."""
    space = Subspace(total.p, ends=np.array([total.p.shape[1] - 1]))
    roots, vectors = np.linalg.eig(space.shift())
    if (roots.imag >= 0).sum() < len(total.sizes):
        raise SsaError(tr("These components hold fewer cycles and trends than there are groups."))
    return np.column_stack([roots.real, np.abs(roots.imag)]), vectors


def real_basis(total: GroupSum, vectors: Array, labels: Array) -> Array:
    """A real basis of each label's eigenvectors, along the principal axes of its part of the sum."""
    members = [labels == label for label in set(labels)]
    basis = np.empty(vectors.shape)
    for own in members:
        parts = np.c_[vectors[:, own].real, vectors[:, own].imag]
        basis[:, own] = np.linalg.svd(parts)[0][:, : own.sum()]
    loadings = np.linalg.lstsq(basis, total.core)[0]
    for own in members:
        basis[:, own] = basis[:, own] @ np.linalg.svd(loadings[own])[0]
    return basis
