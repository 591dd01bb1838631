"""A user's array or pandas object as an analysis, and the analysis's numbers back in its form."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ..analysis import Analysis, Settings
from ..arrays import Array
from ..reading.table import distinct
from ..series.channels import Channels
from ..series.placement import place_numbered
from ..text.kinds.library import EMPTY_END
from ..text.notices import Notice


@dataclass(frozen=True, eq=False)
class Form:
    """How the series were given. `columns` is None for an array; `names` are the engine's own."""

    names: list[str]
    columns: pd.Index | None
    one_dimensional: bool = False

    def like(self, values: Array, index: pd.Index) -> Any:
        """Time × series in this form."""
        return Channels(values, index, self.columns, self.one_dimensional).like(values)

    def labelled(self, table: pd.DataFrame) -> pd.DataFrame:
        """A long table with the user's own labels for its series, where those tell them apart."""
        labels = self.columns
        if labels is None or not labels.is_unique or any(label is None for label in labels):
            return table
        own = dict(zip(self.names, labels, strict=True))
        columns = table.columns.intersection(["series", "other"])
        return table.assign(
            **{name: [own.get(cell, cell) for cell in table[name]] for name in columns}
        )


@dataclass(frozen=True, eq=False)
class Subject:
    """What a call is about, and what there is to tell of the way that it was set up."""

    analysis: Analysis
    form: Form
    notices: tuple[Notice, ...] = ()

    @classmethod
    def of(cls, x: Any) -> "Subject":
        """With the command line's default settings, but for the window."""
        channels, notices = on_grid(Channels.of(x))
        empty_rows = len(channels.values) - int(channels.spans()[1].max())
        if empty_rows:
            notices += (EMPTY_END(count=empty_rows),)
        form = Form(_names(channels), channels.columns, channels.one_dimensional)
        frame = pd.DataFrame(channels.values, channels.index, form.names)
        return cls(Analysis.of_frame(frame, Settings()), form, notices)

    def telling(self, *notices: Notice) -> "Subject":
        return replace(self, notices=(*self.notices, *notices))


def on_grid(given: Channels) -> tuple[Channels, tuple[Notice, ...]]:
    """Years and row numbers have their absent rows too, as they do in a file."""
    if given.index is None or not pd.api.types.is_any_real_numeric_dtype(given.index):
        return given.on_grid()
    placement, notices = place_numbered(given.index, given.values)
    if placement is None:
        return given, notices
    return replace(given, values=placement.spread(given.values), index=placement.grid), notices


def _names(channels: Channels) -> list[str]:
    if channels.columns is not None:
        return distinct(["x" if label is None else str(label) for label in channels.columns])
    if channels.one_dimensional:
        return ["x"]
    return [f"Channel {number}" for number in np.arange(channels.values.shape[1]) + 1]
