"""Carrying groups over to another decomposition of the same data, by content."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..ssa.decomposition import Decomposition, expansion
from .trend_and_cycles import numbers

# A component joins a group only if the group still lacks this much of it. Over a half, it
# brings the group nearer; the margin keeps out those that do so by chance.
_LACKING = 0.6
_SLIGHTEST = 0.1  # of the share of the group's weakest component


def follow_groups(
    old: Decomposition, groups: Sequence[Sequence[int]], new: Decomposition
) -> list[tuple[int, ...]]:
    """The components of `new` that hold each group of `old`; () where none do.

    Components join one at a time, always the one that brings a group nearest to its old series
    in the w-norm. A group is followed if it then misses under half of its energy. Where `new`
    has more points, only those that both have are compared.
    """
    before, after = expansion(old), expansion(new)
    embedding = after.embedding
    n = len(embedding.channels.values)

    def on_new_times(values: Array) -> Array:
        return np.pad(values, ((0, max(0, n - len(values))), (0, 0)), constant_values=np.nan)[:n]

    shared = ~np.isnan(on_new_times(before.embedding.channels.values).T.ravel())
    root = np.sqrt(embedding.trajectory.weights * shared)
    series = [embedding.to_series(on_new_times(before.reconstruction(group))) for group in groups]
    wanted = root * np.reshape(series, (-1, len(root)))
    parts = after.elementary(slice(None))
    parts *= root
    gram, lacking = parts @ parts.T, wanted @ parts.T
    sizes, energy = np.diagonal(gram), (wanted**2).sum(axis=1)

    weakest = np.array([old.shares[np.array(g, dtype=int) - 1].min(initial=1) for g in groups])
    needed = np.where(new.shares >= _SLIGHTEST * weakest[:, None], _LACKING * sizes, np.inf)

    owner, missed = np.full(len(sizes), -1), energy.copy()
    while True:
        gain = np.where((owner < 0) & (lacking > needed), 2 * lacking - sizes, 0)
        if not gain.any():
            break
        group, component = np.unravel_index(gain.argmax(), gain.shape)
        owner[component] = group
        missed[group] -= gain[group, component]
        lacking[group] -= gram[component]
    followed = missed < 0.5 * energy
    if after.polynomial_terms and not _splits_polynomial(groups, before.polynomial_terms):
        # The terms are one trend, though some are too slight to be followed on their own.
        polynomial = slice(after.polynomial_terms)
        owner[polynomial] = owner[sizes[polynomial].argmax()]
    return [
        numbers(np.flatnonzero(owner == at)) if followed[at] else () for at in range(len(groups))
    ]


def _splits_polynomial(groups: Sequence[Sequence[int]], terms: int) -> bool:
    """Whether a group holds some of the first `terms` components, but not all."""
    return any(0 < sum(number <= terms for number in group) < terms for group in groups)
