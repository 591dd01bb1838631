"""The Learn tab's charts."""

from collections.abc import Sequence

from ssa_core.arrays import Array
from ssa_core.series.synthetic import Blend
from ssa_core.text.translation import tr

from .drawing.style import GREY, INK, PALETTE, Figure, axis, color, figure, line
from .drawing.time_plot import Line, Strip, time_plot

_PARTS = {
    "trend": tr("Trend"),
    "cycle": tr("Cycle"),
    "second cycle": tr("Second cycle"),
    "noise": tr("Noise"),
}


def walk_result(numbers: Sequence[float], reconstruction: Array) -> Figure:
    points = range(1, len(numbers) + 1)
    lines = [
        line(tr("The numbers"), points, numbers, GREY, 1.2, "dot"),
        line(tr("The group"), points, reconstruction, PALETTE[0], 2),
    ]
    return figure(
        [trace | {"mode": "lines+markers"} for trace in lines],
        30,
        xaxis=axis(dtick=1),
        yaxis=axis(showgrid=True),
        showlegend=True,
        legend={"x": 1, "y": 1},
    )


def blend_preview(blend: Blend) -> Figure:
    frame = blend.frame()
    strips = [Strip(tr("Their sum"), [Line(tr("Sum"), frame.iloc[:, 0].to_numpy(), INK)], 2.5)]
    for place, (name, values) in enumerate(blend.parts().items()):
        drawn = Line(_PARTS[name], values, GREY if name == "noise" else color(place))
        strips.append(Strip(_PARTS[name], [drawn]))
    plot = time_plot(frame.index, strips)
    plot["layout"]["dragmode"] = False
    return plot
