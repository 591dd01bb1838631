"""The basis that block Lanczos builds for X Xᴴ, and the matrix in that basis.

Reorthogonalising at every step would cost more than the products. A random mixture of the basis
measures how far a new vector has drifted into it, and only then is the basis gone through.
"""

from itertools import pairwise

import numpy as np

from ..arrays import Array
from .operators import Operator
from .threads import LONG, MOST_THREADS, on_cores

# Cycles give pairs of equal singular values, of which a single vector would see only one.
BLOCK = 2
_DRIFT = 1e-11
_SHARE = 200_000  # numbers in a basis that are worth a core of their own


class Krylov:
    """Orthonormal rows that grow from about `start`, at right angles to the rows `found`.

    `steps` is how many rows to expect.
    """

    def __init__(
        self, matrix: Operator, found: Array, start: Array, steps: int, random: np.random.Generator
    ) -> None:
        length = found.shape[1]
        self.size, self.room = 0, length - len(found)  # rows multiplied so far, and at most
        self.noise = 4 * np.finfo(float).eps * np.sqrt(matrix.energy)  # in a product, over σ₁
        self._matrix, self._random = matrix, random
        self._found = self._end = len(found)
        # Rows that are never written take no memory.
        self._rows = np.empty(
            (min(length, len(found) + 2 * steps) + 2 * BLOCK, length), found.dtype
        )
        self._rows[: len(found)] = found
        self._mixtures = random.standard_normal((BLOCK, len(found))) @ found
        self._diagonal: list[Array] = []
        self._below = [np.zeros((BLOCK, BLOCK))]
        orthonormalise(start, 0)
        self._admit(self._propose(slice(None), start + 0.05 * self._random_rows(BLOCK)), 0)

    def advance(self) -> None:
        """Multiply the newest block, and append what is new in the product."""
        if self._end + BLOCK > len(self._rows):
            self._rows = np.concatenate([self._rows, np.empty_like(self._rows[: self._end // 2])])
        recent = self._rows[self._found : self._end][-2 * BLOCK :]
        newest, weights = recent[-BLOCK:], self._random.standard_normal((BLOCK, BLOCK))

        def multiply(part: slice) -> tuple[Array, float]:
            image = self._matrix.multiply_gram(newest[part])
            overlap = image @ newest.conj().T
            image -= np.hstack([self._below[-1][part].conj(), overlap])[:, -len(recent) :] @ recent
            self._mixtures[part] += weights[part] @ newest
            return overlap, self._propose(part, image)

        each = 1 if len(self._matrix.series) >= LONG else BLOCK
        parts = [slice(first, first + each) for first in range(0, BLOCK, each)]
        columns, energies = zip(*on_cores(multiply, parts), strict=True)
        self._diagonal.append(np.concatenate(columns).T)
        negligible = self.noise * np.sqrt(np.abs(self._diagonal[-1]).max())
        self._below.append(self._admit(sum(energies), negligible))
        self.size += BLOCK

    def projected(self) -> Array:
        """The lower half of X Xᴴ in the basis, where it is block tridiagonal."""
        at = np.arange(len(self._diagonal))
        blocks = np.zeros((len(at), BLOCK, len(at), BLOCK), self._rows.dtype)
        blocks[at, :, at, :] = self._diagonal
        blocks[at[1:], :, at[:-1], :] = np.reshape(self._below[1:-1], (-1, BLOCK, BLOCK))
        return blocks.reshape(self.size, -1)

    def residuals(self, eigenvectors: Array) -> Array:
        """How far each eigenvector of `projected` is from being one of X Xᴴ."""
        return np.linalg.norm(eigenvectors[:, -BLOCK:] @ self._below[-1].T, axis=1)

    def expanded(self, coordinates: Array) -> Array:
        """The vectors that have these coordinates in the basis."""
        return combined(coordinates, self._rows[self._found : self._found + self.size])

    def _propose(self, part: slice, vectors: Array) -> float:
        """Put `vectors` in the next block's place, less their part along what was found before.

        Returns the energy that they came with.
        """
        found = self._rows[: self._found]
        place = self._rows[self._end : self._end + BLOCK][part]
        np.subtract(vectors, (vectors.conj() @ found.T).conj() @ found, out=place)
        return float(np.vdot(vectors, vectors).real)

    def _admit(self, energy: float, negligible: float) -> Array:
        """Make the proposed block part of the basis; returns R with it = Rᵀ the new rows."""
        rows, end, last = self._rows, self._end, max(self._found, self._end - BLOCK)
        new = rows[end : end + BLOCK]
        factor = orthonormalise(new, negligible)
        cancelled = np.sqrt(energy) > 100 * np.abs(np.diagonal(factor)).min()
        for _ in range(3):
            if not cancelled and np.abs(new.conj() @ self._mixtures.T).max() <= _DRIFT:
                break
            # The block before has drifted too, and would hand that on to the next.
            remove(rows[last : end + BLOCK], rows[:last])
            remove(new, rows[last:end])
            factor, cancelled = orthonormalise(new, 1e-6) @ factor, False
        # An invariant subspace was found. A fresh direction looks for what lies outside it.
        for i in np.flatnonzero(np.diagonal(factor) == 0):
            fresh = self._random_rows(1)
            for _ in range(2):
                remove(fresh, rows[: end + BLOCK])
            orthonormalise(fresh, 1e-8)
            new[i] = fresh[0]
        self._end += BLOCK
        return factor

    def _random_rows(self, count: int) -> Array:
        """Of about unit length."""
        length = self._rows.shape[1]
        half = np.sqrt(3 / length)
        rows = self._random.uniform(-half, half, (count, length))
        return rows.astype(self._rows.dtype, copy=False)


def _shares(rows: Array) -> list[slice]:
    """The columns, in stretches for one core each: 1, 2, 4 or 8, which most machines share evenly."""
    count = 1
    while count < MOST_THREADS and rows.size > 2 * count * _SHARE:
        count *= 2
    edges = [rows.shape[1] * share // count for share in range(count + 1)]
    return [slice(first, end) for first, end in pairwise(edges)]


def overlaps(block: Array, rows: Array) -> Array:
    """The coordinates of `block` along the orthonormal `rows`."""
    return np.conj(sum(on_cores(lambda at: block[:, at].conj() @ rows[:, at].T, _shares(rows))))


def combined(coordinates: Array, rows: Array) -> Array:
    """coordinates @ rows."""
    vectors = np.empty((len(coordinates), rows.shape[1]), rows.dtype)
    on_cores(lambda at: np.matmul(coordinates, rows[:, at], out=vectors[:, at]), _shares(rows))
    return vectors


def remove(block: Array, known: Array) -> None:
    """Take out of `block` its part along the orthonormal rows `known`."""
    block -= combined(overlaps(block, known), known)


def orthonormalise(block: Array, negligible: float) -> Array:
    """Gram-Schmidt in place; returns R with old block = Rᵀ new block. A null row becomes zero."""
    factor = np.zeros((len(block), len(block)), block.dtype)
    for i, vector in enumerate(block):
        norm = np.sqrt(np.vdot(vector, vector).real)
        for _ in range(2 if i else 0):
            overlap = block[:i].conj() @ vector
            vector -= np.dot(overlap, block[:i])
            factor[:i, i] += overlap
            before, norm = norm, np.sqrt(np.vdot(vector, vector).real)
            if 2 * norm > before:  # little cancelled, so once is enough
                break
        factor[i, i] = norm if norm > negligible else 0.0
        vector *= 1 / norm if norm > negligible else 0.0
    return factor
