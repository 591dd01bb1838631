"""The data beside what the groups make of it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from ssa_core.analysis import Analysis, Group
from ssa_core.analysis.edits.pins import Compared
from ssa_core.analysis.lessons.teaching import truths
from ssa_core.analysis.results.intervals import LEVEL
from ssa_core.diagnostics.replicates import Replicates
from ssa_core.text.group_names import shown_name
from ssa_core.text.translation import joined, said, tr

from ..labels import name_with_unit
from .drawing.style import DASHES, FAINT, GREY, INK, PALETTE, Figure, color
from .drawing.time_plot import ENVELOPE, ZOOMABLE_ENVELOPE, Line, Strip, time_plot
from .series import MOST_CHANNELS, marks

Bands = Mapping[tuple[int, ...], Replicates]  # by a group's components

_TRUTHS = {
    "true trend": tr("true trend"),
    "true cycle": tr("true cycle"),
    "true second cycle": tr("true second cycle"),
}


def one_channel(
    analysis: Analysis,
    channel: int,
    zoom: tuple[float, float] | None = None,
    bands: Bands | None = None,
    points: int | None = None,
) -> Figure:
    """The data, signal and trend; below them each other group, and the residual.

    A group with a band is drawn over the data.
    """
    parts, name = analysis.parts, analysis.record.names[channel]
    bands = bands or {}
    overview = _overview(analysis, name, 2.6, bands)
    homes = [
        overview
        if analysis.carries_level(group) or group.components in bands
        else Strip(_title(group), [_group_line(analysis, group, frame, name)], waves=True)
        for group, frame in parts.groups
    ]
    meta = _meta(analysis, name, "residual", analysis.grouped)
    residual = Line(tr("Residual"), parts.residual[name].to_numpy(), GREY, 1, meta=meta)
    homes.append(Strip(tr("Residual"), [residual]))
    for place, label, values in truths(analysis, channel):
        homes[place].lines.append(
            Line(_TRUTHS.get(label, label), values, INK, 1, "dot", keyed=True)
        )
    strips = list(dict.fromkeys([overview, *homes]))
    return time_plot(analysis.record.frame.index, strips, zoom, points)


def for_print(analysis: Analysis, channel: int) -> Figure:
    """As `one_channel`, for where it cannot be zoomed."""
    chart = one_channel(analysis, channel)
    for title in chart["layout"]["annotations"]:
        title["text"] = title["text"].replace(said(ZOOMABLE_ENVELOPE), said(ENVELOPE))
    return chart


def pinned_signals(compared: list[Compared], name: str) -> Figure:
    """Each grouping's signal of one series, on the times of the grouping on screen."""
    record = compared[-1].analysis.record
    lines = [Line(tr("Observed"), record.observed[name].to_numpy(), FAINT, 1)]
    for place, one in enumerate(compared):
        if name in one.analysis.record.names and one.analysis.record.step == record.step:
            signal = one.analysis.parts.signal[name].reindex(record.frame.index).to_numpy()
            lines.append(Line(one.name, signal, color(place), 1.2, DASHES[place % len(DASHES)]))
    unit = compared[-1].analysis.units[record.names.index(name)]
    plot = time_plot(record.frame.index, [Strip(name_with_unit(name, unit), lines, 2)])
    plot["layout"]["showlegend"] = True
    return plot


def all_channels(
    analysis: Analysis, zoom: tuple[float, float] | None = None, bands: Bands | None = None
) -> Figure:
    names = analysis.record.names[:MOST_CHANNELS]
    strips = [_overview(analysis, name, 1, bands or {}) for name in names]
    return time_plot(analysis.record.frame.index, strips, zoom)


def _title(group: Group) -> str:
    name = shown_name(group.name)
    return name if group.in_signal else tr("{group} (not in the signal)", group=name)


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
        shown_name(group.name),
        frame[name].to_numpy(),
        color(group.color),
        meta=meta if current else None,
    )


def _band(analysis: Analysis, group: Group, name: str, bands: Bands) -> list[Line]:
    """Its lower and upper edge, if one was computed for just these components."""
    if group.components not in bands:
        return []
    meta = _meta(analysis, name, "band", group.components) | {"color": group.color}
    lower, upper = (edge[:, meta["series"]] for edge in bands[group.components].band(LEVEL))
    return [
        Line(tr("lower limit"), lower, color(group.color), 0, meta=meta),
        Line(tr("upper limit"), upper, color(group.color), 0, meta=meta, shaded=True),
    ]


def _overview(analysis: Analysis, name: str, height: float, bands: Bands) -> Strip:
    record, parts = analysis.record, analysis.parts
    meta = _meta(analysis, name, "observed")
    lines = [Line(tr("observed"), record.observed[name].to_numpy(), FAINT, 1, meta=meta)]
    if analysis.has_signal:
        meta = _meta(analysis, name, "signal", analysis.settings.signal)
        lines.append(Line(tr("signal"), parts.signal[name].to_numpy(), INK, 1.1, meta=meta))
    edges = []
    for group, frame in parts.groups:
        if analysis.carries_level(group) or group.components in bands:
            edges += _band(analysis, group, name, bands)
            line = _group_line(analysis, group, frame, name)
            lines.append(replace(line, name=_title(group), width=2))
    lines += marks(record, name)
    for d in dict.fromkeys([*(d for _, d in analysis.run.earlier), analysis.decomposition]):
        if (outliers := d.discounted[name]).any():
            lines.append(
                Line(
                    tr("discounted ◇"),
                    record.frame[name].where(outliers).to_numpy(),
                    PALETTE[3],
                    marker="diamond-open",
                )
            )
    unit = analysis.units[record.names.index(name)]
    key = joined(", ", [line.name for line in lines])
    title = f"{name_with_unit(name, unit, 32)}: {key}"
    return Strip(title, lines + edges, height)
