"""The quick ways to a number agree with the plain ones."""

import numpy as np
from numpy.testing import assert_allclose
from scipy import signal, stats

from ssa_core.forecasting.bands import PROBABILITIES
from ssa_core.forecasting.calibration import Calibration
from ssa_core.forecasting.models.recommended.filtering import filtered

from ..textbook import noise


def test_filters_that_are_solved_together_do_not_reach_into_one_another():
    feedback = np.array([[-0.9, 0.2], [-2, 1], [0.5, 0]])
    x = np.array([noise(40, seed) for seed in (1, 2, 3)])
    each = [signal.lfilter([1], [1, *a], own) for a, own in zip(feedback, x, strict=True)]
    assert_allclose(filtered(x, feedback), each, rtol=1e-10)
    assert_allclose(filtered(x[2], feedback)[2], each[2], rtol=1e-10)


def test_calibration_turns_normal_quantiles_into_students_at_any_freedom():
    freedom = np.array([[4, 30, 399, 400, 1e4, 1e9, np.inf]])
    calibration = Calibration(np.ones(freedom.shape), freedom, np.zeros(7, bool))
    probabilities = PROBABILITIES[:, None, None]
    made = calibration.applied(stats.norm.ppf(probabilities), np.zeros(freedom.shape))
    assert_allclose(made, stats.t.ppf(probabilities, freedom), rtol=1e-11, atol=1e-15)
