"""The tables of forecast errors."""

import numpy as np
import pandas as pd

from ...analysis import Analysis
from ...analysis.results import leaderboard, scoring, tuning
from ...analysis.results.models import horizon_of
from ...forecasting.measures import MEASURES
from ...series.timestep import continuation, span
from ...text.notices import warnings_about
from ...text.translation import in_english
from .units import with_unit


def three_scorings(analysis: Analysis) -> pd.DataFrame:
    """PAR(p), the paper's method and the hybrid, one step ahead, by season."""
    return _by_season(analysis, scoring.out_of_sample(analysis) + scoring.in_sample(analysis))


def over_the_horizon(analysis: Analysis) -> pd.DataFrame:
    """The same models out of sample, over all steps together, by the season forecast."""
    horizon, seasons = horizon_of(analysis), [*analysis.record.columns[1], "All"]
    rows = scoring.comparison(analysis, horizon).rows
    return _long(analysis, rows, [f"1 to {horizon}"] * len(seasons), seasons)


def by_season_and_step(analysis: Analysis) -> pd.DataFrame:
    """Step 1 by season, then each later step, and all steps together."""
    runs = leaderboard.chosen_backtests(analysis)
    table = _by_season(analysis, scoring.rows_by_season(analysis, runs))
    horizon = next(iter(runs.values())).forecasts.shape[1]
    if horizon == 1:
        return table
    steps = [*map(str, range(1, horizon + 1)), f"1 to {horizon}"]
    by_step = _long(analysis, leaderboard.rows_by_step(runs), steps, ["All"] * len(steps))
    return pd.concat([table, by_step[by_step["step"] != "1"]], ignore_index=True)


def _by_season(analysis: Analysis, rows: list[scoring.Row]) -> pd.DataFrame:
    seasons = [*analysis.record.columns[1], "All"]
    return _long(analysis, rows, ["1"] * len(seasons), seasons)


def _long(
    analysis: Analysis, rows: list[scoring.Row], steps: list[str], seasons: list[str]
) -> pd.DataFrame:
    """A line for each score, with its step and season. MAPE is empty where it means nothing."""
    tables = []
    for channel, name in enumerate(analysis.record.names):
        for row in rows:
            table = pd.DataFrame(
                {
                    "scoring": row.scoring,
                    "model": row.model,
                    "series": name,
                    "step": steps,
                    "season": seasons,
                }
            )
            table["n"] = row.scores.count[:, channel]
            for measure in MEASURES:
                table[measure] = row.scores[measure][:, channel]
            if scoring.mape_objection(analysis, channel):
                table["mape"] = np.nan
            tables.append(table)
    return with_unit(pd.concat(tables, ignore_index=True), analysis, analysis.units)


def standings(analysis: Analysis) -> pd.DataFrame:
    lines = []
    for standing in leaderboard.leaderboard(analysis):
        flags = " ".join(warnings_about(standing.series, standing.notices))
        line = {"scoring": "out of sample"} | vars(standing) | {"notices": flags}
        del line["untested"]
        lines.append(line)
    table = pd.DataFrame(lines).rename(columns={"notices": "flags"})
    return with_unit(table, analysis, analysis.units)


def every_forecast(analysis: Analysis) -> pd.DataFrame:
    """One line a forecast. `origin` is the last time that the model saw."""
    index, tables = analysis.record.frame.index, []
    for model, run in leaderboard.chosen_backtests(analysis).items():
        times = index.append(continuation(index, run.forecasts.shape[1]))
        channel, origin, step = np.indices(run.forecasts.transpose(2, 0, 1).shape).reshape(3, -1)
        table = {
            "model": model,
            "series": np.array(analysis.record.names, dtype=object)[channel],
            "origin": times[run.origins[origin] - 1],
            "step": step + 1,
            "time": times[run.targets[origin, step]],
            "forecast": run.forecasts[origin, step, channel],
            "observed": run.observed[origin, step, channel],
            "mean": run.means[origin, step, channel],
        }
        tables.append(pd.DataFrame(table))
    return with_unit(pd.concat(tables, ignore_index=True), analysis, analysis.units)


def search(analysis: Analysis) -> pd.DataFrame:
    found = tuning.tune(analysis)
    tuned_on, scored_on = in_english(span(found.tuned_on)), in_english(span(found.scored_on))
    rows = [
        (f"out of sample, tuning on {tuned_on}", window, rank, found.errors[i, j])
        for j, window in enumerate(found.windows)
        for i, rank in enumerate(found.ranks)
    ]
    rows.append((f"out of sample, the best on {scored_on}", *found.best, found.scored))
    return pd.DataFrame(rows, columns=["scoring", "window", "components", "rmse_over_par"])
