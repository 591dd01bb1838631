"""Dates written out for Plotly, which would shift milliseconds by the viewer's time zone."""

from typing import Any

import numpy as np

from .packing import unpacked

_UNITS = (("D", 86_400_000), ("m", 60_000), ("s", 1_000), ("ms", 1))


def written(milliseconds: Any) -> list[str]:
    """ISO dates, no longer than they need be. The times may be in Plotly's binary form."""
    if isinstance(milliseconds, dict):
        milliseconds = unpacked(milliseconds)
    whole = np.rint(milliseconds).astype(np.int64)
    unit = next(unit for unit, length in _UNITS if not (whole % length).any())
    return whole.astype("M8[ms]").astype(f"M8[{unit}]").astype(str).tolist()


def with_dates(figure: dict[str, Any], name: str) -> dict[str, Any]:
    """The figure with its times written out, if the axis "x" or "y" is one of dates."""
    layout = dict(figure["layout"])
    axis = layout.get(f"{name}axis", {})
    if axis.get("type") != "date":
        return figure
    if "range" in axis:
        layout[f"{name}axis"] = axis | {"range": written(axis["range"])}
    if "shapes" in layout:
        layout["shapes"] = [_shape(shape, name) for shape in layout["shapes"]]
    traces = [trace | {name: written(trace[name])} for trace in figure["data"]]
    return {"data": traces, "layout": layout}


def _shape(shape: dict[str, Any], name: str) -> dict[str, Any]:
    if shape.get(f"{name}ref") == "paper":
        return shape
    start, end = written([shape[f"{name}0"], shape[f"{name}1"]])
    return shape | {f"{name}0": start, f"{name}1": end}
