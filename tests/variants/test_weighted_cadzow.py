import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa

from ..reference import assert_matches, rssa_cases, rssa_input
from ..textbook import hankel, noise, sine


@rssa_cases("weighted_cadzow")
def test_weighted_cadzow_agrees_with_rssa(case):
    given = case["params"]
    limit = ssa.cadzow(
        rssa_input(case), given["L"], given["rank"], given["stop_tol"], alpha=given["alpha"]
    )
    assert_matches(case, {"limit": limit})


@pytest.mark.parametrize(("n", "window"), [(60, 20), (60, 45), (1500, 700)])
def test_one_step_is_the_weighted_svd_and_the_weighted_mean(n, window):
    x = sine(12, n) + 0.5 * noise(n)
    matrix = hankel(x, window)
    weights = np.where(np.arange(n - window + 1) % window, 0.2, 1) * np.ones((window, 1))
    leading = np.linalg.svd(matrix * np.sqrt(weights), full_matrices=False)[0][:, :2]
    nearest = leading @ leading.T @ matrix
    point = hankel(np.arange(n), window).astype(int).ravel()
    expected = np.bincount(point, (weights * nearest).ravel()) / np.bincount(point, weights.ravel())
    with pytest.warns(ssa.SsaWarning, match="did not converge"):
        assert_allclose(ssa.cadzow(x, window, 2, alpha=0.2, max_iterations=1), expected, atol=1e-7)


def test_series_of_that_rank_stay_as_they_are_whatever_their_lengths():
    x = np.column_stack([sine(12, 90), 3 * np.roll(sine(12, 96), 2)[:90]])
    x[:7, 1] = np.nan
    assert_allclose(ssa.cadzow(x, 30, 2, alpha=0.1, rescale=True), x, atol=1e-10)


def test_bad_weights_and_gaps_are_refused():
    for alpha in (0, 1.5):
        with pytest.raises(ssa.SsaError, match="alpha is"):
            ssa.cadzow(noise(40), 10, 2, alpha=alpha)
    with pytest.raises(ssa.SsaError, match="without gaps"):
        ssa.cadzow(np.r_[noise(20), np.nan, noise(20)], 10, 2, alpha=0.5)
