"""The errors of PAR(p), the paper's method and the hybrid, by season."""

from typing import Any

from dash import html

from ssa_core.analysis.results import scoring
from ssa_core.text import verdicts
from ssa_core.text.translation import tr

from ...findings import comparison_verdict, estimator_note, model_notes, model_warnings
from ...framework.panel import FORECASTS, Panel, Request
from ...framework.widgets import Widget, card, flags, scoring_notes, table
from ...labels import steps_ahead
from ...tables.grouping import errors_by_season
from ..error_options import measure_choice, reach_choice, scored_steps, usable_measure


def _render(request: Request) -> list[Any]:
    analysis, channel, steps = request.analysis, request.channel, scored_steps(request)
    series, choices = analysis.record.names[channel], analysis.settings.forecast
    measure, disabled = usable_measure(request)
    inside = scoring.in_sample(analysis)
    compared = request.background(scoring.comparison, steps, patience=0)
    outside = compared.rows if compared else None

    head, rows = errors_by_season(analysis, outside, inside, measure, channel, steps)
    if compared is None:
        verdict: Any = Widget("Progress", name="errors", label=tr("Scoring out of sample"))
    else:
        verdict = comparison_verdict(analysis, compared, measure, channel)
    scored = [*(outside or ()), *inside]
    how = [
        *estimator_note(analysis, series),
        *disabled.values(),
        *model_notes(analysis, scored, series),
        verdicts.scored_point(choices.point),
        verdicts.window_rule(choices.auto_signal),
    ]
    body = [
        table(
            head,
            rows,
            label=tr("{measure} by season", measure=measure.upper()),
            className="totalled",
        ),
        html.Div(
            [html.P(verdict, className="verdict", role="status"), scoring_notes(how)],
            className="conclusion",
        ),
        flags(model_warnings(analysis, scored, series)),
    ]
    title = tr("Forecast error, {series}", series=series)
    return [body, title, steps_ahead(analysis, steps), disabled, measure]


PANEL = Panel(
    "errors",
    (*FORECASTS, "view.channel", "view.measure", "view.reach"),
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
    title, hint = html.Span(tr("Forecast error"), id="errors-title"), html.Span(id="errors-hint")
    return card(
        title,
        hint,
        body,
        tools=[reach_choice("reach"), measure_choice("measure")],
        name="errors-card",
    )
