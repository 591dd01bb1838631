"""The choices that make a decomposition, so that it can be made again from other data."""

from dataclasses import dataclass, replace
from itertools import chain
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
from .projection import CUBIC, Projection
from .separation.api import SeparationMethod, separate_quietly
from .separation.nested import Placement, SeparationOptions
from .sequential import in_stages

CADZOW_TOLERANCE = 1e-4  # of the signal's standard deviation
CADZOW_ITERATIONS = 200
_LONG = 200_000


@dataclass(frozen=True)
class Group:
    name: str
    components: tuple[int, ...] = ()
    color: int = 0  # a place in the palette
    in_signal: bool = True
    evidence: str = ""  # why it was suggested, for as long as it is unchanged
    named_by_content: bool = False  # whether the page renames it as it is regrouped


@dataclass(frozen=True)
class Separation:
    method: SeparationMethod
    groups: tuple[tuple[int, ...], ...]
    placement: Placement = "clusters"  # that of stored separations which name none

    @classmethod
    def new(cls, method: SeparationMethod, groups: tuple[tuple[int, ...], ...]) -> "Separation":
        return cls(method, groups, "resemblance")

    def apply(self, d: Decomposition) -> tuple[Decomposition, list[list[int]]]:
        """The new decomposition, and the components that hold each group in it."""
        options = SeparationOptions(placement=self.placement)
        return separate_quietly(d, self.groups, self.method, options)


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
    projection: Projection = CUBIC  # for the method "projection"

    def run(self, x: Any) -> Run:
        earlier, rest = in_stages(Channels.of(x), _earlier_stages(self), _extract)
        return Run(_decompose(rest, self), tuple(earlier))

    def apply(self, x: Any) -> Decomposition:
        return self.run(x).decomposition

    def signal(
        self, d: Decomposition, components: tuple[int, ...]
    ) -> tuple[Decomposition, tuple[int, ...]]:
        """Components that hold the signal: these, or with Cadzow iterations those of their limit."""
        if not self.cadzow or not components:
            return d, components
        terms = expansion(d)
        require("cadzow", terms.traits)
        embedding = terms.embedding
        start: Array = terms.reconstruction(components) / embedding.units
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

        Where L is over half the record, K = N − L + 1 is limited that way instead.
        """
        n = len(past.values)
        if 2 * self.window > record:
            columns = min(record - self.window + 1, n // 2)
            window = n + 1 - columns
        else:
            window = min(self.window, n // 2)
        before = self.before and replace(
            self.before, recipe=self.before.recipe.shortened(past, record)
        )
        return replace(self, window=window, before=before).fitted(past)

    def fitted(self, channels: Channels) -> "Recipe":
        """With the nearest window that these channels allow."""
        low, high = window_limits(channels, self.stacking)
        return replace(self, window=min(max(self.window, low), high))


def _earlier_stages(recipe: Recipe) -> list[Stage]:
    """The first stage first."""
    if not recipe.before:
        return []
    return [*_earlier_stages(recipe.before.recipe), recipe.before]


def _extract(rest: Channels, stage: Stage) -> tuple[list[tuple[Group, Decomposition]], Array]:
    """The stage's groups, as far as their components exist, and their sum."""
    numbers = [number for group in stage.groups for number in group.components]
    d = _decompose(rest, replace(stage.recipe, n_components=max(numbers, default=1)))
    terms = expansion(d)
    groups = [replace(group, components=terms.existing(group.components)) for group in stage.groups]
    found = [(group, d) for group in groups if group.components]
    return found, terms.reconstruction(terms.existing(numbers))


def _decompose(rest: Channels, recipe: Recipe) -> Decomposition:
    """The recipe's own stage, of what its earlier ones have left."""
    count = recipe.n_components
    for step in recipe.separations:
        count = max([count, *chain.from_iterable(step.groups)])
    d = decompose_quietly(
        rest,
        recipe.window,
        count,
        recipe.stacking,
        recipe.method,
        recipe.scale,
        projection=recipe.projection,
    )
    for step in recipe.separations:
        d, _ = step.apply(d)
    if not recipe.before:
        return d
    terms = expansion(d)
    return Decomposition(replace(terms, traits=terms.traits | {"staged"}))


def default_window(n: int, period: int) -> int:
    """Half the record, down to a multiple of the period, which separates its cycles best."""
    half = n // 2
    return max(2, half // period * period if half >= period else half)


def components_at_a_time(values: int) -> int:
    """How many to compute at first, and at each request for more, for this many values in all."""
    return DEFAULT_COMPONENTS if values <= _LONG else 10
