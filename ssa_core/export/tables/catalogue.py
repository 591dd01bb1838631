"""Every table by name, with the warnings that go with it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import pandas as pd

from ...analysis import Analysis
from ...analysis.results import diagnosis, leaderboard, outlook, par, scenarios, scoring
from ...analysis.results.models import horizon_of
from ...text.notices import Notice
from ...text.translation import tr
from . import errors, forecasts, grouping
from .scenarios import droughts, moments, parameters, scenario_paths
from .totals import summed_up

ByModel = Mapping[str, tuple[Notice, ...]]


def _none(_: Analysis) -> ByModel:
    return {}


def _of_forecasts(analysis: Analysis) -> ByModel:
    return {name: outlook.warnings(analysis, name) for name in forecasts.chosen_models(analysis)}


def _of_backtests(analysis: Analysis) -> ByModel:
    return {
        name: run.failures + run.notices
        for name, run in leaderboard.chosen_backtests(analysis).items()
    }


def _of_checks(analysis: Analysis) -> ByModel:
    return {
        name: outlook.check(analysis, name).failures for name in forecasts.chosen_models(analysis)
    }


def _of_leaderboard(analysis: Analysis) -> ByModel:
    return {
        name: run.failures + run.notices
        for name, run in leaderboard.chosen_backtests(analysis, True).items()
    }


def _of_scorings(analysis: Analysis) -> ByModel:
    return {row.model: row.notices for row in scoring.out_of_sample(analysis)}


def _of_scorings_ahead(analysis: Analysis) -> ByModel:
    rows = scoring.comparison(analysis, horizon_of(analysis)).rows
    return {row.model: row.notices for row in rows}


def _of_par(analysis: Analysis) -> ByModel:
    return {analysis.settings.forecast.par_model: par.notices(analysis)}


def _of_scenarios(analysis: Analysis) -> ByModel:
    return {analysis.settings.forecast.par_model: scenarios.notices(analysis)}


@dataclass(frozen=True)
class Export:
    title: str
    build: Callable[[Analysis], pd.DataFrame]
    notices: Callable[[Analysis], ByModel] = _none


GROUP_TABLES = {
    "reconstructions": Export(tr("Reconstructions"), grouping.reconstructions),
    "eigentriples": Export(tr("Eigentriples"), grouping.eigentriples),
    "wcorrelations": Export(tr("W-correlations of the groups"), grouping.wcorrelations),
    "errors": Export(tr("Error table"), errors.three_scorings, _of_scorings),
}
FORECAST_TABLES = {
    "forecast": Export(tr("Forecasts and bands"), forecasts.forecasts, _of_forecasts),
    "coverage": Export(tr("How often the bands held"), forecasts.coverage, _of_checks),
    "leaderboard": Export(tr("Leaderboard"), errors.standings, _of_leaderboard),
    "backtest-errors": Export(
        tr("Errors by season and step"), errors.by_season_and_step, _of_backtests
    ),
    "backtest-forecasts": Export(
        tr("Every backtest forecast"), errors.every_forecast, _of_backtests
    ),
    "scorings": Export(tr("The three scorings"), errors.three_scorings, _of_scorings),
    "par": Export(tr("PAR(p) parameters"), parameters, _of_par),
    "scenarios": Export(tr("Scenarios"), scenario_paths, _of_scenarios),
    "moments": Export(tr("Scenario moments"), moments, _of_scenarios),
    "correlations": Export(tr("Scenario correlations"), scenarios.correlations, _of_scenarios),
    "droughts": Export(tr("Scenario droughts"), droughts, _of_scenarios),
    "search": Export(tr("Search for L and components"), errors.search),
    "totals": Export(tr("The next year, and the series' sum"), summed_up, _of_forecasts),
}
DIAGNOSIS_TABLES = {
    "residual-tests": Export(tr("Ljung-Box and BDS"), grouping.residual_tests),
    "modes": Export(tr("ESPRIT modes"), diagnosis.mode_table),
}
TABLES = GROUP_TABLES | FORECAST_TABLES | DIAGNOSIS_TABLES
# The report's second error table, which only the library exports.
ERRORS_AHEAD = Export(tr("Error table, all steps"), errors.over_the_horizon, _of_scorings_ahead)
