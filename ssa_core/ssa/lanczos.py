"""Leading singular vectors from products alone: block Golub-Kahan-Lanczos bidiagonalisation.

Cycles give pairs of equal singular values, of which a single Lanczos vector sees only one, so
vectors advance two at a time. Only the basis on the short side is kept and reorthogonalised:
that is enough for the singular values and for that side's vectors (Simon and Zha, 2000).
"""

import numpy as np

from ..arrays import Array
from ..progress import report
from .operators import Operator

_BLOCK = 2
_TOLERANCE = 1e-10  # of each residual, relative to its singular value
_EPS = float(np.finfo(float).eps)


def expected_steps(count: int) -> int:
    """About how many basis vectors `count` components of a noisy series take."""
    return 5 * count + 20


def lanczos(matrix: Operator, count: int) -> tuple[Array, Array]:
    """The `count` largest singular values and their left vectors, as rows."""
    rows, columns = matrix.shape
    kind = matrix.line.dtype
    random = np.random.default_rng(0)
    negligible = 4 * _EPS * np.sqrt(matrix.energy)
    basis = np.empty((min(rows, expected_steps(count)) + 2 * _BLOCK, rows), kind)
    _extend(basis, 0, np.zeros((_BLOCK, rows), kind), negligible, random)

    diagonal, below = [], [np.zeros((_BLOCK, _BLOCK))]
    right = np.zeros((_BLOCK, columns))
    size, next_check = 0, count + 2 * _BLOCK
    while True:
        left = basis[size : size + _BLOCK]
        image = matrix.multiply_transposed(left.conj()).conj()
        image -= below[-1].conj() @ right
        right = image
        diagonal.append(_orthonormalise(right, negligible))
        size += _BLOCK
        if size + _BLOCK > len(basis):
            basis = np.concatenate([basis[:size], np.empty((size // 2 + _BLOCK, rows))])
        image = matrix.multiply(right)
        image -= diagonal[-1].conj() @ left
        below.append(_extend(basis, size, image, negligible, random))

        report("Decomposing", min(0.95, size / expected_steps(count)))
        if size >= min(next_check, rows):
            vectors, values, backs = np.linalg.svd(_projected(diagonal, below[1:-1]))
            residuals = np.linalg.norm(backs[:count, -_BLOCK:].conj() @ below[-1].T, axis=1)
            pending = int((residuals > _TOLERANCE * values[:count] + negligible).sum())
            if not pending or size >= rows:
                return values[:count], vectors[:, :count].T @ basis[:size]
            next_check = size + max(_BLOCK, size // 16, 2 * pending)


def _projected(diagonal: list[Array], below: list[Array]) -> Array:
    """The matrix between the two bases, which is block lower bidiagonal."""
    blocks = np.zeros((len(diagonal), _BLOCK, len(diagonal), _BLOCK), diagonal[0].dtype)
    at = np.arange(len(diagonal))
    blocks[at, :, at, :] = np.transpose(diagonal, (0, 2, 1)).conj()
    blocks[at[1:], :, at[:-1], :] = np.reshape(below, (-1, _BLOCK, _BLOCK))
    return blocks.reshape(len(diagonal) * _BLOCK, -1)


def _orthonormalise(block: Array, negligible: float) -> Array:
    """Gram-Schmidt in place; returns R with old block = Rᵀ new block. A null row becomes zero."""
    factor = np.zeros((len(block), len(block)), block.dtype)
    for i, vector in enumerate(block):
        for _ in range(2 if i else 0):
            overlap = block[:i].conj() @ vector
            vector -= np.dot(overlap, block[:i])
            factor[:i, i] += overlap
        norm = np.sqrt(np.vdot(vector, vector).real)
        factor[i, i] = norm if norm > negligible else 0.0
        vector *= 1 / norm if norm > negligible else 0.0
    return factor


def _extend(
    basis: Array, size: int, block: Array, negligible: float, random: np.random.Generator
) -> Array:
    """Append the part of `block` that is new to the basis, and return its triangular factor."""
    known = basis[:size]
    before = np.linalg.norm(block, axis=1)
    block -= (block.conj() @ known.T).conj() @ known
    factor = _orthonormalise(block, negligible)
    if (np.diagonal(factor).real < 0.5 * before).any():  # cancellation: once was not enough
        block -= (block.conj() @ known.T).conj() @ known
        factor = _orthonormalise(block, 1e-3) @ factor
    basis[size : size + _BLOCK] = block
    # An invariant subspace was found. A fresh direction looks for what lies outside it.
    for i in np.flatnonzero(np.diagonal(factor) == 0):
        known = basis[: size + _BLOCK]
        fresh = random.standard_normal((1, basis.shape[1])).astype(basis.dtype)
        for _ in range(2):
            fresh -= (fresh.conj() @ known.T).conj() @ known
        _orthonormalise(fresh, 1e-6)
        basis[size + i] = fresh[0]
    return factor
