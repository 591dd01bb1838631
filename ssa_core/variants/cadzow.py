"""Cadzow iterations: towards the nearest series whose trajectory matrix has a given rank."""

from typing import Any

import numpy as np

from ..arrays import Array
from ..errors import SsaError, positive_number, whole_number
from ..gaps.iterative import iterate
from ..series.channels import Channels, inner_gaps
from ..ssa.embedding import embed
from ..ssa.suitability import require
from ..text.kinds import decomposition as kinds
from ..text.notices import Notice, warn
from ..text.translation import tr
from .absent_rows import on_full_grid
from .weighted_cadzow import point_weights, weighted_limit


def cadzow(
    x: Any,
    window: int,
    rank: int,
    tol: float = 1e-6,
    *,
    rescale: bool = False,
    max_iterations: int = 2000,
    alpha: float = 1.0,
) -> Any:
    """Approach a series whose trajectory matrix has a given rank, by repeated reconstruction.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        One series, or time × channel. It has no inner gaps. Channels are stacked horizontally.
    window : int
        L.
    rank : int
        How many leading components each iteration keeps.
    tol : float, default 1e-6
        It stops when no point moves by this much, in the units of `x`.
    rescale : bool, default False
        Multiply the limit y by Σ w x y / Σ w y², which brings it nearest to `x` in the w-norm.
    max_iterations : int, default 2000
        The most that are made.
    alpha : float, default 1.0
        Under 1, the iterations are weighted: columns 1, L + 1, 2L + 1, … of the matrix have weight
        1, and the others `alpha`, also in w. The ends of the series then count more nearly as its
        middle does, most of all where L divides its length. Smaller values converge more slowly.

    Returns
    -------
    ndarray, Series or DataFrame
        The limit, shaped like `x`.

    Warns
    -----
    SsaWarning
        If it does not converge.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
    >>> noisy = x + np.random.default_rng(0).normal(0, 0.3, 120)
    >>> limit = ssa.cadzow(noisy, window=60, rank=2)
    >>> ssa.decompose(limit, window=60).shares[:2].sum().round(8).item()
    1.0
    """
    channels, notices = on_full_grid(Channels.of(x))
    warn(notices)
    weighted = positive_number("alpha", alpha, 1) < 1
    gapped = inner_gaps(channels.values).any()
    if weighted:
        require("weighted cadzow", ["incomplete"] if gapped else [])
    if gapped:
        raise SsaError(tr("Cadzow iterations need a series without gaps. Fill the gaps first."))
    rank, limit = whole_number("rank", rank, 1), whole_number("max_iterations", max_iterations, 1)
    tol = positive_number("tol", tol)
    embedding = embed(channels, window, "horizontal", scale=False)
    if weighted:
        values, notices = weighted_limit(embedding, rank, alpha, tol, limit)
    else:
        values, notices = cadzow_limit(channels.values, window, rank, tol, limit)
    warn(notices)
    if rescale and np.nan_to_num(values).any():
        weights, series = point_weights(embedding, alpha), embedding.to_series(values)
        values = values * (weights @ (embedding.trajectory.series * series)) / (weights @ series**2)
    return channels.like(values)


def cadzow_limit(
    values: Array, window: int, rank: int, tol: float, limit: int
) -> tuple[Array, tuple[Notice, ...]]:
    """The limit, and a note if it was not reached."""
    values, moved = iterate(
        values, ~np.isnan(values), window, rank, tol, limit, tr("Cadzow iterations")
    )
    if moved:
        return values, (kinds.CADZOW_UNSETTLED(iterations=limit),)
    return values, ()
