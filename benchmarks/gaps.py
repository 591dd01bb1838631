"""How well and how quickly the default fills gaps, beside straight lines and seasonal means."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.signal import lfilter

import ssa_core as ssa
from ssa_core.cache import unbounded_cache
from ssa_core.gaps.plan import GapPlan
from ssa_core.seasons.calendar import Calendar
from ssa_core.seasons.choice import SeasonChoice

from .measure import hourly, row, seconds, shared

_REPEATS = 8


def _read(relative: str) -> pd.DataFrame:
    return ssa.read_series(shared(relative)).frame


def _rivers(years: int, count: int) -> pd.DataFrame:
    """Simulated flashy rivers: sudden floods, partly shared, that recede over a few days."""
    rng, dates = np.random.default_rng(0), pd.date_range("1990", periods=365 * years)
    wet = 0.12 + 0.09 * np.cos(2 * np.pi * np.arange(len(dates)) / 365.25)
    rain = (rng.random(len(dates)) < wet)[:, None] * rng.lognormal(3, 1, (len(dates), count))
    flow = lfilter([1], [1, -0.6], rain, axis=0) + lfilter([0.01], [1, -0.98], rain, axis=0)
    return pd.DataFrame(1 + flow, dates)


def _cases() -> Iterator[tuple[str, pd.DataFrame, int, int]]:
    """A name, a record whose first series is holed, and the gaps' length and number."""
    ena, co2 = _read("reference/series/ena_1931_2022.csv"), _read("reference/series/co2.csv")
    daily = _read("files/analyst_ena_daily_long_2020_2026.csv")
    river = _read("files/ana_hidroweb_vazoes_64625000.txt")
    temperature = _read("reference/series/uci_temperature_july_2004.csv")
    for length in (1, 3, 10):
        yield "Simulated flashy river", _rivers(10, 1), length, 40
    for length, count in ((1, 100), (5, 100), (60, 10), (3650, 1)):
        yield "Daily river, ANA 64625000", river, length, count
    yield "Daily ENA, South", daily[["S"]], 3, 30
    for length, count in ((1, 30), (12, 4), (120, 1)):
        yield "Monthly ENA, first subsystem alone", ena.iloc[:, :1], length, count
    yield "Monthly ENA, with the other three", ena, 120, 1
    for length, count in ((1, 20), (12, 3), (120, 1)):
        yield "Monthly CO2", co2, length, count
    for length, count in ((2, 15), (24, 2)):
        yield "Hourly temperature", temperature, length, count


def _errors(whole: pd.DataFrame, length: int, count: int, seed: int) -> np.ndarray:
    """(Default, lines, seasonal means) × (mean squared, absolute, relative error)."""
    holed, truth = whole.copy(), whole.iloc[:, 0]
    for start in np.random.default_rng(seed).integers(1, len(whole) - length, count):
        holed.iloc[start : start + length, 0] = np.nan
    x = holed.iloc[:, 0]
    seasons = SeasonChoice().apply(holed.to_numpy(), Calendar(holed.index))[0]
    means = x.groupby(seasons.columns(0, len(x))[0]).transform("mean")
    default = GapPlan().apply(holed.to_numpy(), seasons)[0][:, 0]
    misses = [(truth - each)[x.isna()].abs() for each in (default, x.interpolate(), means)]
    return np.array([[(miss**2).mean(), miss.mean(), (miss / truth).mean()] for miss in misses])


def _at_origins(frame: pd.DataFrame, step: int) -> float:
    values = frame.to_numpy()
    seasons = SeasonChoice().apply(values, Calendar(frame.index))[0]
    cache, origins = unbounded_cache(), len(values) - step * np.arange(120)
    return seconds(lambda: [GapPlan().apply(values[:n], seasons, cache=cache) for n in origins])


def _holed(frame: pd.DataFrame) -> pd.DataFrame:
    return frame.mask(np.random.default_rng(1).random(frame.shape) < 0.02)


def run() -> None:
    for name, whole, length, count in _cases():
        errors = np.mean([_errors(whole, length, count, seed) for seed in range(_REPEATS)], axis=0)
        errors[:, 0] **= 0.5
        rmse, absolute, relative = errors[0] / errors[1]
        print(
            f"| {name}, gaps of {length:,} | of lines: RMSE {rmse:.2f}, MAE {absolute:.2f}, "
            f"MAPE {relative:.2f}; of seasonal means: RMSE {errors[0, 0] / errors[2, 0]:.2f} | | |",
            flush=True,
        )
    monthly, daily = _read("reference/series/ena_gaps.csv"), _holed(_rivers(30, 4))
    row("120 origins, ena_gaps.csv", _at_origins(monthly, 1), "s", 4)
    row("120 origins, 30 years of 4 daily series, 2% gaps", _at_origins(daily, 4), "s", 4)
    long = _holed(pd.DataFrame(hourly(10**6)))
    row("A million points, 2% gaps", seconds(lambda: ssa.fill_inner_gaps(long, 24)), "s")
