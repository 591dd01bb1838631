"""SSA with centring: the matrix's means are the first components, and the SVD gives the rest."""

import numpy as np

from ..arrays import Array, ratio
from ..linalg.operators import Deflated
from ..linalg.solvers import Eigentriples, Solver, solve
from ..ssa.embedding import Embedding
from ..ssa.expansion import Expansion


def centred(embedding: Embedding, count: int, solver: Solver) -> Expansion:
    """Component 1 is the mean of each row."""
    matrix = embedding.trajectory
    across = _constant_vector(matrix.shape[1])
    return _after_projection(embedding, matrix.multiply(across), across, count, solver)


def double_centred(embedding: Embedding, count: int, solver: Solver) -> Expansion:
    """Component 1 is the mean of each row, and 2 the mean of each column of what remains."""
    matrix = embedding.trajectory
    down, across = _constant_vector(matrix.shape[0]), _constant_vector(matrix.shape[1])
    rows = matrix.multiply(across)
    columns = Deflated(matrix, rows, across).multiply_transposed(down)
    return _after_projection(embedding, np.r_[rows, down], np.r_[across, columns], count, solver)


def _constant_vector(length: int) -> Array:
    """One row, of unit length."""
    return np.full((1, length), length**-0.5)


def _after_projection(
    embedding: Embedding, left: Array, right: Array, count: int, solver: Solver
) -> Expansion:
    """The terms leftᵢ rightᵢᵀ, and then the SVD of the matrix without them."""
    matrix = embedding.trajectory
    rest = solve(Deflated(matrix, left, right), max(1, count - len(left)), solver)
    left_norms = np.linalg.norm(left, axis=1, keepdims=True)
    right_norms = np.linalg.norm(right, axis=1, keepdims=True)
    sigma = np.r_[(left_norms * right_norms)[:, 0], rest.sigma]
    left = np.r_[ratio(left, left_norms), rest.left]
    right = np.r_[ratio(right, right_norms), rest.right]
    kept = count if matrix.energy else 0
    return Expansion(embedding, Eigentriples(sigma[:kept], left[:kept], right[:kept]))
