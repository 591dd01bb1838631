"""The default filling, as a user meets it."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.signal import lfilter

import ssa_core as ssa
from ssa_core.cache import unbounded_cache
from ssa_core.gaps.plan import GapPlan
from ssa_core.seasons.calendar import Seasons
from ssa_core.text.notices import sentences

from ..textbook import noise, sine

YEAR = Seasons.counted(12)


def red(seed, n, phi):
    return lfilter([np.sqrt(1 - phi**2)], [1, -phi], noise(n, seed))


def seasonal(seed, n=600, size=15, phi=0.7):
    return 100 + 50 * sine(12, n, np.pi / 2) + size * red(seed, n, phi)


def monthly(values, start="1960-01-01"):
    return pd.DataFrame(values, pd.date_range(start, periods=len(values), freq="MS"))


def rmse(a, b):
    return np.sqrt(np.mean((np.asarray(a) - np.asarray(b)) ** 2))


def holed(x, *rows):
    x = np.array(x)
    x[np.r_[rows]] = np.nan
    return x


def scattered(x, share, seed=0):
    gaps = np.random.default_rng(seed).random(x.shape) < share
    gaps[[0, -1]] = False
    return np.where(gaps, np.nan, x)


def lines(x):
    return ssa.fill_inner_gaps(x, method="interpolation")


def test_one_sparse_series_does_not_spoil_the_filling_of_another():
    x = monthly(np.column_stack([seasonal(seed, size=5, phi=0.5) for seed in (1, 2)]))
    gapped = x.copy()
    gapped.iloc[500:524, 0] = gapped.iloc[50:400, 1] = np.nan
    alone = rmse(ssa.fill_inner_gaps(gapped[0], 12)[500:524], x[0][500:524])
    together = rmse(ssa.fill_inner_gaps(gapped, 12)[0][500:524], x[0][500:524])
    assert together < 2 * alone < 15


def test_long_gaps_are_filled_no_worse_than_by_monthly_means():
    ours, plain = [], []
    for seed in range(20):
        y = monthly(seasonal(seed))[0]
        gapped = y.copy()
        gapped.iloc[240:360] = np.nan
        ours.append(rmse(ssa.fill_inner_gaps(gapped, 12)[240:360], y[240:360]))
        plain.append(rmse(gapped.groupby(y.index.month).transform("mean")[240:360], y[240:360]))
    assert np.mean(ours) / np.mean(plain) < 1.02


@pytest.mark.parametrize("length", [1, 3, 8])
def test_short_gaps_in_a_flashy_river_do_not_lose_to_straight_lines(length):
    errors = np.zeros((2, 2))
    for seed in range(4):
        rng = np.random.default_rng(seed)
        rain = (rng.random(3000) < 0.12 + 0.09 * sine(365.25, 3000)) * rng.lognormal(3, 1, 3000)
        flow = pd.Series(1 + lfilter([1], [1, -0.7], rain), pd.date_range("2001", periods=3000))
        gapped = flow.mask(np.arange(3000) % 61 >= 61 - length)
        for at, fill in enumerate((ssa.fill_inner_gaps, lines)):
            misses = (fill(gapped) - flow).abs()
            errors[at] += misses.sum(), (misses / flow).sum()
    assert (errors[0] <= errors[1]).all()


def test_a_trend_is_followed_across_ten_years():
    t = np.arange(480)
    whole = 315 + 0.07 * t + 1e-4 * t**2 + 3 * sine(12, 480) + 0.3 * red(0, 480, 0.6)
    filled = ssa.fill_inner_gaps(holed(whole, slice(200, 320)), 12)
    assert rmse(filled[200:320], whole[200:320]) < 1


def test_an_unnamed_cycle_is_found_by_ssa():
    whole = sine(17.3, 600) + 0.05 * noise(600)
    filled, notices = GapPlan().apply(holed(whole, slice(300, 330))[:, None], Seasons.counted(1))
    assert rmse(filled[300:330, 0], whole[300:330]) < 0.1
    assert "filled by SSA" in sentences(notices)[0]


def test_a_companion_helps_only_where_it_is_observed():
    a = seasonal(1)
    b = 3 * a + 3 * noise(600, 2)
    x = np.c_[holed(a, slice(100, 124), slice(400, 424)), holed(b, slice(395, 430))]
    filled, notices = GapPlan().apply(x, YEAR, ("a", "b"))
    assert rmse(filled[100:124, 0], a[100:124]) < 3
    assert_array_equal(filled[400:424, 0], ssa.fill_inner_gaps(x[:, 0], 12)[400:424])
    assert sentences(notices)[0].startswith(
        "24 missing values in “a” (up to 24 in a row) filled by MSSA with “b”. On hidden"
    )


def test_short_and_long_gaps_get_methods_of_their_own():
    smooth = 100 + 10 * sine(12, 1200) + lfilter([1], np.poly([0.8, 0.8, 0.8]), noise(1200))
    x = holed(smooth, 50, 150, slice(500, 620))[:, None]
    short, long = GapPlan().chosen(x, YEAR).choices
    assert (short.method.name, long.method.name) == ("ssa", "seasonal")


@pytest.mark.parametrize("method", [None, "seasonal"])
def test_a_dry_season_stays_dry_and_no_flow_is_negative(method):
    size = np.tile([30, 80, 150, 120, 40, 8, 1, 0, 0, 0, 0, 3], 40)
    z = red(2, 480, 0.6)
    x = scattered(holed(np.where(z > -1, size * np.exp(0.9 * z), 0), slice(200, 230)), 0.05)
    filled = ssa.fill_inner_gaps(x, 12, method)
    assert filled.min() == 0
    assert_allclose(filled[200:230][size[200:230] == 0], 0, atol=1e-9)


def test_a_season_that_was_never_observed_lies_between_its_neighbours():
    whole = seasonal(0, size=1)
    filled = ssa.fill_inner_gaps(holed(whole, slice(6, 600, 12)), 12)
    assert rmse(filled[6::12], whole[6::12]) < 8


@pytest.mark.parametrize("unit", [1e-200, 1e200])
def test_the_unit_does_not_matter(unit):
    a = np.exp(seasonal(1) / 40)
    x = scattered(np.c_[holed(a, slice(100, 130)), a + noise(600) / 9], 0.03)
    assert_allclose(ssa.fill_inner_gaps(unit * x, 12) / unit, ssa.fill_inner_gaps(x, 12), rtol=1e-6)


@pytest.mark.parametrize("seed", range(30))
def test_observed_values_never_change_and_every_inner_gap_is_filled(seed):
    rng = np.random.default_rng(seed)
    n, period = rng.choice([4, 19, 30, 90, 300]), int(rng.choice([1, 4, 12, 50]))
    kinds = [seasonal(seed, n), np.exp(red(seed, n, 0.8)), np.arange(n), np.full(n, seed % 2)]
    x = scattered(np.column_stack(kinds), rng.choice([0.05, 0.3, 0.8]), seed)
    x = np.pad(x, ((2, 1), (0, 0)), constant_values=np.nan)
    filled = ssa.fill_inner_gaps(x, period, "seasonal" if seed % 3 == 0 else None)
    assert_array_equal(filled[~np.isnan(x)], x[~np.isnan(x)])
    assert np.isfinite(filled[2:-1]).all()
    assert np.isnan(filled[[0, 1, -1]]).all()


@pytest.mark.parametrize("seed", range(4))
def test_a_series_that_shares_its_gaps_changes_nothing(seed):
    x = holed(seasonal(seed), 30, slice(200, 215))
    other = scattered(0 * x + seasonal(seed) + noise(600), 0.2 * seed, seed)
    assert_array_equal(ssa.fill_inner_gaps(np.c_[x, other], 12)[:, 0], ssa.fill_inner_gaps(x, 12))


@pytest.mark.parametrize("start", ["1990-01-01", "1991-07-19", "1992-02-29"])
def test_neither_the_start_date_nor_absent_rows_move_a_season(start):
    dates = pd.date_range(start, "2019-12-31", freq="W")
    truth = pd.Series(100 + 50 * np.cos(2 * np.pi * (dates.day_of_year - 30) / 365.25), dates)
    x = (truth + 2 * noise(len(dates))).mask(dates.year == 2015)
    x = x[(np.random.default_rng(0).random(len(x)) > 0.03) | x.isna()]
    with pytest.warns(ssa.SsaWarning):
        filled = ssa.fill_inner_gaps(x)
    assert filled.index.equals(x.index)
    assert rmse(filled["2015"], truth["2015"]) < 1.5


def test_the_seasons_can_be_named_or_refused():
    dates = pd.date_range("2020-01-06", periods=700)
    whole = pd.Series(np.array([5, 6, 6, 6, 4, -10, -17])[dates.day_of_week] + noise(700), dates)
    x = whole.mask(dates.month == 6)
    found, named, none = (
        ssa.fill_inner_gaps(x, method="seasonal", seasons=names) for names in (None, ["week"], ())
    )
    assert_array_equal(found, named)
    assert rmse(named, whole) < rmse(none, whole) / 4


def test_a_shared_cache_changes_nothing_even_after_a_different_future():
    a = seasonal(1, 300)
    x = scattered(np.c_[holed(a, slice(100, 112)), a + 4 * noise(300)], 0.03)
    cache = unbounded_cache()
    GapPlan().apply(np.r_[x[:250], 5 * x[250:]], YEAR, cache=cache)
    for n in (300, 262, 250, 240):
        kept, fresh = GapPlan().apply(x[:n], YEAR, cache=cache), GapPlan().apply(x[:n], YEAR)
        assert_array_equal(kept[0], fresh[0])
        assert kept[1] == fresh[1]


@pytest.mark.parametrize("method", [None, "seasonal", "joint", "interpolation"])
def test_a_chosen_filling_refills_other_values_with_the_same_gaps(method):
    x = scattered(np.exp(seasonal(1) / 30)[:, None], 0.1)
    filling = GapPlan(method).chosen(x, YEAR)
    assert_array_equal(filling.apply(x), GapPlan(method).apply(x, YEAR)[0])
    assert np.isfinite(filling.apply(0 * x + noise(600)[:, None])).all()


def test_many_series_share_their_notices():
    x = np.column_stack([holed(seasonal(seed, 240), slice(50, 62)) for seed in range(12)])
    notices = GapPlan().apply(x, YEAR, tuple("abcdefghijkl"))[1]
    assert len(notices) <= 4
    assert sum(dict(notice.figures)["count"] for notice in notices) == 144
    assert "% of that of straight lines" in sentences(notices)[0]
