"""The fan chart, and how often its bands held."""

from typing import Any

from dash import html

from ssa_core.analysis.results import outlook, totals
from ssa_core.text.group_names import shown_name
from ssa_core.text.notices import Notice, notes_about, sentences, warnings_about
from ssa_core.text.translation import joined, tr

from ...answer import bands_held, headline
from ...figures.forecast import fan
from ...findings import failure_labels
from ...framework.panel import Panel, Request
from ...framework.widgets import card, flags, graph, notes, select
from ...labels import unit_name
from . import answer


def _fan(request: Request) -> list[Any] | None:
    analysis, name = request.analysis, request.view.model
    drawn = _of_sum(request) if answer.subject(request) is None else _of_series(request)
    if drawn is None:
        return None
    parts = {None: tr("The signal")} | {
        group.name: shown_name(group.name) for group in analysis.groups
    }
    why = "" if name.startswith("ssa-") else tr("Only SSA forecasts continue a single group.")
    part = select("settings.forecast.group", tr("Forecast of"), parts, disabled=why, quiet=True)
    return [*drawn, part]


def _of_series(request: Request) -> list[Any] | None:
    result = request.background(outlook.outlook, request.view.model, patience=0.4, urgent=True)
    if result is None:
        return None
    series = request.analysis.record.names[request.channel]
    notices = result.notices + outlook.percent_notices(request.analysis)
    return [
        fan(result, request.channel, unit_name(request.analysis, request.channel)),
        [flags(warnings_about(series, notices)), notes(notes_about(series, notices))],
    ]


def _of_sum(request: Request) -> list[Any] | None:
    if answer.prospect(request) is None:
        return None
    analysis, name = request.analysis, request.view.model
    result, unit = totals.sum_outlook(analysis, name), headline(analysis, name, None).unit
    return [
        fan(result, 0, joined(", ", [tr("Sum"), unit]) if unit else tr("Sum")),
        flags(_of_any_series(result.notices)),
    ]


def _of_any_series(notices: tuple[Notice, ...]) -> list[str]:
    """What puts one series in doubt does so to their sum."""
    return sentences(notice for notice in notices if notice.severity != "note")


def _coverage(request: Request) -> list[Any] | None:
    analysis, name = request.analysis, request.view.model
    result = request.background(outlook.check, name)
    if result is None:
        return None
    series, summed = analysis.record.names[request.channel], answer.subject(request) is None
    failures = (
        _of_any_series(result.failures) if summed else warnings_about(series, result.failures)
    )
    held = bands_held(analysis, name, request.channel, summed)
    labels = [html.Span(label, className="flag") for label in failure_labels(result, series)]
    return [
        joined(" ", filter(None, [held, *failures])),
        "verdict" if failures else "verdict calm",
        labels,
    ]


_FAN = Panel("fan", answer.SUBJECT, ("fan.figure", "fan-flags.children", "fan-part.children"), _fan)
_COVERAGE = Panel(
    "coverage",
    answer.SUBJECT,
    ("coverage.children", "coverage.className", "fan-failures.children"),
    _coverage,
)
PANELS = (_FAN, _COVERAGE)


def layout() -> Any:
    # The backtest takes far longer than the fan, so what it finds is laid over the chart later.
    chart = [
        graph("fan", tr("The forecast with its 80% and 95% bands")),
        html.Div(id="fan-failures", role="status"),
    ]
    return card(
        tr("Forecast"),
        tr("The bands say how sure it is"),
        _FAN.live(
            html.Div(chart, className="grow"),
            html.Div(id="fan-flags", className="remarks"),
            slow=True,
            className="stack",
        ),
        _COVERAGE.live(html.P(id="coverage", className="verdict"), slow=True, className="fixed"),
        tools=[html.Span(id="fan-part")],
    )
