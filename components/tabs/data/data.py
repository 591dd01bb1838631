"""The Data tab's choice of series, their plot, and the file beside the result."""

from typing import Any

from dash import html

from ssa_core.series.selection import coarser_steps
from ssa_core.series.timestep import stamp, step_of
from ssa_core.text.translation import tr, tr_as

from ...figures.series import MOST_CHANNELS, series_with_gaps
from ...framework.panel import DATA, Panel, Request
from ...framework.widgets import Widget, card, field, graph, select, table
from ...tables.grouping import first_rows

_SELECTION, _GAPS = "settings.data.selection", "settings.data.gaps"
_UNITS = "settings.units"
_FILLING = {
    None: tr("Best by trial, for each series"),
    "interpolation": tr("Straight lines"),
    "seasonal": tr("Seasonal means and anomalies"),
    "iterative": tr("Iterative SSA"),
    "subspace": tr("Subspace of complete windows"),
    "joint": tr("One rule for all series, no trial"),
}
_MEANS = {
    "hour": tr("Means by hour"),
    "day": tr("Means by day"),
    "week": tr("Means by week"),
    "month": tr("Means by month"),
    "quarter": tr("Means by quarter"),
    "year": tr("Means by year"),
}


def _choices(request: Request) -> list[Any]:
    frame, units = request.analysis.reading.frame, request.analysis.reading.units
    step = step_of(frame.index)
    series = [[name, int(gaps), units.get(name, "")] for name, gaps in frame.isna().sum().items()]
    time = "date" if step.dated else "position"
    steps = {None: step.adjective.capitalize()} | {
        name: _MEANS[name] for name in coarser_steps(step)
    }
    controls = [
        field(f"{_SELECTION}.start", tr("From"), time, placeholder=stamp(frame.index[0], step)),
        field(f"{_SELECTION}.end", tr("To"), time, placeholder=stamp(frame.index[-1], step)),
        select(
            f"{_SELECTION}.aggregate",
            tr("Time step"),
            steps,
            disabled=tr("There is no coarser step.") if len(steps) == 1 else "",
        ),
        Widget("MonthlyMeans"),
    ]
    return [series, controls]


def _plot(request: Request) -> list[Any]:
    record = request.analysis.record
    hint = tr("Drag to zoom")
    if len(record.names) > MOST_CHANNELS:
        hint = tr("The first {count}. Drag to zoom", count=MOST_CHANNELS)
    chart = series_with_gaps(record, request.view.zoom, request.analysis.units)
    return [chart, hint]


def _raw(request: Request) -> list[Any]:
    files = request.analysis.source.files
    preview = request.analysis.preview(request.view.file)
    numbered = (f"{number:>3}  {line}" for number, line in enumerate(preview.lines, 1))
    choice = select("view.file", tr("File"), {place: file.name for place, file in enumerate(files)})
    return [
        "\n".join(numbered) or tr("This file is not text."),
        choice if len(files) > 1 else preview.name,
    ]


def _result(request: Request) -> list[Any]:
    record = request.analysis.record
    size = tr(
        "Rows: {rows:,}. Gaps: {gaps:,}", rows=len(record.frame), gaps=int(record.filled.sum())
    )
    cells = first_rows(record, request.analysis.units)
    return [table(*cells, label=tr("The first rows of the result")), size]


_CHOICES = Panel(
    "choices",
    ("source", "settings.data.reading"),
    ("series-list.series", "range.children"),
    _choices,
)
_PLOT = Panel(
    "series", (*DATA, _UNITS, "view.zoom"), ("series.figure", "series-hint.children"), _plot
)
_RAW = Panel(
    "raw",
    ("source", "settings.data.reading", "view.file"),
    ("raw.children", "raw-name.children"),
    _raw,
)
_RESULT = Panel("result", (*DATA, _UNITS), ("result.children", "result-size.children"), _result)
PANELS = (_CHOICES, _PLOT, _RAW, _RESULT)


def choices() -> Any:
    gaps = [
        select(f"{_GAPS}.method", tr("Fill gaps by"), _FILLING, unless="no_gaps"),
        field(
            f"{_GAPS}.window",
            tr("Window for filling"),
            "number",
            placeholder=tr("automatic"),
            unless="no_ssa_filling",
            quiet=True,
        ),
        field(
            f"{_GAPS}.rank",
            tr("Rank"),
            "number",
            placeholder=tr("automatic"),
            unless="no_ssa_filling",
            quiet=True,
        ),
    ]
    body = _CHOICES.live(
        Widget("SeriesList", id="series-list", series=[]),
        html.Div(id="range", className="form"),
        field(f"{_SELECTION}.log", tr("Take logarithms"), "checkbox"),
        html.Div(gaps, className="form filling"),
    )
    return card(
        tr_as("several", "Series"), tr("Tick those to analyse together"), body, name="choices-card"
    )


def plot() -> Any:
    chart = Widget("Zoomable", graph("series", tr("The chosen series, with filled gaps marked")))
    return card(
        tr("Plot"),
        html.Span(id="series-hint"),
        _PLOT.live(chart),
        tools=[Widget("ResetZoom")],
        name="plot-card",
    )


def raw_lines() -> Any:
    lines = html.Pre(id="raw", className="scroll", tabIndex=0)
    return card(
        tr("The file"), html.Span(id="raw-name", className="inline-field"), _RAW.live(lines)
    )


def result() -> Any:
    return card(
        tr("As read"),
        html.Span(id="result-size"),
        _RESULT.live(html.Div(id="result", className="scroll")),
    )
