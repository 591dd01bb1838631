"""A few components opened large."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from dash import html

from ssa_core.analysis.results.intervals import LEVEL, intervals
from ssa_core.analysis.results.portrait import Portrait, portrait
from ssa_core.text.durations import duration_range
from ssa_core.text.notices import notes_about, warnings_about
from ssa_core.text.translation import joined, tr

from ...figures import portrait as charts
from ...figures.drawing.style import MUTED, color
from ...figures.tiles import percent
from ...framework.panel import GROUPS, Panel, Request
from ...framework.widgets import Widget, action, card, field, flags, graph
from ...labels import with_unit
from ...tables.portrait import amounts, peak
from . import carriers


@dataclass(frozen=True)
class _Chart:
    name: str
    title: str
    draw: Callable[[charts.Subject], charts.Captioned]
    columns: int  # of the grid's twelve


_CHARTS = (
    _Chart("record", tr("Reconstruction"), charts.whole_record, 6),
    _Chart("close-up", tr("Beside the data"), charts.close_up, 6),
    _Chart("vectors", tr("Vectors"), charts.vectors, 5),
    _Chart("pair", tr("Pair"), charts.pair, 2),
    _Chart("periodogram", tr("Periodogram"), charts.periodogram, 5),
    _Chart("filter", tr("As a filter"), charts.frequency_response, 12),
)


def _color(request: Request, shown: Portrait) -> str:
    """That of the group which holds them all."""
    for group in request.analysis.groups:
        if set(shown.components) <= set(group.components):
            return color(group.color)
    return MUTED


def _described(figures: list[tuple[str, str]]) -> list[Any]:
    return [html.Div([html.Dt(label), html.Dd(value)]) for label, value in figures]


def _headlines(subject: charts.Subject) -> list[Any]:
    shown, step = subject.portrait, subject.analysis.record.step
    carrier = shown.carriers[subject.channel]
    if shown.period:
        figures = [(tr("Period"), step.duration(shown.period))]
    elif shown.slow:
        figures = [(tr("Period"), tr("None: a level or trend"))]
    else:
        figures = [(tr("Period"), tr("No single one"))]
    figures.append((tr("Share of the energy"), percent(shown.share)))
    if carrier.amplitude is not None:
        amplitude = with_unit(f"±{amounts([carrier.amplitude])[0]}", subject.unit)
        figures.append((tr("Amplitude in {series}", series=carrier.name), amplitude))
    if shown.harmonic:
        figures.append((tr("Peak in {series}", series=carrier.name), peak(shown, carrier, step)))
    return _described(figures)


def _render(request: Request) -> list[Any]:
    analysis = request.analysis
    shown = portrait(analysis, request.view.enlarged)
    subject = charts.Subject(analysis, shown, request.channel, _color(request, shown))
    drawn = [output for chart in _CHARTS for output in chart.draw(subject)]
    return [_headlines(subject), carriers.section(subject), *drawn]


_CHARTS_PANEL = Panel(
    "enlarged",
    (*GROUPS, "settings.units", "view.enlarged", "view.channel"),
    (
        "enlarged-headlines.children",
        "enlarged-carriers.children",
        *(
            output
            for chart in _CHARTS
            for output in (f"enlarged-{chart.name}.figure", f"enlarged-{chart.name}-hint.children")
        ),
    ),
    _render,
)


def _intervals(request: Request) -> list[Any] | None:
    analysis = request.analysis
    shown = portrait(analysis, request.view.enlarged)
    if shown.period is None:
        request.cancel()
        return [html.P(tr("Only a cycle has a period and an amplitude."), className="footnote")]
    found = request.background(intervals, shown.components)
    if found is None:
        return None
    name, limits = analysis.record.names[request.channel], found.cycle_limits(LEVEL)
    low, high = amounts(limits[:, 1 + request.channel].tolist())
    periods = duration_range(analysis.record.step, *limits[:, 0])
    amplitudes = with_unit(
        tr("{first} to {last}", first=low, last=high), analysis.units[request.channel]
    )
    figures = [
        (tr("Period, {level:.0%} interval", level=LEVEL), periods),
        (tr("Amplitude, {level:.0%} interval", level=LEVEL), amplitudes),
    ]
    meaning = tr(
        "How far noise, which may be red, moves this record’s averages in {count} "
        "bootstrap replicates. Single waves can differ by more.",
        count=len(found.cycle_errors),
    )
    note = html.P(joined(" ", [meaning, *notes_about(name, found.notices)]), className="footnote")
    return [[html.Dl(_described(figures)), flags(warnings_about(name, found.notices)), note]]


_INTERVALS = Panel(
    "intervals",
    (*GROUPS, "settings.units", "view.enlarged", "view.channel"),
    ("enlarged-intervals.children",),
    _intervals,
)
PANELS = (_CHARTS_PANEL, _INTERVALS)


def _place(chart: _Chart) -> Any:
    hint = html.P(id=f"enlarged-{chart.name}-hint", className="hint")
    plot = html.Div(graph(f"enlarged-{chart.name}", chart.title), className="plot")
    return html.Section([html.H3(chart.title), hint, plot], style={"--columns": chart.columns})


def dialog() -> Any:
    asking = field(
        "view.intervals", tr("Intervals"), "checkbox", title=tr("For the period and the amplitude")
    )
    limits = _INTERVALS.live(html.Div(id="enlarged-intervals"), slow=True, className="intervals")
    body = _CHARTS_PANEL.live(
        html.Div(
            [html.Dl(id="enlarged-headlines"), asking, Widget("Channels", id="enlarged-channels")],
            className="headlines",
        ),
        Widget("When", limits, path="view.intervals", value=True),
        html.Div(id="enlarged-carriers"),
        html.Div([_place(chart) for chart in _CHARTS], className="charts"),
    )
    tools = [
        Widget("EnlargedSteps"),
        Widget("EnlargedToggle"),
        action(tr("Close"), "set", "view.dialog", None, style="button close"),
    ]
    content = card(Widget("EnlargedTitle"), "", body, tools=tools, name="enlarged")
    modal = Widget("Modal", content, label=tr("Components, enlarged"))
    return Widget("When", modal, path="view.dialog", value="enlarged")
