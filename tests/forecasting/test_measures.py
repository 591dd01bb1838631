import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from ssa_core.forecasting.measures import diebold_mariano, on_common_ground, score, why_no_mape
from ssa_core.text.notices import worded

nan = np.nan


def test_scores_by_cell_skip_gaps():
    forecast = np.array([[11.0], [16], [7], [5]])
    observed = np.array([[10.0], [20], [10], [nan]])
    scores = score(forecast, observed, np.array([0, 1, 0, 1]), 2)
    assert scores.count.ravel().tolist() == [2, 1, 3]
    assert_allclose(scores.mape.ravel(), [20, 20, 20])
    assert_allclose(scores.mae.ravel(), [2, 4, 8 / 3])
    assert_allclose(scores.rmse.ravel(), np.sqrt([5, 16, 26 / 3]))
    assert_allclose(scores.bias.ravel(), [-1, -4, -2])


def test_each_series_is_scored_on_its_own_at_any_scale():
    random = np.random.default_rng(0)
    units = np.array([1e-200, -1, 1e200])
    forecast, observed = random.uniform(1, 9, (2, 20, 3))
    cells = (np.arange(20) + 3) % 4
    scores = score(forecast * units, observed * units, cells, 5)
    for row, cases in [*((cell, cells == cell) for cell in range(4)), (5, cells >= 0)]:
        error = (forecast - observed)[cases]
        assert_array_equal(scores.count[row], [len(error)] * 3)
        assert_allclose(scores["mape"][row], 100 * np.mean(abs(error) / observed[cases], axis=0))
        assert_allclose(scores["rmse"][row], abs(units) * np.sqrt(np.mean(error**2, axis=0)))
        assert_allclose(scores["mae"][row], abs(units) * np.mean(abs(error), axis=0))
        assert_allclose(scores["bias"][row], units * np.mean(error, axis=0))
    assert_array_equal(scores.count[4], 0)
    assert np.isnan([scores.mape[4], scores.rmse[4], scores.mae[4], scores.bias[4]]).all()


def test_an_observed_zero_is_left_out_of_mape_alone():
    scores = score(np.array([[3.0], [11]]), np.array([[0.0], [10]]), np.array([0, 0]), 1)
    assert (scores.count[-1, 0], scores.mape[-1, 0], scores.mae[-1, 0]) == (2, 10, 2)


@pytest.mark.parametrize("shape", [(3, 2), (3, 1, 2), (1, 3, 2)])
def test_common_ground_drops_a_case_that_any_model_missed(shape):
    first = [[1, 2], [nan, 4], [5, 6]]
    second = [[7, nan], [9, nan], [11, nan]]  # never forecasts the second series
    third = [[13, 14], [15, 16], [17, nan]]
    kept = on_common_ground([np.reshape(values, shape) for values in (first, second, third)])
    assert_array_equal(kept[0].reshape(3, 2), [[1, 2], [nan, 4], [5, nan]])
    assert_array_equal(kept[1].reshape(3, 2), [[7, nan], [nan, nan], [11, nan]])
    assert_array_equal(kept[2].reshape(3, 2), [[13, 14], [nan, 16], [17, nan]])


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ([-1, 9], "cross zero"),
        ([0, 9], "cross zero"),
        ([-9, 0], "cross zero"),
        ([nan, nan], "cross zero"),
        ([2.9, 100, 900, nan], "near zero"),
        ([-2.9, -100, -900], "near zero"),
    ],
)
def test_mape_is_withheld_where_it_means_nothing(values, reason):
    assert reason in worded(why_no_mape(np.array(values, dtype=float)))


@pytest.mark.parametrize("values", [[5, nan, 9], [0.5, 0.9], [-0.5, -0.9], [3, 100, 900]])
def test_mape_stands_on_one_side_of_zero(values):
    assert why_no_mape(np.array(values, dtype=float)) is None


def textbook_diebold_mariano(errors, rival, terms):
    """With the equal-weighted cosine estimate of the long-run variance."""
    loss = [np.nanmean(a**2 - b**2) for a, b in zip(errors, rival, strict=True)]
    n, variance = len(loss), 0
    for j in range(1, terms + 1):
        wave = [math.sqrt(2 / n) * math.cos(math.pi * j * (t + 0.5) / n) for t in range(n)]
        variance += np.dot(wave, loss) ** 2 / terms
    statistic = np.mean(loss) / math.sqrt(variance / n)
    return statistic, 2 * stats.t.sf(abs(statistic), terms)


@pytest.mark.parametrize(
    ("origins", "steps", "terms"),
    [(8, 1, 2), (120, 1, 9), (400, 1, 21), (120, 12, 5), (126, 9, 7), (36, 12, 2)],
)
def test_diebold_mariano_is_the_textbook_test(origins, steps, terms):
    errors, rival = np.random.default_rng(1).normal(size=(2, origins, steps))
    expected = textbook_diebold_mariano(errors, 1.2 * rival, terms)
    for unit in (1e-200, 1, 1e200):
        assert_allclose(diebold_mariano(unit * errors, unit * 1.2 * rival), expected)


def test_diebold_mariano_is_negative_for_the_smaller_errors_and_skips_gaps():
    errors, rival = np.random.default_rng(2).normal(size=(2, 61, 2))
    errors[0] = errors[-1, 1] = nan
    statistic, pvalue = diebold_mariano(errors, 3 * rival)
    assert statistic < 0
    assert_allclose((statistic, pvalue), textbook_diebold_mariano(errors[1:], 3 * rival[1:], 6))


@pytest.mark.parametrize(("origins", "steps"), [(7, 1), (35, 12)])
def test_diebold_mariano_needs_enough_origins(origins, steps):
    errors, rival = np.random.default_rng(3).normal(size=(2, origins, steps))
    assert np.isnan(diebold_mariano(errors, rival)).all()


def test_diebold_mariano_says_nothing_of_equal_losses():
    errors = np.random.default_rng(4).normal(size=(40, 1))
    assert np.isnan(diebold_mariano(errors, -errors)).all()
