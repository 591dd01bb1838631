"""The search for the window and the components that forecast best."""

from typing import Any

from dash import html

from ssa_core.analysis.results import tuning
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.series.timestep import span
from ssa_core.text import verdicts
from ssa_core.text.translation import tr

from ...figures.forecast import tuning_map
from ...framework.panel import DECOMPOSITION, Panel, Request
from ...framework.widgets import Widget, action, card, graph, select
from ...labels import model_title


def _render(request: Request) -> list[Any] | None:
    analysis = request.analysis
    result = request.background(tuning.tune, patience=0)
    if result is None:
        return None
    (window, rank), title = result.best, model_title(analysis, analysis.settings.forecast.tuned)
    text = verdicts.tuning(
        title, window, rank, span(result.tuned_on), span(result.scored_on), result.scored
    )
    return [
        tuning_map(result),
        [text, " ", action(tr("Adopt it"), "command", "leading", window, rank, style="link")],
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
            Widget("Commanding", graph("tuning", tr("Forecast error for each window and rank"))),
            className="grow",
        ),
        slow=True,
        className="stack",
    )
    hint = tr(
        "RMSE over PAR(p)'s, on all series and steps; under 1 is better. Click a cell to adopt it"
    )
    model = html.Span(
        select("settings.forecast.tuned", tr("Model"), models), className="inline-field"
    )
    return card(tr("Find L and components for forecasting"), hint, body, tools=[model], name="full")
