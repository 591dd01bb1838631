"""The Forecast tab's charts."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ssa_core.analysis.results.outlook import Outlook
from ssa_core.analysis.results.scenarios import Scenarios
from ssa_core.analysis.results.tuning import Tuning
from ssa_core.arrays import Array
from ssa_core.forecasting.bands import LEVELS
from ssa_core.text.answers import amount, decimals_for

from .style import (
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
    packed,
    tint,
)
from .time_plot import time_axis, time_numbers

_ACCENT = PALETTE[0]
_WIDE_RANGE = 4  # the highest error over the lowest


def _band(x: Array, lower: Array, upper: Array, name: str, opacity: float) -> dict[str, Any]:
    shape = {"x": packed(np.r_[x, x[::-1]]), "y": packed(np.r_[upper, lower[::-1]])}
    look = {
        "fill": "toself",
        "fillcolor": tint(_ACCENT, opacity),
        "line": {"width": 0},
        "mode": "lines",
    }
    return shape | look | {"name": name, "hoverinfo": "skip"}


def _over_time(index: pd.Index, traces: list[dict[str, Any]], unit: str) -> Figure:
    y = axis(literal(unit, 40), showgrid=True)
    return figure(traces, xaxis=time_axis(index), yaxis=y, showlegend=True, hovermode="x")


def fan(outlook: Outlook, channel: int, unit: str, failures: Sequence[str] = ()) -> Figure:
    """The forecast and its bands, after about three times as much history, under any `failures`."""
    history = outlook.history.iloc[-max(36, 3 * len(outlook.index)) :, channel]
    x, values = time_numbers(outlook.index), outlook.values[:, channel]
    if len(x) == 1:  # a band needs some width to show
        reach = x + np.array([-0.3, 0.3]) * (x[0] - time_numbers(history.index)[-1])
        limits = np.repeat(outlook.limits[..., channel], 2, axis=2)
    else:
        reach, limits = x, outlook.limits[..., channel]
    bands = [
        _band(reach, limits[at, 0], limits[at, 1], f"{LEVELS[at]}% band", (0.24, 0.13)[at])
        for at in (1, 0)
    ]
    past = line("Observed", time_numbers(history.index), history, INK)
    future = line("Forecast", x, values, _ACCENT, 2.2) | {
        "mode": "lines+markers",
        "marker": {"size": 4},
        **_told_on_hover(values, outlook.limits[..., channel]),
    }
    chart = _over_time(outlook.index, [*bands, past, future], unit)
    if failures:
        chart["layout"]["annotations"] = [_stamp(failures)]
    return chart


def _told_on_hover(values: Array, limits: Array) -> dict[str, Any]:
    """Each step's forecast and bands, written as in the table."""
    decimals = decimals_for(np.abs(values).max(), float(np.median(limits[0, 1] - limits[0, 0])))
    texts = []
    for step, value in enumerate(values):
        lines = [f"Forecast <b>{amount(value, decimals)}</b>"]
        for percent, (lower, upper) in zip(LEVELS, limits[..., step], strict=True):
            lines.append(f"{percent}% band {amount(lower, decimals)} to {amount(upper, decimals)}")
        texts.append("<br>".join(lines))
    return {"hovertext": texts, "hovertemplate": "%{hovertext}<extra></extra>"}


def _stamp(lines: Sequence[str]) -> dict[str, Any]:
    corner = {
        "xref": "paper",
        "yref": "paper",
        "x": 0.01,
        "y": 0.98,
        "xanchor": "left",
        "yanchor": "top",
    }
    look = {"bgcolor": "#fff6e0", "borderpad": 4, "font": {"color": "#6b4a00"}, "align": "left"}
    return corner | look | {"text": "<br>".join(map(literal, lines)), "showarrow": False}


def errors_by_step(
    errors: dict[str, Array], measure: str, noun: str, diverged: Collection[str] = ()
) -> Figure:
    """A model that `diverged` is only named in the legend, and so is off the scale."""
    traces = []
    for place, (name, values) in enumerate(errors.items()):
        steps, dash = np.arange(1, len(values) + 1), DASHES[place % len(DASHES)]
        if name in diverged:
            trace = line(f"{name}: diverged", steps, np.full(len(steps), np.nan), FAINT, 1.8, dash)
        else:
            shade = color(place) if place < len(PALETTE) else INK
            trace = line(name, steps, values, shade, 1.8, dash)
        traces.append(trace | {"mode": "lines+markers", "marker": {"size": 4}})
    x, y = axis(f"{noun.capitalize()}s ahead", tickformat="d"), axis(measure, showgrid=True)
    drawn = np.array([values for name, values in errors.items() if name not in diverged])
    known = drawn[np.isfinite(drawn)]
    # A poor baseline would otherwise press the models that matter into one line.
    if known.size and 0 < _WIDE_RANGE * known.min() < known.max():
        y = axis(f"{measure}, log scale", showgrid=True, type="log", minorloglabels="complete")
    return figure(traces, xaxis=x, yaxis=y, showlegend=True, hovermode="x")


