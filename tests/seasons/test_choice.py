import numpy as np
import pandas as pd
import pytest

from ssa_core import SsaError
from ssa_core.seasons.calendar import Calendar
from ssa_core.seasons.choice import SeasonChoice
from ssa_core.text.notices import sentences

from ..textbook import noise, red_noise, sine

WEEK = np.array([5, 6, 6, 6, 4, -10, -17])


def chosen(values, step="D", **choice):
    index = pd.date_range("2012-05-03", periods=len(values), freq=step)
    return SeasonChoice(**choice).apply(np.reshape(values, (len(values), -1)), Calendar(index))


def weekly(n):
    return WEEK[np.arange(n) % 7]


@pytest.mark.parametrize("n", [200, 1400, 1500, 4000])
def test_load_keeps_its_week_at_any_length(n):
    assert chosen(100 + weekly(n) + 2 * red_noise(n, 0.7))[0].names == ("week",)


@pytest.mark.parametrize(("n", "names"), [(400, ()), (1100, ("year",)), (4000, ("year",))])
def test_a_river_has_no_week(n, names):
    assert chosen(np.exp(sine(365.25, n) + 0.05 * red_noise(n, 0.97)))[0].names == names


def test_hourly_load_has_three_cycles_despite_gaps():
    n = 3 * 8766
    x = 50 + 8 * sine(24, n) + weekly(n).repeat(24)[:n] + 10 * sine(8766, n) + red_noise(n, 0.9)
    x[np.random.default_rng(0).random(n) < 0.3] = np.nan
    seasons, reasons = chosen(x, "h")
    assert (seasons.names, seasons.period) == (("day", "week", "year"), 24)
    assert [sentence.split(":")[0] for sentence in sentences(reasons)] == [
        f"A {name} cycle is used" for name in ("daily", "weekly", "yearly")
    ]


def test_a_cycle_free_of_noise_or_in_one_series_of_several_is_found():
    assert chosen(sine(365.25, 1500))[0].names == ("year",)
    assert chosen(np.c_[noise(300), weekly(300) + noise(300, 1)])[0].names == ("week",)


@pytest.mark.parametrize("phi", [0, 0.9, 0.99, 1])
def test_persistence_alone_is_seldom_taken_for_a_cycle(phi):
    from scipy.signal import lfilter

    found = [chosen(lfilter([1], [1, -phi], noise(800, seed)))[0].names for seed in range(60)]
    assert sum(map(bool, found)) <= 2


def test_the_user_overrules_the_evidence():
    x = 100 + weekly(1500) + noise(1500)
    assert chosen(x, cycles=("week", "year"))[0].names == ("year", "week")
    assert chosen(x, cycles=())[0].period == 1
    assert chosen(x, period=365)[0].names == ("year",)
    assert chosen(x, "W", period=53)[0].names == ("year",)
    assert (chosen(x, period=29)[0].names, chosen(x, period=29)[0].period) == ((), 29)
    with pytest.raises(SsaError, match="allows only these: year, week, none"):
        chosen(x, cycles=("day",))


def test_months_have_their_year_whatever_the_data():
    assert chosen(noise(60), "MS")[0].period == 12


@pytest.mark.parametrize(
    ("dates", "period"),
    [
        (pd.date_range("1990", periods=600, freq="SMS"), 24),
        (
            pd.DatetimeIndex(
                [
                    pd.Timestamp(year, 1, 1) + pd.Timedelta(weeks=k)
                    for year in range(1850, 2020)
                    for k in range(52)
                ]
            ),
            52,
        ),
    ],
)
def test_steps_of_unequal_length_show_their_year(dates, period):
    x = np.cos(2 * np.pi * dates.day_of_year.to_numpy() / 365) + noise(len(dates))
    assert SeasonChoice().apply(x[:, None], Calendar(dates))[0].period == period


def test_a_long_record_shows_a_year_of_three_wet_seasons():
    assert chosen(0.3 * sine(365.25 / 3, 15000) + red_noise(15000, 0.7))[0].names == ("year",)
