"""Continuing a signal by the shift invariance of its subspace: forecasts and ESPRIT.

The signal's matrix is leftᵀ right. Its columns lie in the span of `left`, which the channels
share, and its rows in the span of `right`, which has one block for each unbroken stretch.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..arrays import Array
from ..text.kinds.decomposition import EXPLOSIVE_ROOT
from ..text.notices import Notice
from .recurrence import next_values, recurrence, run_on
from .trajectory import Trajectory

ForecastMethod = Literal["recurrent", "vector"]
Direction = Literal["column", "row"]
Base = Literal["reconstructed", "original"]  # the series that a recurrence starts from

_STEADY = 3  # times the signal's own pace, up to which a forecast merely follows it
_MARGIN = 0.1  # of the signal's range


@dataclass(frozen=True, eq=False)
class Subspace:
    """Orthonormal rows that span vectors made of blocks, each ending at one of `ends`."""

    basis: Array
    ends: Array

    @classmethod
    def spanning(cls, vectors: Array, ends: Array | None = None) -> "Subspace":
        basis = np.linalg.qr(vectors.T)[0].T
        return cls(basis, np.array([basis.shape[1] - 1]) if ends is None else ends)

    @property
    def firsts(self) -> Array:
        return np.r_[0, self.ends[:-1] + 1]

    def shift(self) -> Array:
        """The least-squares matrix that takes a vector's coordinates to those one step later."""
        early, late = (np.delete(self.basis, cut, axis=1) for cut in (self.ends, self.firsts))
        return np.linalg.lstsq(early.T, late.T)[0]

    def roots(self) -> Array:
        """The shift's eigenvalues, by rising frequency and then modulus."""
        roots = np.linalg.eigvals(self.shift()).astype(complex)
        return roots[np.lexsort((np.abs(roots), np.angle(roots)))]


def continue_signal(
    matrix: Trajectory,
    left: Array,
    right: Array,
    series: Array,
    channels: int,
    steps: int,
    method: ForecastMethod,
    direction: Direction,
) -> tuple[Array, Array]:
    """Steps × channels after the record's end, and the roots that drive them if they stray.

    `series` is what a recurrence starts from. A channel that ends early is continued
    from its own end, across the rest of the record.
    """
    n, window = len(series) // channels, matrix.shape[0]
    breaks = (np.diff(matrix.starts) > 1) | (np.diff(matrix.starts // n) > 0)
    ends = np.flatnonzero(np.r_[breaks, True])
    stops = matrix.starts[ends] + window  # one past each stretch
    last = np.flatnonzero(np.diff((stops - 1) // n, append=channels))  # each channel's last stretch
    late = n * np.arange(1, channels + 1) - stops[last]
    total = steps + int(late.max())

    space = Subspace.spanning(left) if direction == "column" else Subspace.spanning(right, ends)
    rule = next_values(space.basis, space.ends)  # refuses where no continuation exists
    if method == "recurrent" and direction == "column":
        start = series[stops[last] + np.arange(1 - window, 0)[:, None]]
        values = run_on(start, recurrence(space.basis), total)
    elif method == "recurrent":
        values = _jointly(series, stops, space, rule, total)[:, last]
    elif direction == "column":
        states = space.basis @ left.T @ right[:, ends[last]]
        values = np.hstack([_by_vectors(space, state, total) for state in states.T])
    else:
        values = _by_vectors(space, space.basis @ right.T @ left[:, -1], total)[:, last]
    values = values[late + np.arange(steps)[:, None], np.arange(channels)]
    firsts = matrix.starts[np.r_[0, ends[:-1] + 1]]
    stretches = [series[firsts[at] : stops[at]] for at in last]
    if any(map(_strays, values.T, stretches)):
        return values, space.roots()
    return values, np.zeros(0, complex)


def _strays(forecast: Array, signal: Array) -> bool:
    """Whether it moves much faster than the signal ever did, or goes much further than a trend would."""
    if np.abs(np.diff(forecast)).max(initial=0) > _STEADY * np.abs(np.diff(signal)).max():
        return True
    beyond = max(forecast.max() - signal.max(), signal.min() - forecast.min())
    return bool(beyond > np.ptp(signal) * (_MARGIN + _STEADY * len(forecast) / len(signal)))


def _jointly(series: Array, stops: Array, space: Subspace, rule: Array, steps: int) -> Array:
    """Each step gives every block's next value from all blocks' latest ones."""
    lengths = space.ends - space.firsts
    row = np.concatenate(
        [series[stop - k - 1 : stop] for stop, k in zip(stops, lengths, strict=True)]
    )
    values = np.empty((steps, len(stops)))
    for step in range(steps):
        values[step] = rule @ np.delete(row, space.firsts)
        row = np.roll(row, -1)
        row[space.ends] = values[step]
    return values


def _by_vectors(space: Subspace, state: Array, steps: int) -> Array:
    """Append vectors of the subspace, each the best shift of the last, and average them."""
    shift, blocks = space.shift(), np.split(space.basis, space.firsts[1:], axis=1)
    states = np.empty((len(state), steps + max(block.shape[1] for block in blocks) - 1))
    for at in range(states.shape[1]):
        state = states[:, at] = shift @ state
    values = np.empty((steps, len(blocks)))
    for at, block in enumerate(blocks):
        length = block.shape[1]
        for step in range(steps):
            values[step, at] = np.vdot(block[:, ::-1], states[:, step : step + length]) / length
    return values


def explosive(roots: Array, steps: int) -> tuple[Notice, ...]:
    """A warning, if a root grows by 5% a step or doubles within the forecast."""
    growth = float(np.abs(roots).max(initial=0))
    if growth > min(1.05, 2 ** (1 / steps)):
        return (EXPLOSIVE_ROOT(),)
    return ()
