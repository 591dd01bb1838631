"""The Diagnose tab's charts, and the dendrogram."""

from typing import Any

import numpy as np

from ssa_core.analysis import Analysis
from ssa_core.analysis.results.diagnosis import ResidualTests
from ssa_core.arrays import Array
from ssa_core.diagnostics.monte_carlo import RedNoiseTest
from ssa_core.diagnostics.windows import LEVEL, Separability, WindowSearch
from ssa_core.series.timestep import Step
from ssa_core.text.durations import unit_of
from ssa_core.text.group_names import shown_name
from ssa_core.text.translation import tr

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
    commanding,
    figure,
    level,
    line,
    literal,
    midway,
    on_hover,
)
from .drawing.thinning import thinned
from .drawing.time_plot import Line, Strip, time_plot
from .eigentriples import numbered, symbol

_ACCENT = PALETTE[0]
_LAG_IN = {
    "year": tr("Lag, in years"),
    "month": tr("Lag, in months"),
    "week": tr("Lag, in weeks"),
    "weekday": tr("Lag, in weekdays"),
    "day": tr("Lag, in days"),
    "hour": tr("Lag, in hours"),
    "minute": tr("Lag, in minutes"),
    "second": tr("Lag, in seconds"),
    "step": tr("Lag, in steps"),
}


def residual_plot(analysis: Analysis, channel: int, zoom: tuple[float, float] | None) -> Figure:
    name = analysis.record.names[channel]
    residual = Line(tr("Residual"), analysis.parts.residual[name].to_numpy(), INK, 0.9)
    strip = Strip(name_with_unit(name, analysis.units[channel]), [residual], 2)
    return time_plot(analysis.record.frame.index, [strip], zoom)


def correlogram(tests: ResidualTests, step: Step) -> Figure:
    colors = np.where(np.abs(tests.acf) >= tests.band, _ACCENT, FAINT).tolist()
    bars = {
        "type": "bar",
        "x0": 1,
        "y": packed(tests.acf),
        "marker": {"color": colors},
        **on_hover(tr("lag {lag}: {correlation}", lag="%{x}", correlation="%{y:.2f}")),
    }
    x = axis(_LAG_IN[unit_of(step)])
    y = axis(showgrid=True)
    if np.ptp(tests.band) == 0:
        return figure(
            [bars], xaxis=x, yaxis=y, shapes=[level(-tests.band[0]), level(tests.band[0])]
        )
    # Gaps leave each lag its own number of pairs, and so its own limit.
    lags = np.arange(1, len(tests.band) + 1)
    limits = [
        line(tr("5% limit"), lags, side * tests.band, INK, 1, "dash") | {"connectgaps": True}
        for side in (-1, 1)
    ]
    return figure([bars, *limits], xaxis=x, yaxis=y)


def residual_periodogram(tests: ResidualTests, step: Step, period: int) -> Figure:
    kept = thinned(tests.power, 2000)
    trace = line(
        tr("Power"), tests.frequencies[kept], np.maximum(tests.power[kept], 1e-4), INK, 0.9
    )
    periods = [p for p in (period, period / 3) if p > 2.5 and p < 40] or [20, 5]
    x = axis(
        tr("Period"),
        tickvals=[1 / p for p in (*periods, 2)],
        ticktext=[step.duration(p) for p in (*periods, 2)],
        showgrid=True,
    )
    return figure(
        [trace],
        xaxis=x,
        yaxis=axis(type="log", showgrid=True, dtick=1, tickformat="~g"),
        shapes=[level(1)],
    )


def red_noise_excess(test: RedNoiseTest) -> Figure:
    passed = np.isin(np.arange(1, len(test.excess) + 1), test.significant)
    marker = {
        "color": np.where(passed, _ACCENT, GREY).tolist(),
        "symbol": np.where(passed, "diamond", "circle").tolist(),
        "size": 8,
    }
    dots = {
        "x0": 1,
        "y": packed(np.maximum(test.excess, 1e-3)),
        "mode": "markers",
        "marker": marker,
        "customdata": test.pvalues.tolist(),
    }
    dots |= on_hover(
        tr(
            "{component}: {ratio} times, p = {p}",
            component="%{x}",
            ratio="%{y:,.3~g}",
            p="%{customdata:.2f}",
        )
    )
    limit = line(tr("5% limit"), [0, len(passed) + 1], [test.threshold] * 2, INK, 1, "dash")
    y = axis(tr("Variance over red noise's"), type="log", showgrid=True, dtick=1)
    return figure(
        [dots, limit],
        xaxis=numbered(len(passed), tr("Component"), range=[0, len(passed) + 1]),
        yaxis=y,
    )


