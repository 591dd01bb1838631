"""Tensor SSA, by the truncated higher-order SVD."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import magnitude
from ..errors import SsaError, whole_number
from ..series.channels import Channels

_MOST_CELLS = 30_000_000


def tensor_ssa(x: Any, window: int | tuple[int, int], ranks: int | tuple[int, int, int]) -> Any:
    """The signal of x, from a three-way trajectory tensor cut to `ranks` in its three modes.

    For one series, `window` is (I, L) and the tensor is x[i + l + j]. For several it is L, and the
    tensor is x[l + k, channel], so that the third rank limits how many patterns the channels mix.
    """
    channels = Channels.of(x)
    n, width = channels.values.shape
    if np.isnan(channels.values).any():
        raise SsaError("Tensor SSA needs series without gaps, of one length. Use fill_gaps first.")
    if np.shape(window) != ((2,) if width == 1 else ()):
        raise SsaError(
            f"window is {window!r}, but must be (I, L) for one series and L for several."
        )
    unit = magnitude(channels.values)
    tensor = sliding_window_view(
        channels.values / unit, whole_number("A window", np.ravel(window)[0], 2, n - 1), axis=0
    )
    if width == 1:
        tensor = sliding_window_view(
            tensor[:, 0], whole_number("A window", np.ravel(window)[1], 2, len(tensor)), axis=0
        )
    else:
        tensor = tensor.transpose(2, 0, 1)
    if tensor.size > _MOST_CELLS:
        raise SsaError(
            f"The tensor would have {tensor.size:,} cells, over {_MOST_CELLS:,}. Use shorter windows."
        )
    if np.shape(ranks) not in ((), (3,)):
        raise SsaError(f"ranks is {ranks!r}, but must be one number or three.")
    tensor = tensor.transpose(1, 2, 0) if width == 1 else tensor

    signal = tensor
    for mode, rank in enumerate(np.broadcast_to(ranks, 3)):
        unfolded = np.moveaxis(tensor, mode, 0).reshape(tensor.shape[mode], -1)
        leading = np.linalg.svd(np.linalg.qr(unfolded.T, mode="r"), full_matrices=False)[2][
            : whole_number("A rank", rank, 1)
        ]
        signal = np.moveaxis(
            np.tensordot(leading.T, np.tensordot(leading, signal, (1, mode)), 1), 0, mode
        )

    first, second, third = np.ix_(*map(np.arange, tensor.shape))
    point = (first + second + third if width == 1 else (first + second) * width + third).ravel()
    return channels.like(
        unit * (np.bincount(point, signal.ravel()) / np.bincount(point)).reshape(n, width)
    )
