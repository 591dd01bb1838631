"""What is wrong with a grouping. `place` counts all groups, the empty ones too."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...arrays import Array, magnitude, std
from ...grouping.trend_and_cycles import trend_and_cycles
from ...ssa.decomposition import expansion
from ...text.notices import Kind, Notice
from ...text.shortlist import Shortlist
from ...variants.recipe import Group, Recipe, default_window
from ..analysis import Analysis
from ..caching import DATA, result

_SPLIT, _MIXED = 0.85, 0.4  # w-correlations
_SMALL = 5  # a series can be swamped by one with this many times its standard deviation
_WORSE = 1.15  # it is, if its residual is this many times what scaling would leave,
_LOST = 0.1  # and the difference is this share of its variance
_ROUNDING = 1e-13
_MOST_NAMES = 4
# The trial is only for a hint, so it is kept small.
_FEWEST_ROWS, _MOST_ROWS, _MOST_SERIES, _COMPONENTS = 12, 5000, 12, 30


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


@dataclass(frozen=True)
class Swamping:
    """The series `strongest` decides the components, and the `swamped` ones go unexplained."""

    strongest: str
    swamped: tuple[str, ...]
    times: float  # its standard deviation, over the largest of theirs

    def told_as(self, kind: Kind) -> Notice:
        shown = Shortlist(self.swamped[:_MOST_NAMES], len(self.swamped))
        return kind(strongest=self.strongest, names=shown, times=self.times)


@result(*DATA, "recipe.scale")
def swamping(analysis: Analysis) -> Swamping | None:
    """Whether some series lose their signal for want of scaling.

    Being small is not enough: a brook shares its seasons with a great river. So groups are
    suggested both ways, with the usual window, and what they leave of each series is compared.
    """
    record = analysis.record
    if analysis.settings.recipe.scale or len(record.names) < 2:
        return None
    rows = np.flatnonzero(record.frame.notna().all(axis=1))[-_MOST_ROWS:]
    if len(rows) < _FEWEST_ROWS:
        return None
    columns = _across_sizes(record.frame.to_numpy()[rows])
    frame, filled = record.frame.iloc[rows, columns], record.filled[np.ix_(rows, columns)]
    spreads = std(frame.to_numpy())
    varying = spreads > _ROUNDING * magnitude(frame.to_numpy(), axis=0)
    small = varying & (_SMALL * spreads < spreads.max())
    if not small.any():
        return None
    usual = Recipe(default_window(len(rows), record.period), _COMPONENTS)
    plain = _unexplained(frame, filled, usual)
    scaled = _unexplained(frame, filled, replace(usual, scale=True))
    swamped = small & (plain > _WORSE * scaled) & (plain**2 - scaled**2 > _LOST * spreads**2)
    if not swamped.any():
        return None
    times = float(spreads.max() / spreads[swamped].max())
    return Swamping(frame.columns[spreads.argmax()], tuple(frame.columns[swamped]), times)


def _across_sizes(values: Array) -> Array:
    """The columns to try: all of a few, or some from the smallest to the largest."""
    by_size = np.argsort(std(values))
    ranks = np.linspace(0, len(by_size) - 1, _MOST_SERIES).round().astype(int)
    return np.unique(by_size[ranks])


def _unexplained(frame: pd.DataFrame, filled: Array, recipe: Recipe) -> Array:
    """For each series, the standard deviation of what the suggested groups leave."""
    d = recipe.apply(frame)
    groups = trend_and_cycles(d, filled=filled)
    signal = expansion(d).reconstruction([k for group in groups for k in group.components])
    return std(frame.to_numpy() - signal)
