"""An analysis: a source, settings, and the results that follow from them."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Array
from ..cache import Cache, scoped, unbounded_cache
from ..forecasting.record import Record
from ..forecasting.signal import Signal
from ..lazy import lazy
from ..reading.formats.verbatim import as_table
from ..reading.reader import Preview, preview, read
from ..seasons.calendar import NO_CYCLE, Calendar, Seasons
from ..series.channels import Channels
from ..series.reading import Reading
from ..series.selection import select, selected_units
from ..series.source import File, Source
from ..ssa.decomposition import Decomposition, expansion, shaped_like
from ..ssa.embedding import window_limits
from ..ssa.suitability import obstacle
from ..text.notices import Notice
from ..variants.recipe import Group, Recipe, Run
from .caching import DATA, DECOMPOSITION, GROUPS, result
from .settings import Settings


@dataclass(frozen=True, eq=False)
class Parts:
    """A series taken apart; every frame is time × series. Groups plus residual are the data."""

    groups: list[tuple[Group, pd.DataFrame]]
    signal: pd.DataFrame
    residual: pd.DataFrame
    notices: tuple[Notice, ...]


@dataclass(frozen=True, eq=False)
class Analysis:
    """Results are computed when asked for, and kept in `cache` under the settings they need."""

    source: Source
    settings: Settings = field(default_factory=Settings)
    cache: Cache = field(default_factory=unbounded_cache)

    @classmethod
    def of_frame(cls, frame: pd.DataFrame, settings: Settings) -> "Analysis":
        """Of series that have been read already."""
        return cls._of_reading(Source((File("series", b""),)), Reading(frame), settings)

    @classmethod
    def _of_reading(cls, source: Source, reading: Reading, settings: Settings) -> "Analysis":
        analysis = cls(source, settings)
        analysis.cache(_reading.key(analysis), lambda: reading)
        return analysis

    def __reduce__(self) -> tuple[Any, ...]:
        """It is pickled without its cache; results are computed again when they are asked for."""
        return self._of_reading, (self.source, self.reading, self.settings)

    @classmethod
    def of_decomposition(cls, d: Decomposition, groups: tuple[Group, ...] = ()) -> "Analysis":
        """Of a decomposition that has been made already, to draw it. Its gaps stay unfilled."""
        frame = as_table(expansion(d).embedding.channels)
        analysis = cls.of_frame(frame, Settings(groups=groups))
        seasons = Seasons(Calendar(frame.index), (NO_CYCLE,), False)
        data, cache = analysis.settings.data, analysis.cache
        whole = analysis.reading.incomplete
        record = Record(frame, frame, whole, seasons, data.season_choice, data.gaps, (), cache)
        run = Run(shaped_like(d, Channels.of(frame)))
        cache(_record.key(analysis), lambda: record)
        cache(_run.key(analysis, analysis.settings.recipe), lambda: run)
        return analysis

    def with_settings(self, **changes: Any) -> "Analysis":
        return replace(self, settings=replace(self.settings, **changes))

    @lazy
    def reading(self) -> Reading:
        return _reading(self)

    def preview(self, place: int) -> Preview:
        """The top of one of the files, as it is."""
        return _preview(self, min(max(place, 0), len(self.source.files) - 1))

    @lazy
    def record(self) -> Record:
        return _record(self)

    @lazy
    def units(self) -> tuple[str, ...]:
        """Of each series in the record; "" if unknown. It uses the settings `data` and `units`."""
        reading = self.reading.with_units(self.settings.units)
        return selected_units(reading, self.settings.data.selection)

    @lazy
    def run(self) -> Run:
        return _run(self, replace(self.settings.recipe, cadzow=False))

    @lazy
    def parts(self) -> Parts:
        return _parts(self)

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
    def grouped(self) -> tuple[int, ...]:
        """The components of all groups, in the signal or not."""
        return tuple(sorted(number for group in self.groups for number in group.components))

    @property
    def groups(self) -> list[Group]:
        """The groups that hold something."""
        return [group for group in self.settings.groups if group.components]

    @property
    def window_limits(self) -> tuple[int, int]:
        return window_limits(Channels(self.record.frame.to_numpy()), self.settings.recipe.stacking)

    def obstacle(self, operation: str) -> str:
        """Why the operation does not suit the decomposition; "" if it does."""
        return obstacle(operation, expansion(self.decomposition).traits)

    def pair_period(self, number: int) -> float | None:
        """The period that a component shares with the next, if the two make a cycle."""
        d = self.decomposition
        first, second = d.periods[number - 1 : number + 1]
        alike = max(first, second) < len(self.record.frame) / 2 and abs(first / second - 1) < 0.1
        if alike and d.wcorrelation()[number - 1, number] > 0.7:
            return (first + second) / 2
        return None

    def carries_level(self, group: Group) -> bool:
        """Whether a group is a trend about the data's level, rather than a swing about zero."""
        d = next(d for other, d in self.all_groups if other == group)
        return bool(np.isinf(d.periods[np.array(group.components) - 1]).any())

    def separability(self) -> Array:
        """The w-correlations among the groups and, last, the residual."""
        members = [group.components for group in self.groups]
        return self.decomposition.wcorrelation(members, residual=True)


@result("data.reading")
def _reading(analysis: Analysis) -> Reading:
    return read(analysis.source, analysis.settings.data.reading)


@result("data.reading")
def _preview(analysis: Analysis, place: int) -> Preview:
    return preview(analysis.source.files[place], analysis.settings.data.reading)


@result(*DATA)
def _record(analysis: Analysis) -> Record:
    data = analysis.settings.data
    pasts = scoped(analysis.cache, _record.key(analysis))
    return Record.of(select(analysis.reading, data.selection), data.season_choice, data.gaps, pasts)


@result(*DATA)
def _run(analysis: Analysis, recipe: Recipe) -> Run:
    return recipe.run(analysis.record.frame)


@result(*DECOMPOSITION)
def _cadzow_limit(
    analysis: Analysis, signal: tuple[int, ...]
) -> tuple[Decomposition, tuple[int, ...]]:
    return analysis.settings.recipe.signal(analysis.decomposition, signal)


@result(*GROUPS)
def _parts(analysis: Analysis) -> Parts:
    groups, run = analysis.groups, analysis.run
    # Numbered, since a group may be called "residual".
    split = run.decomposition.split(
        {f"{at + 1}. {group.name}": group.components for at, group in enumerate(groups)}
    )
    residual = split.pop("residual")
    earlier = [(group, stage.reconstruct(group.components)) for group, stage in run.earlier]
    current = list(zip(groups, split.values(), strict=True))
    notices, counted = run.notices, earlier + current
    if analysis.settings.recipe.cadzow:
        limit, members = _cadzow_limit(analysis, analysis.settings.signal)
        notices = tuple(dict.fromkeys(notices + expansion(limit).notices))
        counted = [*earlier, (Group("signal"), limit.reconstruct(members))]
    signal = sum((part for group, part in counted if group.in_signal), 0 * analysis.record.frame)
    return Parts(earlier + current, signal, residual, notices)
