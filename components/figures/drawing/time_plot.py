"""Strips of lines, one above another, on a shared time axis."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ssa_core.arrays import Array
from ssa_core.series.timestep import step_of
from ssa_core.text.translation import said, tr

from .legible import envelope
from .locale import hover_format
from .style import FITTING, GRID, INK, MUTED, Figure, axis, figure, line, literal, tint
from .thinning import thinned

_POINTS_IN_ALL = 30_000
_POINTS_A_LINE = 3_000
_MOST_WAVES = 60  # that can be told apart across a card
ENVELOPE = tr("envelope")
ZOOMABLE_ENVELOPE = tr("envelope; zoom in for the waves")


@dataclass(frozen=True, eq=False)
class Line:
    name: str
    values: Array
    color: str
    width: float = 1.1
    dash: str = "solid"
    marker: str | None = None  # a Plotly symbol, to draw points in place of a line
    meta: dict[str, Any] | None = None  # what it is, for assets/framework/sums.js
    shaded: bool = False  # whether the space between it and the line before is filled
    keyed: bool = False  # whether the strip's title names it, after a dotted stroke


@dataclass(frozen=True, eq=False)
class Strip:
    title: str
    lines: list[Line]
    height: float = 1.0
    waves: bool = False  # whether its first line is a cycle, to be outlined where it is dense


def time_numbers(index: pd.Index) -> Array:
    """Times as Plotly's numbers: milliseconds since 1970 for dates."""
    if isinstance(index, pd.DatetimeIndex):
        return np.asarray(index.to_numpy("M8[ms]").astype(float))
    return np.asarray(index, dtype=float)


def time_axis(index: pd.Index, **options: Any) -> dict[str, Any]:
    kind = "date" if isinstance(index, pd.DatetimeIndex) else "linear"
    step = step_of(index)
    # Ticks closer than a month apart put the date or the year on a second line.
    room = {"automargin": bool(step.seconds)}
    if kind == "date":
        options = hover_format(step) | options
    return axis(type=kind, ticks="outside", ticklen=3, tickcolor=GRID, **room | options)


def zoomed(times: Array, zoom: tuple[float, float] | None) -> tuple[slice, tuple[float, float]]:
    """The rows to draw and the range to show: the whole record, unless the zoom holds a line."""
    if zoom:
        first, last = np.searchsorted(times, zoom)
        if last - first >= 2:
            return slice(max(first - 1, 0), last + 1), zoom
    return slice(0, len(times)), (times[0], times[-1])


def time_plot(
    index: pd.Index,
    strips: list[Strip],
    zoom: tuple[float, float] | None = None,
    points: int | None = None,
) -> Figure:
    """Only the zoomed range is sent, so a thinned line sharpens as the range narrows.

    `points` is the most that a line keeps; by default, as many as the page redraws quickly.
    """
    times = time_numbers(index)
    shown, zoom = zoomed(times, zoom)
    most = points or min(
        _POINTS_A_LINE, _POINTS_IN_ALL // sum(len(strip.lines) for strip in strips)
    )

    traces, titles, axes = [], [], {}
    room = min(0.06, 0.42 / len(strips))  # above each strip, for its title
    top, scale = 1.0, (1 - room * len(strips)) / sum(strip.height for strip in strips)
    for number, strip in enumerate(strips, 1):
        name = "y" if number == 1 else f"y{number}"
        top -= room
        domain = [max(0.0, top - strip.height * scale), top]
        axes[name.replace("y", "yaxis")] = axis(
            domain=domain, showgrid=True, **FITTING, **_ticks(strip, shown, len(strips))
        )
        title = f"<b>{literal(strip.title, 90)}</b>"
        title += "".join(f"  ┄ {literal(one.name)}" for one in strip.lines if one.keyed)
        lines = [_trace(one, times, shown, most) for one in strip.lines]
        period = _dense_period(strip.lines[0].values[shown]) if strip.waves else None
        if period:
            lines = _outlined(lines, strip.lines[0], times, shown, period)
            title += f'  <span style="color:{MUTED}">{said(ZOOMABLE_ENVELOPE)}</span>'
        label = {"text": title, "font": {"color": INK}, "showarrow": False}
        place = {
            "xref": "paper",
            "yref": "paper",
            "x": 0,
            "y": top,
            "xanchor": "left",
            "yanchor": "bottom",
        }
        titles.append(label | place)
        traces += [trace | {"yaxis": name} for trace in lines]
        top = domain[0]
    x = time_axis(
        index, range=[float(end) for end in zoom], fixedrange=False, anchor=name, tickangle=0
    )
    return figure(traces, xaxis=x, annotations=titles, dragmode="zoom", hovermode="x", **axes)


