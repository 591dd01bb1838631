import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.special import ndtr, ndtri

from ssa_core.forecasting.aggregation import Terms, chance_below, coupled
from ssa_core.forecasting.bands import PROBABILITIES, quantiles_of

NORMAL = ndtri(PROBABILITIES)


def normal(correlation, count, seed):
    """Count × 12 steps × 1 series, with one correlation between any two steps."""
    random = np.random.default_rng(seed)
    own, common = random.normal(size=(count, 12, 1)), random.normal(size=(count, 1, 1))
    return np.sqrt(1 - correlation) * own + np.sqrt(correlation) * common


def test_coupled_paths_have_the_calibrated_quantiles_and_the_models_order():
    futures, quantiles = normal(0.5, 1999, 0), np.tile(np.exp(NORMAL)[:, None, None], (1, 12, 1))
    paths = coupled(futures, quantiles)
    assert_allclose(quantiles_of(paths), quantiles)
    assert np.array_equal(paths.argsort(axis=0), futures.argsort(axis=0))


@pytest.mark.parametrize(("drawn", "true"), [(0.5, 0.5), (0, 0.5), (0.9, 0.3), (0, 0)])
def test_a_sum_has_the_spread_of_its_past_errors_whatever_the_model_draws(drawn, true):
    quantiles = np.tile(NORMAL[:, None, None], (1, 12, 1))
    paths = coupled(normal(drawn, 4000, 1), quantiles)
    terms = Terms(np.zeros((12, 1)), quantiles, paths, normal(true, 2000, 2))
    spread = np.sqrt(12 + 12 * 11 * true)
    assert_allclose(terms.summed((-2,)).ravel(), spread * NORMAL, atol=0.2 * spread)


@pytest.mark.parametrize("level", [-3, -1, 0, 0.1, 1.7, 2.5])
def test_the_chance_is_exact_for_a_normal(level):
    assert chance_below(NORMAL, level) == pytest.approx(ndtr(level))


def test_a_certain_value_is_not_below_itself():
    assert [chance_below(0 * NORMAL, level) for level in (-1, 0, 1)] == [0, 0, 1]
