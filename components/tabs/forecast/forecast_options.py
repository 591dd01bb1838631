"""The Forecast tab's bar of options."""

from typing import Any

from dash import html

from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.text.translation import tr

from ...framework.widgets import Widget, field, menu, select

_AT = "settings.forecast"
_RULES = {
    "pacf": tr("Last significant PACF"),
    "aic": "AIC",
    "bic": "BIC",
    "newave": tr("NEWAVE's reduction"),
}
_ESTIMATORS = {
    None: tr("Automatic"),
    "yule-walker": "Yule-Walker",
    "least-squares": tr("Least squares"),
}
_POINTS = {"median": tr("Median"), "mean": tr("Mean")}


def tools() -> list[Any]:
    titles = {name: entry.title for name, entry in MODELS.items()}
    directions = {
        "column": tr("Each series by the shared recurrence"),
        "row": tr("All series jointly"),
    }
    models = menu(
        tr("Models"),
        html.H3(tr("On the leaderboard")),
        Widget("Ticks", path=f"{_AT}.models", options=list(titles), labels=titles),
        field(
            f"{_AT}.origins",
            tr("Origins of the backtest"),
            "number",
            placeholder=tr("120, or a third of the record"),
        ),
        select(f"{_AT}.point", tr("The forecast that is shown and scored"), _POINTS),
        field(f"{_AT}.auto_signal", tr("Suggest the groups afresh at every origin"), "checkbox"),
        select(f"{_AT}.direction", tr("MSSA continues"), directions, unless="one_series"),
        side="right",
        id="models-menu",
    )
    par = menu(
        "PAR(p)",
        select(f"{_AT}.par.estimator", tr("Estimator"), _ESTIMATORS),
        select(f"{_AT}.par.rule", tr("Orders by"), _RULES, unless="orders_by_hand"),
        field(
            f"{_AT}.par.max_order",
            tr("Highest order"),
            "number",
            required=True,
            unless="orders_by_hand",
            quiet=True,
        ),
        field(
            f"{_AT}.par.orders",
            tr("Or by hand: one, or one for each season"),
            "integers",
            placeholder=tr("such as 2"),
        ),
        field(f"{_AT}.par.log", tr("Fit to logarithms"), "checkbox"),
        side="right",
        id="par-menu",
    )
    return [
        Widget("Channels"),
        field(f"{_AT}.horizon", tr("Horizon"), "number", hint="horizon"),
        field(
            f"{_AT}.percent",
            "%MLT",
            "checkbox",
            unless="no_percent",
            quiet=True,
            title=tr("Per cent of the season's long-term mean"),
        ),
        models,
        par,
    ]
