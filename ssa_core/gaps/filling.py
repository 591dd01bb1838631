"""`fill_gaps`: by iteration, or from the subspace of the complete windows."""

from typing import Any, Literal, get_args

import numpy as np

from ..arrays import mean
from ..errors import one_of, positive_number, whole_number
from ..series.channels import Channels
from ..ssa.continuation import Base
from ..text.kinds.decomposition import FILLING_UNSETTLED
from ..text.notices import warn
from ..text.translation import tr
from .iterative import iterate
from .subspace import from_subspace

FillMethod = Literal["iterative", "simultaneous", "sequential"]


def fill_gaps(
    x: Any,
    window: int,
    rank: int,
    tol: float = 1e-6,
    *,
    method: FillMethod = "iterative",
    base: Base = "original",
    max_iterations: int = 5000,
) -> Any:
    """Fill every NaN, those at the ends too, from the leading components.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        One series, or time × channel. Channels are stacked horizontally.
    window : int
        L.
    rank : int
        How many leading components hold the signal.
    tol : float, default 1e-6
        The iteration stops when no value moves by this much, in the units of `x`.
    method : {"iterative", "simultaneous", "sequential"}, default "iterative"
        "iterative" starts gaps at their channel's mean, then reconstructs and overwrites them
        until they settle. The other two decompose the complete windows once. "simultaneous" fits
        each incomplete window in that subspace. "sequential" forecasts into a gap from both
        sides, and blends the two.
    base : {"original", "reconstructed"}, default "original"
        The series that those two start from.
    max_iterations : int, default 5000
        The most that are made.

    Returns
    -------
    ndarray, Series or DataFrame
        Shaped like `x`, with its known values unchanged.

    Warns
    -----
    SsaWarning
        If the iteration does not converge.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
    >>> gapped = x.copy()
    >>> gapped[50:55] = np.nan
    >>> np.allclose(ssa.fill_gaps(gapped, window=24, rank=2), x, atol=1e-4)
    True
    """
    given = Channels.of(x)
    channels, notices = given.on_grid()
    warn(notices)
    channels.spans()  # refuses a channel with no values
    one_of("method", method, get_args(FillMethod))
    one_of("base", base, get_args(Base))
    n, width = channels.values.shape
    window = whole_number(
        tr("The window L"), window, 2, n - 1, tr("the series has {n} points", n=n)
    )
    most = min(window, width * (n - window + 1)) - 1
    rank = whole_number(
        "rank", rank, 1, most, tr("with every component kept, a gap could be anything")
    )
    tol, limit = positive_number("tol", tol), whole_number("max_iterations", max_iterations, 1)
    gaps = np.isnan(channels.values)
    if not gaps.any() or not np.isnan(given.values).any():
        filled = channels.values
    elif method != "iterative":
        filled = from_subspace(channels, window, rank, gaps, method, base)
    else:
        start = np.where(gaps, mean(channels.values), channels.values)
        filled, moved = iterate(start, gaps, window, rank, tol, limit)
        if moved >= tol:
            warn([FILLING_UNSETTLED(iterations=limit, moved=moved)])
    own_rows = np.reshape(np.asarray(channels.like(filled)), given.values.shape)
    return given.like(np.where(np.isnan(given.values), own_rows, given.values))
