"""The search for the window and the components that forecast best."""

from typing import Any

from dash import html

from ssa_core.analysis.results import tuning
from ssa_core.analysis.results.models import title_of
from ssa_core.forecasting.models.catalogue import MODELS

from ...figures.forecast import tuning_map
from ...framework.panel import DECOMPOSITION, Panel, Request
from ...framework.widgets import Widget, action, card, graph, select


def _render(request: Request) -> list[Any] | None:
    analysis = request.analysis
    result = request.background(
        (analysis.settings.recipe, analysis.settings.forecast), lambda: tuning.tune(analysis), 0
    )
    if result is None:
        return None
    (window, rank), title = result.best, title_of(analysis, analysis.settings.forecast.tuned)
    outcome = "beats" if result.scored < 1 else "does not beat"
    text = (
        f"Tuned out of sample on {result.tuned_on}, the best is L = {window} with components 1–{rank}. Scored on "
        f"{result.scored_on}, which the search never saw, its RMSE is {result.scored:.3f} of PAR(p)'s: "
        f"{title} {outcome} PAR(p) here. "
    )
    return [
        tuning_map(result),
        [text, action("Adopt it", "command", "leading", window, rank, style="link")],
    ]


PANEL = Panel(
    "tuning",
    (*DECOMPOSITION, "settings.forecast"),
    ("tuning.figure", "tuning-verdict.children"),
    _render,
)


def layout() -> Any:
    models = {name: entry.title for name, entry in MODELS.items() if entry.needs_signal}
    body = PANEL.live(
        html.P(id="tuning-verdict", className="verdict"),
        html.Div(
            Widget("Commanding", graph("tuning", "Forecast error for each window and rank")),
            className="grow",
        ),
        slow=True,
        className="stack",
    )
    hint = (
        "RMSE over PAR(p)'s, on all series and steps; under 1 is better. Click a cell to adopt it"
    )
    model = html.Span(select("settings.forecast.tuned", "Model", models), className="inline-field")
    return card("Find L and components for forecasting", hint, body, tools=[model], name="full")
