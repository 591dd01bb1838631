"""SSA with projection (Golyandina and Shlemov, 2017), of which centring is a special case.

The matrix's rows are projected on the first p polynomials, and the columns of what is left on the
first q. These terms hold any polynomial of degree p + q − 1, and the SVD gives the rest.
"""

import numpy as np
from numpy.polynomial.legendre import legvander

from ..arrays import Array, ratio
from ..errors import SsaError, whole_number
from ..linalg.operators import Deflated
from ..linalg.solvers import Eigentriples, Solver, solve
from ..ssa.embedding import Embedding
from ..ssa.expansion import Expansion
from ..text.translation import tr

Projection = tuple[int, int]  # p and q

CUBIC: Projection = (2, 2)
_MOST_POLYNOMIALS = 10


def projected(embedding: Embedding, count: int, solver: Solver, sizes: Projection) -> Expansion:
    """The first p + q components are the polynomial trend."""
    if not isinstance(sizes, tuple | list | np.ndarray) or len(sizes) != 2:
        raise SsaError(
            tr(
                "projection is {sizes}, but must be two whole numbers, such as (2, 2).",
                sizes=repr(sizes),
            )
        )
    p, q = (
        whole_number(tr("A number in projection"), size, 0, _MOST_POLYNOMIALS) for size in sizes
    )
    triples = _triples(embedding, count, solver, p, q)
    return Expansion(embedding, triples, polynomial_terms=min(p + q, len(triples.sigma)))


def centred(embedding: Embedding, count: int, solver: Solver) -> Expansion:
    """Component 1 is the mean of each row."""
    return Expansion(embedding, _triples(embedding, count, solver, 1, 0))


def double_centred(embedding: Embedding, count: int, solver: Solver) -> Expansion:
    """Component 1 is the mean of each row, and 2 the mean of each column of what remains."""
    return Expansion(embedding, _triples(embedding, count, solver, 1, 1))


def _triples(embedding: Embedding, count: int, solver: Solver, p: int, q: int) -> Eigentriples:
    """The projections' terms, and then the SVD of the matrix without them."""
    matrix = embedding.trajectory
    # A column is placed by its time, which skips the gaps and starts again in each channel.
    times = matrix.starts % len(embedding.channels.values)
    if p > len(np.unique(times)) or q > len(matrix.lags):
        raise SsaError(
            tr(
                "The window L = {window} leaves too few rows or columns for the projection ({p}, "
                "{q}). Choose a window nearer to half the record, or a lower degree.",
                window=embedding.window,
                p=p,
                q=q,
            )
        )
    across, down = _polynomials(times, p), _polynomials(matrix.lags, q)
    rows = matrix.multiply(across)
    columns = Deflated(matrix, rows, across).multiply_transposed(down)
    left, right = np.r_[rows, down], np.r_[across, columns]

    rest = solve(Deflated(matrix, left, right), max(1, count - len(left)), solver)
    left_norms = np.linalg.norm(left, axis=1, keepdims=True)
    right_norms = np.linalg.norm(right, axis=1, keepdims=True)
    sigma = np.r_[(left_norms * right_norms)[:, 0], rest.sigma]
    left = np.r_[ratio(left, left_norms), rest.left]
    right = np.r_[ratio(right, right_norms), rest.right]
    kept = count if matrix.energy else 0
    return Eigentriples(sigma[:kept], left[:kept], right[:kept])


def _polynomials(points: Array, count: int) -> Array:
    """As orthonormal rows, those of degree 0 to count − 1 at these points."""
    if not count:
        return np.empty((0, len(points)))
    scaled = 2 * (points - points.min()) / max(np.ptp(points), 1) - 1
    basis, triangle = np.linalg.qr(legvander(scaled, count - 1))
    return np.asarray((basis * np.sign(np.diagonal(triangle))).T)
