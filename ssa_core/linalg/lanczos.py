"""Leading singular vectors from products alone: block Lanczos on X Xᴴ, in stages.

X Xᴴ squares the range of the singular values. So a stage trusts only those near its largest, and
the next stage works at right angles to them. That keeps the digits of the small ones.
"""

import numpy as np

from ..arrays import Array
from ..progress import report
from ..text.translation import tr
from .dense import eigen
from .krylov import BLOCK, Krylov, combined, orthonormalise, overlaps, remove
from .operators import Operator
from .threads import serial_blas

_TOLERANCE = 1e-8  # of each residual, relative to σ²; the error of σ is about its square
_TRUSTED = 1e-4  # the least σ² that a stage accepts, relative to its largest
_DOMINANT = 20  # σ² this far above the rest hasten the drift, and are set aside if found early
_EARLY = 24
_EQUAL = 1e-8


def expected_steps(count: int) -> int:
    """About how many basis vectors `count` components of a noisy series take."""
    return 6 * count + 20


@serial_blas()
def lanczos(matrix: Operator, count: int, rounding: float) -> tuple[Array, Array]:
    """The `count` largest singular values above `rounding`, and their left vectors as rows."""
    random = np.random.default_rng(0)
    squares, found = np.empty(0), np.empty((0, matrix.shape[0]), matrix.series.dtype)
    start = matrix.likely_vectors(BLOCK)
    while len(found) < matrix.shape[0]:
        wanted = max(count - len(found), BLOCK if len(found) else 1)
        new, vectors = _stage(
            Krylov(matrix, found, start, expected_steps(wanted), random), wanted, rounding
        )
        squares = np.r_[squares, new]
        # A value that came twice may be there more often, which a block of two cannot see.
        twice = new[1:][new[1:] > (1 - _EQUAL) * new[:-1]]
        done = not len(new) or (
            len(squares) >= count and not (twice > (1 + _EQUAL) * np.sort(squares)[-count]).any()
        )
        if not done:  # later stages need these free of every weaker direction
            vectors = matrix.multiply_gram(vectors)
            for _ in range(2):
                remove(vectors, found)
                orthonormalise(vectors, 0)
        found, start = np.concatenate([found, vectors]), np.zeros_like(start)
        if done:
            break
    order = np.argsort(-squares, kind="stable")[:count]
    # One Newton step towards orthonormal rows takes out what drift there is.
    correction = 1.5 * np.eye(len(found)) - 0.5 * overlaps(found, found)
    return np.sqrt(squares[order]), combined(correction[order], found)


def _stage(basis: Krylov, wanted: int, rounding: float) -> tuple[Array, Array]:
    """Up to `wanted` more σ² and their vectors; none if all that is left is rounding."""
    next_check = 2 * BLOCK
    while True:
        basis.advance()
        size = basis.size
        report(tr("Decomposing"), min(0.95, size / expected_steps(wanted)))
        if size < min(next_check, basis.room):
            continue

        squares, vectors = eigen(basis.projected(), wanted)
        if squares[0] <= rounding**2:
            return squares[:0], basis.expanded(vectors[:0])
        take = min(wanted, int((squares > max(_TRUSTED * squares[0], rounding**2)).sum()))
        allowed = _TOLERANCE * squares[:take] + basis.noise * np.sqrt(squares[0])
        pending = basis.residuals(vectors[:take]) > allowed
        first = int(pending.argmax())
        if size <= _EARLY and first and squares[first - 1] > _DOMINANT * squares[first]:
            take = first
        if not pending[:take].any() or size >= basis.room:
            return squares[:take], basis.expanded(vectors[:take])
        waiting = 0 if size < _EARLY else max(size // 32, min(3 * int(pending.sum()), size))
        next_check = size + waiting
