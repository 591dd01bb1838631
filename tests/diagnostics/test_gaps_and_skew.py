import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.analysis import Analysis
from ssa_core.analysis.edits import editing
from ssa_core.analysis.results import diagnosis, streaming, window_choice
from ssa_core.analysis.settings import Settings
from ssa_core.diagnostics.bds_with_gaps import bds_of_observations
from ssa_core.diagnostics.heterogeneity import heterogeneity_of_observations
from ssa_core.diagnostics.monte_carlo import red_noise_test
from ssa_core.diagnostics.surrogates import simulator
from ssa_core.diagnostics.whiteness import autocorrelations, ljung_box, white_noise_band
from ssa_core.gaps.plan import fill_inner_gaps
from ssa_core.text.kinds import diagnosis as kinds
from ssa_core.variants.recipe import Recipe

from ..gappy import PATTERNS, shaped_noise, with_gaps
from ..textbook import sine


def monte_carlo(x, method, seed=0):
    return red_noise_test(
        x, lambda v: Recipe(24, 8).apply(fill_inner_gaps(v, 12, method)), 19, seed
    )


@pytest.mark.parametrize(
    ("shape", "pattern", "method"),
    [
        ("normal", "scattered", "interpolation"),
        ("lognormal", "block", "seasonal"),
        ("shocks", "none", "interpolation"),
        ("dry", "none", "interpolation"),
    ],
)
@pytest.mark.slow
def test_monte_carlo_ssa_keeps_its_level(shape, pattern, method):
    series = (with_gaps(shaped_noise(shape, 150, 0.7, seed), pattern, seed) for seed in range(30))
    alarms = sum(bool(monte_carlo(x, method, seed).significant) for seed, x in enumerate(series))
    assert alarms <= 4  # at 5%, more happens once in 60


@pytest.mark.parametrize("pattern", PATTERNS)
def test_monte_carlo_ssa_finds_a_cycle_across_gaps(pattern):
    x = with_gaps(shaped_noise("normal", 240, 0.7, 0) + sine(5.3, 240), pattern)
    d = Recipe(24, 8).apply(fill_inner_gaps(x, 12, "interpolation"))
    found = np.array(monte_carlo(x, "interpolation").significant)
    assert d.periods[found - 1] == pytest.approx([5.3, 5.3], rel=0.03)


def test_surrogates_have_the_values_gaps_and_correlations_of_the_data():
    a, b = shaped_noise("dry", 3000, 0.8, 0), shaped_noise("normal", 3000, 0.8, 0)
    values = np.c_[a, with_gaps(b, "scattered")]
    drawn = simulator(values, np.random.default_rng(0))()
    assert_allclose(np.sort(drawn, axis=0), np.sort(values, axis=0))
    assert (np.isnan(drawn) == np.isnan(values)).all()
    for before, after in zip(values.T, drawn.T, strict=True):
        assert autocorrelations(after, 1) == pytest.approx(autocorrelations(before, 1), abs=0.08)
    assert pd.DataFrame(drawn).corr().iloc[0, 1] > 0.4


@pytest.mark.parametrize("pattern", PATTERNS)
def test_the_residual_tests_keep_their_level(pattern):
    series = [with_gaps(shaped_noise("normal", 500, 0, s), pattern, s) for s in range(200)]
    outside = [np.abs(autocorrelations(x, 24)) > white_noise_band(x, 24) for x in series]
    assert 0.035 < np.mean(outside) < 0.06
    assert 0.015 <= np.mean([ljung_box(x, 24)[1] < 0.05 for x in series]) <= 0.09
    assert 0.015 <= np.mean([bds_of_observations(x, 1.5).pvalue[:3] < 0.05 for x in series]) <= 0.09


def test_lags_stay_true_across_gaps():
    x = with_gaps(shaped_noise("normal", 20_000, 0.8, 0), "scattered")
    assert_allclose(autocorrelations(x, 4), 0.8 ** np.arange(1, 5), atol=0.03)


def test_bds_with_one_gap_is_nearly_that_of_the_whole_series():
    x = shaped_noise("normal", 2000, 0.4, 0)
    gappy = np.where(np.arange(2000) == 900, np.nan, x)
    assert_allclose(bds_of_observations(gappy, 1.5).statistic, ssa.bds(x).statistic, rtol=0.04)


def test_a_gap_is_not_a_change_in_the_heterogeneity_map():
    x = 5 + np.r_[sine(12, 240), sine(5, 240)] + 0.1 * shaped_noise("normal", 480, 0, 0)
    whole = ssa.heterogeneity(x, 48, 48, 24, 3, step=24)
    gappy = heterogeneity_of_observations(with_gaps(x, "scattered"), 48, 24, 3, 24)
    for block in (np.s_[:8, :8], np.s_[11:, :8]):
        assert np.nanmedian(gappy[block]) == pytest.approx(np.median(whole[block]), rel=0.4)
    assert np.isnan(heterogeneity_of_observations(with_gaps(x, "block"), 48, 24, 3, 24)[9]).all()


def opened(x):
    frame = pd.DataFrame({"x": x}, pd.date_range("1990-01-01", periods=len(x), freq="MS"))
    return editing.opened(Analysis.of_frame(frame, Settings())).analysis


def test_an_analysis_tests_observations_and_says_so():
    analysis = opened(with_gaps(5 + shaped_noise("normal", 240, 0, 0), "scattered"))
    tests = diagnosis.residual_tests(analysis, 0)
    assert not tests.correlated
    assert [notice.kind for notice in tests.notices] == [kinds.FILLED_LEFT_OUT, kinds.BDS_CUT_SHORT]
    assert window_choice.search(analysis, 1).passed
    assert np.isfinite(streaming.heterogeneity_map(analysis, 0)[0]).any()


def test_with_every_other_point_missing_bds_is_not_made():
    x = 5 + shaped_noise("normal", 241, 0, 0)
    x[1::2] = np.nan
    analysis = opened(x)
    tests = diagnosis.residual_tests(analysis, 0)
    assert (tests.lags, tests.dependent) == (tests.longest_lag // 2, False)
    assert kinds.NO_BDS in [notice.kind for notice in tests.notices]
    with pytest.raises(ssa.SsaError, match="consecutive observations"):
        window_choice.search(analysis, 1)
