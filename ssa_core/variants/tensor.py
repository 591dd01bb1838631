"""Tensor SSA, by the truncated higher-order SVD."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import Array, magnitude
from ..errors import SsaError, whole_number
from ..series.channels import Channels
from ..text.notices import warn
from ..text.translation import tr
from .absent_rows import on_full_grid

_MOST_CELLS = 30_000_000


def tensor_ssa(x: Any, window: int | tuple[int, int], ranks: int | tuple[int, int, int]) -> Any:
    """The signal, from the truncated higher-order SVD of a three-way trajectory tensor.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        One series, or time × channel. It has no NaN.
    window : int or (int, int)
        For one series (I, L), and the tensor is x[i + l + j]. For several L, and the tensor is
        x[l + k, channel].
    ranks : int or (int, int, int)
        The rank kept in each mode. With several series, the third limits how many patterns the
        channels mix.

    Returns
    -------
    ndarray, Series or DataFrame
        Shaped like `x`.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
    >>> np.allclose(ssa.tensor_ssa(x, window=(20, 25), ranks=2), x)
    True
    """
    channels, notices = on_full_grid(Channels.of(x))
    warn(notices)
    n, width = channels.values.shape
    if np.isnan(channels.values).any():
        raise SsaError(
            tr("Tensor SSA needs series without gaps, of one length. Use fill_gaps first.")
        )
    if np.shape(window) != ((2,) if width == 1 else ()):
        raise SsaError(
            tr(
                "window is {window}, but must be (I, L) for one series and L for several.",
                window=repr(window),
            )
        )
    unit = magnitude(channels.values)
    tensor = _trajectory_tensor(channels.values / unit, np.ravel(window))
    if tensor.size > _MOST_CELLS:
        raise SsaError(
            tr(
                "The tensor would have {cells:,} cells, over {most:,}. Use shorter windows.",
                cells=tensor.size,
                most=_MOST_CELLS,
            )
        )
    if np.shape(ranks) not in ((), (3,)):
        raise SsaError(tr("ranks is {ranks}, but must be one number or three.", ranks=repr(ranks)))
    signal = _truncated(tensor, np.broadcast_to(ranks, 3))
    return channels.like(unit * _diagonal_average(signal, width).reshape(n, width))


def _trajectory_tensor(values: Array, windows: Array) -> Array:
    """A view: x[i + l + j] for one series, and x[l + k, channel] for several."""
    n, width = values.shape
    lagged = sliding_window_view(values, whole_number(tr("A window"), windows[0], 2, n - 1), axis=0)
    if width > 1:
        return lagged.transpose(2, 0, 1)
    second = whole_number(tr("A window"), windows[1], 2, len(lagged))
    return sliding_window_view(lagged[:, 0], second, axis=0).transpose(1, 2, 0)


def _truncated(tensor: Array, ranks: Array) -> Array:
    """The tensor, projected in each mode on the leading singular vectors of that unfolding."""
    signal = tensor
    for mode, rank in enumerate(ranks):
        unfolded = np.moveaxis(tensor, mode, 0).reshape(tensor.shape[mode], -1)
        triangle = np.linalg.qr(unfolded.T, mode="r")
        vectors = np.linalg.svd(triangle, full_matrices=False)[2]
        leading = vectors[: whole_number(tr("A rank"), rank, 1)]
        coordinates = np.tensordot(leading, signal, (1, mode))
        signal = np.moveaxis(np.tensordot(leading.T, coordinates, 1), 0, mode)
    return signal


def _diagonal_average(tensor: Array, width: int) -> Array:
    """The mean of the cells that stand for each point, time by time and then by channel."""
    first, second, third = np.ix_(*map(np.arange, tensor.shape))
    point = ((first + second) * width + third).ravel()
    return np.bincount(point, tensor.ravel()) / np.bincount(point)
