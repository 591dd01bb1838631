"""The page's charts as Plotly figures that stand alone, with data that can be read back."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from ssa_core.text.throughout import said_throughout

from .packing import unpacked
from .style import INK, Figure


def standalone(chart: Figure, title: str, height: int, width: int | None = None) -> go.Figure:
    """With a title in place of its card's, and Plotly's own zoom in place of the page's clicks."""
    layout = {name: value for name, value in chart["layout"].items() if name != "dragmode"}
    for name, options in layout.items():
        if name.startswith(("xaxis", "yaxis")):
            layout[name] = options | {"fixedrange": False, "automargin": True}
    heading = {"text": title, "font": {"size": 14, "color": INK}, "x": 0, "xref": "paper"}
    layout |= {
        "title": heading | {"y": 1, "yanchor": "top", "pad": {"t": 12}},
        "margin": layout["margin"] | {"t": 60 if layout["showlegend"] else 40, "r": 16},
        "template": "none",
        "height": height,
        "width": width,
    }
    dated = layout.get("xaxis", {}).get("type") == "date"
    traces = [_readable(trace, dated) for trace in chart["data"]]
    drawn = [trace for trace in traces if len(trace["x"])]
    return go.Figure(said_throughout(drawn), said_throughout(layout))  # with plain strings


def _readable(trace: dict[str, Any], dated: bool) -> dict[str, Any]:
    """Arrays for packed numbers, dates for their text, and every coordinate written out."""
    trace = {name: value for name, value in trace.items() if name != "meta"}
    for name in ("x", "y", "z"):
        if isinstance(trace.get(name), dict):
            trace[name] = unpacked(trace[name])
    count = len(trace["z"] if "z" in trace else trace["y"])
    for name in ("x", "y"):
        if f"{name}0" in trace:
            trace[name] = trace.pop(f"{name}0") + np.arange(count)
    if dated:
        trace["x"] = np.array(trace["x"], dtype="M8[ms]")
    return trace
