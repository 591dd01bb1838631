"""The data beside what the groups make of it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from ssa_core.analysis import Analysis, Group
from ssa_core.analysis.edits.pins import Compared
from ssa_core.analysis.results.teaching import truths

from .series import MOST_CHANNELS, marks
from .style import DASHES, FAINT, GREY, INK, PALETTE, Figure, color, shortened
from .time_plot import Line, Strip, time_plot


def one_channel(
    analysis: Analysis, channel: int, zoom: tuple[float, float] | None = None
) -> Figure:
    """The data, signal and trend; below them each other group, and the residual."""
    parts, name = analysis.parts, analysis.record.names[channel]
    overview = _overview(analysis, name, 2.6)
    homes = [
        overview
        if analysis.carries_level(group)
        else Strip(_title(group), [_group_line(analysis, group, frame, name)], waves=True)
        for group, frame in parts.groups
    ]
    meta = _meta(analysis, name, "residual", analysis.grouped)
    residual = Line("Residual", parts.residual[name].to_numpy(), GREY, 1, meta=meta)
    homes.append(Strip("Residual", [residual]))
    for place, label, values in truths(analysis, channel):
        homes[place].lines.append(Line(label, values, INK, 1, "dot"))
    return time_plot(analysis.record.frame.index, list(dict.fromkeys([overview, *homes])), zoom)


def pinned_signals(compared: list[Compared], name: str) -> Figure:
    """Each grouping's signal of one series, on the times of the grouping on screen."""
    record = compared[-1].analysis.record
    lines = [Line("Observed", record.observed[name].to_numpy(), FAINT, 1)]
    for place, one in enumerate(compared):
        if name in one.analysis.record.names and one.analysis.record.step == record.step:
            signal = one.analysis.parts.signal[name].reindex(record.frame.index).to_numpy()
            lines.append(Line(one.name, signal, color(place), 1.2, DASHES[place % len(DASHES)]))
    plot = time_plot(record.frame.index, [Strip("", lines, 2)])
    plot["layout"]["showlegend"] = True
    return plot


def all_channels(analysis: Analysis, zoom: tuple[float, float] | None = None) -> Figure:
    strips = [_overview(analysis, name, 1) for name in analysis.record.names[:MOST_CHANNELS]]
    return time_plot(analysis.record.frame.index, strips, zoom)


def _title(group: Group) -> str:
    return group.name + ("" if group.in_signal else " (not in the signal)")


def _meta(
    analysis: Analysis, name: str, role: str, components: Sequence[int] = ()
) -> dict[str, Any]:
    series = analysis.record.names.index(name)
    return {"role": role, "series": series, "components": list(components)}


def _group_line(analysis: Analysis, group: Group, frame: pd.DataFrame, name: str) -> Line:
    """Clicks cannot change a group of an earlier stage."""
    meta = _meta(analysis, name, "group", group.components) | {"color": group.color}
    current = group in analysis.groups
    return Line(
        group.name, frame[name].to_numpy(), color(group.color), meta=meta if current else None
    )


def _overview(analysis: Analysis, name: str, height: float) -> Strip:
    record, parts = analysis.record, analysis.parts
    meta = _meta(analysis, name, "observed")
    lines = [Line("observed", record.observed[name].to_numpy(), FAINT, 1, meta=meta)]
    if analysis.has_signal:
        meta = _meta(analysis, name, "signal", analysis.settings.signal)
        lines.append(Line("signal", parts.signal[name].to_numpy(), INK, 1.1, meta=meta))
    for group, frame in parts.groups:
        if analysis.carries_level(group):
            line = _group_line(analysis, group, frame, name)
            lines.append(replace(line, name=_title(group), width=2))
    lines += marks(record, name)
    for d in dict.fromkeys([*(d for _, d in analysis.run.earlier), analysis.decomposition]):
        if (outliers := d.discounted[name]).any():
            lines.append(
                Line(
                    "discounted ◇",
                    record.frame[name].where(outliers).to_numpy(),
                    PALETTE[3],
                    marker="diamond-open",
                )
            )
    return Strip(f"{shortened(name, 32)}: {', '.join(line.name for line in lines)}", lines, height)
