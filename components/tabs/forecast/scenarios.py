"""Synthetic scenarios, beside history."""

from typing import Any

from dash import html

from ssa_core.analysis.results import scenarios
from ssa_core.text.notices import sentences_about

from ...figures.forecast import scenario_fan
from ...framework.panel import DATA, Panel, Request
from ...framework.widgets import action, card, field, flags, graph, table
from ...labels import unit_name
from ...tables import scenarios as tables


def _render(request: Request) -> list[Any] | None:
    analysis, channel = request.analysis, request.channel
    results = request.background(scenarios.beside_history, patience=0.5, urgent=True)
    if results is None:
        return None
    drawn, moments, correlations = results
    moments = moments[moments["series"] == analysis.record.names[channel]]
    between = table(*tables.correlations(correlations), label="Correlations between series")
    return [
        scenario_fan(drawn, channel, unit_name(analysis, channel)),
        [
            table(*tables.moments(moments), label="Moments by season"),
            flags(sentences_about(analysis.record.names[channel], drawn.notices)),
        ],
        between if len(correlations) else html.P("It takes two or more series.", className="hint"),
    ]


PANEL = Panel(
    "scenarios",
    (*DATA, "settings.forecast", "view.channel"),
    ("scenarios.figure", "moments.children", "correlations.children"),
    _render,
)


def layout() -> Any:
    options = html.Div(
        [
            field("settings.forecast.scenarios", "Scenarios", "number", required=True),
            field("settings.forecast.cycles", "Seasonal cycles in each", "number", required=True),
            field("settings.forecast.seed", "Seed", "number", required=True),
            action("Download the scenarios", "download", "scenarios"),
        ],
        className="options",
    )
    cards = PANEL.live(
        card(
            "Simulated scenarios",
            "From PAR(p), starting at the end of the record",
            graph("scenarios", "Scenarios over time"),
            name="full plot",
        ),
        card(
            "Moments by season",
            "The scenarios should resemble history",
            html.Div(id="moments", className="scroll"),
            name="plot",
        ),
        card(
            "Correlations between series",
            "Of standardised anomalies",
            html.Div(id="correlations", className="scroll"),
            name="plot",
        ),
        className="cards",
        slow=True,
    )
    return [options, cards]
