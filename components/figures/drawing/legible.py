"""What to draw of a line whose waves are too many to tell apart: a stretch, or its envelope."""

import numpy as np

from ssa_core.arrays import Array

_LEAST_STRETCH = 16  # points


def stretch(n: int, period: float, waves: int) -> int:
    """How many of `n` points hold so many waves; all, if that would leave out only a few."""
    length = max(waves * period + 1, _LEAST_STRETCH)
    return n if n <= 1.5 * length else round(length)


def envelope(values: Array, period: float, most: int) -> tuple[Array, Array, Array]:
    """Positions, lows and highs of at most `most` stretches, each at least a period long."""
    known = np.flatnonzero(~np.isnan(values))
    inner = values[known[0] : known[-1] + 1]
    # The rows of a fast wave miss its crests, and meet them again only after several periods.
    count = int(np.clip(len(inner) // max(np.ceil(period), 12), 2, most))
    starts = np.linspace(0, len(inner), count, endpoint=False).astype(int)
    middles = (starts + np.r_[starts[1:], len(inner)]) // 2
    middles[[0, -1]] = 0, len(inner) - 1
    return known[0] + middles, np.fmin.reduceat(inner, starts), np.fmax.reduceat(inner, starts)
