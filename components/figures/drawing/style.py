"""Colours, and the layout that all charts share."""

import html
from typing import Any

import numpy as np

from ssa_core.arrays import Array
from ssa_core.text.formats import shortened
from ssa_core.text.translation import said

from .dates import with_dates
from .locale import separators
from .packing import packed

Figure = dict[str, Any]

# Okabe and Ito's colours; their yellow is darkened, to show on white.
PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#a39600")
DASHES = ("solid", "dash", "dot", "dashdot")
INK, MUTED, GREY, FAINT, GRID = "#1b2233", "#5b6478", "#8791a5", "#b4bccb", "#e7eaf0"


def color(place: int) -> str:
    return PALETTE[place % len(PALETTE)]


def tint(hex_color: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(hex_color[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def literal(text: str, most: int = 70) -> str:
    """A user's text for Plotly, which would otherwise render markup, $maths$ and %{y}."""
    escaped = html.escape(shortened(said(text), most), quote=False)
    return escaped.replace("%", "&#37;").replace("$", "&#36;")


def on_hover(template: str) -> dict[str, str]:
    """For a trace: what pointing at it tells, without the box that names it."""
    return {"hovertemplate": f"{template}<extra></extra>"}


def line(
    name: str, x: Any, y: Any, color: str, width: float = 1.2, dash: str = "solid"
) -> dict[str, Any]:
    name = literal(name, 40)
    look = {"mode": "lines", "line": {"color": color, "width": width, "dash": dash}}
    return {
        "x": packed(x),
        "y": packed(y),
        "name": name,
        "hovertemplate": f"{name} %{{y:,.5~g}}<extra></extra>",
    } | look


def level(y: float, label: str = "", color: str = GREY) -> dict[str, Any]:
    """A dashed line across a chart."""
    across = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": y, "y1": y}
    return across | {
        "line": {"color": color, "width": 1.2, "dash": "dash"},
        "label": {"text": label, "textposition": "start"},
    }


def axis(title: str = "", /, **options: Any) -> dict[str, Any]:
    plain = {
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
        "ticks": "",
        "ticklabelstandoff": 3,
        "gridcolor": GRID,
    }
    named = {"title": {"text": title, "standoff": 6, "font": {"size": 11}}, "automargin": True}
    return plain | (named if title else {}) | options


def commanding(commands: list[list[Any]], x: Any = (), y: Any = ()) -> dict[str, Any]:
    """The layout by which a click runs `commands[row][column]` (Commanding, in assets/).

    `x` and `y` are the rising borders between the columns and between the rows.
    """
    return {"meta": {"commands": commands, "x": list(map(float, x)), "y": list(map(float, y))}}


def midway(values: Any) -> Array:
    values = np.asarray(values, dtype=float)
    return (values[1:] + values[:-1]) / 2


# Plotly measures every tick label in the page, a third of a redraw, unless told that they fit.
FITTING = {"ticklabeloverflow": "allow", "tickangle": 0}


def figure(traces: list[dict[str, Any]], left: int = 48, /, **layout: Any) -> Figure:
    shared = {
        "font": {"family": "Inter, system-ui, sans-serif", "size": 11, "color": MUTED},
        "margin": {"l": left, "r": 8, "t": 6, "b": 24},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "showlegend": False,
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        "dragmode": False,
        "hovermode": "closest",
        "hoverlabel": {
            "bgcolor": "white",
            "bordercolor": FAINT,
            "font": {"color": INK, "size": 12},
        },
    }
    chart = {"data": traces, "layout": shared | separators() | layout}
    return with_dates(with_dates(chart, "x"), "y")
