"""One window's vector forecasts at every rank, from one eigendecomposition.

With U the leading eigenvectors, P the matrix that shifts them by one step and x the last lagged
vector, the vector forecast h steps ahead is c′PʰU′x, where c does the diagonal averaging. So once
fitted it is a linear filter, which forecasts from any later origin at next to no cost.
"""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...arrays import Array, ratio

_RANKS = np.array([1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20])
_ROUNDING = 1e-14  # of the largest eigenvalue
_MOST_VERTICAL = 0.99
_MOST_PERSISTENT = 0.98


def ranks_of(window: int) -> Array:
    return _RANKS[: np.searchsorted(_RANKS, 2 * window // 3, side="right")]


@dataclass(frozen=True, eq=False)
class Ranks:
    """All but `vectors` run by rank first, and are zero for the components beyond that rank."""

    vectors: Array  # lag × component
    shift: Array  # P
    averaging: Array  # c
    companion: Array  # of the residual's AR(2)

    @classmethod
    def fitted(cls, x: Array, window: int) -> "Ranks":
        lagged, ranks = np.ascontiguousarray(sliding_window_view(x, window)), ranks_of(window)
        energies, vectors = np.linalg.eigh(lagged.T @ lagged)
        energies, vectors = energies[::-1][: ranks[-1]], vectors[:, ::-1][:, : ranks[-1]].copy()
        # A subspace that holds the last axis has no continuation, so such ranks fall back.
        sound = (energies > _ROUNDING * energies[0]) & (
            np.cumsum(vectors[-1] ** 2) < _MOST_VERTICAL
        )
        kept = sound & (np.arange(ranks[-1]) < ranks[:, None])
        last = kept * vectors[-1]
        overlap = kept[:, :, None] * (vectors[:-1].T @ vectors[1:]) * kept[:, None]
        leaning = last / (1 - (last**2).sum(axis=1, keepdims=True))
        shift = overlap + leaning[:, :, None] * (last[:, None] @ overlap)
        averaging = _averaging(kept[:, None] * vectors[::-1], shift)
        residuals = lagged[:, -1] - averaging @ (lagged @ vectors).T
        return cls(vectors, shift, averaging, _autoregression(residuals))

    def forecasts(self, x: Array, origins: Array, steps: int) -> Array:
        """Rank × step × origin: the signal's continuation plus the residual's. May overflow."""
        lagged = sliding_window_view(x, len(self.vectors))
        rows = origins - len(self.vectors)
        now, before = (lagged[rows] @ self.vectors).T, (lagged[rows - 1] @ self.vectors).T
        residuals = np.stack(
            [x[origins - 1] - self.averaging @ now, x[origins - 2] - self.averaging @ before],
            axis=1,
        )
        signal = _powers(self.averaging[:, None] @ self.shift, self.shift, steps) @ now
        return np.asarray(
            signal + _powers(self.companion[:, :1], self.companion, steps) @ residuals
        )


def _powers(row: Array, matrix: Array, count: int) -> Array:
    """The rows v, vM, vM², … of each rank, by repeated squaring."""
    rows = row
    while rows.shape[1] < count:
        rows = np.concatenate([rows, rows[:, : count - rows.shape[1]] @ matrix], axis=1)
        matrix = matrix @ matrix
    return rows


def _averaging(rows: Array, shift: Array) -> Array:
    """The mean over i of rows[i] Pⁱ for each rank, summed in pairs."""
    window = rows.shape[1]
    while rows.shape[1] > 1:
        later, rows = rows[:, 1::2] @ shift, rows[:, ::2].copy()
        rows[:, : later.shape[1]] += later
        shift = shift @ shift
    return np.asarray(rows[:, 0] / window)


def _autoregression(residuals: Array) -> Array:
    """Each row's AR(2) as a companion matrix. Burg's estimate is stationary, yet hardly biased."""

    def reflection(forward: Array, backward: Array) -> Array:
        found = ratio(2 * (forward * backward).sum(axis=1), (forward**2 + backward**2).sum(axis=1))
        return np.clip(found, -_MOST_PERSISTENT, _MOST_PERSISTENT)

    forward, backward = residuals[:, 1:], residuals[:, :-1]
    first = reflection(forward, backward)
    second = reflection(
        (forward - first[:, None] * backward)[:, 1:], (backward - first[:, None] * forward)[:, :-1]
    )
    companion = np.zeros((len(residuals), 2, 2))
    companion[:, 0, 0], companion[:, 0, 1], companion[:, 1, 0] = first * (1 - second), second, 1
    return companion
