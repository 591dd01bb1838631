"""The singular value decomposition of a trajectory operator, by whichever solver is quicker."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from ..arrays import Array, frozen
from ..errors import one_of
from .lanczos import expected_steps, lanczos
from .operators import Operator

Solver = Literal["auto", "dense", "lanczos"]

# The Gram matrix gives σ with relative error ε (σ₁/σ)², which is 1e-9 at this ratio.
_GRAM_RATIO = 2000


@dataclass(frozen=True, eq=False)
class Eigentriples:
    """The terms sigmaᵢ leftᵢ rightᵢᵀ of an operator, with unit vectors as rows."""

    sigma: Array
    left: Array
    right: Array
    sigma_total: float | None = None  # the sum of all singular values, where all are known

    def __post_init__(self) -> None:
        for array in (self.sigma, self.left, self.right):
            frozen(array)


def solve(matrix: Operator, count: int, solver: Solver = "auto") -> Eigentriples:
    """The leading `count` eigentriples, or as many as the numerical rank."""
    one_of("solver", solver, get_args(Solver))
    flipped = matrix.shape[0] > matrix.shape[1]
    wide = matrix.transposed() if flipped else matrix
    count = min(count, wide.shape[0])
    if solver == "auto":
        solver = _quicker(wide, count)
    sigma, short = _dense(wide, count) if solver == "dense" else lanczos(wide, count)

    rounding = np.finfo(float).eps * max(64, *matrix.shape) * np.sqrt(matrix.energy)
    sigma_total = float(sigma.sum()) if len(sigma) == wide.shape[0] else None
    rank = min(count, int((sigma > rounding).sum()))
    sigma, short = sigma[:rank], np.array(short[:rank], order="C")
    long = wide.multiply_transposed(short.conj())
    long /= sigma[:, None]
    left, right = (long, short) if flipped else (short, long)
    fix_signs(left, right)
    return Eigentriples(sigma, left, right, sigma_total)


def fix_signs(left: Array, right: Array) -> None:
    """Make each left vector lean positive at its start, in place, so that pictures do not flip."""
    lean = left @ np.exp(-np.linspace(0, 3, left.shape[1]))
    signs = np.where(lean == 0, 1, np.sign(lean))[:, None]
    left *= signs.conj()
    right *= signs


def _quicker(wide: Operator, count: int) -> Solver:
    """Compare rough running times, in nanoseconds."""
    rows, columns = wide.shape
    steps = min(rows, expected_steps(count))
    dense = rows * columns * (2 + rows / 200) + rows**3 / 6
    products = steps * (25 * len(wide.line) + 60_000)
    return "dense" if dense <= products + steps**2 * (rows / 2 + 2 * steps) else "lanczos"


def _dense(wide: Operator, count: int) -> tuple[Array, Array]:
    """All singular values and left vectors, from the Gram matrix where that is accurate."""
    gram = np.zeros((wide.shape[0], wide.shape[0]), dtype=wide.line.dtype)
    for block in wide.column_blocks():
        gram += block.T @ block.conj()
    return _from_gram(gram, count) or np.linalg.svd(triangle_of(wide))[1:]


def _from_gram(gram: Array, count: int) -> tuple[Array, Array] | None:
    """Singular values and left vectors, or None if the first `count` would lose digits."""
    squares, vectors = np.linalg.eigh(gram)
    sigma = np.sqrt(np.maximum(squares[::-1], 0))
    return (sigma, vectors.T[::-1]) if sigma[count - 1] * _GRAM_RATIO >= sigma[0] else None


def triangle_of(matrix: Operator) -> Array:
    """R in Xᵀ = QR. It has X's singular values, without their condition being squared."""
    triangle = np.empty((0, matrix.shape[0]))
    for block in matrix.column_blocks():
        triangle = np.asarray(np.linalg.qr(np.concatenate([triangle, block]), mode="r"))
    return triangle


def from_triangle(triangle: Array) -> tuple[Array, Array]:
    """All singular values and left vectors of the matrix with this square R."""
    return _from_gram(triangle.T @ triangle, len(triangle)) or np.linalg.svd(triangle)[1:]
