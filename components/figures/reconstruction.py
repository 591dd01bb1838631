"""The data beside what the groups make of it."""

from ssa_core.analysis import Analysis, Group

from .series import MOST_CHANNELS, marks
from .style import FAINT, GREY, INK, Figure, color
from .time_plot import Line, Strip, time_plot


def one_channel(
    analysis: Analysis, channel: int, zoom: tuple[float, float] | None = None
) -> Figure:
    """The data, signal and trend; below them each other group, and the residual."""
    parts, name = analysis.parts, analysis.record.names[channel]
    strips = [_overview(analysis, name, 2.6)]
    for group, frame in parts.groups:
        if not analysis.carries_level(group):
            strips.append(
                Strip(_title(group), [Line(group.name, frame[name].to_numpy(), color(group.color))])
            )
    strips.append(Strip("Residual", [Line("Residual", parts.residual[name].to_numpy(), GREY, 1)]))
    return time_plot(analysis.record.frame.index, strips, zoom)


def all_channels(analysis: Analysis, zoom: tuple[float, float] | None = None) -> Figure:
    strips = [_overview(analysis, name, 1) for name in analysis.record.names[:MOST_CHANNELS]]
    return time_plot(analysis.record.frame.index, strips, zoom)


def _title(group: Group) -> str:
    return group.name + ("" if group.in_signal else " (not in the signal)")


def _overview(analysis: Analysis, name: str, height: float) -> Strip:
    record, parts = analysis.record, analysis.parts
    lines = [Line("observed", record.observed[name].to_numpy(), FAINT, 1)]
    if analysis.settings.signal:
        lines.append(Line("signal", parts.signal[name].to_numpy(), INK, 1.1))
    for group, frame in parts.groups:
        if analysis.carries_level(group):
            lines.append(Line(_title(group), frame[name].to_numpy(), color(group.color), 2))
    lines += marks(record, name)
    return Strip(f"{name[:40]}: {', '.join(line.name for line in lines)}", lines, height)
