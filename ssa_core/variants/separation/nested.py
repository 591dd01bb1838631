"""What the methods share: a nested decomposition, of the sum of some components.

The sum is Y = Pᵀ C Q, with P and Q orthonormal rows. Each method finds a basis T of P's span, and
the new terms are (Pᵀ T)ᵢ (T⁻¹ C Q)ᵢ. They add up to Y, but need not be orthogonal.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...arrays import Array
from ...errors import SsaError
from ...ssa.expansion import Expansion
from ...ssa.trajectory import Trajectory
from ...text.translation import tr

Placement = Literal["resemblance", "clusters"]  # how the new terms are dealt to the groups


@dataclass(frozen=True)
class SeparationOptions:
    gamma: float | None = None
    kappa: float = 2.0
    tol: float = 1e-6
    max_iterations: int = 200
    placement: Placement = "resemblance"
    lag: int = 1


@dataclass(frozen=True, eq=False)
class GroupSum:
    """Y = pᵀ core q, the part of `matrix` that some groups hold."""

    matrix: Trajectory
    p: Array
    core: Array
    q: Array
    channel_of: Array  # for each column
    components: list[Array]  # for each group, the series of its components

    @classmethod
    def of(cls, terms: Expansion, places: list[Array]) -> "GroupSum":
        """`places` holds the positions of each group's components."""
        left, right = terms.factors(np.concatenate(places))
        p, left_triangle = np.linalg.qr(left.T)
        q, right_triangle = np.linalg.qr(right.T)
        matrix = terms.embedding.trajectory
        return cls(
            matrix,
            p=p.T,
            core=left_triangle @ right_triangle.T,
            q=q.T,
            channel_of=matrix.starts // len(terms.embedding.channels.values),
            components=[terms.elementary(at) for at in places],
        )

    @property
    def sizes(self) -> list[int]:
        """How many components each group had."""
        return [len(series) for series in self.components]

    def factors(self, basis: Array) -> tuple[Array, Array]:
        """The left and right rows of the new terms."""
        if np.linalg.cond(basis) > 1e10:
            raise SsaError(tr("These components cannot be told apart by this method. Try another."))
        return basis.T @ self.p, np.linalg.solve(basis, self.core) @ self.q


@dataclass(frozen=True, eq=False)
class Split:
    """What a method finds."""

    basis: Array  # T
    parts: Array | None = None  # a label shared by terms that must stay together, if it knows them
    converged: bool = True
    labels: Array | None = None  # each term's cluster, if it made one for each group


def clusters(points_or_distances: Array, width: float, fewest: int) -> Array:
    """Each point's label, by complete linkage into clusters no wider than `width`."""
    from scipy.cluster.hierarchy import cut_tree, linkage

    merges = linkage(points_or_distances, "complete")
    count = max(fewest, 1 + int((merges[:, 2] > width).sum()))
    return np.asarray(cut_tree(merges, n_clusters=count)[:, 0])
