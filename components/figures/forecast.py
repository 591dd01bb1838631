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
from ssa_core.text.dates import shown_season
from ssa_core.text.durations import Unit
from ssa_core.text.numbers import number
from ssa_core.text.translation import tr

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
    tint,
)
from .drawing.time_plot import time_axis, time_numbers

_ACCENT = PALETTE[0]
_WIDE_RANGE = 4  # the highest error over the lowest
_AHEAD: dict[Unit, str] = {
    "year": tr("Years ahead"),
    "month": tr("Months ahead"),
    "week": tr("Weeks ahead"),
    "weekday": tr("Weekdays ahead"),
    "day": tr("Days ahead"),
    "hour": tr("Hours ahead"),
    "minute": tr("Minutes ahead"),
    "second": tr("Seconds ahead"),
    "step": tr("Steps ahead"),
}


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


def _lone_points(history: pd.Series) -> dict[str, Any]:
    """Dots for the values between two gaps, which a line does not show."""
    lone = history.notna() & history.shift(1).isna() & history.shift(-1).isna()
    if not lone.any():
        return {}
    sizes = np.where(lone, 4, 0).tolist()
    return {"mode": "lines+markers", "marker": {"size": sizes, "opacity": 1, "line": {"width": 0}}}


def fan(outlook: Outlook, channel: int, unit: str, failures: Sequence[str] = ()) -> Figure:
    """The forecast and its bands, after about three times as much history, under any `failures`."""
    history = outlook.history.iloc[-max(36, 3 * len(outlook.index)) :, channel]
    x, values = time_numbers(outlook.index), outlook.values[:, channel]
    if len(x) == 1:  # a band needs some width to show
        reach = x + np.array([-0.3, 0.3]) * (x[0] - time_numbers(history.index)[-1])
        limits = np.repeat(outlook.limits[..., channel], 2, axis=2)
    else:
        reach, limits = x, outlook.limits[..., channel]
    names = [tr("{level}% band", level=percent) for percent in LEVELS]
    bands = [
        _band(reach, limits[at, 0], limits[at, 1], names[at], (0.24, 0.13)[at]) for at in (1, 0)
    ]
    past = line(tr("Observed"), time_numbers(history.index), history, INK) | _lone_points(history)
    future = line(tr("Forecast"), x, values, _ACCENT, 2.2) | {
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
        lines = [tr("Forecast {value}", value=f"<b>{amount(value, decimals)}</b>")]
        for percent, (lower, upper) in zip(LEVELS, limits[..., step], strict=True):
            ends = {"lower": amount(lower, decimals), "upper": amount(upper, decimals)}
            lines.append(tr("{level}% band {lower} to {upper}", level=percent, **ends))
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
    errors: dict[str, Array], measure: str, unit: Unit, diverged: Collection[str] = ()
) -> Figure:
    """A model that `diverged` is only named in the legend, and so is off the scale."""
    traces = []
    for place, (name, values) in enumerate(errors.items()):
        steps, dash = np.arange(1, len(values) + 1), DASHES[place % len(DASHES)]
        if name in diverged:
            label = tr("{model}: diverged", model=name)
            trace = line(label, steps, np.full(len(steps), np.nan), FAINT, 1.8, dash)
        else:
            shade = color(place) if place < len(PALETTE) else INK
            trace = line(name, steps, values, shade, 1.8, dash)
        traces.append(trace | {"mode": "lines+markers", "marker": {"size": 4}})
    x, y = axis(_AHEAD[unit], tickformat="d"), axis(measure, showgrid=True)
    drawn = np.array([values for name, values in errors.items() if name not in diverged])
    known = drawn[np.isfinite(drawn)]
    # A poor baseline would otherwise press the models that matter into one line.
    if known.size and 0 < _WIDE_RANGE * known.min() < known.max():
        title = tr("{measure}, log scale", measure=measure)
        # With more ticks, Plotly labels every digit of a decade, and they overlap.
        y = axis(title, showgrid=True, type="log", minorloglabels="complete", nticks=3)
    return figure(traces, xaxis=x, yaxis=y, showlegend=True, hovermode="x")


def seasonal_profile(parameters: pd.DataFrame, unit: str) -> Figure:
    """One series' seasonal means, with a band of one deviation."""
    x, moments = np.arange(len(parameters)), parameters[["mean", "std"]].to_numpy().T
    if len(x) == 1:  # a line needs some width to show
        x, moments = np.array([-1, 1]), moments.repeat(2, axis=1)
    means, spreads = moments
    traces = [
        _band(x, means - spreads, means + spreads, tr("± 1 deviation"), 0.16),
        line(tr("Mean"), x, means, _ACCENT, 2),
    ]
    return figure(
        traces,
        xaxis=_seasons(parameters["season"]) | {"range": [x[0] - 0.4, x[-1] + 0.4]},
        yaxis=axis(literal(unit, 40), showgrid=True),
        showlegend=True,
    )


def _seasons(labels: Any) -> dict[str, Any]:
    shown = slice(None, None, -(-len(labels) // 12))
    return axis(
        tickvals=list(range(len(labels)))[shown], ticktext=list(map(shown_season, labels))[shown]
    )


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
        **on_hover(tr("lag {lag}: {correlation}", lag="%{customdata}", correlation="%{y:.2f}")),
    }
    edges = [level(-limit), level(limit)]
    by_lag = axis(tr("Lag"), tickvals=x[0].tolist(), ticktext=list(range(1, lags + 1)))
    across = _seasons(parameters["season"]) if seasons > 1 else by_lag
    return figure([bars], xaxis=across, yaxis=axis(showgrid=True), shapes=edges)


def scenario_fan(scenarios: Scenarios, channel: int, unit: str) -> Figure:
    x, values = time_numbers(scenarios.index), scenarios.values[..., channel]
    low, middle, high = np.percentile(values, [5, 50, 95], axis=0)
    samples = [
        line(tr("Three scenarios"), x, path, GREY, 0.9) | {"showlegend": not place}
        for place, path in enumerate(values[:3])
    ]
    traces = [
        _band(x, low, high, tr("90% of scenarios"), 0.16),
        *samples,
        line(tr("Median"), x, middle, _ACCENT, 1.8),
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
                "" if np.isnan(error) else number(error, ".3g" if error >= 10 else ".2f")
                for error in row
            ]
            for row in tuning.errors
        ],
        "texttemplate": "%{text}",
        "textfont": {"color": INK, "size": 12},
        "customdata": [[[window, rank] for window in tuning.windows] for rank in tuning.ranks],
        **on_hover(
            tr(
                "L = {window}, components 1–{rank}: click to adopt",
                window="%{customdata[0]}",
                rank="%{customdata[1]}",
            )
        ),
    }
    commands = [
        [
            None if np.isnan(error) else ["leading", window, rank]
            for window, error in zip(tuning.windows, row, strict=True)
        ]
        for rank, row in zip(tuning.ranks, tuning.errors, strict=True)
    ]
    frame = {f"{name}{end}": at + end - 0.5 for name, at in best.items() for end in (0, 1)}
    x = axis(tr("Window L"), tickvals=list(range(len(tuning.windows))), ticktext=tuning.windows)
    y = axis(
        tr("Leading components"), tickvals=list(range(len(tuning.ranks))), ticktext=tuning.ranks
    )
    return figure(
        [cells],
        xaxis=x,
        yaxis=y,
        shapes=[frame | {"type": "rect", "line": {"color": INK, "width": 2.5}}],
        **commanding(
            commands, midway(range(len(tuning.windows))), midway(range(len(tuning.ranks)))
        ),
    )
