"""How `recommended` does against PAR(p), out of sample, over steps 1–12."""

import numpy as np
import pandas as pd

import ssa_core as ssa
from ssa_core.analysis import Analysis
from ssa_core.arrays import mean, root_mean_square
from ssa_core.forecasting.backtest import backtest
from ssa_core.forecasting.models.par import Par
from ssa_core.forecasting.models.recommended import Recommended
from ssa_core.forecasting.record import Record
from ssa_core.seasons.choice import SeasonChoice
from ssa_core.series.examples import example_source
from ssa_core.series.reading import Reading
from ssa_core.series.source import Source

from .measure import shared

HEAD = ("Data", "Origins", "MAPE ratio", "MAE ratio", "RMSE ratio", "Series with a higher RMSE")


def _monthly(values: np.ndarray) -> Record:
    return Record.of(Reading(pd.DataFrame(values).add_prefix("s")), SeasonChoice(12))


def _ratios(record: Record, origins: range) -> np.ndarray:
    """Model × (MAPE, MAE, RMSE) × step × series."""
    runs = [backtest(record, model, origins, 12) for model in (Recommended(), Par())]
    errors = [run.forecasts - run.observed for run in runs]
    observed = np.where(runs[0].observed > 0, runs[0].observed, np.nan)
    return np.array([[mean(abs(e) / observed), mean(abs(e)), root_mean_square(e)] for e in errors])


def _row(name: str, origins: str, errors: np.ndarray, percent: bool = True) -> None:
    ours, theirs = errors
    mape = f"{ours[0].mean() / theirs[0].mean():.3f}" if percent else "–"
    _, mae, rmse = (ours / theirs).mean(axis=1)
    print(
        f"| {name} | {origins} | {mape} | {mae.mean():.3f} | {rmse.mean():.3f} | {(rmse > 1).sum()} of {len(rmse)} |",
        flush=True,
    )


def run() -> None:
    ena = ssa.read_series(shared("reference/series/ena_1931_2022.csv")).frame.to_numpy()
    _row("ENA, four subsystems", "2003–2022", _ratios(_monthly(ena), range(864, 1104)))
    _row(
        "ENA, the years it was tuned on",
        "1963–2002",
        _ratios(_monthly(ena[:864]), range(384, 864)),
    )
    _row("ENA, from 1998 on only", "2003–2007", _ratios(_monthly(ena[804:]), range(60, 120)))

    stations = ssa.read_series(shared("files/newave_vazoes.dat"), end="2021").frame
    stations = stations.loc[
        :, (stations > 0).all() & (stations.groupby(stations.index.month).std().min() > 0)
    ]
    each = [_ratios(_monthly(x[:, None]), range(864, 1092, 5)) for x in stations.to_numpy().T]
    _row("NEWAVE stations, one at a time", "2003–2021, every fifth", np.concatenate(each, axis=3))

    others = {
        "Pacific sea temperature": example_source("sst"),
        "Seattle temperature, hourly": example_source("seattle"),
        "Melbourne minimum temperature, daily": Source.from_paths(
            shared("files/melbourne_daily_min_temp.csv")
        ),
        "Global temperature anomaly": Source.from_paths(shared("files/nasa_gistemp_glb.csv")),
        "Mauna Loa CO2": example_source("co2"),
        "Sunspots": example_source("sunspots"),
    }
    for name, source in others.items():
        record = Analysis(source).record
        n = len(record.frame)
        count = min(120, n // 4)
        _row(name, f"the last {count}", _ratios(record, range(n - count, n)), percent=False)
