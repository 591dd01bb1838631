"""`decompose`: embed, then one of the decomposition steps."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from ..arrays import Array, mean, ratio
from ..errors import one_of, whole_number
from ..linalg.operators import Deflated
from ..linalg.periodogram import lagged_products
from ..linalg.solvers import Eigentriples, Solver, fix_signs, solve
from ..series.channels import Channels, inner_gaps
from ..ssa.decomposition import DEFAULT_COMPONENTS, Decomposition, basic, expansion
from ..ssa.embedding import Embedding, Stacking, embed
from ..ssa.expansion import Expansion
from ..ssa.suitability import Trait, require
from ..ssa.trajectory import Trajectory
from ..text.kinds import decomposition as kinds
from ..text.notices import warn
from .robust import robust

DecompositionMethod = Literal["basic", "toeplitz", "centred", "double-centred", "robust"]

_ALL_EIGENVECTORS = 1000  # up to this window, Toeplitz SSA ranks them all by σ
_TRENDING = 0.2  # the share of variance in a parabola
_BY_CHANCE = 13.8  # χ² with two degrees of freedom passes this once in a thousand


def decompose(
    x: Any,
    window: int,
    n_components: int = DEFAULT_COMPONENTS,
    stacking: Stacking = "horizontal",
    method: DecompositionMethod = "basic",
    *,
    scale: bool = False,
    solver: Solver = "auto",
) -> Decomposition:
    """SSA of one series, or MSSA of several, real or complex.

    x: 1-D, time × channel, Series or DataFrame. NaN at a channel's ends makes it shorter; with
        NaN inside, only the complete windows are used.
    window: L. In vertical stacking K is shared, and this is the longest channel's L.
    n_components: how many to compute; fewer come back where the rank is lower.
    method: "toeplitz" takes its vectors from the autocovariances, for stationary series.
        "centred" makes component 1 the mean of each row, and "double-centred" also component 2
        the mean of each column, so that the two hold a straight line. "robust" discounts outliers.
    scale: divide each channel by its standard deviation first. Reconstructions come back in
        the original units.

    >>> t = np.arange(119)
    >>> d = decompose(2 * np.sin(2 * np.pi * t / 12) + np.sin(2 * np.pi * t / 5), window=60)
    >>> d.shares.round(2).tolist()
    [0.4, 0.4, 0.1, 0.1]
    """
    d = decompose_quietly(x, window, n_components, stacking, method, scale, solver)
    warn(expansion(d).notices)
    return d


def decompose_quietly(
    x: Any,
    window: int,
    count: int,
    stacking: Stacking,
    method: DecompositionMethod,
    scale: bool,
    solver: Solver = "auto",
) -> Decomposition:
    """As `decompose`, with its warnings left in `notes`."""
    step, count = _STEPS[one_of("method", method, _STEPS)], whole_number("n_components", count, 1)
    channels = Channels.of(x, allow_complex=True)
    values = channels.values
    gapped = bool(np.isnan(values).any() and inner_gaps(values).any())
    facts: dict[Trait, bool] = {
        method: True,
        "one series": values.shape[1] == 1,
        "complex": np.iscomplexobj(values),
        "incomplete": gapped,
    }
    traits = frozenset(trait for trait, holds in facts.items() if holds)
    require(method, traits)
    embedding = embed(channels, window, stacking, scale)
    found = replace(expansion(step(embedding, count, solver)), traits=traits)
    if gapped and (
        unseen := int(((embedding.trajectory.weights == 0) & ~np.isnan(values.T.ravel())).sum())
    ):
        found = found.with_notice(kinds.UNCOVERED_POINTS(count=unseen))
    return Decomposition(found)


def _toeplitz(embedding: Embedding, count: int, solver: Solver) -> Decomposition:
    """Component i is uᵢ uᵢᵀ X, with uᵢ an eigenvector of the matrix of c(k) = mean of x(t) x(t + k)."""
    matrix, values = embedding.trajectory, embedding.channels.values / embedding.units
    size, lag = matrix.shape[0], np.arange(matrix.shape[0])
    pairs = (~np.isnan(values)).sum(axis=0)[:, None] - lag
    c = lagged_products(np.nan_to_num(values).T, size).sum(axis=0) / pairs.sum(axis=0)
    if size <= _ALL_EIGENVECTORS and solver != "lanczos":
        left = np.linalg.eigh(c[np.abs(lag[:, None] - lag)])[1].T
    else:
        # With its columns reversed it is a Hankel matrix, with the same left vectors.
        left = solve(Trajectory(np.r_[c[:0:-1], c], lag, lag), 2 * count, solver).left
    sigma = np.concatenate(
        [
            [],
            *(
                np.linalg.norm(matrix.multiply_transposed(left[at]), axis=1)
                for at in matrix.batches(len(left))
            ),
        ]
    )
    kept = np.argsort(-sigma, kind="stable")[:count]
    kept = kept[sigma[kept] > 1e-13 * np.sqrt(matrix.energy)]
    left, right = left[kept], matrix.multiply_transposed(left[kept]) / sigma[kept, None]
    fix_signs(left, right)
    found = Expansion(embedding, Eigentriples(sigma[kept], left, right))
    if any(map(_trends, values.T)):
        found = found.with_notice(kinds.TOEPLITZ_ON_TREND())
    return Decomposition(found)


def _trends(x: Array) -> bool:
    x = x[~np.isnan(x)] - mean(x)
    parabola = np.linalg.qr(np.vander(np.linspace(-1, 1, len(x)), 3))[0]
    return bool(((x @ parabola) ** 2).sum() > max(_TRENDING, _BY_CHANCE / len(x)) * (x @ x + 1e-20))


def _centred(double: bool) -> Callable[[Embedding, int, Solver], Decomposition]:
    def step(embedding: Embedding, count: int, solver: Solver) -> Decomposition:
        matrix = embedding.trajectory
        down, across = (np.full((1, length), length**-0.5) for length in matrix.shape)
        left, right = matrix.multiply(across), across
        if double:
            columns = Deflated(matrix, left, right).multiply_transposed(down)
            left, right = np.r_[left, down], np.r_[right, columns]
        rest = solve(Deflated(matrix, left, right), max(1, count - len(left)), solver)
        lengths = [np.linalg.norm(side, axis=1, keepdims=True) for side in (left, right)]
        sigma = np.r_[(lengths[0] * lengths[1])[:, 0], rest.sigma][:count]
        left, right = (
            np.r_[ratio(left, lengths[0]), rest.left],
            np.r_[ratio(right, lengths[1]), rest.right],
        )
        kept = len(sigma) if matrix.energy else 0
        return Decomposition(
            Expansion(embedding, Eigentriples(sigma[:kept], left[:kept], right[:kept]))
        )

    return step


_STEPS: dict[DecompositionMethod, Callable[[Embedding, int, Solver], Decomposition]] = {
    "basic": basic,
    "toeplitz": _toeplitz,
    "centred": _centred(double=False),
    "double-centred": _centred(double=True),
    "robust": robust,
}
