"""Cadzow iterations: towards the nearest series whose trajectory matrix has a given rank."""

from typing import Any

import numpy as np

from ..arrays import Array
from ..errors import SsaError, positive_number, whole_number
from ..gaps.iterative import iterate
from ..series.channels import Channels, inner_gaps
from ..ssa.embedding import embed
from ..text.kinds import decomposition as kinds
from ..text.notices import Notice, warn


def cadzow(
    x: Any,
    window: int,
    rank: int,
    tol: float = 1e-6,
    *,
    rescale: bool = False,
    max_iterations: int = 2000,
) -> Any:
    """Replace x by its reconstruction from the leading `rank` components until no point moves by `tol`.

    `tol` is absolute. `rescale` multiplies the limit by the factor that brings it nearest to x in
    the w-norm. Channels are stacked horizontally.
    """
    channels = Channels.of(x)
    if inner_gaps(channels.values).any():
        raise SsaError("Cadzow iterations need a series without gaps. Use fill_gaps first.")
    rank, limit = whole_number("rank", rank, 1), whole_number("max_iterations", max_iterations, 1)
    values, notices = cadzow_limit(
        channels.values, window, rank, positive_number("tol", tol), limit
    )
    warn(notices)
    if rescale and np.nan_to_num(values).any():
        embedding = embed(channels, window, "horizontal", scale=False)
        matrix, series = embedding.trajectory, embedding.to_series(values)
        values = values * (matrix.weights @ (matrix.series * series)) / (matrix.weights @ series**2)
    return channels.like(values)


def cadzow_limit(
    values: Array, window: int, rank: int, tol: float, limit: int
) -> tuple[Array, tuple[Notice, ...]]:
    """The limit, and a note if it was not reached."""
    values, moved = iterate(
        values, ~np.isnan(values), window, rank, tol, limit, "Cadzow iterations"
    )
    if moved:
        return values, (kinds.CADZOW_UNSETTLED(iterations=limit),)
    return values, ()