def least_height(plot: Figure) -> int:
    """In pixels, so that the strips' titles and ticks have room."""
    return max(190, 30 + 34 * len(plot["layout"]["annotations"]))


def _ticks(strip: Strip, shown: slice, strips: int) -> dict[str, Any]:
    """A low strip has room for two round values, which should tell its size."""
    values = np.concatenate([one.values[shown] for one in strip.lines])
    low, high = np.fmin.reduce(values), np.fmax.reduce(values)
    size = max(abs(low), abs(high))
    # Only labels of many digits need more than the usual margin.
    margin = {"automargin": not (0.1 < size < 1e14 and high - low > 0.01 * size)}
    if strip.height > 1.5:
        return margin | {"nticks": 6 if strips <= 5 else 4}
    if not high - low > 1e-9 * abs(high):
        return margin | {"nticks": 2}
    unit = 10 ** np.floor(np.log10((high - low) / 3))
    return margin | {
        "tickvals": [float(np.ceil(low / unit) * unit), float(np.floor(high / unit) * unit)],
        "tickformat": "~s" if 1e3 <= unit < 1e12 else "~g",
    }


def _trace(drawn: Line, times: Array, shown: slice, most: int) -> dict[str, Any]:
    times, values = times[shown], drawn.values[shown]
    if drawn.marker or not drawn.width:  # points, or the edge of a band
        times, values = times[~np.isnan(values)], values[~np.isnan(values)]
    kept = thinned(values, most)
    trace = line(drawn.name, times[kept], values[kept], drawn.color, drawn.width, drawn.dash)
    if drawn.meta:
        trace["meta"] = drawn.meta | {"first": int(shown.start), "thinned": len(kept) < len(values)}
    if drawn.shaded:
        trace |= {"fill": "tonexty", "fillcolor": tint(drawn.color, 0.28)}
    dots = {"mode": "markers", "marker": {"color": drawn.color, "symbol": drawn.marker, "size": 5}}
    return trace | dots if drawn.marker else trace


def _dense_period(values: Array) -> int | None:
    """The length of the longest wave, if there are too many waves to draw and all are short."""
    above = values > 0  # a cycle swings about zero
    rises = np.flatnonzero(above[1:] & ~above[:-1])
    if len(rises) <= _MOST_WAVES:
        return None
    longest = int(np.diff(rises).max())
    return longest if 15 * longest <= len(values) else None


def _outlined(
    traces: list[dict[str, Any]], cycle: Line, times: Array, shown: slice, period: int
) -> list[dict[str, Any]]:
    """The first trace faint, between the lines through its crests and through its troughs."""
    at, *edges = envelope(cycle.values[shown], period, _MOST_WAVES)
    look: dict[str, Any] = {"hovertemplate": None, "hoverinfo": "skip"}
    if cycle.meta:
        look["meta"] = cycle.meta | {"role": "envelope"}
    outlines = [line(ENVELOPE, times[shown][at], edge, cycle.color, 1.4) | look for edge in edges]
    faint = traces[0]["line"] | {"color": tint(cycle.color, 0.22)}
    return [traces[0] | {"line": faint}, *traces[1:], *outlines]
