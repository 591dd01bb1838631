"""Splitting the sum of some components anew, where the SVD has mixed them.

The sum is Y = Pᵀ C Q, with P and Q orthonormal rows. Each method finds a basis T of P's span, and
the new terms are (Pᵀ T)ᵢ (T⁻¹ C Q)ᵢ. They add up to Y, but need not be orthogonal.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ...arrays import Array
from ...errors import SsaError, one_of, positive_number, whole_number
from ...linalg.solvers import Eigentriples, fix_signs, solve
from ...progress import report
from ...ssa.continuation import Subspace
from ...ssa.decomposition import Decomposition, expansion
from ...ssa.numbering import Components
from ...ssa.suitability import require
from ...ssa.trajectory import Trajectory
from ...text.kinds import decomposition as kinds
from ...text.notices import warn
from .nested import SeparationOptions

SeparationMethod = Literal["derivative", "oblique", "esprit", "varimax"]


@dataclass(frozen=True, eq=False)
class _Sum:
    matrix: Trajectory
    p: Array
    core: Array
    q: Array
    channel_of: Array  # for each column
    groups: list[Array]  # the series of the groups as they were
    sizes: list[int]

    def terms(self, basis: Array) -> tuple[Array, Array]:
        if np.linalg.cond(basis) > 1e10:
            raise SsaError("These components cannot be told apart by this method. Try another.")
        return basis.T @ self.p, np.linalg.solve(basis, self.core) @ self.q


@dataclass(frozen=True, eq=False)
class _Split:
    basis: Array
    labels: Array | None = None  # each new term's cluster, if the method gives them
    converged: bool = True


def separate(
    d: Decomposition,
    groups: Iterable[Components],
    method: SeparationMethod = "derivative",
    *,
    gamma: float | None = None,
    kappa: float = 2.0,
    tol: float = 1e-6,
    max_iterations: int = 200,
) -> tuple[Decomposition, list[list[int]]]:
    """Replace the groups' components by better separated ones with the same sum.

    Returns the new decomposition, and the components that now hold each group.

    "derivative": for cycles of equal strength. Faster ones come first. `gamma` weighs the
        derivative against the series; by default the derivative alone counts.
    "oblique": iterative oblique SSA, for cycles of close frequency. `kappa` keeps the groups'
        singular values apart, and `tol` is relative to the series.
    "esprit": by the roots of the signal, without iteration.
    "varimax": for MSSA, so that each component belongs to few channels.
    """
    new, members = separate_quietly(
        d, groups, method, SeparationOptions(gamma, kappa, tol, max_iterations)
    )
    warn(expansion(new).notices[len(expansion(d).notices) :])
    return new, members


def separate_quietly(
    d: Decomposition,
    groups: Iterable[Components],
    method: SeparationMethod,
    options: SeparationOptions,
) -> tuple[Decomposition, list[list[int]]]:
    find = _METHODS[one_of("method", method, _METHODS)]
    require(method, expansion(d).traits)
    places = [np.sort(expansion(d).positions(group)) for group in groups]
    slots = np.concatenate([np.empty(0, int), *places])
    if len(set(slots)) < max(2, len(slots)) or not all(map(len, places)):
        raise SsaError("Separating takes two or more components, in groups that do not overlap.")
    if method in ("oblique", "esprit") and len(places) < 2:
        raise SsaError(f"“{method}” parts groups from one another, so it takes two or more.")

    left, right = expansion(d).factors(slots)
    (p, a), (q, b) = np.linalg.qr(left.T), np.linalg.qr(right.T)
    matrix, n = expansion(d).embedding.trajectory, len(expansion(d).embedding.channels.values)
    total = _Sum(
        matrix,
        p.T,
        a @ b.T,
        q.T,
        matrix.starts // n,
        [expansion(d).diagonal_average(at + 1) for at in places],
        [len(at) for at in places],
    )
    split = find(total, options)
    left, right = total.terms(split.basis)
    homes = _homes(total, matrix.average_each(left, right), split.labels)
    order = np.argsort(homes, kind="stable")

    lengths = [np.linalg.norm(side, axis=1) for side in (left, right)]
    sigma, lefts, rights = (
        np.array(part)
        for part in (
            expansion(d).triples.sigma,
            expansion(d).triples.left,
            expansion(d).triples.right,
        )
    )
    sigma[slots] = (lengths[0] * lengths[1])[order]
    lefts[slots], rights[slots] = (
        (left / lengths[0][:, None])[order],
        (right / lengths[1][:, None])[order],
    )
    fix_signs(lefts, rights)
    new = replace(
        expansion(d),
        triples=Eigentriples(sigma, lefts, rights),
        traits=expansion(d).traits | {"separated"},
    )
    if not split.converged:
        new = new.with_notice(
            kinds.SEPARATION_UNSETTLED(method=method, iterations=options.max_iterations)
        )
    return Decomposition(new), [
        sorted((slots[homes[order] == home] + 1).tolist()) for home in range(len(places))
    ]


def _clusters(points_or_distances: Array, count: int) -> Array:
    from scipy.cluster.hierarchy import cut_tree, linkage

    return np.asarray(cut_tree(linkage(points_or_distances, "complete"), n_clusters=count)[:, 0])


def _homes(total: _Sum, lines: Array, labels: Array | None) -> Array:
    """The old group that each new term goes to: its cluster goes to the group that it is most like."""
    from scipy.optimize import linear_sum_assignment

    weighted = lines * total.matrix.weights
    if labels is None:
        products = weighted @ lines.T
        wcor = products / np.sqrt(np.outer(np.diagonal(products), np.diagonal(products)))
        labels = _clusters(
            np.maximum(1 - np.abs(wcor[np.triu_indices(len(lines), 1)]), 0), len(total.sizes)
        )
    likeness = np.eye(len(total.sizes))[labels].T @ weighted @ np.transpose(total.groups)
    return np.asarray(linear_sum_assignment(likeness, maximize=True)[1][labels])


def _falling(symmetric: Array) -> Array:
    return np.linalg.eigh(symmetric)[1][:, ::-1]


def _derivative(total: _Sum, options: SeparationOptions) -> _Split:
    """SSA of the series and its first differences (Golyandina and Shlemov, 2015)."""
    within = np.diff(total.matrix.starts) == 1
    slopes = np.diff(total.q, axis=1)[:, within & (np.diff(total.channel_of) == 0)]
    if options.gamma is None:
        return _Split(total.core @ _falling(slopes @ slopes.T))
    weighed = np.eye(len(slopes)) + positive_number("gamma", options.gamma) ** 2 * slopes @ slopes.T
    return _Split(_falling(total.core @ weighed @ total.core.T))


def _oblique(total: _Sum, options: SeparationOptions) -> _Split:
    """An SVD in inner products under which the groups' present subspaces are orthogonal, repeated."""
    matrix, labels = total.matrix, np.repeat(np.arange(len(total.sizes)), total.sizes)
    kappa, tol = positive_number("kappa", options.kappa), positive_number("tol", options.tol)
    lines, size = total.groups, np.sqrt(np.mean(sum(total.groups) ** 2))
    for turn in range(whole_number("max_iterations", options.max_iterations, 1)):
        report("Separating", turn / options.max_iterations)
        lefts, rights, floor = [], [], np.inf
        for line, count in zip(lines, total.sizes, strict=True):
            own = solve(matrix.over(line), count)
            if len(own.sigma) < count:
                raise SsaError(
                    "A group has a lower rank than its number of components. Regroup them."
                )
            shrink = max(1.0, kappa * own.sigma[0] / floor)
            lefts.append(own.left * shrink**0.5)
            rights.append(own.right * shrink**0.5)
            floor = own.sigma[-1] / shrink
        a, b = total.p @ np.concatenate(lefts).T, total.q @ np.concatenate(rights).T
        basis = a @ np.linalg.svd(np.linalg.pinv(a) @ total.core @ np.linalg.pinv(b).T)[0]
        left, right = total.terms(basis)
        previous, lines = (
            lines,
            [matrix.average(left[labels == g], right[labels == g]) for g in range(len(lines))],
        )
        if np.sqrt(np.mean(np.subtract(lines, previous) ** 2, axis=1)).max() < tol * size:
            return _Split(basis, labels)
    return _Split(basis, labels, converged=False)


