"""Synthetic scenarios, beside history."""

from typing import Any, get_args

from dash import html

from ssa_core.analysis.results import scenarios
from ssa_core.analysis.results.outlook import percent_notices, shown_unit
from ssa_core.analysis.settings import ParModel
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.text.notices import warnings_about
from ssa_core.text.translation import tr

from ...figures.forecast import scenario_fan
from ...framework.panel import DATA, Panel, Request
from ...framework.widgets import action, card, field, flags, graph, select, table
from ...labels import unit_name
from ...tables import scenarios as tables

_AT = "settings.forecast"
_NOISES = {"matched": tr("Matched to history"), "lognormal": tr("Three-parameter lognormal")}


def _render(request: Request) -> list[Any] | None:
    analysis, channel = request.analysis, request.channel
    results = request.background(scenarios.beside_history, patience=0.5, urgent=True)
    if results is None:
        return None
    drawn, moments, correlations, droughts = results
    name, unit = analysis.record.names[channel], shown_unit(analysis, channel)
    moments, droughts = (lines[lines["series"] == name] for lines in (moments, droughts))
    between = table(*tables.correlations(correlations), label=tr("Correlations between series"))
    length = tables.cycles(analysis, droughts["cycles"].iloc[0])
    return [
        scenario_fan(drawn, channel, unit_name(analysis, channel)),
        flags(warnings_about(name, drawn.notices + percent_notices(analysis))),
        [
            table(
                *tables.droughts(analysis, droughts, unit), label=tr("Droughts"), className="roomy"
            ),
            html.P(
                tr(
                    "Over {length}, in history and in each scenario. A dry run stays under the "
                    "seasonal mean. A percentile is marked where history lies outside 90% of the "
                    "scenarios. If history's dry years follow one another more closely, try PAR(p)-A.",
                    length=length,
                ),
                className="footnote",
            ),
        ],
        table(*tables.moments(moments, unit), label=tr("Moments by season")),
        between
        if len(correlations)
        else html.P(tr("It takes two or more series."), className="hint"),
    ]


PANEL = Panel(
    "scenarios",
    (*DATA, _AT, "settings.units", "view.channel"),
    (
        "scenarios.figure",
        "scenario-flags.children",
        "droughts.children",
        "moments.children",
        "correlations.children",
    ),
    _render,
)


def layout() -> Any:
    models = {name: MODELS[name].title for name in get_args(ParModel)}
    options = html.Div(
        [
            select(f"{_AT}.par_model", tr("Model"), models),
            select(f"{_AT}.noise", tr("Noise"), _NOISES),
            field(f"{_AT}.scenarios", tr("Scenarios"), "number", required=True),
            field(f"{_AT}.cycles", tr("Seasonal cycles in each"), "number", required=True),
            field(f"{_AT}.seed", tr("Seed"), "number", required=True),
            action(tr("Download the scenarios"), "download", "scenarios"),
        ],
        className="options",
    )
    cards = PANEL.live(
        card(
            tr("Simulated scenarios"),
            tr("Starting at the end of the record"),
            html.Div(graph("scenarios", tr("Scenarios over time")), className="grow"),
            html.Div(id="scenario-flags"),
        ),
        card(
            tr("Droughts"), tr("History among scenarios of its own length"), html.Div(id="droughts")
        ),
        card(
            tr("Moments by season"),
            tr("Lag 1 is the correlation with the step before"),
            html.Div(id="moments"),
        ),
        card(
            tr("Correlations between series"),
            tr("Of standardised anomalies"),
            html.Div(id="correlations", className="scroll"),
            name="plot",
        ),
        className="cards",
        slow=True,
    )
    return [options, cards]
