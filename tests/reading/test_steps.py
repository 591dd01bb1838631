"""Weekdays, kinds of week, and dates that stay put when rows are absent."""

import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa
from ssa_core.seasons.calendar import Calendar, Seasons
from ssa_core.series.channels import Channels
from ssa_core.series.timestep import WEEKDAYS, continuation, step_of

BUSINESS = pd.bdate_range("2019-01-01", "2021-12-31")
DAYS = pd.date_range("2019-01-01", "2021-12-31")
FROM_JANUARY = pd.DatetimeIndex(
    np.concatenate([pd.date_range(str(y), periods=52, freq="7D") for y in range(2000, 2021)])
)
STEPS = {
    "monthly": pd.date_range("1990-05", periods=300, freq="MS"),
    "operative weeks": pd.date_range("2010-01-02", periods=600, freq="W-SAT"),
    "weeks from 1 January": FROM_JANUARY,
    "daily": DAYS,
    "weekdays": BUSINESS[2:],
    "hourly": pd.date_range("2020-02-20 05:00", periods=900, freq="h"),
}


@pytest.fixture
def read(tmp_path):
    def read(table, **options):
        table.to_csv(tmp_path / "data.csv", index_label="date", index=table.index.dtype.kind == "M")
        return ssa.read_series(tmp_path / "data.csv", **options)

    return read


def flow(index):
    return pd.DataFrame({"flow": np.random.default_rng(0).normal(50, 5, len(index))}, index)


def seasons(index):
    calendar = Calendar(index)
    return {
        name: Seasons(calendar, (cycle,)).of(0, len(index) + 70).tolist()
        for name, cycle in calendar.cycles.items()
    }


@pytest.mark.parametrize("name", STEPS)
@pytest.mark.parametrize("seed", range(3))
def test_dropping_rows_moves_no_date_and_no_season(read, name, seed):
    full = flow(STEPS[name])
    kept = np.random.default_rng(seed).random(len(full)) > 0.05 + 0.2 * seed
    kept[[0, -1]] = True
    channels = Channels.of(full[kept]).on_grid()[0]
    for frame in (read(full[kept]).frame, pd.DataFrame(channels.values, channels.index)):
        assert list(frame.index) == list(full.index)
        np.testing.assert_allclose(frame.iloc[:, 0], full.flow.where(kept))
        assert seasons(frame.index) == seasons(full.index)


@pytest.mark.parametrize("start", range(5))
def test_a_week_of_weekdays_has_five_seasons_and_the_year_keeps_to_the_calendar(start):
    index = pd.DatetimeIndex(BUSINESS[start:].to_numpy())
    dates = index.append(continuation(index, 70))
    assert list(dates) == list(pd.bdate_range(index[0], periods=len(dates)))
    assert seasons(index)["week"] == list(dates.day_of_week)
    calendar = Calendar(index)
    assert calendar.cycles["week"].n_seasons == 5
    day = dates.day_of_year - 1 - (dates.is_leap_year & (dates.day_of_year > 59))
    assert list(calendar.phases(calendar.cycles["year"], 0, len(dates))) == list(day)


def test_holidays_are_gaps_and_empty_weekends_are_left_out(read):
    assert step_of(BUSINESS.delete([3, 40, 41])) == WEEKDAYS
    holed = flow(BUSINESS.delete([3, 40, 41]))
    for table in (holed, holed.reindex(DAYS)):
        data = read(table)
        assert list(data.frame.index) == list(BUSINESS)
        assert np.flatnonzero(data.frame.flow.isna()).tolist() == [3, 40, 41]
        assert sum("five steps" in note for note in data.notes) == 1


def test_what_stays_daily(read):
    late_weekends = DAYS[(DAYS.day_of_week < 5) | (DAYS.year == 2021)]
    assert not step_of(late_weekends).weekdays
    mixed = flow(DAYS).assign(price=flow(BUSINESS).flow)
    for table in (flow(late_weekends), flow(pd.date_range("2024-01-01", periods=4)), mixed):
        assert step_of(read(table).frame.index).adjective == "daily"
    assert step_of(read(mixed, series=["price"]).frame.index) == WEEKDAYS


@pytest.mark.parametrize("period", ["week", "month", "year"])
def test_weekends_make_no_mean_incomplete(read, period):
    data = read(flow(BUSINESS.delete(100)), aggregate=period)
    opens_on_tuesday = period == "week"
    assert data.incomplete.flow.sum() == 1 + opens_on_tuesday


def test_durations_of_weekdays_are_true_in_calendar_time():
    names = [WEEKDAYS.duration(steps) for steps in (1, 2.5, 5, 130.4, 260.9, 1304)]
    assert names == ["1 weekday", "2.5 weekdays", "5 weekdays", "6 months", "12 months", "5 years"]


@pytest.mark.parametrize(("freq", "to_deciding_day"), [("W-MON", 3), ("W-SUN", 3), ("W-SAT", 6)])
@pytest.mark.parametrize("form", ["{}-W{:02}", "{}{:02}", "{}-{:02}", "columns"])
def test_week_numbers(read, freq, to_deciding_day, form):
    starts = pd.date_range("2005-03-01", "2022-10-01", freq=freq)
    deciding = starts + pd.Timedelta(days=to_deciding_day)
    years, weeks = deciding.year, (deciding.day_of_year - 1) // 7 + 1
    times = {"ano": years, "semana": weeks}
    if form != "columns":
        times = {"week": list(map(form.format, years, weeks))}
    frame = read(pd.DataFrame(times | {"flow": flow(starts).flow.to_numpy()})).frame
    assert list(frame.index) == list(starts)
    np.testing.assert_allclose(frame, flow(starts))
