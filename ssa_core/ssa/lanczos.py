"""Leading singular vectors from products alone: block Lanczos on X Xᴴ, in stages.

- Cycles give pairs of equal singular values, of which a single Lanczos vector sees only one, so
  vectors advance two at a time.
- X Xᴴ squares the range of the singular values. So a stage trusts only those near its largest,
  and the next stage works at right angles to them. That keeps the digits of the small ones.
- Reorthogonalising at every step would cost more than the products. A random mixture of the basis
  measures how far a new vector has drifted into it, and only then is the basis gone through.
"""

import numpy as np

from ..arrays import Array
from ..progress import report
from .cores import on_two_cores, serial_blas
from .dense import eigen
from .operators import Operator

_BLOCK = 2
_TOLERANCE = 1e-8  # of each residual, relative to σ²; the error of σ is about its square
_TRUSTED = 1e-4  # the least σ² that a stage accepts, relative to its largest
_DOMINANT = 20  # σ² this far above the rest hasten the drift, and are set aside if found early
_EARLY = 24
_DRIFT = 1e-11
_EQUAL = 1e-8
_SHARED_FROM = 400_000  # numbers in a basis that two cores go through
_EPS = float(np.finfo(float).eps)


def expected_steps(count: int) -> int:
    """About how many basis vectors `count` components of a noisy series take."""
    return 6 * count + 20


@serial_blas()
def lanczos(matrix: Operator, count: int, rounding: float) -> tuple[Array, Array]:
    """The `count` largest singular values above `rounding`, and their left vectors as rows."""
    random = np.random.default_rng(0)
    squares, found = np.empty(0), np.empty((0, matrix.shape[0]), matrix.line.dtype)
    start = matrix.likely_vectors(_BLOCK)
    while len(found) < matrix.shape[0]:
        wanted = max(count - len(found), _BLOCK if len(found) else 1)
        new, vectors = _stage(matrix, _Basis(found, start, wanted, random), wanted, rounding)
        squares = np.r_[squares, new]
        # A value that came twice may be there more often, which a block of two cannot see.
        twice = new[1:][new[1:] > (1 - _EQUAL) * new[:-1]]
        done = not len(new) or (
            len(squares) >= count and not (twice > (1 + _EQUAL) * np.sort(squares)[-count]).any()
        )
        if not done:  # later stages need these free of every weaker direction
            vectors = matrix.multiply_gram(vectors)
            for _ in range(2):
                _remove(vectors, found)
                _orthonormalise(vectors, 0)
        found, start = np.concatenate([found, vectors]), np.zeros_like(start)
        if done:
            break
    order = np.argsort(-squares, kind="stable")[:count]
    found = found[order]
    # One Newton step towards orthonormal rows takes out what drift there is.
    return np.sqrt(squares[order]), (
        1.5 * np.eye(len(found)) - 0.5 * (found @ found.conj().T)
    ) @ found


