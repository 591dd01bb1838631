"""Results as flat tables, for files."""

import numpy as np
import pandas as pd

from ..forecast.backtest import Backtest
from ..forecast.measures import on_common_ground, score
from ..series.reading.table import distinct
from ..series.timestep import continuation
from . import scoring
from .analysis import Analysis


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
        if record.incomplete[name].any():
            columns.append((prefix + "incomplete", record.incomplete[name].to_numpy(int)))
    names = distinct(["time", *(label for label, _ in columns)])
    return pd.DataFrame(
        dict(zip(names, [record.frame.index, *(x for _, x in columns)], strict=True))
    )


def errors(analysis: Analysis) -> pd.DataFrame:
    """The error table under all three scorings."""
    return scoring.as_table(analysis, scoring.out_of_sample(analysis) + scoring.in_sample(analysis))


def backtest_errors(analysis: Analysis, runs: dict[str, Backtest]) -> pd.DataFrame:
    """Step 1 by season, then each later step, and all steps together."""
    table = scoring.as_table(analysis, scoring.rows_by_season(analysis, runs))
    first = next(iter(runs.values()))
    count, horizon, width = first.forecasts.shape
    if horizon == 1:
        return table
    steps, observed = np.tile(np.arange(horizon), count), first.observed.reshape(-1, width)
    forecasts = on_common_ground([run.forecasts.reshape(-1, width) for run in runs.values()])
    rows = [
        scoring.Row("out of sample", name, score(values, observed, steps, horizon))
        for name, values in zip(runs, forecasts, strict=True)
    ]
    cells = [(step, "All") for step in (*map(str, range(1, horizon + 1)), f"1 to {horizon}")]
    by_step = scoring.as_table(analysis, rows, cells)
    return pd.concat([table, by_step[by_step["step"] != "1"]], ignore_index=True)


def backtest_forecasts(analysis: Analysis, runs: dict[str, Backtest]) -> pd.DataFrame:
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
