"""An analysis: a source, settings, and the results that follow from them."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from ..arrays import Array
from ..cache import Cache, scoped, unbounded_cache
from ..forecasting.signal import Signal
from ..lazy import lazy
from ..reading.reader import Preview, preview, read
from ..series.channels import Channels
from ..series.reading import Reading
from ..series.selection import select
from ..series.source import File, Source
from ..ssa.decomposition import Decomposition
from ..ssa.embedding import window_limits
from ..text.formats import format_components
from ..text.notices import sentences
from ..variants.recipe import Group, Run
from .record import Record, prepare
from .settings import Settings

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Parts:
    """A series taken apart; every frame is time × series. Groups plus residual are the data."""

    groups: list[tuple[Group, pd.DataFrame]]
    signal: pd.DataFrame
    residual: pd.DataFrame
    notes: list[str]


@dataclass(frozen=True, eq=False)
class Analysis:
    """Results are computed when asked for, and kept in `cache` under the settings they need."""

    source: Source
    settings: Settings = field(default_factory=Settings)
    cache: Cache = field(default_factory=unbounded_cache)

    @classmethod
    def of_frame(cls, frame: pd.DataFrame, settings: Settings) -> "Analysis":
        """Of series that have been read already."""
        analysis = cls(Source((File("series", b""),)), settings)
        analysis.cache((analysis.source.key, settings.data.reading), lambda: Reading(frame, ()))
        return analysis

    def with_settings(self, **changes: Any) -> "Analysis":
        return replace(self, settings=replace(self.settings, **changes))

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Keep a result that depends on the prepared data and on `key`."""
        return self.cache(((self.source.key, self.settings.data), key), compute)

    @lazy
    def reading(self) -> Reading:
        options = self.settings.data.reading
        return self.cache((self.source.key, options), lambda: read(self.source, options))

    def preview(self, place: int) -> Preview:
        """The top of one of the files, as it is."""
        options = self.settings.data.reading
        file = self.source.files[min(max(place, 0), len(self.source.files) - 1)]
        return self.cache((self.source.key, options, file.name), lambda: preview(file, options))

    @lazy
    def record(self) -> Record:
        data = self.settings.data
        by_origin = scoped(self.cache, (self.source.key, data, "pasts"))
        return self.remember(
            "record", lambda: prepare(select(self.reading, data.selection), data, by_origin)
        )

    @lazy
    def run(self) -> Run:
        recipe = replace(self.settings.recipe, cadzow=False)
        return self.remember(recipe, lambda: recipe.run(self.record.frame))

    @property
    def decomposition(self) -> Decomposition:
        """Of the last stage, which is the one that clicks and `groups` refer to."""
        return self.run.decomposition

    @property
    def all_groups(self) -> list[tuple[Group, Decomposition]]:
        """The groups of every stage, each with its decomposition."""
        return [*self.run.earlier, *((group, self.decomposition) for group in self.groups)]

    @property
    def has_signal(self) -> bool:
        return any(group.in_signal for group, _ in self.all_groups)

    @property
    def signal(self) -> Signal:
        """How to get the signal from any past."""
        auto = self.settings.forecast.auto_signal
        return Signal(self.settings.recipe, None if auto else self.settings.signal)

    @property
    def method(self) -> str:
        """Such as "SSA" or "Toeplitz MSSA, vertical, separated"."""
        recipe, several = self.settings.recipe, len(self.record.names) > 1
        kind = "" if recipe.method == "basic" else f"{recipe.method.capitalize()} "
        marks = {
            recipe.stacking: several,
            "in stages": recipe.before,
            "separated": recipe.separations,
            "Cadzow": recipe.cadzow,
        }
        return ", ".join(
            [
                kind + ("MSSA" if several else "SSA"),
                *(mark for mark, holds in marks.items() if holds),
            ]
        )

    def labels(self, members: list[list[int]]) -> list[str]:
        """For sets of components, the name of the group that each is, or else its numbers."""
        names = {group.components: group.name for group in self.groups}
        return [names.get(tuple(numbers), format_components(numbers)) for numbers in members]

    @property
    def grouped(self) -> tuple[int, ...]:
        """The components of all groups, in the signal or not."""
        return tuple(sorted(number for group in self.groups for number in group.components))

    @property
    def groups(self) -> list[Group]:
        """The groups that hold something."""
        return [group for group in self.settings.groups if group.components]

    @lazy
    def parts(self) -> Parts:
        return self.remember(
            ("parts", self.settings.recipe, self.settings.groups), self._take_apart
        )

    def _take_apart(self) -> Parts:
        recipe, d, frame = self.settings.recipe, self.decomposition, self.record.frame
        split = d.split({f"{i + 1}. {g.name}": g.components for i, g in enumerate(self.groups)})
        residual = split.pop("residual")
        earlier = [
            (group, stage.reconstruct(group.components)) for group, stage in self.run.earlier
        ]
        current = list(zip(self.groups, split.values(), strict=True))
        notes, counted = sentences(self.run.notices), earlier + current
        if recipe.cadzow:
            key = (recipe, "cadzow", self.settings.signal)
            limit, members = self.remember(key, lambda: recipe.signal(d, self.settings.signal))
            notes, counted = (
                [*notes, *limit.notes],
                [*earlier, (Group("signal"), limit.reconstruct(members))],
            )
        signal = sum((part for group, part in counted if group.in_signal), 0 * frame)
        return Parts(earlier + current, signal, residual, list(dict.fromkeys(notes)))

    @property
    def window_limits(self) -> tuple[int, int]:
        return window_limits(Channels(self.record.frame.to_numpy()), self.settings.recipe.stacking)

    def pair_period(self, number: int) -> float | None:
        """The period that a component shares with the next, if the two make a cycle."""
        d = self.decomposition
        first, second = d.periods[number - 1 : number + 1]
        alike = max(first, second) < len(self.record.frame) / 2 and abs(first / second - 1) < 0.1
        return (
            (first + second) / 2 if alike and d.wcorrelation()[number - 1, number] > 0.7 else None
        )

    def carries_level(self, group: Group) -> bool:
        """Whether a group is a trend about the data's level, rather than a swing about zero."""
        d = next(d for other, d in self.all_groups if other == group)
        return bool(np.isinf(d.periods[np.array(group.components) - 1]).any())

    def separability(self) -> Array:
        """The w-correlations among the groups and, last, the residual."""
        members = [group.components for group in self.groups]
        return self.decomposition.wcorrelation(members, residual=True)
