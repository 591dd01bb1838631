import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ssa_core.seasons.calendar import Calendar, Seasons


def seasons(index, name):
    calendar = Calendar(index)
    return Seasons(calendar, (calendar.cycles[name],))


def test_a_date_has_the_same_season_in_leap_and_common_years():
    index = pd.date_range("2019-01-01", "2020-12-31")
    season = pd.Series(seasons(index, "year").of(0, len(index)), index)
    assert season["2019-03-01"] == season["2020-03-01"] == 59
    assert season["2020-02-29"] == season["2020-02-28"] == 58
    assert season["2019-12-31"] == season["2020-12-31"] == 364


def test_a_53rd_week_joins_the_52nd():
    index = pd.date_range("2017-01-01", "2018-01-14", freq="W")
    assert seasons(index, "year").of(0, len(index)).tolist() == [*range(52), 51, 0, 1]


CYCLES = [
    ("MS", "year"),
    ("QS", "year"),
    ("W", "year"),
    ("D", "year"),
    ("D", "week"),
    ("h", "day"),
    ("h", "week"),
    ("h", "year"),
    ("10min", "day"),
]


@pytest.mark.parametrize(("step", "name"), CYCLES)
@given(shift=st.integers(1, 700), length=st.integers(3, 500))
def test_neither_the_start_nor_the_end_of_a_record_moves_a_season(step, name, shift, length):
    index = pd.date_range("1999-12-20", periods=1600, freq=step)
    part = pd.DatetimeIndex(index[shift : shift + length].to_numpy())
    expected = seasons(index, name).of(shift, 1600)
    np.testing.assert_array_equal(seasons(part, name).of(0, 1600 - shift), expected)
    np.testing.assert_array_equal(
        seasons(part, name).of(length + 5, 1600 - shift), expected[length + 5 :]
    )


def test_daylight_saving_moves_no_hour():
    index = pd.date_range("2021-01-01", "2021-08-01", freq="h", tz="Europe/Lisbon")
    assert (
        seasons(index[-48:], "day").of(0, 48).tolist()
        == index[-48:].tz_convert("UTC").hour.tolist()
    )
    assert seasons(index, "day").of(0, len(index)).tolist() == index.tz_convert("UTC").hour.tolist()


def test_columns_are_months_weekdays_or_hours():
    days = pd.date_range("2020-04-15", periods=800)
    assert seasons(days, "year").columns(0, 800)[0].tolist() == (days.month - 1).tolist()
    column, labels = seasons(days, "week").columns(0, 800)
    assert [labels[at] for at in column] == days.strftime("%a").tolist()
    minutes = pd.date_range("2020-04-15 07:40", periods=800, freq="10min")
    assert seasons(minutes, "day").columns(0, 800)[0].tolist() == minutes.hour.tolist()