def roots_on_circle(analysis: Analysis) -> Figure:
    angle = np.linspace(0, 2 * np.pi, 181)
    traces = [
        line("", np.cos(angle), np.sin(angle), FAINT)
        | {"hoverinfo": "skip", "hovertemplate": None, "showlegend": False}
    ]
    for group, d in analysis.all_groups:
        roots = d.roots(group.components)
        marker = {"color": color(group.color), "symbol": symbol(group.color), "size": 10}
        name = shown_name(group.name)
        hover = on_hover(f"{literal(name, 30)}: %{{x:.3f}}, %{{y:.3f}}i")
        traces.append(
            line(name, roots.real, roots.imag, INK) | {"mode": "markers", "marker": marker} | hover
        )
    x, y = (
        axis(zeroline=True, zerolinecolor=FAINT, dtick=1),
        axis(zeroline=True, zerolinecolor=FAINT, scaleanchor="x", dtick=1),
    )
    return figure(traces, xaxis=x, yaxis=y, showlegend=True, legend={"x": 1, "y": 1})


def _choosing(
    traces: list[dict[str, Any]], windows: list[int], current: int, y: dict[str, Any], *shapes: Any
) -> Figure:
    """A click sets the nearest window."""
    rising = sorted(windows)
    commands = [["change", {"settings.recipe.window": window}] for window in rising]
    traces = [{"marker": {"size": 6}} | trace | {"mode": "lines+markers"} for trace in traces]
    now = {
        "type": "line",
        "yref": "paper",
        "x0": current,
        "x1": current,
        "y0": 0,
        "y1": 1,
        "line": {"color": INK, "width": 1},
    }
    now["label"] = {
        "text": tr("now"),
        "textposition": "end",
        "textangle": 0,
        "yanchor": "top",
        "xanchor": "right",
    }
    return figure(
        traces,
        xaxis=axis(tr("Window L")),
        yaxis=y,
        showlegend=True,
        hovermode="x",
        hoverdistance=-1,
        shapes=[now, *shapes],
        **commanding([commands], x=midway(rising)),
    )


def separability_curve(curve: Separability, current: int) -> Figure:
    marker = {"size": 7, "symbol": np.where(curve.whole, "circle", "x-thin-open").tolist()}
    traces = [
        line(name, curve.windows, np.maximum(values, 1e-6), color(place), 1.6, DASHES[place])
        | {"marker": marker}
        for place, (name, values) in enumerate(
            ((tr("The worst two parts"), curve.worst), (tr("Signal and residual"), curve.signal))
        )
    ]
    return _choosing(
        traces,
        curve.windows,
        current,
        axis(tr("W-correlation"), type="log", dtick=1, showgrid=True, tickformat="~g"),
    )


def search_pvalues(search: WindowSearch, names: list[str], current: int) -> Figure:
    traces = [
        line(name, search.windows, values, color(place), 1.4, DASHES[place % len(DASHES)])
        for place, (name, values) in enumerate(zip(names[:12], search.log_pvalues.T, strict=False))
    ]
    y = axis(tr("log₁₀ of the least p-value"), showgrid=True, rangemode="tozero")
    return _choosing(traces, search.windows, current, y, level(float(np.log10(LEVEL)), "5%"))


def dendrogram(merges: Array, clusters: int, method: str) -> Figure:
    """A click between two merges cuts the tree there."""
    count = len(merges) + 1
    leaves: list[list[int]] = [[leaf] for leaf in range(count)]
    for a, b in merges[:, :2].astype(int):
        left, right = sorted((leaves[a], leaves[b]), key=min)
        leaves.append(left + right)
    spots = [(float(leaves[-1].index(leaf)), 0.0) for leaf in range(count)]
    path: list[tuple[float, float]] = []
    for a, b, height, _ in merges:
        (xa, ya), (xb, yb) = spots[int(a)], spots[int(b)]
        path += [(xa, ya), (xa, height), (xb, height), (xb, yb), (np.nan, np.nan)]
        spots.append(((xa + xb) / 2, height))
    heights = np.r_[0, merges[:, 2], 1.08 * merges[-1, 2]]
    cuts = midway(heights)  # of `count` clusters, then one fewer, …
    targets = {
        "type": "heatmap",
        "x": [-1, count],
        "y": heights.tolist(),
        "z": [[0]] * count,
        "opacity": 0,
        "showscale": False,
        "customdata": [[count - at] for at in range(count)],
        **on_hover(tr("Cut into {clusters}", clusters="%{customdata}")),
    }
    tree = line("", [x for x, _ in path], [y for _, y in path], INK) | {
        "hoverinfo": "skip",
        "hovertemplate": None,
    }
    x = axis(
        tr("Component"),
        tickvals=list(range(count)),
        ticktext=[leaf + 1 for leaf in leaves[-1]],
        tickangle=0,
    )
    cut = level(float(cuts[count - min(max(clusters, 1), count)]), color=PALETTE[1])
    clicks = commanding([[["suggest", method, count - at]] for at in range(count)], y=merges[:, 2])
    return figure([targets, tree], xaxis=x, yaxis=axis(tr("Distance")), shapes=[cut], **clicks)
