"""An analysis: a source, settings, and the results that follow from them."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from ..arrays import Array
from ..forecast.signal import Signal
from ..memory import Memory, lazy, scoped, unbounded
from ..series.channels import Channels
from ..series.reading.reader import Preview, Reading, preview, read
from ..series.selection import select
from ..series.source import Source
from ..ssa.decomposition import Decomposition
from ..ssa.embedding import window_limits
from .record import Record, prepare
from .settings import Group, Settings

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Parts:
    """A series taken apart; every frame is time × series. Groups plus residual are the data."""

    groups: list[tuple[Group, pd.DataFrame]]
    signal: pd.DataFrame
    residual: pd.DataFrame


@dataclass(frozen=True, eq=False)
class Analysis:
    """Results are computed when asked for, and kept in `memory` under the settings they need."""

    source: Source
    settings: Settings = field(default_factory=Settings)
    memory: Memory = field(default_factory=unbounded)

    def with_settings(self, **changes: Any) -> "Analysis":
        return replace(self, settings=replace(self.settings, **changes))

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Keep a result that depends on the prepared data and on `key`."""
        return self.memory(((self.source.key, self.settings.data), key), compute)

    @lazy
    def reading(self) -> Reading:
        options = self.settings.data.reading
        return self.memory((self.source.key, options), lambda: read(self.source, options))

    def preview(self, place: int) -> Preview:
        """The top of one of the files, as it is."""
        options = self.settings.data.reading
        file = self.source.files[min(max(place, 0), len(self.source.files) - 1)]
        return self.memory((self.source.key, options, file.name), lambda: preview(file, options))

    @lazy
    def record(self) -> Record:
        data = self.settings.data
        by_origin = scoped(self.memory, (self.source.key, data, "pasts"))
        return self.remember(
            "record", lambda: prepare(select(self.reading.frame, data.selection), data, by_origin)
        )

    @lazy
    def decomposition(self) -> Decomposition:
        recipe = self.settings.recipe
        return self.remember(recipe, lambda: recipe.apply(self.record.frame))

    @property
    def signal(self) -> Signal:
        """How to get the signal from any past."""
        auto = self.settings.forecast.auto_signal
        return Signal(self.settings.recipe, None if auto else self.settings.signal)

    @property
    def method(self) -> str:
        """Such as "SSA" or "MSSA, vertical"."""
        return f"MSSA, {self.settings.recipe.stacking}" if len(self.record.names) > 1 else "SSA"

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
        groups = self.groups
        split = self.decomposition.split(
            {f"{i + 1}. {g.name}": g.components for i, g in enumerate(groups)}
        )
        residual = split.pop("residual")
        pairs = list(zip(groups, split.values(), strict=True))
        signal = sum((frame for group, frame in pairs if group.in_signal), 0 * self.record.frame)
        return Parts(pairs, signal, residual)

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
        return bool(np.isinf(self.decomposition.periods[np.array(group.components) - 1]).any())

    def separability(self) -> Array:
        """The w-correlations among the groups and, last, the residual."""
        members = [group.components for group in self.groups]
        return self.decomposition.wcorrelation(members, residual=True)
