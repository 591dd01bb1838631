"""PAR(p) errors by season, with and without the filter."""

from typing import Any

from dash import html

from ssa_core.analysis.results import scoring
from ssa_core.forecasting.measures import Measure
from ssa_core.text import verdicts
from ssa_core.text.notices import worded

from ...findings import filtering_verdict, scoring_warnings
from ...framework.panel import FORECASTS, Panel, Request
from ...framework.widgets import Widget, card, flags, segments, table
from ...tables.grouping import errors_by_season

_MEASURES = {"mape": "MAPE %", "rmse": "RMSE", "mae": "MAE"}


def measure_choice(id: str = "") -> Widget:
    return segments("view.measure", "Error measure", _MEASURES, **({"id": id} if id else {}))


def usable_measure(request: Request) -> tuple[Measure, dict[str, str]]:
    """The measure to show, which is MAE where MAPE means nothing, and why MAPE is then disabled."""
    objection = scoring.mape_objection(request.analysis, request.channel)
    measure = "mae" if objection and request.view.measure == "mape" else request.view.measure
    return measure, {"mape": worded(objection)} if objection else {}


def _render(request: Request) -> list[Any]:
    analysis, channel = request.analysis, request.channel
    record, choices = analysis.record, analysis.settings.forecast
    measure, disabled = usable_measure(request)
    inside = scoring.in_sample(analysis)
    compared = request.background(scoring.comparison, 1, patience=0)
    outside = compared.rows if compared else None

    head, rows = errors_by_season(analysis, outside, inside, measure, channel)
    if outside is None:
        verdict: Any = Widget("Progress", name="errors", label="Scoring out of sample")
    else:
        verdict = filtering_verdict(analysis, outside, measure, channel)
    body = [
        table(head, rows, label=f"{measure.upper()} by season", className="totalled"),
        html.P(verdict, className="verdict", role="status"),
        html.P(
            [html.B(disabled.get("mape")), " ", verdicts.window_rule(choices.auto_signal)],
            className="footnote",
        ),
        flags(scoring_warnings([*(outside or ()), *inside], record.names[channel])),
    ]
    title = f"Forecast error, {record.names[channel]}"
    return [body, title, f"one {record.step.noun} ahead", disabled, measure]


PANEL = Panel(
    "errors",
    (*FORECASTS, "view.channel", "view.measure"),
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
    body = PANEL.live(html.Div(id="errors-body"), id="errors")
    title, hint = html.Span("Forecast error", id="errors-title"), html.Span(id="errors-hint")
    return card(title, hint, body, tools=[measure_choice("measure")], name="errors-card")
