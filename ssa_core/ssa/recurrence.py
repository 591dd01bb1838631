"""The linear recurrence that a subspace of lagged vectors satisfies."""

import numpy as np

from ..arrays import Array
from ..errors import SsaError
from ..text.translation import tr

# Nearer to vertical than this, the coefficients are rounding errors divided by one another.
_VERTICAL = 1e-9


def next_values(basis: Array, ends: Array) -> Array:
    """The matrix that gives a vector's entries at `ends` from its other entries.

    `basis` has orthonormal rows. With W its columns at `ends` and Q the others, the matrix is
    (I − WᵀW)⁻¹ WᵀQ; for one end that is the textbook Qᵀπ / (1 − ν²).
    """
    last, others = basis[:, ends], np.delete(basis, ends, axis=1)
    slack = np.eye(len(ends)) - last.T @ last
    if np.linalg.eigvalsh(slack)[0] < _VERTICAL:
        raise SsaError(
            tr(
                "No recurrence exists for these {count} components: they leave a window's last "
                "value free (verticality ν² = 1). Use a longer window or fewer components.",
                count=len(basis),
            )
        )
    return np.linalg.solve(slack, last.T @ others)


def recurrence(basis: Array) -> Array:
    """The L − 1 coefficients that give a window's last value, oldest lag first."""
    return next_values(basis, np.array([basis.shape[1] - 1]))[0]


def run_on(start: Array, coefficients: Array, steps: int) -> Array:
    """The `steps` values that follow `start` along its first axis."""
    lags = len(coefficients)
    values = np.concatenate([start[len(start) - lags :], np.zeros((steps, *start.shape[1:]))])
    for t in range(steps):
        values[lags + t] = coefficients @ values[t : t + lags]
    return values[lags:]
