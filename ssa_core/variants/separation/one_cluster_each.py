"""The placement "clusters": the new terms are cut into as many clusters as there are groups.

It may put a trend's pieces with a cycle, so new separations go by resemblance (homes.py). Stored
groups name components by the numbers that it gave them, so its results must not change.
"""

import numpy as np

from ...arrays import Array
from .eossa import real_basis, shift_roots
from .nested import GroupSum, SeparationOptions, Split, clusters


def eossa_by_clusters(total: GroupSum, _: SeparationOptions) -> Split:
    """The shift's invariant subspaces, one for each cluster of its roots."""
    roots, vectors = shift_roots(total)
    labels = clusters(roots, np.inf, fewest=len(total.sizes))
    return Split(real_basis(total, vectors, labels), labels=labels)


def homes_by_clusters(total: GroupSum, series: Array, labels: Array | None) -> Array:
    """For each term, the group that its cluster has the largest inner product with, one to one.

    Without `labels`, the terms' `series` are clustered by w-correlation.
    """
    from scipy.optimize import linear_sum_assignment

    weighted = series * total.matrix.weights
    if labels is None:
        products = weighted @ series.T
        wcor = products / np.sqrt(np.outer(np.diagonal(products), np.diagonal(products)))
        distances = np.maximum(1 - np.abs(wcor[np.triu_indices(len(series), 1)]), 0)
        labels = clusters(distances, np.inf, fewest=len(total.sizes))
    membership = np.eye(len(total.sizes))[labels].T
    groups = np.array([components.sum(axis=0) for components in total.components])
    home_of_cluster = linear_sum_assignment(membership @ weighted @ groups.T, maximize=True)[1]
    return np.asarray(home_of_cluster[labels])
