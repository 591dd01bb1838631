"""The Forecast tab's bar of options."""

from typing import Any

from dash import html

from ssa_core.forecasting.models.catalogue import MODELS

from ...framework.widgets import Widget, field, menu, select

_AT = "settings.forecast"
_RULES = {
    "pacf": "Last significant PACF",
    "aic": "AIC",
    "bic": "BIC",
    "newave": "NEWAVE's reduction",
}
_ESTIMATORS = {None: "Automatic", "yule-walker": "Yule-Walker", "least-squares": "Least squares"}
_POINTS = {"median": "Median", "mean": "Mean"}


def tools() -> list[Any]:
    titles = {name: entry.title for name, entry in MODELS.items()}
    directions = {"column": "Each series by the shared recurrence", "row": "All series jointly"}
    models = menu(
        "Models",
        html.H3("On the leaderboard"),
        Widget("Ticks", path=f"{_AT}.models", options=list(titles), labels=titles),
        field(
            f"{_AT}.origins",
            "Origins of the backtest",
            "number",
            placeholder="120, or a third of the record",
        ),
        select(f"{_AT}.point", "The forecast that is shown and scored", _POINTS),
        field(f"{_AT}.auto_signal", "Suggest the groups afresh at every origin", "checkbox"),
        select(f"{_AT}.direction", "MSSA continues", directions, unless="one_series"),
        side="right",
        id="models-menu",
    )
    par = menu(
        "PAR(p)",
        select(f"{_AT}.par.estimator", "Estimator", _ESTIMATORS),
        select(f"{_AT}.par.rule", "Orders by", _RULES, unless="orders_by_hand"),
        field(
            f"{_AT}.par.max_order",
            "Highest order",
            "number",
            required=True,
            unless="orders_by_hand",
            quiet=True,
        ),
        field(
            f"{_AT}.par.orders",
            "Or by hand: one, or one for each season",
            "numbers",
            placeholder="such as 2",
        ),
        field(f"{_AT}.par.log", "Fit to logarithms", "checkbox"),
        side="right",
        id="par-menu",
    )
    return [
        Widget("Channels"),
        field(f"{_AT}.horizon", "Horizon", "number", hint="horizon"),
        field(
            f"{_AT}.percent",
            "%MLT",
            "checkbox",
            unless="no_percent",
            quiet=True,
            title="Per cent of the season's long-term mean",
        ),
        models,
        par,
    ]
