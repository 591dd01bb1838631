"""IOSSA, iterative oblique SSA: for cycles of close frequency."""

import numpy as np

from ...arrays import Array
from ...errors import SsaError, positive_number, whole_number
from ...linalg.solvers import solve
from ...progress import report
from ...text.translation import tr
from .homes import parts_by_wcorrelation
from .nested import GroupSum, SeparationOptions, Split


def iossa(total: GroupSum, options: SeparationOptions) -> Split:
    """An SVD in inner products under which the groups' subspaces are orthogonal, repeated."""
    kappa, tol = positive_number("kappa", options.kappa), positive_number("tol", options.tol)
    iterations = whole_number("max_iterations", options.max_iterations, 1)
    labels = np.repeat(np.arange(len(total.sizes)), total.sizes)
    members = [labels == group for group in range(len(total.sizes))]
    groups = [series.sum(axis=0) for series in total.components]
    size = np.sqrt(np.mean(sum(groups) ** 2))
    for turn in range(iterations):
        report(tr("Separating"), turn / iterations)
        a, b = _subspaces(total, groups, kappa)
        oblique_core = np.linalg.pinv(a) @ total.core @ np.linalg.pinv(b).T
        basis = a @ np.linalg.svd(oblique_core)[0]
        left, right = total.factors(basis)
        previous = groups
        groups = [total.matrix.diagonal_average(left[own], right[own]) for own in members]
        moved = np.sqrt(np.mean(np.subtract(groups, previous) ** 2, axis=1))
        converged = bool(moved.max() < tol * size)
        if converged:
            break
    series = total.matrix.diagonal_averages(left, right)
    return Split(basis, parts_by_wcorrelation(total, series, apart=labels), converged, labels)


def _subspaces(total: GroupSum, groups: list[Array], kappa: float) -> tuple[Array, Array]:
    """Each group's own left and right singular vectors, as columns of coordinates in P and Q.

    They are scaled so that a group's singular values lie `kappa` times below the one's before.
    """
    lefts, rights, weakest = [], [], np.inf
    for series, count in zip(groups, total.sizes, strict=True):
        own = solve(total.matrix.over(series), count)
        if len(own.sigma) < count:
            raise SsaError(
                tr("A group has a lower rank than its number of components. Regroup them.")
            )
        shrink = max(1.0, kappa * own.sigma[0] / weakest)
        lefts.append(own.left * shrink**0.5)
        rights.append(own.right * shrink**0.5)
        weakest = own.sigma[-1] / shrink
    return total.p @ np.concatenate(lefts).T, total.q @ np.concatenate(rights).T
