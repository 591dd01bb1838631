import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.stats import norm

from ssa_core.analysis.results import outlook
from ssa_core.forecasting.backtest import backtest_with_bands
from ssa_core.forecasting.bands import PROBABILITIES, crps
from ssa_core.forecasting.calibration import calibration
from ssa_core.forecasting.models.ssa import Ssa
from ssa_core.forecasting.signal import Signal
from ssa_core.text.notices import sentences
from ssa_core.variants.recipe import Recipe

from ..textbook import noise, sine
from .test_backtest import MODELS, record_of
from .test_calendar import analysis, monthly, red


def intermittent_river():
    """Forty years. August to November are always dry, and other months sometimes."""
    size = np.tile([30, 80, 150, 120, 40, 8, 1, 0, 0, 0, 0, 3], 40)
    dry_below = np.tile([0, -1.2, -1.6, -1.6, -0.8, 0, 1.2, 9, 9, 9, 9, 0.8], 40)
    z = red(2, 480, 0.6)
    return monthly(np.where(z > dry_below, size * np.exp(0.9 * z), 0))


def test_crps_is_that_of_a_normal_distribution():
    y = np.array([[0.0, 0.7, -1.5]])
    exact = y * (2 * norm.cdf(y) - 1) + 2 * norm.pdf(y) - 1 / np.sqrt(np.pi)
    assert_allclose(crps(norm.ppf(PROBABILITIES)[:, None, None], y), exact, rtol=0.03)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_ssa_bands_hold_on_a_wandering_trend(seed):
    x = 300 + 0.1 * np.arange(240) + np.cumsum(0.25 * red(seed, 240, 0)) + 3 * sine(12, 240)
    run = backtest_with_bands(
        record_of(x), Ssa(Signal(Recipe(120), (1, 2, 3, 4))), range(180, 240), 12, 1
    )
    assert run.coverage[1, 0] > 0.85


@pytest.mark.parametrize("name", ["par", "recommended"])
def test_bands_hold_on_a_river_that_runs_dry(name):
    river = analysis(intermittent_river())
    assert 0.9 < outlook.check(river, name).coverage[1, 0] <= 0.995
    assert not outlook.outlook(river, name).limits[:, :, 7:11].any()


def test_zeros_of_long_ago_do_not_pull_a_grown_series_band_to_zero():
    x = np.linspace(0, 200, 240) * (1 + 0.05 * noise(240, 1))
    x[:24] = 0
    lower = outlook.outlook(analysis(monthly(x)), "recommended").limits[:, 0]
    assert lower.min() > 140


def test_climatologys_bands_hold_on_five_years():
    covered = []
    for seed in range(60):
        record = record_of(20 + 5 * sine(12, 72) + (1.5 + sine(12, 72)) * noise(72, seed))
        covered.append(
            backtest_with_bands(record, MODELS["climatology"], [60], 12, 1).coverage[:, 0]
        )
    assert_allclose(np.mean(covered, axis=0), [0.8, 0.95], atol=0.04)


def test_a_model_that_is_right_is_left_nearly_as_it_is():
    stretches = [
        calibration(record_of(50 + red(seed, 600, 0.6)), MODELS["par"], 600, 12, 1).stretch
        for seed in range(4)
    ]
    assert np.abs(np.log(stretches)).mean() < 0.05


def test_nothing_after_an_origin_touches_its_calibration():
    x = 50 + np.cumsum(noise(200))
    before, after = (
        calibration(record_of(values), MODELS["climatology"], 150, 12, 1)
        for values in (x, np.r_[x[:150], -x[150:]])
    )
    assert_array_equal(before.stretch, after.stretch)
    assert_array_equal(before.freedom, after.freedom)


def test_a_failure_is_named_and_a_success_is_not():
    walk = analysis(monthly(100 + np.cumsum(noise(300))), origins=40)
    assert (
        "naive forecast, the last value"
        in sentences(outlook.check(walk, "climatology").failures)[0]
    )
    assert outlook.check(walk, "naive").failures == ()
    x = 100 + noise(300) * np.r_[np.ones(285), np.full(15, 9)]
    (failure,) = sentences(outlook.check(analysis(monthly(x), origins=15), "par").failures)
    assert "95% band held only" in failure


def test_a_record_too_short_for_a_backtest_says_so():
    short = analysis(monthly(10 + noise(48)))
    assert "too short for a backtest" in sentences(outlook.warnings(short, "climatology"))[0]


def test_the_mean_of_a_model_on_logarithms_is_above_its_median():
    y = monthly(np.exp(0.8 * noise(1200)))
    found = outlook.outlook(analysis(y), "par-log")
    assert found.values.mean() == pytest.approx(1, rel=0.08)
    assert found.means.mean() == pytest.approx(np.exp(0.32), rel=0.08)
    assert_array_equal(outlook.outlook(analysis(y, point="mean"), "par-log").values, found.means)
