"""The series as read, with its gaps marked."""

from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from ssa_core.forecasting.record import Record
from ssa_core.text.translation import tr

from ..labels import name_with_unit
from .drawing.style import INK, PALETTE, Figure
from .drawing.time_plot import Line, Strip, time_plot

MOST_CHANNELS = 12


def marks(record: Record, name: str) -> list[Line]:
    """Points on the values that were filled in, and on means of incomplete periods."""
    filled = record.filled[:, record.names.index(name)] & record.frame[name].notna().to_numpy()
    kinds = (
        (tr("filled ○"), "circle-open", filled),
        (tr("incomplete ✕"), "x-thin-open", record.incomplete[name].to_numpy()),
    )
    return [
        Line(label, np.where(marked, record.frame[name], np.nan), PALETTE[1], marker=symbol)
        for label, symbol, marked in kinds
        if marked.any()
    ]


def series_with_gaps(
    record: Record, zoom: tuple[float, float] | None = None, units: Sequence[str] = ()
) -> Figure:
    strips = []
    for name, unit in zip_longest(
        record.names[:MOST_CHANNELS], units[:MOST_CHANNELS], fillvalue=""
    ):
        marked = marks(record, name)
        title = ", ".join([name_with_unit(name, unit), *(line.name for line in marked)])
        line = Line(name, record.observed[name].to_numpy(), INK, 1)
        strips.append(Strip(title, [line, *marked], 2 if len(record.names) < 3 else 1))
    return time_plot(record.frame.index, strips, zoom)
