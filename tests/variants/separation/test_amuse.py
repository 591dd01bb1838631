import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa

from ...textbook import noise, sine


@pytest.mark.parametrize("lag", [1, 2])
@pytest.mark.parametrize("width", [1, 2])
def test_equal_cycles_come_apart_exactly_where_the_lagged_windows_hold_whole_periods(lag, width):
    n = 119 + lag  # K − lag = 60
    slow, fast = (np.outer(sine(period, n), [1, -2][:width]) for period in (12, 5))
    before = ssa.decompose(slow + fast, 60)
    assert abs(before.wcorrelation([[1, 3], [2, 4]])[0, 1]) > 0.01
    d, _ = ssa.separate(before, [[1, 2, 3, 4]], "amuse", lag=lag)
    assert_allclose(d.reconstruct([1, 2]), slow, atol=1e-9)
    assert_allclose(d.reconstruct([3, 4]), fast, atol=1e-9)


def test_noisy_cycles_that_the_svd_mixes_come_apart():
    cycles = sine(7, 150), sine(10, 150)
    before = ssa.decompose(sum(cycles) + 0.1 * noise(150), 70)
    d, groups = ssa.separate(before, [[1, 2], [3, 4]], "amuse")
    for cycle in cycles:
        assert min(np.std(before.reconstruct(g) - cycle) for g in ([1, 2], [3, 4])) > 0.2
        assert min(np.std(d.reconstruct(g) - cycle) for g in groups) < 0.05


@pytest.mark.parametrize(("lag", "said"), [(0, "lag is 0"), (21, "Too few"), (99, "Too few")])
def test_a_lag_that_pairs_too_few_windows_is_refused(lag, said):
    with pytest.raises(ssa.SsaError, match=said):
        ssa.separate(ssa.decompose(noise(40), 20), [[1, 2], [3, 4]], "amuse", lag=lag)
