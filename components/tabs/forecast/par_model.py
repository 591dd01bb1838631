"""The PAR(p) model laid open."""

from typing import Any

from dash import html

from ssa_core.analysis.results import par
from ssa_core.text.notices import notes_about, warnings_about
from ssa_core.text.translation import joined, tr

from ...figures.forecast import periodic_correlogram, seasonal_profile
from ...framework.panel import DATA, Panel, Request
from ...framework.widgets import card, flags, graph, table
from ...labels import name_with_unit
from ...tables import forecast as forecast_tables

_ESTIMATORS = {
    "yule-walker": tr("Estimator: Yule-Walker."),
    "least-squares": tr("Estimator: least squares."),
}


def _render(request: Request) -> list[Any]:
    analysis = request.analysis
    lines = par.parameters(analysis)
    name = analysis.record.names[request.channel]
    lines = lines[lines["series"] == name]
    unit = par.parameter_units(analysis)[request.channel]
    title = name_with_unit(name, unit, 20)  # the chart is a third of the page high
    if par.fitted(analysis).spec.log and not unit:
        title = tr("Logarithm")
    note = tr(
        "φ acts on standardised values; point at one for its standard error. A portmanteau p under 0.05 "
        "says that the season's residuals are still correlated, over lags 1–10."
    )
    body = [
        table(
            *forecast_tables.parameters(lines, unit),
            label=tr("PAR(p) by season"),
            className="roomy",
        ),
        html.P(note, className="footnote"),
    ]
    notices = par.notices(analysis)
    notes = notes_about(name, notices)
    warnings = warnings_about(name, notices)
    how = html.P(
        joined(" ", [_ESTIMATORS[lines["estimator"].iloc[0]], *notes]), className="footnote"
    )
    return [
        seasonal_profile(lines, title),
        periodic_correlogram(lines, "acf"),
        periodic_correlogram(lines, "pacf"),
        [how, *body, flags(warnings)],
    ]


PANEL = Panel(
    "par",
    (
        *DATA,
        "settings.forecast.par",
        "settings.forecast.par_model",
        "settings.forecast.percent",
        "settings.units",
        "view.channel",
    ),
    ("profile.figure", "acf.figure", "pacf.figure", "parameters.children"),
    _render,
)


def layout() -> Any:
    return PANEL.live(
        card(
            tr("Seasonal means"),
            tr("With one deviation either side"),
            graph("profile", tr("Mean and deviation by season")),
            name="plot",
        ),
        card(
            tr("Orders, coefficients and checks"),
            tr("Fitted to the whole record"),
            html.Div(id="parameters", className="scroll"),
            name="taller plot",
        ),
        card(
            tr("Periodic ACF"),
            tr("A bar for each lag; dark is outside the 95% band"),
            graph("acf", tr("Periodic autocorrelations")),
            name="plot",
        ),
        card(
            tr("Periodic PACF"),
            tr("The last dark bar is the usual order"),
            graph("pacf", tr("Periodic partial autocorrelations")),
            name="plot",
        ),
        className="cards thirds",
    )
