"""What a report is about, and what its sections are made of."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ssa_core.analysis import Analysis
from ssa_core.analysis.results.totals import Statistic, why_no_sum
from ssa_core.forecasting.models.catalogue import ModelName

from ..tables.forecast import MOST_SERIES

# A block is (kind, content); the template knows how to show each kind.
# The content of "together" is a list of blocks that are printed on one page if they fit.
Block = tuple[str, Any]
Blocks = Iterator[Block]


@dataclass(frozen=True)
class Subject:
    """An analysis, and what the Forecast tab shows of it. The fields are named as in its view."""

    analysis: Analysis
    model: ModelName
    channel: int = 0
    statistic: Statistic = "mean"
    summed: bool = False
    level: float | None = None

    @property
    def leading(self) -> int | None:
        """The channel that page one is about, or None for the sum of all."""
        return None if self.summed and not why_no_sum(self.analysis) else self.channel

    @property
    def series(self) -> str:
        return self.analysis.record.names[self.channel]

    @property
    def in_detail(self) -> list[tuple[int, str]]:
        """The channel and name of each series that the evidence covers."""
        names = self.analysis.record.names
        others = [(at, name) for at, name in enumerate(names) if at != self.channel]
        return [(self.channel, self.series), *others[: MOST_SERIES - 1]]

    @property
    def at_a_glance(self) -> list[int | None]:
        """Their channels in the record's order, and None for the sum of all where it has a meaning."""
        channels = sorted(channel for channel, _ in self.in_detail)
        return [*channels] if why_no_sum(self.analysis) else [*channels, None]