def _esprit(total: _Sum, _: SeparationOptions) -> _Split:
    """The shift's invariant subspaces, one for each cluster of its roots."""
    roots, vectors = np.linalg.eig(Subspace(total.p, np.array([total.p.shape[1] - 1])).shift())
    if (roots.imag >= 0).sum() < len(total.sizes):
        raise SsaError("These components hold fewer cycles and trends than there are groups.")
    labels = _clusters(np.column_stack([roots.real, np.abs(roots.imag)]), len(total.sizes))
    basis = np.empty(vectors.shape)
    for label in set(labels):
        # A real basis of the cluster's span, turned to the principal axes of its part of the sum.
        own = vectors[:, labels == label]
        basis[:, labels == label] = np.linalg.svd(np.c_[own.real, own.imag])[0][:, : own.shape[1]]
    loadings = np.linalg.lstsq(basis, total.core)[0]
    for label in set(labels):
        basis[:, labels == label] = (
            basis[:, labels == label] @ np.linalg.svd(loadings[labels == label])[0]
        )
    return _Split(basis, labels)


def _varimax(total: _Sum, options: SeparationOptions) -> _Split:
    """Groth and Ghil's (2011) rotation: it raises the variance of each term's shares by channel."""
    vectors = total.core @ total.q
    blocks = np.array(
        [(part := vectors[:, total.channel_of == c]) @ part.T for c in np.unique(total.channel_of)]
    )
    blocks /= np.trace(blocks, axis1=1, axis2=2)[:, None, None] + 1e-300
    rotation = np.eye(len(vectors))
    for _ in range(options.max_iterations):
        largest = 0.0
        for i, j in zip(*np.triu_indices(len(rotation), 1), strict=True):
            pair = rotation[:, [i, j]].T @ blocks @ rotation[:, [i, j]]
            z = pair[:, 0, 0] - pair[:, 1, 1] + 2j * pair[:, 0, 1]
            pull = ((z - z.mean()) ** 2).sum()
            angle = np.angle(pull) / 4
            rotation[:, [i, j]] = rotation[:, [i, j]] @ [
                [np.cos(angle), -np.sin(angle)],
                [np.sin(angle), np.cos(angle)],
            ]
            largest = max(largest, abs(pull) - pull.real)
        if largest < options.tol**2:
            break
    strongest = np.argsort(-np.linalg.norm(rotation.T @ total.core, axis=1))
    return _Split(rotation[:, strongest], converged=largest < options.tol**2)


_METHODS: dict[SeparationMethod, Callable[[_Sum, SeparationOptions], _Split]] = {
    "derivative": _derivative,
    "oblique": _oblique,
    "esprit": _esprit,
    "varimax": _varimax,
}
