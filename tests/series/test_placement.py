"""A pandas object's rows on the grid of their dates."""

import numpy as np
import pandas as pd
import pytest

from ssa_core.series.channels import Channels
from ssa_core.text.notices import sentences

N, AHEAD = 300, 60


def dates(start, freq, **more):
    return pd.date_range(start, periods=N + AHEAD, freq=freq, **more)


INDEXES = {
    "month starts": dates("1990-05-01", "MS"),
    "month ends": dates("1990-05-31", "ME"),
    "mid-month": dates("1990-05-01", "MS") + pd.Timedelta(days=14, hours=12),
    "months in a zone": dates("1990-05-01", "MS", tz="Europe/Lisbon"),
    "quarters": dates("1931-03-31", "QE"),
    "years": dates("1700", "YS"),
    "30 days": dates("1990-05-01", "30D"),
    "operative weeks": dates("2015-01-03", "W-SAT"),
    "weeks from 1 January": pd.DatetimeIndex(
        np.concatenate([pd.date_range(str(y), periods=52, freq="7D") for y in range(2010, 2017)])
    )[: N + AHEAD],
    "days": dates("2020-01-15", "D"),
    "days in a zone": dates("2020-01-15", "D", tz="America/New_York"),
    "weekdays": dates("2020-01-15", "B"),
    "weekday closes": dates("2020-01-15 16:00", "B", tz="Europe/London"),
    "hours": dates("2020-01-15 07:00", "h"),
    "hours into summer": dates("2021-03-22", "h", tz="Europe/Berlin"),
    "hours into winter": dates("2021-10-25", "h", tz="Europe/Berlin"),
    "monthly periods": pd.period_range("1990-05", periods=N + AHEAD, freq="M"),
    "weekly periods": pd.period_range("1990-05-01", periods=N + AHEAD, freq="W"),
    "weekday periods": dates("2020-01-15", "B").to_period("D"),
}


def placed(index, values=None):
    y = pd.Series(np.arange(len(index)) if values is None else values, index, dtype=float)
    channels, notices = Channels.of(y).on_grid()
    return channels, " ".join(sentences(notices))


@pytest.mark.parametrize("name", INDEXES)
@pytest.mark.parametrize("seed", range(3))
def test_dropping_and_shuffling_rows_moves_no_date(name, seed):
    rng, full = np.random.default_rng(seed), INDEXES[name]
    kept = np.flatnonzero(np.r_[True, rng.random(N - 2) > 0.1 + 0.15 * seed, True])
    rows = rng.permutation(kept) if seed else kept
    channels, said = placed(full[rows], rows)
    assert list(channels.index) == list(full[:N])
    expected = np.where(np.isin(np.arange(N), kept), np.arange(N), np.nan)
    np.testing.assert_array_equal(channels.values[:, 0], expected)
    pd.testing.assert_series_equal(
        channels.like(channels.values), pd.Series(rows * 1.0, full[rows])
    )
    assert list(channels.following(np.zeros((AHEAD, 1))).index) == list(full[N:])
    assert "has no row" in said
    assert ("not in time order" in said) == bool(seed)


@pytest.mark.parametrize("name", INDEXES)
def test_a_regular_index_is_left_alone(name):
    for index in (INDEXES[name], INDEXES[name][np.r_[0, 0:N]][1:]):
        channels = Channels.of(pd.Series(1.0, index))
        assert channels.on_grid() == (channels, ())


def test_date_objects_are_dates():
    full = INDEXES["month starts"]
    own = pd.Index(full.delete(7).date)
    channels, said = placed(own)
    assert list(channels.index) == list(full)
    assert channels.like(channels.values).index.equals(own)
    assert "no row for 1990-12" in said


def test_repeats_are_averaged():
    channels, said = placed(INDEXES["days"][[0, 1, 2, 2, 3, 4, 5]])
    assert channels.values[:, 0].tolist() == [0, 1, 2.5, 4, 5, 6]
    assert "more than one row for 2020-01-17" in said


@pytest.mark.parametrize(
    "index",
    [
        pd.to_datetime(np.random.default_rng(0).exponential(1e5, 200).cumsum().round(), unit="s"),
        INDEXES["hours"].normalize(),
        pd.DatetimeIndex(["2020-01-01", None, "2020-01-03"]),
        pd.DatetimeIndex(["2020-01-01"] * 5),
    ],
)
def test_times_on_no_grid_are_taken_in_order_with_a_warning(index):
    channels, said = placed(index)
    assert channels.index.equals(index)
    assert "taken as equally spaced" in said
