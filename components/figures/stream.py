"""The Stream tab's charts. They span the whole replay, and fill up as it goes."""

from typing import Any

import numpy as np

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import streaming
from ssa_core.analysis.results.streaming import Replay
from ssa_core.arrays import Array
from ssa_core.text.translation import tr, tr_as

from ..labels import name_with_unit
from .drawing.packing import packed
from .drawing.style import (
    DASHES,
    FAINT,
    GREY,
    INK,
    PALETTE,
    Figure,
    axis,
    color,
    figure,
    level,
    line,
    literal,
    on_hover,
)
from .drawing.thinning import thinned
from .drawing.time_plot import time_axis, time_numbers


class Moment:
    """The replay after `seen` points."""

    def __init__(self, analysis: Analysis, run: Replay, seen: int) -> None:
        self._analysis, self._run, self._seen = analysis, run, seen
        self._index = analysis.record.frame.index[run.plan.first :]
        self._times = time_numbers(self._index)

    def _line(self, name: str, values: Array, *look: Any) -> dict[str, Any]:
        kept = thinned(values, 1500)
        return line(name, self._times[kept], values[kept], *look)

    def _figure(
        self,
        traces: list[dict[str, Any]],
        y: dict[str, Any],
        *shapes: Any,
        zoom: tuple[float, float] | None = None,
        **layout: Any,
    ) -> Figure:
        times, start = self._times, self._run.plan.start - self._run.plan.first
        tall = {"yref": "paper", "y0": 0, "y1": 1}
        initial = tall | {
            "type": "rect",
            "x0": times[0],
            "x1": times[start - 1],
            "fillcolor": "#f1f3f7",
            "layer": "below",
            "line": {"width": 0},
        }
        initial["label"] = {"text": tr("initial stretch"), "textposition": "top center"}
        now = tall | {
            "type": "line",
            "x0": times[self._seen - 1],
            "x1": times[self._seen - 1],
            "line": {"color": INK, "width": 1},
        }
        x = time_axis(self._index, range=zoom or (times[0], times[-1]))
        return figure(
            traces, xaxis=x, yaxis=y, shapes=[initial, now, *shapes], hovermode="x", **layout
        )

    def reconstructions(self, channel: int, zoom: tuple[float, float] | None) -> Figure:
        analysis, run, seen = self._analysis, self._run, self._seen
        observed = analysis.record.observations[run.plan.first :, channel]
        traces = [
            self._line(tr("Observed"), observed[:seen], FAINT, 1),
            self._line(
                tr("Batch, on the whole record"),
                streaming.batch(analysis, run.plan)[:, channel],
                PALETTE[1],
                1,
                "dot",
            ),
            self._line(
                tr("Recursive, as it stood"),
                streaming.as_it_stood(analysis, run, seen)[:, channel],
                PALETTE[0],
                1.5,
            ),
        ]
        newest = line(
            tr("Newest filtered value"),
            self._times[seen - 1 : seen],
            run.filtered[seen - 1 : seen, channel],
            INK,
        )
        title = name_with_unit(analysis.record.names[channel], analysis.units[channel], 30)
        plot = self._figure(
            [*traces, newest | {"mode": "markers", "marker": {"size": 8}}],
            axis(literal(title), showgrid=True),
            zoom=zoom,
            showlegend=True,
            dragmode="zoom",
        )
        plot["layout"]["xaxis"]["fixedrange"] = False
        return plot

    def eigenvalues(self) -> Figure:
        rank = self._run.plan.rank
        traces = [
            self._line(
                str(at + 1),
                np.maximum(shares[: self._seen], 1e-12),
                color(at) if at < rank else GREY,
                1.3,
                DASHES[at % len(DASHES)],
            )
            for at, shares in enumerate(self._run.eigenvalues.T)
        ]
        return self._figure(
            traces, axis(type="log", showgrid=True, dtick=1, tickformat="~%", automargin=True)
        )

    def scores(self) -> Figure:
        run, seen = self._run, self._seen
        alarms = self._line(
            tr("Alarm"), np.where(run.alarms, run.scores, np.nan)[:seen], PALETTE[1]
        )
        alarms |= {"mode": "markers", "marker": {"symbol": "triangle-up", "size": 6}}
        top = 1.15 * float(np.fmax.reduce(run.scores, initial=run.threshold))
        y = axis(showgrid=True, range=[0, top])
        return self._figure(
            [self._line(tr_as("of change", "Score"), run.scores[:seen], INK, 1), alarms],
            y,
            level(run.threshold),
        )


def heterogeneity_plot(analysis: Analysis, matrix: Array, rows: Array) -> Figure:
    index = analysis.record.frame.index[rows]
    times = packed(time_numbers(index))
    cells = {
        "type": "heatmap",
        "x": times,
        "y": times,
        "z": packed(matrix),
        "colorscale": [[0, "#f7f8fb"], [1, INK]],
        "showscale": False,
    }
    cells |= on_hover(
        tr("base {base}, test {test}: {value}", base="%{x}", test="%{y}", value="%{z:.2~g}")
    )
    x, y = (
        time_axis(index, title={"text": text, "font": {"size": 11}}, automargin=True)
        for text in (tr("Base"), tr("Test"))
    )
    return figure([cells], xaxis=x, yaxis=y)
