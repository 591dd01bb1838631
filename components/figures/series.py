"""The series as read, with its gaps marked."""

import numpy as np

from ssa_core.forecasting.record import Record

from .style import INK, PALETTE, Figure
from .time_plot import Line, Strip, time_plot

MOST_CHANNELS = 12


def marks(record: Record, name: str) -> list[Line]:
    """Points on the values that were filled in, and on means of incomplete periods."""
    filled = record.filled[:, record.names.index(name)] & record.frame[name].notna().to_numpy()
    kinds = (
        ("filled ○", "circle-open", filled),
        ("incomplete ✕", "x-thin-open", record.incomplete[name].to_numpy()),
    )
    return [
        Line(label, np.where(marked, record.frame[name], np.nan), PALETTE[1], marker=symbol)
        for label, symbol, marked in kinds
        if marked.any()
    ]


def series_with_gaps(record: Record, zoom: tuple[float, float] | None = None) -> Figure:
    strips = []
    for name in record.names[:MOST_CHANNELS]:
        marked = marks(record, name)
        title = ", ".join([name[:50], *(line.name for line in marked)])
        line = Line(name, record.observed[name].to_numpy(), INK, 1)
        strips.append(Strip(title, [line, *marked], 2 if len(record.names) < 3 else 1))
    return time_plot(record.frame.index, strips, zoom)
