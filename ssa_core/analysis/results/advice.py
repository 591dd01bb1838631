"""What is wrong with a grouping. `place` counts all groups, the empty ones too."""

from dataclasses import dataclass

import numpy as np

from ...variants.recipe import Group
from ..analysis import Analysis

_SPLIT, _MIXED = 0.85, 0.4  # w-correlations


@dataclass(frozen=True)
class SplitPair:
    """Components `first` and `first` + 1 are one cycle, but `stray` is not in the group at `place`."""

    first: int
    period: float
    stray: int
    place: int


@dataclass(frozen=True)
class MixedGroups:
    """`other` is w-correlated with `group`, which is at `place`."""

    group: Group
    other: Group
    wcorrelation: float
    place: int


def advice(analysis: Analysis) -> list[SplitPair | MixedGroups]:
    groups = analysis.settings.groups
    owner = {number: place for place, group in enumerate(groups) for number in group.components}
    pairs = _split_pairs(analysis, owner)
    explained = {frozenset((pair.place, owner.get(pair.stray))) for pair in pairs}
    places = [place for place, group in enumerate(groups) if group.components]
    between = np.triu(np.abs(analysis.separability()[:-1, :-1]), 1)
    mixed = [
        MixedGroups(groups[places[i]], groups[places[j]], between[i, j], places[i])
        for i, j in np.argwhere(between >= _MIXED)
        if frozenset((places[i], places[j])) not in explained
    ]
    return [*pairs, *mixed]


def _split_pairs(analysis: Analysis, owner: dict[int, int]) -> list[SplitPair]:
    d = analysis.decomposition
    wcor, pairs = d.wcorrelation(), []
    for first in range(1, d.n_components):
        tie = wcor[first - 1, first]
        if owner.get(first) == owner.get(first + 1) or tie <= _SPLIT:
            continue
        closest = tie >= np.sort(wcor[first - 1 : first + 1])[:, -2].max()
        period = analysis.pair_period(first)
        if closest and period:
            grouped, stray = (first, first + 1) if first in owner else (first + 1, first)
            pairs.append(SplitPair(first, period, stray, owner[grouped]))
    return pairs
