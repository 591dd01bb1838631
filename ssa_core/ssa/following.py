"""Carrying groups over to another decomposition of the same data, by content."""

from collections.abc import Sequence

import numpy as np

from .decomposition import Decomposition


def follow_groups(
    old: Decomposition, groups: Sequence[Sequence[int]], new: Decomposition
) -> list[tuple[int, ...]]:
    """The components of `new` that hold each group of `old`; () where none do.

    With G the new trajectory matrix of a group's series, uᵢᵀ G vᵢ / σᵢ is the fraction of new
    component i that the group explains. Over the groups and the residual it sums to 1, so a
    component joins the group that explains over half of it. The group is followed if those
    components then miss under half of its energy.
    """
    embedding, triples = new._embedding, new._triples
    weights = embedding.trajectory.weights
    followed, taken = [], np.zeros(new.n_components, dtype=bool)
    for components in groups:
        line = embedding.to_line(old._values(components))
        products = embedding.trajectory.over(line).multiply(triples.right)
        mine = ~taken & ((products * triples.left).sum(axis=1) > 0.5 * triples.sigma)
        members = np.flatnonzero(mine) + 1
        kept = weights @ (line - new._line(members)) ** 2 < 0.5 * (weights @ line**2)
        taken |= mine & kept
        followed.append(tuple(members.tolist()) if kept else ())
    return followed