def _stage(matrix: Operator, basis: "_Basis", wanted: int, rounding: float) -> tuple[Array, Array]:
    """Up to `wanted` more σ² and their vectors; none if all that is left is rounding."""
    diagonal, below = [], [np.zeros((_BLOCK, _BLOCK))]
    size, next_check, noise = 0, 2 * _BLOCK, 4 * _EPS * np.sqrt(matrix.energy)
    while True:
        recent = basis.own[-2 * _BLOCK :]
        image = matrix.multiply_gram(recent[-_BLOCK:])
        diagonal.append(recent[-_BLOCK:].conj() @ image.T)
        image -= np.c_[below[-1].conj(), diagonal[-1].T][:, -len(recent) :] @ recent
        below.append(basis.extend(image, noise * np.sqrt(np.abs(diagonal[-1]).max())))
        size += _BLOCK
        report("Decomposing", min(0.95, size / expected_steps(wanted)))
        if size < min(next_check, basis.room):
            continue

        squares, vectors = eigen(_projected(diagonal, below[1:-1]), wanted)
        if squares[0] <= rounding**2:
            return squares[:0], basis.own[:0]
        take = min(wanted, int((squares > max(_TRUSTED * squares[0], rounding**2)).sum()))
        residuals = np.linalg.norm(vectors[:take, -_BLOCK:] @ below[-1].T, axis=1)
        pending = residuals > _TOLERANCE * squares[:take] + noise * np.sqrt(squares[0])
        first = int(pending.argmax())
        if size <= _EARLY and first and squares[first - 1] > _DOMINANT * squares[first]:
            take = first
        if not pending[:take].any() or size >= basis.room:
            return squares[:take], vectors[:take] @ basis.own[:size]
        waiting = 0 if size < _EARLY else max(size // 32, min(3 * int(pending.sum()), size))
        next_check = size + waiting


def _projected(diagonal: list[Array], below: list[Array]) -> Array:
    """The lower half of X Xᴴ in the basis, where it is block tridiagonal."""
    blocks = np.zeros((len(diagonal), _BLOCK, len(diagonal), _BLOCK), diagonal[0].dtype)
    at = np.arange(len(diagonal))
    blocks[at, :, at, :] = diagonal
    blocks[at[1:], :, at[:-1], :] = np.reshape(below, (-1, _BLOCK, _BLOCK))
    return blocks.reshape(len(diagonal) * _BLOCK, -1)


class _Basis:
    """Orthonormal rows: those found by earlier stages, then this stage's own."""

    def __init__(
        self, found: Array, start: Array, wanted: int, random: np.random.Generator
    ) -> None:
        length = found.shape[1]
        self.room, self._random = length - len(found), random
        self._found = self._size = len(found)
        # Rows that are never written take no memory.
        rows = min(length, len(found) + 2 * expected_steps(wanted)) + 2 * _BLOCK
        self._rows = np.empty((rows, length), found.dtype)
        self._rows[: len(found)] = found
        self._mixtures = random.standard_normal((2, len(found))) @ found
        _orthonormalise(start, 0)
        self.extend(start + 0.05 * self._noise(_BLOCK), 0)

    @property
    def own(self) -> Array:
        return self._rows[self._found : self._size]

    def extend(self, block: Array, negligible: float) -> Array:
        """Append what is new in `block`, and return R with that part = Rᵀ the new rows."""
        size = self._size
        if size + _BLOCK > len(self._rows):
            self._rows = np.concatenate([self._rows, np.empty_like(self._rows[: size // 2])])
        rows, last = self._rows, max(self._found, size - _BLOCK)
        before = np.sqrt(np.vdot(block, block).real)
        _remove(block, rows[: self._found])
        new = rows[size : size + _BLOCK]
        new[:] = block
        factor = _orthonormalise(new, negligible)
        cancelled = before > 100 * np.abs(np.diagonal(factor)).min()
        for _ in range(3):
            if not cancelled and np.abs(new.conj() @ self._mixtures.T).max() <= _DRIFT:
                break
            # The block before has drifted too, and would hand that on to the next.
            _remove(rows[last : size + _BLOCK], rows[:last])
            _remove(new, rows[last:size])
            factor, cancelled = _orthonormalise(new, 1e-6) @ factor, False
        # An invariant subspace was found. A fresh direction looks for what lies outside it.
        for i in np.flatnonzero(np.diagonal(factor) == 0):
            fresh = self._noise(1)
            for _ in range(2):
                _remove(fresh, rows[: size + _BLOCK])
            _orthonormalise(fresh, 1e-8)
            new[i] = fresh[0]
        self._mixtures += self._random.standard_normal((2, _BLOCK)) @ new
        self._size += _BLOCK
        return factor

    def _noise(self, count: int) -> Array:
        """Random rows of about unit length."""
        length = self._rows.shape[1]
        half = np.sqrt(3 / length)
        return self._random.uniform(-half, half, (count, length)).astype(
            self._rows.dtype, copy=False
        )


def _remove(block: Array, known: Array) -> None:
    """Take out of `block` its part along the orthonormal rows `known`."""

    def along(rows: Array) -> Array:
        return np.asarray((block.conj() @ rows.T).conj() @ rows)

    if len(known):
        halves = np.array_split(known, 2) if known.size > _SHARED_FROM else [known]
        for part in on_two_cores(along, halves):
            block -= part


def _orthonormalise(block: Array, negligible: float) -> Array:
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
