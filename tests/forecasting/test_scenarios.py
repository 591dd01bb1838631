import io

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import app
from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.results import scenarios
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.forecasting.scenarios.drift import has_trend
from ssa_core.seasons.calendar import Seasons
from ssa_core.text.kinds.scenarios import TREND_CARRIED_ON


def red(seed, n, phi):
    x = np.random.default_rng(seed).standard_normal(n)
    for t in range(1, n):
        x[t] = phi * x[t - 1] + np.sqrt(1 - phi**2) * x[t]
    return x


def annual(n, period=12):
    return np.cos(2 * np.pi * np.arange(n) / period)


def dated(values, start="1960-01-01", freq="MS"):
    index = pd.date_range(start, periods=len(values), freq=freq, name="date")
    return pd.DataFrame(values, index).add_prefix("s")


def intermittent(z):
    """August to November are always dry, and other months sometimes."""
    size = np.resize([30, 80, 150, 120, 40, 8, 1, 0, 0, 0, 0, 3], len(z))
    dry_below = np.resize([0, -1.2, -1.6, -1.6, -0.8, 0, 1.2, 9, 9, 9, 9, 0.8], len(z))
    return np.where(z > dry_below, size * np.exp(0.9 * z), 0)


def analysis(frame, **choices):
    return Analysis.of_frame(frame, Settings(forecast=ForecastSettings(**choices)))


def drawn(frame, **choices):
    return scenarios.scenarios(analysis(frame, **choices)).values


@pytest.fixture
def run(write, capsys):
    def run(options):
        y = np.exp(0.4 * annual(600) + 0.2 * red(1, 600, 0.5) + 0.2 * red(2, 600, 0.98))
        path = str(write(dated(y).to_csv()))
        code = app.main(["forecast", path, "--scenarios", "5", "--cycles", "2", *options.split()])
        return code, *capsys.readouterr()

    return run


@pytest.mark.parametrize("table", ["scenarios", "par", "moments"])
def test_tables_follow_the_model_asked_for(run, table):
    usual, plain, with_annual, on_logs = (
        run(f"--table {table} {model}")[1]
        for model in ("", "--model par", "--model par-a", "--model par-log")
    )
    assert usual == plain != with_annual
    assert on_logs == run(f"--table {table} --par-log")[1] != with_annual


def test_another_model_is_refused_and_a_second_one_is_told_of(run):
    code, table, said = run("--table scenarios --model recommended")
    assert (code, table) == (2, "")
    assert "par, par-a or par-log" in said
    _, table, said = run("--table par --model par-a --model par")
    assert "psi" in pd.read_csv(io.StringIO(table))
    assert "one model, par-a" in said


def test_the_lognormal_noise_gives_the_released_numbers(run):
    lines = pd.read_csv(io.StringIO(run("--table scenarios --noise lognormal")[1]))
    assert_allclose(lines["s0"][:3], [1.190642328043584, 1.342816550449815, 1.0502324620574703])


def test_gaps_neither_narrow_the_scenarios_nor_cut_their_droughts_alone():
    y = np.exp(0.4 * annual(720) + 0.3 * red(7, 720, 0.8))
    y[5:-5][np.random.default_rng(0).random(710) < 0.15] = np.nan
    found = analysis(dated(y))
    usual = scenarios.moments(found).mean(numeric_only=True)
    assert usual["std_scenarios"] == pytest.approx(usual["std_history"], rel=0.04)
    runs = scenarios.droughts(found).set_index("statistic").loc["mean_dry_run"]
    assert runs["median"] == pytest.approx(runs["history"], rel=0.15)


def test_an_intermittent_river_runs_dry_as_often_as_it_did():
    y = intermittent(red(2, 480, 0.6))
    dry = (drawn(dated(y))[:, 12:].reshape(-1, 12) == 0).mean(axis=0)
    assert_allclose(dry, (y.reshape(-1, 12) == 0).mean(axis=0), atol=0.04)
    assert (dry[7:11] == 1).all()


def test_dry_months_do_not_weaken_the_correlations():
    z = red(2, 1200, 0.7)
    rivers = np.c_[intermittent(z), intermittent(0.8 * z + 0.6 * red(3, 1200, 0.7))]
    found = analysis(dated(rivers))
    between, moments = scenarios.correlations(found), scenarios.moments(found).dropna()
    assert between["scenarios"][0] == pytest.approx(between["history"][0], abs=0.06)
    assert moments["lag1_scenarios"].mean() == pytest.approx(
        moments["lag1_history"].mean(), abs=0.08
    )


