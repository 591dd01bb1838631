"""Local SSA: basic SSA on moving segments."""

from typing import Any

import numpy as np

from ..arrays import ratio
from ..errors import SsaError, whole_number
from ..progress import tracked
from ..series.channels import Channels
from ..ssa.numbering import Components, positions
from ..text.notices import warn
from ..text.translation import tr
from .absent_rows import on_full_grid
from .methods import decompose


def local_ssa(
    x: Any, segment: int, window: int, components: Components, *, step: int | None = None
) -> Any:
    """Reconstruct some components on moving segments, for a signal whose structure drifts.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        One series, or time × channel. It has no NaN.
    segment : int
        The length of a segment.
    window : int
        L within a segment.
    components : int or iterable of int
        Component numbers, counted from 1.
    step : int, optional
        How far apart the segments start; by default a quarter of their length.

    Returns
    -------
    ndarray, Series or DataFrame
        Shaped like `x`. Each point is the mean of its segments' reconstructions, weighted by a
        Hann taper to favour those that have it near their middle.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> t = np.arange(300)
    >>> chirp = np.sin(2 * np.pi * (t / 20 + (t / 120) ** 2))
    >>> np.allclose(ssa.local_ssa(chirp, segment=40, window=20, components=[1, 2]), chirp, atol=0.1)
    True
    """
    channels, notices = on_full_grid(Channels.of(x))
    warn(notices)
    n = len(channels.values)
    if np.isnan(channels.values).any():
        raise SsaError(
            tr("Local SSA needs series without gaps, of one length. Use fill_gaps first.")
        )
    segment = whole_number("segment", segment, 3, n, tr("the series has {n} points", n=n))
    window = whole_number(tr("The window L"), window, 2, segment, tr("a segment's length"))
    step = max(1, segment // 4) if step is None else whole_number("step", step, 1, segment)
    highest_rank = min(window, channels.values.shape[1] * (segment - window + 1))
    numbers = positions(components, highest_rank) + 1
    taper = np.hanning(segment + 2)[1:-1, None]
    sums, weights = np.zeros((2, *channels.values.shape))

    def add(start: int) -> None:
        d = decompose(channels.values[start : start + segment], window, numbers.max(initial=1))
        sums[start : start + segment] += taper * d.reconstruct(numbers[numbers <= d.n_components])
        weights[start : start + segment] += taper

    tracked(tr("Decomposing each segment"), [*range(0, n - segment, step), n - segment], add)
    return channels.like(ratio(sums, weights))
