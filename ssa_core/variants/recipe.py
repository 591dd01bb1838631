"""The choices that make a decomposition, so that it can be made again from other data."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..arrays import Array, std
from ..series.channels import Channels
from ..ssa.decomposition import DEFAULT_COMPONENTS, Decomposition, expansion
from ..ssa.embedding import Stacking, window_limits
from ..ssa.suitability import require
from ..text.notices import Notice
from .cadzow import cadzow_limit
from .methods import DecompositionMethod, decompose_quietly
from .separation.api import SeparationMethod, separate_quietly
from .separation.nested import SeparationOptions

CADZOW_TOLERANCE, CADZOW_ITERATIONS = 1e-4, 200  # the first, of the signal's standard deviation
_LONG = 200_000


@dataclass(frozen=True)
class Group:
    name: str
    components: tuple[int, ...] = ()
    color: int = 0  # a place in the palette
    in_signal: bool = True
    evidence: str = ""  # why it was suggested, for as long as it is unchanged


@dataclass(frozen=True)
class Separation:
    method: SeparationMethod
    groups: tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Stage:
    """An earlier decomposition, whose groups are taken out before the next one."""

    recipe: "Recipe"
    groups: tuple[Group, ...]


@dataclass(frozen=True, eq=False)
class Run:
    """A recipe's decomposition, and each group of the earlier stages with its own."""

    decomposition: Decomposition
    earlier: tuple[tuple[Group, Decomposition], ...] = ()

    @property
    def notices(self) -> tuple[Notice, ...]:
        every = (*(d for _, d in self.earlier), self.decomposition)
        return tuple(dict.fromkeys(notice for d in every for notice in expansion(d).notices))


@dataclass(frozen=True)
class Recipe:
    window: int = 2
    n_components: int = DEFAULT_COMPONENTS
    stacking: Stacking = "horizontal"
    scale: bool = False
    method: DecompositionMethod = "basic"
    separations: tuple[Separation, ...] = ()
    cadzow: bool = False  # applies to the signal, not to the decomposition
    before: Stage | None = None

    def run(self, x: Any) -> Run:
        channels, earlier = Channels.of(x), tuple[tuple[Group, Decomposition], ...]()
        if self.before:
            needed = max((c for group in self.before.groups for c in group.components), default=1)
            first = replace(self.before.recipe, n_components=needed).run(channels)
            d = first.decomposition
            groups = [
                replace(g, components=expansion(d).existing(g.components))
                for g in self.before.groups
            ]
            earlier = (*first.earlier, *((group, d) for group in groups if group.components))
            taken = expansion(d).reconstruction(
                [number for group in groups for number in group.components]
            )
            channels = replace(channels, values=channels.values - taken)
        separated = (c for step in self.separations for group in step.groups for c in group)
        count = max([self.n_components, *separated])
        d = decompose_quietly(channels, self.window, count, self.stacking, self.method, self.scale)
        for step in self.separations:
            d = separate_quietly(d, step.groups, step.method, SeparationOptions())[0]
        if self.before:
            d = Decomposition(replace(expansion(d), traits=expansion(d).traits | {"staged"}))
        return Run(d, earlier)

    def apply(self, x: Any) -> Decomposition:
        return self.run(x).decomposition

    def signal(
        self, d: Decomposition, components: tuple[int, ...]
    ) -> tuple[Decomposition, tuple[int, ...]]:
        """Components that hold the signal: these, or with Cadzow iterations those of their limit."""
        if not self.cadzow or not components:
            return d, components
        require("cadzow", expansion(d).traits)
        embedding = expansion(d).embedding
        start: Array = expansion(d).reconstruction(components) / embedding.units
        tolerance = CADZOW_TOLERANCE * max(float(np.max(std(start))), 1e-9)
        limit, notices = cadzow_limit(
            start, embedding.trajectory.shape[0], len(components), tolerance, CADZOW_ITERATIONS
        )
        channels = replace(embedding.channels, values=limit * embedding.units)
        exact = decompose_quietly(
            channels, self.window, len(components), self.stacking, "basic", self.scale
        )
        exact = Decomposition(replace(expansion(exact), notices=notices))
        return exact, tuple(range(1, exact.n_components + 1))

    def last_stage_only(self) -> "Recipe":
        """The same, with no earlier group counted as signal."""
        if not self.before:
            return self
        groups = tuple(replace(group, in_signal=False) for group in self.before.groups)
        return replace(self, before=Stage(self.before.recipe.last_stage_only(), groups))

    def shortened(self, past: Channels, record: int) -> "Recipe":
        """For the first n points of a record: the window is min(L, n // 2).

        Where L is over half the record, K = N − L + 1 is held that way instead.
        """
        n = len(past.values)
        window = (
            n + 1 - min(record - self.window + 1, n // 2)
            if 2 * self.window > record
            else min(self.window, n // 2)
        )
        before = self.before and replace(
            self.before, recipe=self.before.recipe.shortened(past, record)
        )
        return replace(self, window=window, before=before).fitted(past)

    def fitted(self, channels: Channels) -> "Recipe":
        """With the nearest window that these channels allow."""
        low, high = window_limits(channels, self.stacking)
        return replace(self, window=min(max(self.window, low), high))


def default_window(n: int, period: int) -> int:
    """Half the record, down to a multiple of the period, which separates its cycles best."""
    half = n // 2
    return max(2, half // period * period if half >= period else half)


def components_at_a_time(values: int) -> int:
    """How many to compute at first, and at each request for more, for this many values in all."""
    return DEFAULT_COMPONENTS if values <= _LONG else 10