def test_low_flows_are_as_rare_as_in_history():
    y = np.exp(0.4 * annual(1080) + 0.5 * red(3, 1080, 0.7))
    under = drawn(dated(y), scenarios=300).reshape(-1, 12) < y.reshape(-1, 12).min(axis=0)
    assert 0.5 / 91 < under.mean() < 2 / 91


@pytest.mark.parametrize(("level", "sign"), [(5, 1), (-3, 1), (50, -1)])
def test_moments_are_historys_whichever_way_the_series_is_skewed(level, sign):
    y = level + annual(1085) + sign * np.exp(0.4 * red(4, 1085, 0.7))
    moments = scenarios.moments(analysis(dated(y, "1930-05-01"), scenarios=500))
    assert_allclose(moments["mean_scenarios"], moments["mean_history"], atol=0.04)
    assert_allclose(moments["std_scenarios"], moments["std_history"], rtol=0.08)
    usual = moments.mean(numeric_only=True)
    assert usual["skewness_scenarios"] == pytest.approx(usual["skewness_history"], rel=0.2)
    assert usual["lag1_scenarios"] == pytest.approx(usual["lag1_history"], abs=0.04)


@pytest.mark.parametrize("last", [-2, 2])
def test_scenarios_start_from_the_present_state(last):
    z = np.r_[red(5, 719, 0.8), last]
    first = np.log(drawn(dated(np.exp(0.3 * z)), cycles=1)[:, 0]) / 0.3
    assert np.median(first) == pytest.approx(0.8 * last, abs=0.5)


@pytest.mark.parametrize("model", ["par", "par-a", "par-log"])
def test_a_trend_is_carried_on(model):
    truth = 315 + 0.1 * np.arange(588) + 3 * annual(588)
    frame = dated(truth[:468] + 0.3 * red(1, 468, 0.5))
    found = scenarios.scenarios(analysis(frame, par_model=model))
    off = found.values.mean(axis=0)[:, 0] - truth[468:]
    assert abs(off[:12].mean()) < 0.3
    assert abs(off).max() < 2
    assert [notice.kind for notice in found.notices] == [TREND_CARRIED_ON]


def test_a_few_ever_drier_years_are_seldom_taken_for_a_trend():
    seasons = Seasons.counted(12)
    found = [has_trend(annual(60) + red(seed, 60, 0.85), seasons) for seed in range(200)]
    assert np.mean(found) < 0.03


def test_a_series_that_starts_late_keeps_its_correlation():
    z = red(1, 720, 0.6)
    pair = np.exp(0.3 * np.c_[z, 0.8 * z + 0.6 * red(2, 720, 0.6)])
    pair[:480, 1] = np.nan
    between = scenarios.correlations(analysis(dated(pair)))
    assert between["scenarios"][0] == pytest.approx(between["history"][0], abs=0.05)


def test_a_constant_month_and_a_constant_series_stay_so():
    y = 3 * annual(60) + red(1, 60, 0.6)
    y[2::12] = 1.5
    values = drawn(dated(np.c_[y, np.full(60, 2), np.zeros(60)]))
    assert_allclose(values[:, 2::12, 0], 1.5)
    assert_allclose(values[..., 1:], np.broadcast_to([2, 0], (200, 120, 2)))


@pytest.mark.parametrize(("freq", "period", "years"), [("D", 365, 8), ("W", 52, 20)])
def test_pooled_seasons_keep_their_moments(freq, period, years):
    n = period * years
    z = np.r_[red(6, n - 1, 0.8), 0]  # an ordinary last value, since the scenarios start from it
    y = np.exp(annual(n, 365.25 / round(365 / period)) + 0.4 * z)
    moments = scenarios.moments(analysis(dated(y, freq=freq), scenarios=100, cycles=3))
    assert_allclose(moments["mean_scenarios"], moments["mean_history"], rtol=0.15)
    usual = moments.mean(numeric_only=True)
    assert usual["std_scenarios"] == pytest.approx(usual["std_history"], rel=0.1)
    assert usual["lag1_scenarios"] == pytest.approx(usual["lag1_history"], abs=0.04)
