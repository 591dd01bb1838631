"""Forecasts of days, weeks and hours, and of records with gaps."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import ssa_core as ssa
from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.results import outlook, scenarios, scoring
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.forecasting.backtest import backtest
from ssa_core.forecasting.origins import choose_origins
from ssa_core.forecasting.record import Record
from ssa_core.series.reading import Reading

from ..reference import shared
from ..textbook import noise
from .test_backtest import MODELS


def red(seed, n, phi):
    """AR(1) noise of unit variance."""
    x = np.random.default_rng(seed).standard_normal(n)
    for t in range(1, n):
        x[t] = phi * x[t - 1] + np.sqrt(1 - phi**2) * x[t]
    return x


def year(dates):
    return 100 + 50 * np.cos(2 * np.pi * (dates.day_of_year.to_numpy() - 30) / 365.25)


def week(dates):
    return np.array([5, 6, 6, 6, 4, -10, -17])[dates.day_of_week]


def monthly(values):
    return pd.Series(values, pd.date_range("1960-01", periods=len(values), freq="MS"))


def rmse(a, b):
    return np.sqrt(np.mean((np.asarray(a) - np.asarray(b)) ** 2))


def record(y):
    return Record.of(Reading(pd.DataFrame(y).add_prefix("s")))


def analysis(y, **forecast):
    return Analysis.of_frame(y.to_frame("v"), Settings(forecast=ForecastSettings(**forecast)))


def test_weekly_seasons_keep_to_the_calendar():
    dates = pd.date_range("1963-01-01", "2022-12-31", freq="W")
    ahead = ssa.fit_par(pd.Series(year(dates) + 5 * red(1, len(dates), 0.7), dates)).forecast(52)
    assert rmse(ahead, year(ahead.index)) < 2


@pytest.mark.parametrize(
    "name", ["climatology", "seasonal-naive", "par-a", "par-log", "recommended"]
)
@pytest.mark.parametrize("step", ["W", "D"])
def test_every_model_keeps_to_the_calendar(name, step):
    dates = pd.date_range("1983-05-09", "2022-12-31", freq=step)
    y = pd.Series(year(dates) + red(1, len(dates), 0.7), dates)
    run = backtest(record(y), MODELS[name], [len(y) - 40], 40)
    assert rmse(run.forecasts[0, :, 0], year(dates[-40:])) < 2


def test_a_weekly_cycle_survives_the_fourth_year_of_daily_data():
    dates = pd.date_range("2012-01-01", periods=2948)
    y = pd.Series(100 + week(dates) + 2 * red(1, 2948, 0.7), dates)
    for n in (1400, 2920):
        assert rmse(ssa.fit_par(y[-n - 28 : -28]).forecast(28), y[-28:]) < 3


def test_load_has_its_week_and_its_year():
    dates = pd.date_range("2015-08-17", periods=1900)
    truth = year(dates) + week(dates)
    model = ssa.fit_par(pd.Series(truth + 2 * red(1, 1900, 0.7), dates)[:-200])
    assert rmse(model.forecast(200), truth[-200:]) < 0.8
    assert [note.split(":")[0] for note in model.notes[:2]] == [
        "A yearly cycle is used",
        "A weekly cycle is used",
    ]


def test_one_day_ahead_par_halves_the_last_values_error_on_six_years_of_ena():
    frame = ssa.read_series(shared("files/analyst_ena_daily_long_2020_2026.csv")).frame
    whole = Record.of(Reading(frame))
    run = backtest(whole, MODELS["par"], choose_origins(whole))
    last = frame.to_numpy()[run.origins - 1]
    ours, naive = (
        np.abs(f / run.observed[:, 0] - 1).mean(axis=0) for f in (run.forecasts[:, 0], last)
    )
    assert (ours / naive).mean() < 0.65


@settings(max_examples=15)
@given(shift=st.integers(0, 400), seed=st.integers(0, 99), step=st.sampled_from(["MS", "W", "D"]))
def test_neither_a_later_start_nor_absent_rows_move_a_season(shift, seed, step):
    dates = pd.date_range(end="2021-06-01", periods=3000 if step == "D" else 900, freq=step)
    y = pd.Series(year(dates) + 0.5 * noise(len(dates)), dates)
    absent = 5 + np.random.default_rng(seed).choice(len(y) - shift - 10, 40, replace=False)
    with pytest.warns(ssa.SsaWarning):
        model = ssa.fit_par(y[shift:].drop(y.index[shift + absent]))
    ahead = model.forecast(60)
    assert rmse(ahead, year(ahead.index)) < 0.6
    assert len(model.fitted) == len(y) - shift - 40


@pytest.mark.parametrize("name", ["par", "climatology", "seasonal-naive", "recommended", "par+ssa"])
def test_the_cycles_and_the_filling_are_chosen_from_the_past_alone(name):
    dates = pd.date_range("2019-03-01", periods=1100)
    y = pd.Series(50 + red(1, 1100, 0.9), dates)
    y.iloc[[*range(100, 104), 200, 250, *range(395, 405)]] = np.nan
    changed = y.copy()
    changed.iloc[400:] += (year(dates) + week(dates))[400:]
    changed.iloc[600:700] = np.nan
    assert record(changed).seasons.names != record(y).seasons.names
    before, after = (
        backtest(record(x), MODELS[name], [390, 400], 7).forecasts for x in (y, changed)
    )
    assert np.isfinite(before).all()
    assert_array_equal(before, after)


@pytest.mark.parametrize(
    ("step", "n"), [("D", 2300), ("D", 600), ("h", 20_000), ("h", 14_000), ("10min", 90_000)]
)
def test_origins_are_spread_over_a_year_and_over_the_day(step, n):
    dates = pd.date_range("2018-02-10 05:00", periods=n, freq=step)
    times = dates[list(choose_origins(record(pd.Series(noise(n), dates))))]
    assert len(times) == 120
    assert (times[-1] - times[0]).days >= 364
    assert times.month.value_counts().reindex(range(1, 13)).min() >= 8
    assert times.day_of_week.value_counts().reindex(range(7)).min() >= 10
    if step != "D":
        assert times.hour.value_counts().reindex(range(24)).tolist() == [5] * 24


def test_every_month_has_an_error_and_a_mean_of_100_per_cent():
    dates = pd.date_range("2001-09-20", periods=7000)
    daily = analysis(pd.Series(year(dates) + red(1, 7000, 0.8), dates), percent=True)
    assert scoring.out_of_sample(daily)[0].scores.count.min() >= 8
    percent = outlook.outlook(daily, "par").history["v"]
    assert_allclose(percent.groupby(dates.month).mean(), 100, atol=0.3)


GAPS = {
    "one long": np.arange(300, 740),
    "scattered": np.random.default_rng(0).choice(np.arange(1, 1070), 320, replace=False),
}


def gappy(where):
    y = monthly(100 + 30 * np.cos(2 * np.pi * np.arange(1080) / 12) + 10 * red(1, 1080, 0.7))
    y.iloc[GAPS[where]] = np.nan
    return y


def spread_and_persistence(y):
    anomalies = y - y.groupby(y.index.month).transform("mean")
    return anomalies.std(), anomalies.autocorr()


@pytest.mark.parametrize("where", GAPS)
@pytest.mark.parametrize("name", ["par", "par-a", "recommended", "climatology", "seasonal-naive"])
def test_filled_values_do_not_narrow_the_bands(name, where):
    futures = (
        MODELS[name]
        .forecast(record(gappy(where)).whole, 12)
        .futures(4000, np.random.default_rng(0))
    )
    lower, upper = np.percentile(futures, [10, 90], axis=0)
    spread, phi = spread_and_persistence(gappy(where))
    variance = {"climatology": 1, "seasonal-naive": 2}.get(name, 1 - phi ** np.arange(2, 26, 2))
    # The error of estimation rightly widens a band, by up to a tenth with so few years.
    assert 0.95 < (upper - lower).mean() / np.mean(2 * 1.2816 * spread * np.sqrt(variance)) < 1.1


@pytest.mark.parametrize("where", GAPS)
def test_filled_values_do_not_narrow_the_scenarios(where):
    moments = scenarios.moments(analysis(gappy(where)))
    assert moments["std_scenarios"].mean() == pytest.approx(moments["std_history"].mean(), rel=0.04)
    assert moments["lag1_scenarios"].mean() == pytest.approx(
        moments["lag1_history"].mean(), abs=0.04
    )


def test_a_season_that_was_never_observed_is_warned_of():
    y = gappy("one long")
    y[y.index.month == 7] = np.nan
    found = outlook.outlook(analysis(y), "par")
    assert np.isfinite(found.values).all()
    assert "rest on filled values" in found.notices[0].kind.sentence
