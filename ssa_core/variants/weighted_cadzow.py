"""Weighted Cadzow iterations (Zvonarev and Golyandina, 2017).

Plain iterations count a point as often as it stands in the matrix, so the ends count least.
Columns 1, L + 1, 2L + 1, … hold each point once. With weight 1 on them and α on the others, the
points count more nearly alike as α falls, as they do in least squares.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, ratio
from ..linalg.operators import Operator, gram_by_columns
from ..linalg.solvers import solve
from ..progress import report
from ..ssa.embedding import Embedding
from ..text.kinds.decomposition import CADZOW_UNSETTLED
from ..text.notices import Notice
from ..text.translation import tr


def weighted_limit(
    embedding: Embedding, rank: int, alpha: float, tol: float, limit: int
) -> tuple[Array, tuple[Notice, ...]]:
    """The limit as time × channel, and a note if it was not reached."""
    matrix = embedding.trajectory
    root = np.sqrt(_column_weights(embedding, alpha))
    mean_weights = _mean_weights(embedding, alpha)
    tol = max(tol / embedding.matrix_unit, 1e-14)
    series = matrix.series
    for count in range(limit):
        report(tr("Cadzow iterations"), count / limit)
        # The nearest matrix of that rank to X is that to X √W, times 1 / √W. Its anti-diagonals
        # are then averaged with the weights W.
        nearest = solve(_Scaled(matrix.over(series), np.ones(matrix.shape[0]), root), rank)
        left, right = nearest.left * nearest.sigma[:, None], nearest.right * root
        previous, series = series, ratio(matrix.diagonal_average(left, right), mean_weights)
        if np.abs(series - previous).max() < tol:
            return embedding.to_values(series), ()
    return embedding.to_values(series), (CADZOW_UNSETTLED(iterations=limit),)


def point_weights(embedding: Embedding, alpha: float) -> Array:
    """The total weight of the entries that stand for each point."""
    return np.asarray(embedding.trajectory.weights * _mean_weights(embedding, alpha))


def _mean_weights(embedding: Embedding, alpha: float) -> Array:
    matrix = embedding.trajectory
    down = np.ones((1, matrix.shape[0]))
    return matrix.diagonal_average(down, _column_weights(embedding, alpha)[None])


def _column_weights(embedding: Embedding, alpha: float) -> Array:
    """Each channel's columns are counted from its own first."""
    matrix = embedding.trajectory
    channel, time = np.divmod(matrix.starts, len(embedding.channels.values))
    first = embedding.channels.spans()[0][channel]
    return np.where((time - first) % matrix.shape[0] == 0, 1.0, alpha)


@dataclass(frozen=True, eq=False)
class _Scaled:
    """diag(rows) `matrix` diag(columns), with factors of at most 1."""

    matrix: Operator
    rows: Array
    columns: Array

    @property
    def shape(self) -> tuple[int, int]:
        return self.matrix.shape

    @property
    def series(self) -> Array:
        return self.matrix.series

    @property
    def energy(self) -> float:
        return self.matrix.energy

    def transposed(self) -> "_Scaled":
        return _Scaled(self.matrix.transposed(), self.columns, self.rows)

    def multiply(self, vectors: Array) -> Array:
        return self.matrix.multiply(vectors * self.columns) * self.rows

    def multiply_transposed(self, vectors: Array) -> Array:
        return self.matrix.multiply_transposed(vectors * self.rows) * self.columns

    def multiply_gram(self, vectors: Array) -> Array:
        return self.multiply(self.multiply_transposed(vectors))

    def gram(self) -> Array:
        return gram_by_columns(self)

    def likely_vectors(self, count: int) -> Array:
        return self.matrix.likely_vectors(count) * self.rows

    def column_blocks(self) -> Iterator[Array]:
        first = 0
        for block in self.matrix.column_blocks():
            yield block * self.rows * self.columns[first : first + len(block), None]
            first += len(block)
