"""Filling gaps by iteration: reconstruct, overwrite the unknown points, and repeat."""

import numpy as np

from ..arrays import Array
from ..linalg.solvers import solve
from ..progress import report
from ..series.channels import Channels
from ..ssa.embedding import embed
from ..text.translation import tr

_FILLING = tr("Filling gaps")


def low_rank(values: Array, window: int, rank: int) -> Array:
    """The reconstruction of time × channel values from their leading components."""
    embedding = embed(Channels(values), window, "horizontal", scale=False)
    triples = solve(embedding.trajectory, rank)
    left = triples.left * triples.sigma[:, None]
    return embedding.to_values(embedding.trajectory.diagonal_average(left, triples.right))


def iterate(
    start: Array,
    free: Array,
    window: int,
    rank: int,
    tol: float,
    limit: int,
    label: str = _FILLING,
) -> tuple[Array, float]:
    """Overwrite the `free` points by their reconstruction, and return how far they last moved."""
    values, moved = np.array(start), np.inf
    for count in range(limit):
        report(label, count / limit)
        new = low_rank(values, window, rank)[free]
        moved = float(np.abs(new - values[free]).max())
        values[free] = new
        if moved < max(tol, 1e-14 * np.abs(new).max()):
            return values, 0.0
    return values, moved
