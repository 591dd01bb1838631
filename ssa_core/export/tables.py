"""Results as flat tables, by name: for downloads, workbooks and the command line."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..analysis import Analysis
from ..analysis.results import diagnosis, leaderboard, outlook, par_tables, scoring, tuning
from ..analysis.results.models import available
from ..reading.table import distinct


def reconstructions(analysis: Analysis) -> pd.DataFrame:
    """For each series: the data, each group, the residual, and the values given to gaps."""
    record, parts = analysis.record, analysis.parts
    frames = [("observed", record.observed), *((g.name, frame) for g, frame in parts.groups)]
    frames.append(("residual", parts.residual))
    columns = []
    for channel, name in enumerate(record.names):
        prefix = f"{name} " if len(record.names) > 1 else ""
        columns += [(prefix + label, frame[name].to_numpy()) for label, frame in frames]
        if record.filled[:, channel].any():
            filled = np.where(record.filled[:, channel], record.frame[name], np.nan)
            columns.append((prefix + "filled", filled))
        if analysis.settings.recipe.cadzow:
            columns.append((prefix + "signal after Cadzow", parts.signal[name].to_numpy()))
        if (outliers := analysis.decomposition.discounted[name]).any():
            columns.append((prefix + "discounted", outliers.to_numpy(int)))
        if record.incomplete[name].any():
            columns.append((prefix + "incomplete", record.incomplete[name].to_numpy(int)))
    names = distinct(["time", *(label for label, _ in columns)])
    return pd.DataFrame(
        dict(zip(names, [record.frame.index, *(x for _, x in columns)], strict=True))
    )


def eigentriples(analysis: Analysis) -> pd.DataFrame:
    d = analysis.decomposition
    owner = {number: group.name for group in analysis.groups for number in group.components}
    numbers = range(1, d.n_components + 1)
    table = {
        "component": numbers,
        "singular_value": d.singular_values,
        "share": d.shares,
        "period": d.periods,
    }
    return pd.DataFrame(table | {"group": [owner.get(number, "residual") for number in numbers]})


def errors(analysis: Analysis) -> pd.DataFrame:
    """The error table under all three scorings."""
    return scoring.as_table(analysis, scoring.out_of_sample(analysis) + scoring.in_sample(analysis))


def _chosen(analysis: Analysis) -> list[str]:
    return available(analysis, analysis.settings.forecast.models) or ["recommended"]


@dataclass(frozen=True)
class Export:
    title: str
    build: Callable[[Analysis], pd.DataFrame]


GROUP_TABLES = {
    "reconstructions": Export("Reconstructions", reconstructions),
    "eigentriples": Export("Eigentriples", eigentriples),
    "errors": Export("Error table", errors),
}
FORECAST_TABLES = {
    "forecast": Export("Forecasts and bands", lambda a: outlook.as_table(a, _chosen(a))),
    "coverage": Export("How often the bands held", lambda a: outlook.coverage_table(a, _chosen(a))),
    "leaderboard": Export("Leaderboard", leaderboard.leaderboard),
    "backtest-errors": Export(
        "Errors by season and step",
        lambda a: leaderboard.errors_table(a, leaderboard.chosen_backtests(a)),
    ),
    "backtest-forecasts": Export(
        "Every backtest forecast",
        lambda a: leaderboard.forecasts_table(a, leaderboard.chosen_backtests(a)),
    ),
    "scorings": Export("The three scorings", errors),
    "par": Export("PAR(p) parameters", par_tables.parameters),
    "scenarios": Export("Scenarios", par_tables.scenario_table),
    "moments": Export("Scenario moments", par_tables.scenario_moments),
    "correlations": Export("Scenario correlations", par_tables.scenario_correlations),
    "search": Export("Search for L and components", tuning.as_table),
}
DIAGNOSIS_TABLES = {
    "residual-tests": Export("Ljung-Box and BDS", diagnosis.residual_table),
    "modes": Export("ESPRIT modes", diagnosis.mode_table),
}
TABLES = GROUP_TABLES | FORECAST_TABLES | DIAGNOSIS_TABLES
