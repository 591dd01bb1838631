"""`decompose`: embed, then one of the decomposition steps."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, Literal, get_args

import numpy as np

from ..errors import SsaError, one_of, whole_number
from ..linalg.solvers import Solver
from ..series.channels import Channels, inner_gaps
from ..ssa.decomposition import DEFAULT_COMPONENTS, Decomposition, expansion
from ..ssa.embedding import Embedding, Stacking, embed
from ..ssa.expansion import Expansion, basic
from ..ssa.suitability import Trait, require
from ..text.kinds import decomposition as kinds
from ..text.notices import warn
from ..text.translation import tr
from .absent_rows import on_full_grid
from .projection import CUBIC, Projection, centred, double_centred, projected
from .robust import robust
from .toeplitz import toeplitz

DecompositionMethod = Literal[
    "basic", "toeplitz", "centred", "double-centred", "robust", "projection"
]
_Step = Callable[[Embedding, int, Solver], Expansion]


def decompose(
    x: Any,
    window: int,
    n_components: int = DEFAULT_COMPONENTS,
    stacking: Stacking = "horizontal",
    method: DecompositionMethod = "basic",
    *,
    scale: bool = False,
    solver: Solver = "auto",
    projection: Projection | None = None,
) -> Decomposition:
    """SSA of one series, or MSSA of several, real or complex.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        One series, or time × channel. NaN at a channel's ends makes it shorter; with NaN inside,
        only the complete windows are used.
    window : int
        L. In vertical stacking K is shared, and this is the longest channel's L.
    n_components : int, default 50
        How many to compute; fewer come back where the rank is lower.
    stacking : {"horizontal", "vertical"}, default "horizontal"
        Whether the channels' matrices stand side by side, or one above another.
    method : {"basic", "toeplitz", "centred", "double-centred", "robust", "projection"}, default "basic"
        "toeplitz" takes its vectors from the autocovariances, for stationary series. "centred"
        makes component 1 the mean of each row, and "double-centred" also component 2 the mean of
        each column, so that the two hold a straight line. "robust" discounts outliers.
        "projection" makes the first components a polynomial trend.
    scale : bool, default False
        Divide each channel by its standard deviation first. Reconstructions come back in the
        original units.
    solver : {"auto", "dense", "lanczos"}, default "auto"
        "auto" takes the one that should be quicker.
    projection : (int, int), optional
        For "projection": (p, q), by default (2, 2). The rows are projected on the polynomials of
        degree under p, and then the columns on those under q. Components 1 to p + q hold any
        polynomial of degree p + q − 1. (1, 0) is centring, and (1, 1) double centring.

    Returns
    -------
    Decomposition
        The leading components, to reconstruct, group and forecast from.

    Warns
    -----
    SsaWarning
        If a date index lacks rows (they are filled), points lie in no complete window, Toeplitz
        SSA meets a trend, or the robust method does not converge.

    Notes
    -----
    A series of N points gives the L × K Hankel matrix X[i, j] = x[i + j], with K = N − L + 1.
    Basic SSA is its singular value decomposition.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> t = np.arange(119)
    >>> x = 2 * np.sin(2 * np.pi * t / 12) + np.sin(2 * np.pi * t / 5)
    >>> d = ssa.decompose(x, window=60)
    >>> d.shares.round(2).tolist()
    [0.4, 0.4, 0.1, 0.1]
    """
    if projection is None:
        projection = CUBIC
    elif method != "projection":
        raise SsaError(
            tr(
                "projection is given, so method must be 'projection', not {method!r}.",
                method=method,
            )
        )
    channels, notices = on_full_grid(Channels.of(x, allow_complex=True))
    found = expansion(
        decompose_quietly(
            channels, window, n_components, stacking, method, scale, solver, projection
        )
    )
    for notice in notices:
        found = found.with_notice(notice)
    warn(found.notices)
    return Decomposition(found)


def decompose_quietly(
    x: Any,
    window: int,
    count: int,
    stacking: Stacking,
    method: DecompositionMethod,
    scale: bool,
    solver: Solver = "auto",
    projection: Projection = CUBIC,
) -> Decomposition:
    """As `decompose`, with its warnings left in `notes`."""
    step = _step(one_of("method", method, get_args(DecompositionMethod)), projection)
    count = whole_number("n_components", count, 1)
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
    found = replace(step(embedding, count, solver), traits=traits, step=step)
    if gapped:
        uncovered = (embedding.trajectory.weights == 0) & ~np.isnan(values.T.ravel())
        if uncovered.any():
            found = found.with_notice(kinds.UNCOVERED_POINTS(count=int(uncovered.sum())))
    return Decomposition(found)


def _step(method: DecompositionMethod, projection: Projection) -> _Step:
    steps: dict[DecompositionMethod, _Step] = {
        "basic": basic,
        "toeplitz": toeplitz,
        "centred": centred,
        "double-centred": double_centred,
        "robust": robust,
        "projection": partial(projected, sizes=projection),
    }
    return steps[method]
