"""The eigenvectors of the lagged windows, kept current one point at a time."""

from typing import Literal, get_args

import numpy as np

from ..arrays import Array
from ..errors import one_of, positive_number
from ..linalg.dense import from_triangle, triangle_of
from ..ssa.embedding import Embedding

Update = Literal["first_order", "exact"]

TOO_LARGE = 1e100  # a value this large counts as missing, since its powers overflow
_DRIFT = 1e-3  # the loss of orthogonality, in the Frobenius norm, that calls for an exact step


class Tracker:
    """The state of recursive SSA. Its size, and the cost of a step, depend on L alone.

    It keeps the triangular factor R of Xᵀ, from which an exact step is taken, and the latest
    window of each channel. Values are in the units of `embedding`.
    """

    _values: Array
    _vectors: Array

    def __init__(
        self, embedding: Embedding, update: Update, forgetting: float, guard: bool
    ) -> None:
        from scipy.linalg.lapack import dtpqrt

        self._absorb = dtpqrt
        self._first_order = one_of("update", update, get_args(Update)) == "first_order"
        self._forgetting, self._guard = positive_number("forgetting", forgetting, 1), guard
        self.unit, size = float(embedding.units[0]), embedding.window
        self.windows = np.array(embedding.channels.values[-size:].T / self.unit, order="C")
        self.exact_steps, self.weight = 0, float(embedding.trajectory.shape[1])
        self._triangle = np.zeros((size, size), order="F")
        start = triangle_of(embedding.trajectory)
        self._triangle[: len(start)] = start
        self._identity = np.eye(size)
        self._solve()

    def __getstate__(self) -> dict[str, object]:
        """What `copy.copy` copies: everything that a step changes in place is its own."""
        return vars(self) | {
            "windows": self.windows.copy(),
            "_triangle": self._triangle.copy(order="F"),
        }

    def eigen(self) -> tuple[Array, Array]:
        """The eigenvalues of X Xᵀ in falling order, and their vectors as columns."""
        if self._stale:
            self._solve()
        order = np.argsort(-self._values, kind="stable")
        return self._values[order], self._vectors[:, order]

    def slide(self, point: Array) -> None:
        """Move each channel's window on by its new value, in the data's units."""
        self.windows[:, :-1] = self.windows[:, 1:]
        self.windows[:, -1] = point / self.unit

    def learn(self) -> None:
        """Take in the current windows. One with a missing or overflowing value is skipped."""
        sizes = np.abs(self.windows).max(axis=1)
        complete = self.windows if sizes.max() < TOO_LARGE else self.windows[sizes < TOO_LARGE]
        if not len(complete):
            return
        if self._forgetting < 1:
            self._triangle *= self._forgetting**0.5
            self._values = self._values * self._forgetting
        self.weight = self.weight * self._forgetting + len(complete)
        self._triangle = self._absorb(
            0, min(8, len(self._identity)), self._triangle, complete, overwrite_a=1
        )[0]
        self._stale = not self._first_order
        if self._first_order and not self._perturb(complete):
            self.exact_steps += 1
            self._solve()

    def _perturb(self, windows: Array) -> bool:
        """The update of Erdogmus et al. (2004); False if the guard rejects it.

        With α = Qᵀx, λᵢ grows by αᵢ², and Q by Q P, where Pᵢⱼ = αᵢ αⱼ / (λⱼ − λᵢ) off the diagonal.
        """
        alpha = windows @ self._vectors
        added = np.dot(alpha.T, alpha)
        values = self._values + added.diagonal()
        gaps = values - values[:, None]
        gaps[np.abs(gaps) < 1e-100] = np.inf
        turn = added / gaps
        # Orthogonality is lost as the square of the turn, so a large one is not worth making.
        if self._guard and np.abs(turn).max() > _DRIFT**0.5:
            return False
        vectors = self._vectors + self._vectors @ turn
        vectors /= np.sqrt(np.einsum("ij,ij->j", vectors, vectors))
        self._values, self._vectors = values, vectors
        if not self._guard:
            return True
        drift = vectors.T @ vectors - self._identity
        return bool(np.vdot(drift, drift) < _DRIFT**2)

    def _solve(self) -> None:
        sigma, vectors = from_triangle(self._triangle)
        self._values, self._vectors, self._stale = sigma**2, vectors.T, False


def fit_windows(windows: Array, basis: Array) -> Array:
    """The nearest vectors in the span of `basis`'s columns, judged on each window's known values."""
    known = np.abs(windows) < TOO_LARGE
    if known.all():
        return np.asarray(windows @ basis @ basis.T)
    fitted = np.full(windows.shape, np.nan)
    for row, window, seen in zip(fitted, windows, known, strict=True):
        gram = basis[seen].T @ basis[seen]
        if not basis.size or np.linalg.eigvalsh(gram)[0] > 0.02:
            row[:] = basis @ np.linalg.solve(gram, window[seen] @ basis[seen])
    return fitted
