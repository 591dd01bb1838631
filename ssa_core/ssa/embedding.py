"""Embedding: from channels to a trajectory operator, and from its series back to channels."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from ..arrays import Array, magnitude, std
from ..errors import SsaError, one_of, whole_number
from ..series.channels import Channels
from ..text.translation import tr
from .trajectory import Trajectory

Stacking = Literal["horizontal", "vertical"]


@dataclass(frozen=True, eq=False)
class Embedding:
    """Channels, each divided by its `unit`, laid end to end under one operator.

    The operator's rows are always the side that the channels share. Vertical MSSA with window
    L is the transpose of horizontal MSSA with window N − L + 1, so `transposed` says that the
    user's matrix is the operator's transpose.
    """

    channels: Channels
    trajectory: Trajectory
    units: Array
    window: int
    transposed: bool
    matrix_unit: float  # the user's matrix is the operator times this

    def to_series(self, values: Array) -> Array:
        """Time × channel values in the operator's units and order, with zeros at gaps."""
        return np.nan_to_num((values / self.units).T.ravel())

    def to_values(self, series: Array) -> Array:
        """Time × channel values in the input's units; NaN at points that no window covers."""
        covered = np.where(self.trajectory.weights > 0, series, np.nan)
        return np.asarray(covered.reshape(len(self.units), -1).T * self.units)


def window_limits(channels: Channels, stacking: Stacking) -> tuple[int, int]:
    """The least and greatest L that leave every channel at least one window."""
    starts, stops = channels.spans()
    shortest, longest = int((stops - starts).min()), int((stops - starts).max())
    if shortest < 2:
        label = channels.label(int(np.argmin(stops - starts)))
        raise SsaError(tr("{label} has one value; SSA needs at least two.", label=label))
    if stacking == "vertical":
        return max(2, longest - shortest + 1), longest
    return 2, shortest


def embed(channels: Channels, window: int, stacking: Stacking, scale: bool) -> Embedding:
    """Embed every window that holds no gap."""
    one_of("stacking", stacking, get_args(Stacking))
    values = channels.values
    low, high = window_limits(channels, stacking)
    why = _reason_for_limits(low, high, values.shape[1], stacking)
    window = whole_number(tr("The window L"), window, low, high, why)
    transposed = stacking == "vertical" and values.shape[1] > 1
    shared = high - window + 1 if transposed else window

    spreads = _spreads(values) if scale else np.ones(values.shape[1])
    matrix_unit = float(magnitude(values / spreads))
    units = spreads * matrix_unit
    series = (values / units).T.ravel()
    starts = _complete_windows(channels, shared)
    trajectory = Trajectory(np.nan_to_num(series, copy=False), np.arange(shared), starts)
    return Embedding(channels, trajectory, units, window, transposed, matrix_unit)


def _reason_for_limits(low: int, high: int, width: int, stacking: Stacking) -> str:
    if width == 1:
        return tr("the series has {n} points", n=high)
    if stacking == "horizontal":
        return tr("the shortest series has {n} points", n=high)
    if low == 2:
        return tr("the longest series has {n} points", n=high)
    return tr(
        "the longest series has {n} points, and the shortest, of {shortest}, must hold K = "
        "{n} − L + 1",
        n=high,
        shortest=high - low + 1,
    )


def _spreads(values: Array) -> Array:
    """Each channel's standard deviation; a constant channel is scaled by its size instead."""
    spreads, sizes = std(values), magnitude(values, axis=0)
    return np.where(spreads > 1e-13 * sizes, spreads, sizes)


def _complete_windows(channels: Channels, length: int) -> Array:
    n = len(channels.values)
    starts = []
    for channel, values in enumerate(channels.values.T):
        edges = np.r_[-1, np.flatnonzero(np.isnan(values)), n]
        runs = np.flatnonzero(np.diff(edges) > length)
        if not runs.size:
            raise SsaError(
                tr(
                    "{label} has no stretch of {length} points without a gap (the longest has "
                    "{longest}). Fill the gaps or change the window.",
                    label=channels.label(channel),
                    length=length,
                    longest=np.diff(edges).max() - 1,
                )
            )
        starts += [channel * n + np.arange(edges[i] + 1, edges[i + 1] - length + 1) for i in runs]
    return np.concatenate(starts)
