import numpy as np
import pandas as pd
from numpy.testing import assert_allclose

from ssa_core.seasons.calendar import Calendar
from ssa_core.seasons.choice import SeasonChoice
from ssa_core.seasons.climate import climate_of

from ..textbook import noise


def climate(x, index, *cycles):
    seasons = SeasonChoice(cycles=cycles).apply(x[:, None], Calendar(index[: len(x)]))[0]
    return climate_of(x[:, None], seasons)


def year(index, harmonic=1):
    return np.cos(2 * np.pi * harmonic * (index.day_of_year.to_numpy() - 40) / 365.25)


def test_months_have_the_mean_and_spread_of_their_observations():
    index = pd.date_range("1980-04", periods=300, freq="MS")
    x = noise(300)
    x[20:90] = np.nan
    found, by_month = climate(x, index, "year"), pd.Series(x, index).groupby(index.month)
    assert_allclose(found.season_means[:, 0], by_month.mean())
    assert_allclose(found.std(0, 300)[:, 0], by_month.transform(lambda month: month.std(ddof=0)))


def test_a_strongly_seasonal_river_is_as_close_in_the_dry_season_as_in_the_wet():
    index = pd.date_range("2018-07-09", periods=7 * 365)
    truth = np.exp(1.8 * year(index))
    found = climate((truth * (1 + 0.2 * noise(len(index))))[:2190], index, "year")
    assert_allclose(found.mean(2190, len(index))[:, 0], truth[2190:], rtol=0.05)
    assert_allclose(found.std(2190, len(index))[:, 0], 0.2 * truth[2190:], rtol=0.15)


def test_many_years_earn_more_harmonics_and_a_trend_does_not_tilt_the_year():
    index = pd.date_range("1970", periods=2000, freq="W")
    shape = 10 * year(index) + 3 * year(index, 6)
    found = climate(shape + 0.1 * np.arange(2000) - 500 + noise(2000), index, "year").mean(0, 2000)[
        :, 0
    ]
    assert np.std(found - shape) < 0.3


def test_the_days_shape_changes_through_the_year():
    index = pd.date_range("2019", periods=3 * 8766, freq="h")
    daylight = np.maximum(0, np.sin(2 * np.pi * (index.hour.to_numpy() - 6) / 24))
    truth = daylight * (500 + 300 * year(index))
    found = climate(truth * (1 + 0.1 * noise(len(index))), index, "day", "year").mean(
        0, len(index)
    )[:, 0]
    assert np.abs(found - truth)[daylight == 0].max() < 3
    assert np.std(found - truth) < 5
