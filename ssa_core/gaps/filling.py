"""`fill_gaps`: by iteration, or from the subspace of the complete windows."""

from typing import Any, Literal, get_args

import numpy as np

from ..arrays import mean
from ..errors import one_of, positive_number, whole_number
from ..series.channels import Channels
from ..ssa.continuation import Base
from ..text.kinds.decomposition import FILLING_UNSETTLED
from ..text.notices import warn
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
    """x with every NaN, those at the ends too, filled from its leading `rank` components.

    "iterative" starts gaps at their channel's mean, then reconstructs and overwrites them until
    none moves by `tol` (absolute). Channels are stacked horizontally.

    The other two decompose the complete windows once. "simultaneous" fits each incomplete window
    in that subspace. "sequential" forecasts into a gap from both sides, starting from the `base`
    series, and blends the two.
    """
    channels = Channels.of(x)
    channels.spans()  # refuses a channel with no values
    one_of("method", method, get_args(FillMethod))
    one_of("base", base, get_args(Base))
    n, width = channels.values.shape
    window = whole_number("The window L", window, 2, n - 1, f"the series has {n} points")
    most = min(window, width * (n - window + 1)) - 1
    rank = whole_number("rank", rank, 1, most, "with every component kept, a gap could be anything")
    tol, limit = positive_number("tol", tol), whole_number("max_iterations", max_iterations, 1)
    gaps = np.isnan(channels.values)
    if not gaps.any():
        return channels.like(channels.values)
    if method != "iterative":
        return channels.like(from_subspace(channels, window, rank, gaps, method, base))
    start = np.where(gaps, mean(channels.values), channels.values)
    filled, moved = iterate(start, gaps, window, rank, tol, limit)
    if moved >= tol:
        warn([FILLING_UNSETTLED(iterations=limit, moved=moved)])
    return channels.like(filled)
