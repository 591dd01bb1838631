"""All singular values of a wide matrix, and its leading left vectors, by dense factorisations."""

import numpy as np
from scipy.linalg import lapack

from ..arrays import Array
from ..progress import report
from ..text.translation import tr
from .operators import Operator
from .threads import serial_blas

# The Gram matrix gives σ with relative error ε (σ₁/σ)², which is 1e-9 at this ratio.
_GRAM_RATIO = 2000


def from_gram(gram: Array, count: int) -> tuple[Array, Array] | None:
    """Singular values and left vectors, or None if the first `count` would lose digits."""
    squares, vectors = eigen(gram, count)
    sigma = np.sqrt(np.maximum(squares, 0))
    return (sigma, vectors) if sigma[count - 1] * _GRAM_RATIO >= sigma[0] else None


def eigen(matrix: Array, count: int) -> tuple[Array, Array]:
    """Of a Hermitian matrix given by its lower half: all eigenvalues, falling, and as rows the
    vectors of the first `count` or more."""
    few = len(matrix) > max(100, 4 * count) and matrix.dtype.kind != "c"
    found = _few_eigenvectors(matrix, count) if few else None
    values, vectors = found or np.linalg.eigh(matrix)
    return values[::-1], vectors.T[::-1]


@serial_blas()
def _few_eigenvectors(matrix: Array, count: int) -> tuple[Array, Array] | None:
    """As `eigh` with only the last `count` vectors, in half the time; None if LAPACK gives up."""
    n = len(matrix)
    reflectors, diagonal, beside, tau, _ = lapack.dsytrd(matrix, lower=1, lwork=16 * n)
    values, unsettled = lapack.dsterf(diagonal, beside)
    # Inverse iteration, with the tridiagonal matrix taken as one block.
    block, ends = np.ones(n, np.intc), np.full(n, n, np.intc)
    vectors, failed = lapack.dstein(diagonal, beside, values[-count:], block, ends)
    if unsettled or failed or not np.allclose(vectors.T @ vectors, np.eye(count), 0, 1e-12):
        return None
    room = 64 * (count + 65)
    vectors[1:] = lapack.dormqr("L", "N", reflectors[1:, :-1], tau, vectors[1:], room)[0]
    return values, vectors


def triangle_of(matrix: Operator) -> Array:
    """R in Xᵀ = QR. It has X's singular values, without their condition being squared."""
    triangle, done = np.empty((0, matrix.shape[0])), 0
    for block in matrix.column_blocks():
        report(tr("Decomposing"), done / matrix.shape[1])
        triangle = np.asarray(np.linalg.qr(np.concatenate([triangle, block]), mode="r"))
        done += len(block)
    return triangle


def from_triangle(triangle: Array) -> tuple[Array, Array]:
    """All singular values and left vectors of the matrix with this square R."""
    return from_gram(triangle.T @ triangle, len(triangle)) or np.linalg.svd(triangle)[1:]
