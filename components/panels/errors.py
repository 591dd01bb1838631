"""PAR(p) errors by season, with and without the filter."""

from typing import Any

from dash import html

from ssa_core.analysis import scoring

from ..panel import GROUPS, Panel, Request
from ..tables import errors_by_season
from ..widgets import Widget, card, segments, table

_MEASURES = {"mape": "MAPE %", "rmse": "RMSE", "mae": "MAE"}


def _render(request: Request) -> list[Any]:
    analysis, channel = request.analysis, request.channel
    record = analysis.record
    objection = scoring.mape_objection(analysis, channel)
    measure = "mae" if objection and request.view.measure == "mape" else request.view.measure
    inside = scoring.in_sample(analysis)
    outside = request.background(
        analysis.signal, lambda: scoring.out_of_sample(analysis), patience=0
    )

    head, rows = errors_by_season(analysis, outside, inside, measure, channel)
    if outside is None:
        verdict: Any = Widget("Progress", name="errors", label="Scoring out of sample")
    else:
        verdict = scoring.verdict(outside, measure, channel)
    flags = list(dict.fromkeys(flag for row in [*(outside or ()), *inside] for flag in row.flags))
    no_mape = f"MAPE means nothing here: {objection}. " if objection else ""
    body = [
        table(head, rows, label=f"{measure.upper()} by season", className="totalled"),
        html.P(verdict, className="verdict", role="status"),
        html.P([html.B(no_mape), scoring.WINDOW_RULE], className="footnote"),
        html.Details([html.Summary("A guard acted"), *map(html.P, flags)], className="footnote")
        if flags
        else None,
    ]
    title = f"Forecast error, {record.names[channel]}"
    hint = f"one {record.step.noun} ahead"
    return [body, title, hint, {"mape": no_mape} if objection else None, measure]


PANEL = Panel(
    "errors",
    (*GROUPS, "view.channel", "view.measure"),
    (
        "errors-body.children",
        "errors-title.children",
        "errors-hint.children",
        "measure.disabled",
        "measure.shown",
    ),
    _render,
)


def layout() -> Any:
    measures = segments("view.measure", "Error measure", _MEASURES, id="measure")
    body = PANEL.live(html.Div(id="errors-body"), id="errors")
    title, hint = html.Span("Forecast error", id="errors-title"), html.Span(id="errors-hint")
    return card(title, hint, body, tools=[measures], name="errors-card")
