"""`separate`: splitting the sum of some components anew, where the SVD has mixed them."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Literal, get_args

import numpy as np

from ...arrays import Array
from ...errors import SsaError, one_of
from ...linalg.solvers import Eigentriples, fix_signs
from ...ssa.decomposition import Decomposition, expansion
from ...ssa.numbering import Components
from ...ssa.suitability import OPERATIONS, require
from ...text.kinds import decomposition as kinds
from ...text.notices import warn
from ...text.translation import tr
from .amuse import amuse
from .deriv_ssa import deriv_ssa
from .eossa import eossa
from .homes import homes, parts_by_wcorrelation
from .iossa import iossa
from .nested import GroupSum, Placement, SeparationOptions, Split
from .one_cluster_each import eossa_by_clusters, homes_by_clusters
from .varimax import varimax

SeparationMethod = Literal["derivative", "oblique", "esprit", "varimax", "amuse"]

_METHODS: dict[SeparationMethod, Callable[[GroupSum, SeparationOptions], Split]] = {
    "derivative": deriv_ssa,
    "oblique": iossa,
    "esprit": eossa,
    "varimax": varimax,
    "amuse": amuse,
}
_METHODS_BY_CLUSTERS = _METHODS | {"esprit": eossa_by_clusters}


def separate(
    d: Decomposition,
    groups: Iterable[Components],
    method: SeparationMethod = "derivative",
    *,
    gamma: float | None = None,
    kappa: float = 2.0,
    tol: float = 1e-6,
    max_iterations: int = 200,
    placement: Placement = "resemblance",
    lag: int = 1,
) -> tuple[Decomposition, list[list[int]]]:
    """Replace the groups' components by better separated ones with the same sum.

    Parameters
    ----------
    d : Decomposition
        Of real series, by the basic or the robust method.
    groups : iterable of groups of components
        They must not overlap. "oblique" and "esprit" take two or more.
    method : {"derivative", "oblique", "esprit", "varimax", "amuse"}, default "derivative"
        "derivative" is DerivSSA, for cycles of equal strength. "oblique" is IOSSA, for cycles of
        close frequency. "esprit" is EOSSA, which goes by the roots of the signal, without
        iteration. "varimax" is for MSSA, so that each component belongs to few channels. "amuse"
        is SSA-AMUSE, for cycles of equal strength, by their autocorrelation.
    gamma : float, optional
        For "derivative": the weight of the derivative against the series. By default the
        derivative alone counts.
    kappa : float, default 2.0
        For "oblique": the factor that keeps the groups' singular values apart.
    tol : float, default 1e-6
        For "oblique" and "varimax": the relative change at which the iteration stops.
    max_iterations : int, default 200
        For the same two.
    placement : {"resemblance", "clusters"}, default "resemblance"
        "clusters" cuts the new components into one cluster for each group. It may put a trend's
        pieces with a cycle, and serves to repeat analyses that were stored with its numbering.
    lag : int, default 1
        For "amuse": the lag of the autocorrelation. Keep it under half the shortest period, or two
        cycles may look alike.

    Returns
    -------
    decomposition : Decomposition
        Its new components need not be orthogonal. The others are as they were.
    groups : list of list of int
        The components that now hold each group. Each goes to the group that it resembles, so a
        group may have more or fewer than before.

    Warns
    -----
    SsaWarning
        If the iteration does not converge.

    References
    ----------
    Golyandina and Shlemov (2015) for DerivSSA and IOSSA; Shlemov (2017) for EOSSA; Groth and Ghil
    (2011) for varimax; Golyandina and Lomtev (2016) for SSA-AMUSE.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> t = np.arange(150)
    >>> x = np.sin(2 * np.pi * t / 14) + np.sin(2 * np.pi * t / 15.5)
    >>> d, groups = ssa.separate(ssa.decompose(x, window=60), [[1, 2], [3, 4]], "esprit")
    >>> sorted(round(2 * np.pi / np.angle(d.roots(g)).max().item(), 3) for g in groups)
    [14.0, 15.5]
    """
    new, members = separate_quietly(
        d, groups, method, SeparationOptions(gamma, kappa, tol, max_iterations, placement, lag)
    )
    already_told = len(expansion(d).notices)
    warn(expansion(new).notices[already_told:])
    return new, members


def separate_quietly(
    d: Decomposition,
    groups: Iterable[Components],
    method: SeparationMethod,
    options: SeparationOptions,
) -> tuple[Decomposition, list[list[int]]]:
    """As `separate`, with its warning left in `notes`."""
    one_of("method", method, _METHODS)
    one_of("placement", options.placement, get_args(Placement))
    terms = expansion(d)
    require(method, terms.traits)
    places = [np.sort(terms.positions(group)) for group in groups]
    slots = np.concatenate([np.empty(0, int), *places])
    if len(set(slots)) < max(2, len(slots)) or not all(map(len, places)):
        raise SsaError(
            tr("Separating takes two or more components, in groups that do not overlap.")
        )
    if method in ("oblique", "esprit") and len(places) < 2:
        raise SsaError(
            tr(
                "{method} parts groups from one another, so it takes two or more.",
                method=OPERATIONS[method],
            )
        )

    total = GroupSum.of(terms, places)
    split, home = _split_and_placed(total, method, options)
    left, right = total.factors(split.basis)
    order = np.argsort(home, kind="stable")

    triples = _with_terms(terms.triples, slots, left, right, order)
    new = replace(terms, triples=triples, traits=terms.traits | {"separated"})
    if not split.converged:
        new = new.with_notice(kinds.SEPARATION_UNSETTLED[method](iterations=options.max_iterations))
    members = [slots[home[order] == group] + 1 for group in range(len(places))]
    return Decomposition(new), [sorted(numbers.tolist()) for numbers in members]


def _split_and_placed(
    total: GroupSum, method: SeparationMethod, options: SeparationOptions
) -> tuple[Split, Array]:
    """What the method finds, and the group that each new term goes to."""
    by_clusters = options.placement == "clusters"
    methods = _METHODS_BY_CLUSTERS if by_clusters else _METHODS
    split = methods[method](total, options)
    series = total.matrix.diagonal_averages(*total.factors(split.basis))
    if by_clusters:
        return split, homes_by_clusters(total, series, split.labels)
    parts = parts_by_wcorrelation(total, series) if split.parts is None else split.parts
    return split, homes(total, series, parts)


def _with_terms(
    old: Eigentriples, slots: Array, left: Array, right: Array, order: Array
) -> Eigentriples:
    """`old`, with the terms leftᵢ rightᵢᵀ put at `slots` in this order."""
    left_norms, right_norms = np.linalg.norm(left, axis=1), np.linalg.norm(right, axis=1)
    sigma, lefts, rights = np.array(old.sigma), np.array(old.left), np.array(old.right)
    sigma[slots] = (left_norms * right_norms)[order]
    lefts[slots] = (left / left_norms[:, None])[order]
    rights[slots] = (right / right_norms[:, None])[order]
    fix_signs(lefts, rights)
    return Eigentriples(sigma, lefts, rights)
