"""What a solver needs of a matrix, and a matrix less some rank-one terms."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..arrays import Array


class Operator(Protocol):
    """Vectors are the rows of 2-D arrays. The transpose is the plain one, also if complex."""

    @property
    def shape(self) -> tuple[int, int]: ...

    @property
    def series(self) -> Array:
        """The data behind it, which set the cost of a product and the type of number."""

    @property
    def energy(self) -> float:
        """The squared Frobenius norm that rounding errors are in proportion to."""

    def transposed(self) -> "Operator": ...

    def multiply(self, vectors: Array) -> Array: ...

    def multiply_transposed(self, vectors: Array) -> Array: ...

    def multiply_gram(self, vectors: Array) -> Array: ...

    def gram(self) -> Array: ...

    def likely_vectors(self, count: int) -> Array: ...

    def column_blocks(self) -> Iterator[Array]: ...


def gram_by_columns(matrix: Operator) -> Array:
    gram = np.zeros((matrix.shape[0],) * 2, dtype=matrix.series.dtype)
    for block in matrix.column_blocks():
        gram += block.T @ block.conj()
    return gram


@dataclass(frozen=True, eq=False)
class Deflated:
    """`matrix` − leftᵀ right."""

    matrix: Operator
    left: Array
    right: Array

    @property
    def shape(self) -> tuple[int, int]:
        return self.matrix.shape

    @property
    def series(self) -> Array:
        return self.matrix.series

    @property
    def energy(self) -> float:
        return self.matrix.energy

    def transposed(self) -> "Deflated":
        return Deflated(self.matrix.transposed(), self.right, self.left)

    def multiply(self, vectors: Array) -> Array:
        return self.matrix.multiply(vectors) - vectors @ self.right.T @ self.left

    def multiply_transposed(self, vectors: Array) -> Array:
        return self.matrix.multiply_transposed(vectors) - vectors @ self.left.T @ self.right

    def multiply_gram(self, vectors: Array) -> Array:
        return self.multiply(self.multiply_transposed(vectors.conj()).conj())

    def gram(self) -> Array:
        return gram_by_columns(self)

    def likely_vectors(self, count: int) -> Array:
        return np.zeros((count, self.shape[0]), self.series.dtype)

    def column_blocks(self) -> Iterator[Array]:
        first = 0
        for block in self.matrix.column_blocks():
            yield block - self.right[:, first : first + len(block)].T @ self.left
            first += len(block)
