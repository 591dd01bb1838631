"""The chosen models against one another, out of sample."""

import numpy as np
import pandas as pd

from ...arrays import ratio
from ...errors import SsaError
from ...forecasting.backtest import Backtest
from ...forecasting.measures import MEASURES, diebold_mariano, on_common_ground, score
from ...series.timestep import continuation
from ..analysis import Analysis
from . import scoring
from .models import available, backtests, horizon_of


def chosen_backtests(analysis: Analysis) -> dict[str, Backtest]:
    names = available(analysis, analysis.settings.forecast.models)
    if not names:
        raise SsaError("No model is chosen. Choose some under Models.")
    return backtests(analysis, names, horizon_of(analysis))


def rows_by_step(runs: dict[str, Backtest]) -> list[scoring.Row]:
    """Scores by step ahead and, last, over all steps."""
    first = next(iter(runs.values()))
    count, horizon, width = first.forecasts.shape
    steps, observed = np.tile(np.arange(horizon), count), first.observed.reshape(-1, width)
    forecasts = on_common_ground([run.forecasts.reshape(-1, width) for run in runs.values()])
    return [
        scoring.Row("out of sample", name, score(values, observed, steps, horizon), run.flags)
        for (name, run), values in zip(runs.items(), forecasts, strict=True)
    ]


def leaderboard(analysis: Analysis) -> pd.DataFrame:
    """For each series, best RMSE first, over all steps.

    `skill` is 1 − MSE / climatology's MSE. `dm` and `dm_pvalue` test against PAR(p).
    """
    chosen = chosen_backtests(analysis)
    runs = backtests(analysis, ["climatology", "par"], horizon_of(analysis)) | chosen
    rows = {row.model: row for row in rows_by_step(runs)}
    misses = on_common_ground([run.forecasts - run.observed for run in runs.values()])
    errors, lines = dict(zip(runs, misses, strict=True)), []
    for channel, series in enumerate(analysis.record.names):
        no_mape = scoring.mape_objection(analysis, channel)
        for name in sorted(
            chosen, key=lambda m: np.nan_to_num(rows[m].scores.rmse[-1, channel], nan=np.inf)
        ):
            scores = rows[name].scores
            line = {
                "scoring": "out of sample",
                "series": series,
                "model": name,
                "n": scores.count[-1, channel],
            }
            line |= {
                m: np.nan if m == "mape" and no_mape else scores[m][-1, channel] for m in MEASURES
            }
            line["skill"] = (
                1 - ratio(scores.rmse, rows["climatology"].scores.rmse, np.nan)[-1, channel] ** 2
            )
            line["dm"], line["dm_pvalue"] = diebold_mariano(
                errors[name][..., channel], errors["par"][..., channel]
            )
            lines.append(line | {"flags": " ".join(rows[name].flags)})
    return pd.DataFrame(lines)


def errors_table(analysis: Analysis, runs: dict[str, Backtest]) -> pd.DataFrame:
    """Step 1 by season, then each later step, and all steps together."""
    table = scoring.as_table(analysis, scoring.rows_by_season(analysis, runs))
    horizon = next(iter(runs.values())).forecasts.shape[1]
    if horizon == 1:
        return table
    cells = [(step, "All") for step in (*map(str, range(1, horizon + 1)), f"1 to {horizon}")]
    by_step = scoring.as_table(analysis, rows_by_step(runs), cells)
    return pd.concat([table, by_step[by_step["step"] != "1"]], ignore_index=True)


def forecasts_table(analysis: Analysis, runs: dict[str, Backtest]) -> pd.DataFrame:
    """One line a forecast. `origin` is the last time that the model saw."""
    index, tables = analysis.record.frame.index, []
    for model, run in runs.items():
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
        }
        tables.append(pd.DataFrame(table))
    return pd.concat(tables, ignore_index=True)
