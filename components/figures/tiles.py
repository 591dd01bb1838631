"""The gallery's small drawings, as SVG paths in a box of 1000 × 1000, or as one chart."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ssa_core.analysis import Analysis
from ssa_core.arrays import Array, magnitude
from ssa_core.ssa.decomposition import Decomposition
from ssa_core.text.group_names import shown_name
from ssa_core.text.translation import formatted, tr

from .drawing.legible import stretch
from .drawing.style import MUTED, Figure, axis, color, figure, line, literal
from .drawing.thinning import thinned

PAGE = 12
_PAIR_POINTS = 700
_WAVES, _WAVES_IN_A_RECORD = 5, 10  # that a tile has room for


def percent(share: float) -> str:
    """As `percent` in assets/tabs/group.js. Beside a high level, real cycles have tiny shares."""
    if share < 1e-6:
        return "<" + formatted(1e-6, ".4%")
    return formatted(share, f".{max(1, -int(np.floor(np.log10(100 * share))))}%")


def _extent(values: Array) -> tuple[float, float]:
    """The middle and half the range. A nearly flat line stays flat, its rounding not magnified."""
    size = magnitude(values)
    low, high = values.min() / size, values.max() / size
    return float(size * (low + high) / 2), float(size * max((high - low) / 2, 1e-6))


def _boxed(values: Array) -> Array:
    """To 0..1000."""
    values = values / magnitude(values)
    middle, half = _extent(values)
    return np.asarray(500 + 500 * (values - middle) / half)


def path(x: Array, y: Array) -> str:
    points = np.rint(np.column_stack([_boxed(x), 1000 - _boxed(y)])).astype(int)
    return "M" + " ".join(map(str, points.ravel().tolist()))


def _curve(values: Array) -> str:
    values = values[~np.isnan(values)]
    kept = thinned(values, 300)
    return path(kept.astype(float), values[kept])


def pair_points(d: Decomposition, first: int, second: int) -> Array:
    """Two vectors, as the x and y of a curve."""
    at = [first - 1, second - 1]
    # Skipping points would turn a polygon into a star, so only slow curves are strided.
    longest = -(-len(d.shared_vectors) // _PAIR_POINTS)
    stride = int(np.clip(np.floor(d.periods[at].min() / 24), 1, longest))
    return d.shared_vectors[::stride, at][:_PAIR_POINTS].T


def pair_caption(analysis: Analysis, number: int) -> str:
    """The period of a component and the next, if they make a cycle."""
    period = analysis.pair_period(number)
    return analysis.record.step.duration(period) if period else ""


def _pair(analysis: Analysis, number: int, channel: int) -> dict[str, Any]:
    x, y = pair_points(analysis.decomposition, number, number + 1)
    return {
        "components": [number, number + 1],
        "path": path(x, y),
        "caption": pair_caption(analysis, number),
        "square": True,
    }


def _single(analysis: Analysis, number: int, drawing: str, drawn: str = "") -> dict[str, Any]:
    """`drawn` says what the drawing is, where it is not the whole line."""
    period = analysis.decomposition.periods[number - 1]
    slow = period > len(analysis.record.frame) / 2
    caption = tr("slow") if slow else analysis.record.step.duration(period)
    return {"components": [number], "path": drawing, "caption": caption, "drawn": drawn}


def _vector(analysis: Analysis, number: int, channel: int) -> dict[str, Any]:
    d = analysis.decomposition
    values = d.shared_vectors[:, number - 1]
    length = stretch(len(values), d.periods[number - 1], _WAVES)
    drawn = tr("first {count} lags", count=length) if length < len(values) else ""
    return _single(analysis, number, _curve(values[:length]), drawn)


def _component(analysis: Analysis, number: int, channel: int) -> dict[str, Any]:
    d = analysis.decomposition
    values, period = d.reconstruct([number]).to_numpy()[:, channel], d.periods[number - 1]
    values = values[~np.isnan(values)]
    if stretch(len(values), period, _WAVES_IN_A_RECORD) == len(values):
        return _single(analysis, number, _curve(values))
    # A single component is distorted at the record's ends.
    length = stretch(len(values), period, _WAVES)
    first = (len(values) - length) // 2
    drawn = tr("middle {duration}", duration=analysis.record.step.duration(length - 1))
    return _single(analysis, number, _curve(values[first : first + length]), drawn)


def _periodogram(analysis: Analysis, number: int, channel: int) -> dict[str, Any]:
    return _single(analysis, number, _curve(analysis.decomposition.periodogram(number)[1]))


_DRAWINGS = {
    "pairs": _pair,
    "vectors": _vector,
    "components": _component,
    "periodograms": _periodogram,
}


def gallery(analysis: Analysis, kind: str, page: int, channel: int) -> list[dict[str, Any]]:
    """One page of tiles. A single component has no pair, so it is shown as a vector."""
    d = analysis.decomposition
    kind = "vectors" if kind == "pairs" and d.n_components == 1 else kind
    numbers = range(1, d.n_components + (kind != "pairs"))
    first = PAGE * min(max(page, 0), max(len(numbers) - 1, 0) // PAGE)
    tiles = [_DRAWINGS[kind](analysis, number, channel) for number in numbers[first : first + PAGE]]
    return [
        tile | {"share": percent(d.shares[np.array(tile["components"]) - 1].sum())}
        for tile in tiles
    ]


def pair_grid(analysis: Analysis, numbers: Sequence[int], columns: int) -> Figure:
    """The tiles of each of these components and the next, as one chart. A group's have its colour."""
    d, rows = analysis.decomposition, -(-len(numbers) // columns)
    traces, captions, axes = [], [], {}
    for place, number in enumerate(numbers):
        row, column = divmod(place, columns)
        suffix, name = str(place + 1) if place else "", f"{number}–{number + 1}"
        owner = next((g for g in analysis.groups if {number, number + 1} <= {*g.components}), None)
        x, y = pair_points(d, number, number + 1)
        trace = line(name, x, y, color(owner.color) if owner else MUTED, 1)
        traces.append(trace | {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"})
        across = [(column + 0.1) / columns, (column + 0.9) / columns]
        up = [1 - (row + 0.96) / rows, 1 - (row + 0.26) / rows]
        axes[f"xaxis{suffix}"] = _tile_axis(x, across, f"y{suffix}")
        axes[f"yaxis{suffix}"] = _tile_axis(y, up, f"x{suffix}")
        share = literal(percent(d.shares[number - 1 : number + 1].sum()))
        about = dict.fromkeys(
            [shown_name(owner.name) if owner else "", pair_caption(analysis, number)]
        )
        words = literal(", ".join(filter(None, about)), 24)
        caption = {"text": f"<b>{name}</b>  {share}<br>{words} ", "showarrow": False}
        above = {"x": sum(across) / 2, "y": up[1], "xanchor": "center", "yanchor": "bottom"}
        captions.append(caption | above | {"xref": "paper", "yref": "paper"})
    return figure(traces, 8, annotations=captions, **axes)


def _tile_axis(values: Array, domain: list[float], anchor: str) -> dict[str, Any]:
    middle, half = _extent(values)
    reach = [middle - 1.05 * half, middle + 1.05 * half]
    return axis(domain=domain, anchor=anchor, range=reach, visible=False)
