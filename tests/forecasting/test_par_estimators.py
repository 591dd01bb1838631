"""Least squares and Yule-Walker, and the choice between them."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.analysis import Analysis, Group, Settings
from ssa_core.analysis.edits import editing
from ssa_core.analysis.results import models, par
from ssa_core.forecasting.backtest import backtest
from ssa_core.forecasting.par.choice import choose
from ssa_core.forecasting.par.spec import ParSpec
from ssa_core.series.examples import simulated_ena
from ssa_core.variants.recipe import Recipe

from ..reference import series, shared
from ..textbook import noise, red_noise, sine


def monthly(**columns):
    frame = pd.DataFrame(columns)
    return frame.set_axis(pd.date_range("1980-04", periods=len(frame), freq="MS"))


def rising(n):
    return 315 + 0.1 * np.arange(n) + 3 * sine(12, n)


def opened(frame):
    return editing.opened(Analysis.of_frame(frame, Settings())).analysis


def squared_errors(analysis, model, origins, steps=1):
    """Step × series, out of sample."""
    run = backtest(analysis.record, models.build(analysis, model), origins, steps)
    return np.nanmean((run.forecasts - run.observed) ** 2, axis=0)


@pytest.mark.parametrize("n", [101, 400])
@pytest.mark.parametrize("annual", [False, True])
def test_forced_least_squares_is_a_plain_regression_for_each_season(n, annual):
    y = 50 + 5 * sine(12, n) + red_noise(n, 0.5)
    model = ssa.fit_par(y, 12, first_season=4, orders=2, annual=annual, estimator="least-squares")
    rows = np.arange(12 if annual else 2, n + 1)
    design = np.c_[np.ones(len(rows)), y[rows - 1], y[rows - 2]]
    if annual:
        design = np.c_[design, [y[row - 12 : row].mean() for row in rows]]
    expected = np.empty(len(rows))
    for season in range(12):
        own = rows % 12 == season
        known = own & (rows < n)
        expected[own] = design[own] @ np.linalg.lstsq(design[known], y[rows[known]])[0]
    assert_allclose(np.r_[model.fitted[rows[:-1]], model.forecast(1)], expected)


def test_forced_yule_walker_on_pooled_days_has_the_textbook_coefficient():
    y = pd.Series(red_noise(90, 0.9), pd.date_range("2020", periods=90))
    z = y.to_numpy() - y.mean()
    model = ssa.fit_par(y, seasons=[], orders=1, estimator="yule-walker")
    assert_allclose(model.forecast(1), y.mean() + z[-1] * (z[1:] @ z[:-1]) / (z @ z))


def test_with_gaps_yule_walkers_first_coefficient_is_still_the_correlation():
    y = red_noise(480, 0.5)
    model = ssa.fit_par(y, orders=1, filled=np.arange(480) % 17 == 5)
    assert_allclose(np.ravel(model.coefficients), model.acf[:, 0])


def test_an_unknown_estimator_is_refused():
    with pytest.raises(ssa.SsaError, match="least-squares"):
        ssa.fit_par(noise(240), estimator="burg")


@pytest.mark.parametrize(
    ("y", "reason"),
    [
        (rising(360) + noise(360), "has a trend"),
        (red_noise(2400, 0.985), "strays from its mean"),
        (sine(12, 72) + noise(72), "too few years"),
    ],
)
def test_the_reason_for_least_squares_is_noted(y, reason):
    assert reason in ssa.fit_par(y).notes[0]


def test_each_series_gets_its_own_estimator_as_if_it_were_alone():
    short = np.r_[[np.nan] * 280, 9 + noise(80, 2)]
    frame = monthly(flat=9 + red_noise(360, 0.5), rising=rising(360) + noise(360), short=short)
    analysis = Analysis.of_frame(frame, Settings())
    lines = par.parameters(analysis).drop_duplicates("series")
    assert list(lines.iloc[:, -1]) == ["yule-walker", "least-squares", "least-squares"]
    alone = [ssa.fit_par(frame[name].dropna()).forecast(6) for name in frame]
    assert_allclose(par.fitted(analysis).forecast(6), np.transpose(alone))
    assert {notice.severity for notice in par.notices(analysis)} == {"note"}


@pytest.mark.parametrize("name", ["ena", "ena_gaps", "ena_1931_2022", "simulated"])
def test_monthly_inflows_stay_with_yule_walker(name):
    frame = simulated_ena() if name == "simulated" else series(name)
    record = Analysis.of_frame(frame, Settings()).record
    stride = 60 if name == "ena_gaps" else 1
    for n in range(len(frame), 383, -stride):
        past = record.until(n)[0]
        assert not any(choose(past, ParSpec(log=log)).least_squares.any() for log in (False, True))


@pytest.mark.parametrize("model", ["par", "par+ssa", "hybrid"])
@pytest.mark.parametrize("n", [66, 468])
def test_a_forecast_starts_from_where_a_trending_series_is(model, n):
    frame = monthly(v=rising(n) + 0.3 * red_noise(n, 0.5))
    settings = Settings(recipe=Recipe(min(60, n // 2)), groups=(Group("Signal", (1, 2, 3, 4)),))
    analysis = Analysis.of_frame(frame, settings)
    made = models.build(analysis, model).forecast(analysis.record.whole, 1)
    assert made.values.item() == pytest.approx(rising(n + 1)[-1], abs=1)
    assert {notice.severity for notice in made.notices} <= {"note"}


def test_a_signal_keeps_the_choice_made_for_its_series():
    y = 9 + red_noise(480, 0.5)
    signal = ssa.decompose(y, 120).reconstruct([1])
    kept = ssa.fit_par(signal, estimator=ssa.fit_par(y)).forecast(3)
    assert_allclose(kept, ssa.fit_par(signal, estimator="yule-walker").forecast(3))
    assert "least squares" in ssa.fit_par(signal).notes[0]


def test_a_month_that_was_always_dry_stays_dry_on_a_short_record():
    y = np.maximum(sine(12, 72) + 0.2, 0) * np.exp(0.2 * noise(72))
    assert_allclose(ssa.fit_par(y).forecast(12)[y[:12] == 0], 0, atol=1e-12)


def test_a_runaway_autoregression_is_warned_of():
    y = 1.06 ** np.arange(240) * (1 + 0.01 * noise(240))
    assert "explosive" in ssa.fit_par(y, estimator="least-squares").notes[-1]


def test_ssa_calls_no_forecast_explosive_that_follows_a_steady_trend(recwarn):
    y = 1.005 ** np.arange(800) + 0.01 * noise(800)
    assert ssa.decompose(y, 400).forecast([1], 12)[-1] > y[-1]
    line = np.arange(400.0) + 1.06 ** np.arange(-399, 1) * 1e-3
    assert ssa.decompose(line, 60).forecast([1, 2, 3], 12)[-1] == pytest.approx(411, abs=0.01)
    assert not recwarn
    with pytest.warns(ssa.SsaWarning, match="explosive"):
        ssa.decompose(line, 60).forecast([1, 2, 3], 240)


def test_par_on_a_short_daily_river_is_no_worse_than_the_last_value():
    frame = ssa.read_series(sorted(shared("files").glob("ons_ena_diario*"))).frame
    analysis = Analysis.of_frame(frame, Settings())
    origins = range(len(frame) - 14, len(frame))
    run = backtest(analysis.record, models.build(analysis, "par"), origins)
    ours = np.abs(run.forecasts / run.observed - 1).mean(axis=(0, 1))
    assert (ours / (frame.diff().abs() / frame).iloc[-14:].mean()).mean() < 1.3


def test_the_hybrid_is_within_5_percent_of_par_on_ena_one_step_ahead():
    analysis, origins = opened(series("ena_1931_2022")), range(864, 1104, 5)
    hybrid, plain = (squared_errors(analysis, model, origins) for model in ("hybrid", "par"))
    assert np.sqrt(hybrid / plain).mean() < 1.05


def test_the_hybrid_is_10_percent_under_par_on_global_temperature():
    frame = ssa.read_series(shared("files/nasa_gistemp_glb.csv")).frame
    analysis, origins = opened(frame), range(len(frame) - 120, len(frame), 5)
    hybrid, plain = (squared_errors(analysis, model, origins, 12) for model in ("hybrid", "par"))
    assert np.sqrt(hybrid.mean() / plain.mean()) < 0.9
