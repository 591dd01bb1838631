from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import ssa_core as ssa
from ssa_core.cache import no_cache, unbounded_cache
from ssa_core.forecasting.automatic.ranks import Ranks, ranks_of
from ssa_core.forecasting.bands import covered
from ssa_core.forecasting.models.ssa_auto import SsaAuto
from ssa_core.text.kinds.ssa_auto import CHOSEN, HELD, UNTRIED
from ssa_core.text.notices import worded

from ..reference import shared
from ..textbook import noise, sine
from .test_backtest import record_of
from .test_calendar import record, red, rmse
from .test_calibration import intermittent_river
from .test_models import bands, past

AUTO = SsaAuto()


def drawn(forecast, paths=200):
    return forecast.futures(paths, np.random.default_rng(0))


def test_each_rank_gives_the_vector_forecast():
    x = 5 + 0.02 * np.arange(150) + sine(12, 150) + 0.3 * noise(150)
    fit = Ranks.fitted(x, 24)
    signal_only = replace(fit, companion=0 * fit.companion).forecasts(x, np.array([150]), 30)
    decomposition = ssa.decompose(x, 24)
    for rank, values in zip(ranks_of(24), signal_only[..., 0], strict=True):
        expected = decomposition.forecast(range(1, rank + 1), 30, method="vector")
        assert_allclose(values, expected, rtol=1e-7)


@pytest.mark.parametrize("period", [1, 4, 12])
def test_a_line_and_a_cycle_are_continued_exactly(period):
    x = -3 + 0.05 * np.arange(230) + 2 * sine(9.3, 230)
    assert_allclose(AUTO.forecast(past(x[:200], period), 30).values[:, 0], x[200:], atol=1e-4)


@pytest.mark.parametrize("level", [0, -7, 3e200])
def test_a_constant_stays(level):
    forecast = AUTO.forecast(past(np.full(60, level)), 40)
    assert_allclose(forecast.values, level, rtol=1e-12)
    assert_allclose(drawn(forecast), level, rtol=1e-12)


@pytest.mark.parametrize("offset", [0, 20])
@pytest.mark.parametrize("unit", [1e200, 1e-200])
def test_the_unit_does_not_matter(unit, offset):
    x = offset + 3 * sine(12, 100) + red(1, 100, 0.6)
    plain, scaled = (AUTO.forecast(past(x * each), 12) for each in (1, unit))
    assert_allclose(scaled.values / unit, plain.values, rtol=1e-6)
    assert_allclose(drawn(scaled) / unit, drawn(plain), atol=1e-5)


@pytest.mark.parametrize(("n", "period"), [(6, 1), (8, 1), (9, 2), (16, 4), (25, 12), (210, 52)])
def test_the_shortest_records_have_forecasts_and_bands(n, period):
    forecast = AUTO.forecast(past(10 + noise(n), period), 30)
    assert_allclose(forecast.values[0], 10, atol=4)
    assert (drawn(forecast).std(axis=0) > 0.1).all()


def test_too_few_observations_give_the_last_value():
    forecast = AUTO.forecast(past([1, -2, 4, 3], 1), 2)
    assert forecast.values.tolist() == [[3], [3]]
    assert forecast.notices == (UNTRIED(),)


def test_each_series_is_forecast_from_its_own_span():
    x = 20 + 3 * sine(12, 120) + red(1, 120, 0.6)
    both = np.column_stack([x, x])
    both[:12, 0] = both[115:, 1] = np.nan
    values = AUTO.forecast(past(both), 6).values
    assert_allclose(values[:, 0], AUTO.forecast(past(x[12:]), 6).values[:, 0], rtol=0.03)
    assert_allclose(values[:, 1], AUTO.forecast(past(x[:115]), 11).values[5:, 0])


def test_filled_values_count_in_no_fit_and_no_error():
    x = 20 + 3 * sine(12, 200) + red(1, 200, 0.6)
    filled = np.zeros((200, 1), bool)
    filled[110:124] = True  # before the last lagged vector
    one, other = (
        AUTO.forecast(replace(past(np.where(filled[:, 0], fill, x), 12), filled=filled), 12)
        for fill in (19, 21)
    )
    assert_array_equal(one.values, other.values)
    assert one.notices == other.notices