def seasonal_profile(parameters: pd.DataFrame, unit: str) -> Figure:
    """One series' seasonal means, with a band of one deviation."""
    x, moments = np.arange(len(parameters)), parameters[["mean", "std"]].to_numpy().T
    if len(x) == 1:  # a line needs some width to show
        x, moments = np.array([-1, 1]), moments.repeat(2, axis=1)
    means, spreads = moments
    traces = [
        _band(x, means - spreads, means + spreads, "± 1 deviation", 0.16),
        line("Mean", x, means, _ACCENT, 2),
    ]
    return figure(
        traces,
        xaxis=_seasons(parameters["season"]),
        yaxis=axis(literal(unit, 40), showgrid=True),
        showlegend=True,
    )


def _seasons(labels: Any) -> dict[str, Any]:
    shown = slice(None, None, -(-len(labels) // 12))
    return axis(tickvals=list(range(len(labels)))[shown], ticktext=list(labels)[shown])


def periodic_correlogram(parameters: pd.DataFrame, kind: str) -> Figure:
    """For each season a bar at each lag, dark where it is outside the 95% band."""
    parameters = parameters.iloc[:: -(-len(parameters) // 52)]
    values, limit = parameters.filter(regex=f"^{kind}\\d").to_numpy(), parameters["band"].iloc[0]
    seasons, lags = values.shape
    x = np.arange(seasons)[:, None] + 0.8 * ((np.arange(lags) + 0.5) / lags - 0.5)
    bars = {
        "type": "bar",
        "x": packed(x.ravel()),
        "y": packed(values.ravel()),
        "width": 0.66 / lags,
        "marker": {"color": np.where(np.abs(values) >= limit, _ACCENT, FAINT).ravel().tolist()},
        "customdata": np.tile(np.arange(1, lags + 1), seasons).tolist(),
        "hovertemplate": "lag %{customdata}: %{y:.2f}<extra></extra>",
    }
    edges = [level(-limit), level(limit)]
    by_lag = axis("Lag", tickvals=x[0].tolist(), ticktext=list(range(1, lags + 1)))
    across = _seasons(parameters["season"]) if seasons > 1 else by_lag
    return figure([bars], xaxis=across, yaxis=axis(showgrid=True), shapes=edges)


def scenario_fan(scenarios: Scenarios, channel: int, unit: str) -> Figure:
    x, values = time_numbers(scenarios.index), scenarios.values[..., channel]
    low, middle, high = np.percentile(values, [5, 50, 95], axis=0)
    samples = [
        line("Three scenarios", x, path, GREY, 0.9) | {"showlegend": not number}
        for number, path in enumerate(values[:3])
    ]
    traces = [
        _band(x, low, high, "90% of scenarios", 0.16),
        *samples,
        line("Median", x, middle, _ACCENT, 1.8),
    ]
    return _over_time(scenarios.index, traces, unit)


def tuning_map(tuning: Tuning) -> Figure:
    """Blue beats PAR(p), and orange loses to it. A click adopts a cell that was scored."""
    best = {"x": tuning.windows.index(tuning.best[0]), "y": tuning.ranks.index(tuning.best[1])}
    cells = {
        "type": "heatmap",
        "z": packed(tuning.errors),
        "zmin": 0.75,
        "zmax": 1.25,
        "colorscale": [[0, "#56b4e9"], [0.5, "#ffffff"], [1, "#f0b27a"]],
        "showscale": False,
        "xgap": 2,
        "ygap": 2,
        "hoverongaps": False,
        "text": [
            [
                "" if np.isnan(error) else f"{error:.3g}" if error >= 10 else f"{error:.2f}"
                for error in row
            ]
            for row in tuning.errors
        ],
        "texttemplate": "%{text}",
        "textfont": {"color": INK, "size": 12},
        "customdata": [[[window, rank] for window in tuning.windows] for rank in tuning.ranks],
        "hovertemplate": "L = %{customdata[0]}, components 1–%{customdata[1]}: click to adopt<extra></extra>",
    }
    commands = [
        [
            None if np.isnan(error) else ["leading", window, rank]
            for window, error in zip(tuning.windows, row, strict=True)
        ]
        for rank, row in zip(tuning.ranks, tuning.errors, strict=True)
    ]
    frame = {f"{name}{end}": at + end - 0.5 for name, at in best.items() for end in (0, 1)}
    x = axis("Window L", tickvals=list(range(len(tuning.windows))), ticktext=tuning.windows)
    y = axis("Leading components", tickvals=list(range(len(tuning.ranks))), ticktext=tuning.ranks)
    return figure(
        [cells],
        xaxis=x,
        yaxis=y,
        shapes=[frame | {"type": "rect", "line": {"color": INK, "width": 2.5}}],
        **commanding(
            commands, midway(range(len(tuning.windows))), midway(range(len(tuning.ranks)))
        ),
    )
