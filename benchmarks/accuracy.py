"""How models do against PAR(p), out of sample, over steps 1–12.

Every ratio is averaged in one way: a series' errors are pooled over all origins and steps and
divided by PAR(p)'s, and the table gives the geometric mean of that over the series.
"""

import numpy as np
import pandas as pd

import ssa_core as ssa
from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.edits import editing
from ssa_core.analysis.results.models import build
from ssa_core.arrays import mean, root_mean_square
from ssa_core.forecasting.backtest import Backtest, backtest
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.forecasting.models.interface import Point
from ssa_core.series.examples import example_source
from ssa_core.series.source import Source

from .measure import shared

ROWS: tuple[tuple[str, Point], ...] = (
    ("recommended", "median"),
    ("recommended", "mean"),
    ("par-log", "median"),
    ("par+ssa", "median"),
    ("hybrid", "median"),
    ("ssa-auto", "median"),
    ("naive", "median"),
    ("climatology", "median"),
)
HEAD = (
    "Data",
    "Origins",
    "Measure",
    *(f"`{name}`, mean" if point == "mean" else f"`{name}`" for name, point in ROWS),
)


def ready_for(analysis: Analysis, names: list[str]) -> Analysis:
    """With the suggested groups, if any of those models needs a signal."""
    if any(MODELS[name].needs_signal for name in names):
        return editing.opened(analysis).analysis
    return analysis


def _errors(run: Backtest) -> np.ndarray:
    """(RMSE, MAPE) × series; NaN for a model that was refused at any origin."""
    errors, observed = np.concatenate(run.forecasts - run.observed), np.concatenate(run.observed)
    relative = abs(errors) / np.where(observed > 0, observed, np.nan)
    measures = np.array([root_mean_square(errors), mean(relative)])
    return np.where(np.isnan(run.forecasts).any(axis=(0, 1)), np.nan, measures)


def _ratios(analysis: Analysis, origins: range) -> np.ndarray:
    """Row × (RMSE, MAPE) × series."""
    names = list(dict.fromkeys(["par", *(name for name, _ in ROWS)]))
    analysis = ready_for(analysis, names)
    runs = {name: backtest(analysis.record, build(analysis, name), origins, 12) for name in names}
    errors = np.array([_errors(runs[name].of_point(point)) for name, point in ROWS])
    return errors / _errors(runs["par"])


def _print(data: str, origins: str, ratios: np.ndarray, percent: bool = True) -> None:
    averages = np.exp(mean(np.log(ratios), axis=2))
    for measure, by_model in zip(
        ("RMSE", "MAPE") if percent else ("RMSE",), averages.T, strict=False
    ):
        cells = [
            "–" if np.isnan(value) else f"{value:.3g}" if value >= 2 else f"{value:.3f}"
            for value in by_model
        ]
        print(f"| {' | '.join([data, origins, measure, *cells])} |", flush=True)


def _of_years(frame: pd.DataFrame, first: int, last: int, stride: int = 1) -> np.ndarray:
    start, stop = np.searchsorted(frame.index.year, [first, last + 1])
    return _ratios(Analysis.of_frame(frame, Settings()), range(start, stop, stride))


def run() -> None:
    ena = ssa.read_series(shared("reference/series/ena_1931_2022.csv")).frame
    for first in (1963, 1983, 2003):
        _print("ENA, four subsystems", f"{first}–{first + 19}", _of_years(ena, first, first + 19))
    _print("ENA, from 1998 on only", "2003–2007", _of_years(ena["1998":], 2003, 2007))

    stations = ssa.read_series(shared("files/newave_vazoes.dat"), end="2021").frame
    stations = stations.loc[
        :, (stations > 0).all() & (stations.groupby(stations.index.month).std().min() > 0)
    ]
    each = [_of_years(stations[[name]], 2003, 2021, 5) for name in stations.columns[::8]]
    _print("Every eighth NEWAVE station", "2003–2021, every fifth", np.concatenate(each, axis=2))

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
        analysis = Analysis(source)
        n = len(analysis.record.frame)
        count = min(120, n // 4)
        _print(name, f"the last {count}", _ratios(analysis, range(n - count, n)), percent=False)
