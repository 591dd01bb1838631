"""The w-correlation heatmap and the spectrum. The browser turns clicks on them into components."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ssa_core.analysis import Group
from ssa_core.arrays import Array
from ssa_core.text.formats import runs
from ssa_core.text.group_names import shown_name
from ssa_core.text.translation import formatted, tr

from .drawing.packing import packed
from .drawing.style import FITTING, GREY, INK, Figure, axis, color, figure, literal, on_hover

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SYMBOLS = ("square", "diamond", "triangle-up", "triangle-down", "star", "cross", "hexagram")


def symbol(place: int) -> str:
    return _SYMBOLS[place % len(_SYMBOLS)]


def numbered(count: int, title: str = "", /, **options: Any) -> dict[str, Any]:
    step = next(step for step in (1, 2, 5, 10, 25, 50, 100, 1000) if count / step <= 8)
    ticks = sorted({1, *range(step, count + 1, step)})
    return axis(title, tickvals=ticks, **({"range": [0.5, count + 0.5]} | FITTING | options))


def heatmap(wcorrelation: Array, groups: Sequence[Group]) -> Figure:
    """Absolute w-correlations, with each group's blocks outlined in its colour."""
    count = len(wcorrelation)
    trace = {
        "type": "heatmap",
        "z": packed(np.abs(wcorrelation)),
        "x0": 1,
        "y0": 1,
        "zmin": 0,
        "zmax": 1,
        "colorscale": [[0, "#f7f8fb"], [0.5, "#8791a5"], [1, INK]],
        "showscale": False,
        **on_hover(
            tr("{first} and {second}: {value}", first="%{y}", second="%{x}", value="%{z:.2f}")
        ),
    }
    outlines = []
    for group in groups:
        blocks = runs(number for number in group.components if number <= count)
        crossed = [(a, b) for a in blocks for b in blocks if a == b or len(blocks) <= 4]
        path = "".join(
            f"M{x0 - 0.5},{y0 - 0.5}H{x1 + 0.5}V{y1 + 0.5}H{x0 - 0.5}Z"
            for (x0, x1), (y0, y1) in crossed
        )
        if path:
            outlines.append(
                {"type": "path", "path": path, "line": {"color": color(group.color), "width": 2.5}}
            )
    reach = [0.4, count + 0.6]
    x, y = numbered(count, range=reach), numbered(count, range=reach[::-1])
    return figure([trace], 26, xaxis=x, yaxis=y, shapes=outlines)


def _tick(percent: float) -> str:
    lead, power = f"{percent:.0e}".split("e")
    if int(power) >= -3:
        return formatted(percent, "g") + "%"
    return f"{lead}·10{str(int(power)).translate(_RAISED)}%".removeprefix("1·")


def spectrum(shares: Array, groups: Sequence[Group], significant: Sequence[int] = ()) -> Figure:
    """Shares on a logarithmic scale. A group's dots have its colour and a shape of their own."""
    owners = {number: group for group in groups for number in group.components}
    dots = [owners.get(number) for number in range(1, len(shares) + 1)]
    trace = {
        "x0": 1,
        "y": packed(100 * shares),
        "mode": "markers",
        "marker": {
            "color": [color(group.color) if group else GREY for group in dots],
            "symbol": [symbol(group.color) if group else "circle" for group in dots],
            "size": [9 if group else 7 for group in dots],
            "opacity": 1,
        },
        "text": [
            literal(shown_name(group.name) if group else tr("Residual"), 30) for group in dots
        ],
        "hovertemplate": "%{x}: %{y:.3~g}%, %{text}<extra></extra>",
    }
    decades = np.log10(100 * shares) if len(shares) else np.zeros(1)
    low, high = int(np.floor(decades.min())), int(np.ceil(decades.max()))
    powers = range(high, low - 1, -max(1, (high - low) // 6))
    ticks = [
        lead * 10.0**power for power in powers for lead in ((1, 2, 5) if high - low < 3 else (1,))
    ]
    y = axis(
        type="log",
        showgrid=True,
        tickvals=ticks,
        ticktext=[_tick(tick) for tick in ticks],
        **FITTING,
    )
    margin = max(44, 9 + 7 * max(map(len, y["ticktext"])))
    x = numbered(len(shares), range=[0, len(shares) + 1])
    ringed = np.array([number for number in significant if number <= len(shares)], dtype=int)
    rings = {
        "x": ringed.tolist(),
        "y": packed(100 * shares[ringed - 1]),
        "mode": "markers",
        "hoverinfo": "skip",
    }
    rings |= {
        "name": tr("Above red noise"),
        "marker": {"symbol": "circle-open", "size": 16, "color": INK},
    }
    key = {"showlegend": bool(ringed.size), "legend": {"x": 1, "xanchor": "right", "y": 1}}
    return figure(
        [trace | {"showlegend": False}, rings], margin, xaxis=x, yaxis=y, hovermode="x", **key
    )
