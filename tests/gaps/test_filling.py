import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa

from ..textbook import noise, sine


@pytest.mark.parametrize("method", ["iterative", "simultaneous", "sequential"])
def test_a_series_of_finite_rank_is_restored_ends_included(method):
    whole = np.column_stack([3 + sine(12, 200), 1 - 2 * sine(12, 200, 1)])
    x = whole.copy()
    x[:3, 0] = x[90:100, 0] = x[-4:, 1] = x[50, 1] = np.nan
    assert_allclose(ssa.fill_gaps(x, 36, 3, tol=1e-10, method=method), whole, atol=1e-7)


def test_keeping_every_component_is_refused():
    with pytest.raises(ssa.SsaError, match="rank is 10"):
        ssa.fill_gaps(np.r_[noise(30), np.nan], 10, 10)
