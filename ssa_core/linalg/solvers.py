"""The singular value decomposition of a trajectory operator, by whichever solver is quicker."""

from bisect import bisect
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from ..arrays import Array, frozen
from ..budget import fits, free_bytes, refusal
from ..errors import one_of
from ..text.translation import tr
from .dense import from_gram, triangle_of
from .lanczos import expected_steps, lanczos
from .operators import Operator
from .threads import most_threads

Solver = Literal["auto", "dense", "lanczos"]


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
    _require_memory(wide, count, solver)
    rounding = np.finfo(float).eps * max(64, *matrix.shape) * np.sqrt(matrix.energy)
    sigma, short = _dense(wide, count, solver) or lanczos(wide, count, rounding)

    sigma_total = float(sigma.sum()) if len(sigma) == wide.shape[0] else None
    rank = min(count, int((sigma > rounding).sum()))
    sigma, short = sigma[:rank], np.require(short[:rank], requirements=["C", "O"])
    long = wide.multiply_transposed(short.conj())
    long /= sigma[:, None]
    left, right = (long, short) if flipped else (short, long)
    fix_signs(left, right)
    return Eigentriples(sigma, left, right, sigma_total)


def fix_signs(left: Array, right: Array) -> None:
    """Make each left vector lean positive at its start, in place, so that pictures do not flip."""
    lean = np.einsum("ij,j", left, np.exp(-np.linspace(0, 3, left.shape[1])))
    signs = np.where(lean == 0, 1, np.sign(lean))[:, None]
    left *= signs.conj()
    right *= signs


def _dense(wide: Operator, count: int, solver: Solver) -> tuple[Array, Array] | None:
    """All singular values and left vectors, unless Lanczos is asked for or would be quicker."""
    rows, columns = wide.shape
    steps = min(rows, expected_steps(count))
    # Rough running times, in nanoseconds.
    budget = steps * (20 * len(wide.series) + 120_000) + steps**2 * (rows / 8 + steps)
    budget = {"auto": budget, "dense": np.inf, "lanczos": 0}[solver]
    if rows**3 / 7 > budget:
        return None
    found = from_gram(wide.gram(), count)
    if not found and rows**2 * (columns / 8 + rows / 2) <= 3 * budget:
        return np.linalg.svd(triangle_of(wide))[1:]
    return found


def _require_memory(wide: Operator, count: int, solver: Solver) -> None:
    rows, columns = wide.shape

    def needed(components: int) -> float:
        """Bytes for the solver, or for the vectors with their series and w-correlations."""
        basis = (
            5 * rows
            if solver == "dense"
            else min(rows, expected_steps(components)) + 3 * components
        )
        results = components * (rows + columns + len(wide.series))
        transforms = (14 + 3 * min(most_threads(), components)) * len(wide.series)
        return wide.series.itemsize * (max(basis * rows, results) + transforms)

    if fits(needed(count)):
        return
    free = free_bytes()
    most = bisect(range(1, count), free, key=needed)
    if most:
        remedy = tr(
            "Lower the components to compute to {most}, or choose a shorter window, a "
            "shorter range or fewer series.",
            most=most,
        )
    else:
        remedy = tr("Choose a shorter window, a shorter range or fewer series.")
    raise refusal(tr("Computing {count:,} components", count=count), needed(count), remedy)