def test_sharing_work_between_pasts_changes_nothing():
    x, cache = 20 + 3 * sine(12, 160) + red(1, 160, 0.6), unbounded_cache()
    for values in (x, x[:150], x[:149], np.r_[x[:120], x[120:] + 1]):
        alone, sharing = (
            AUTO.forecast(replace(past(values), shared_cache=each), 12)
            for each in (no_cache, cache)
        )
        assert_array_equal(alone.values, sharing.values)
        assert_array_equal(drawn(alone), drawn(sharing))


def test_the_first_steps_do_not_depend_on_the_horizon():
    of = past(20 + 3 * sine(12, 100) + red(1, 100, 0.6))
    assert_allclose(AUTO.forecast(of, 3).values, AUTO.forecast(of, 100).values[:3])


def test_explosive_growth_is_held_and_told():
    x = 1.08 ** np.arange(80) - 5
    forecast = AUTO.forecast(past(x, 1), 10_000)
    assert np.abs(forecast.values).max() < 5 * x.max()
    assert HELD() in forecast.notices


@pytest.mark.parametrize("end", [[50] * 10, [1000]])
def test_a_late_jump_is_not_taken_for_growth(end):
    x = np.r_[10 + noise(70), end]
    assert AUTO.forecast(past(x), 24).values.max() < 2 * x.max()


def test_a_season_that_was_always_dry_stays_dry():
    forecast = AUTO.forecast(record(intermittent_river()).whole, 12)
    assert not forecast.values[7:11].any()
    assert not drawn(forecast)[:, 7:11].any()
    assert (forecast.values[1:4] > 20).all()


def test_daily_data_keep_their_year():
    dates = pd.date_range("2015-01-01", "2020-12-31")
    cycle = 10 * np.sin(2 * np.pi * dates.day_of_year.to_numpy() / 365.25)
    y = pd.Series(cycle + 2 * red(1, len(dates), 0.8), dates)
    assert rmse(AUTO.forecast(record(y[:-365]).whole, 365).values[:, 0], cycle[-365:]) < 1.5


def test_the_choice_is_told_for_the_whole_record_only():
    whole = record_of(20 + 3 * sine(12, 100) + noise(100))
    (notice,) = AUTO.forecast(whole.whole, 1).notices
    assert (notice.kind, notice.severity) == (CHOSEN, "note")
    assert worded(notice).startswith("s0: At earlier origins L = ")
    assert AUTO.forecast(whole.until(90)[0], 1).notices == ()


def test_futures_keep_the_correlation_between_series():
    x = red(1, 300, 0.6)
    futures = drawn(AUTO.forecast(past(np.column_stack([x, 0.3 * noise(300, 7) - x])), 1), 1000)
    assert np.corrcoef(futures[:, 0].T)[0, 1] < -0.7


@pytest.mark.parametrize("wander", [0, 0.5])
def test_its_own_bands_hold_on_five_years(wander):
    checks = []
    for seed in range(40):
        x = 3 * sine(12, 72) + red(seed, 72, 0.5) + wander * np.cumsum(noise(72, 100 + seed))
        checks.append(covered(bands(AUTO, past(x[:60]), 12, 400, seed), x[60:, None]))
    held_80, held_95 = np.mean(checks, axis=(0, 2, 3))
    assert 0.73 < held_80 < 0.9
    assert 0.91 < held_95 < 0.995


@pytest.mark.slow
def test_the_m3_sample():
    table = pd.read_csv(shared("reference/forecast/m3_monthly.csv"))
    scaled, checks = [], []
    for _, rows in table.groupby("series"):
        x, later = (rows.value[rows.part == part].to_numpy() for part in ("train", "test"))
        of = replace(past(x), shared_cache=unbounded_cache())
        errors = AUTO.forecast(of, 18).values[:, 0] - later
        scaled.append(np.abs(errors).mean() / np.abs(x[12:] - x[:-12]).mean())
        checks.append(covered(bands(AUTO, of, 18, 400, 0), later[:, None]))
    assert np.mean(scaled) <= 1.02
    assert_allclose(np.mean(checks, axis=(0, 2, 3)), [0.8, 0.95], atol=0.07)
