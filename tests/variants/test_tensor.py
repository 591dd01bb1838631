import numpy as np
from numpy.testing import assert_allclose

import ssa_core as ssa

from ..textbook import noise, sine


def test_tensor_ssa_recovers_finite_rank_and_pools_channels():
    x = 2 + sine(12, 80)
    assert_allclose(ssa.tensor_ssa(x, (20, 25), 3), x, atol=1e-10)
    signal = np.outer(sine(12, 100), np.linspace(1, 2, 40))
    noisy = signal + noise(4000).reshape(100, 40)
    pooled, mssa = (
        ssa.tensor_ssa(noisy, 50, (2, 2, 1)),
        ssa.decompose(noisy, 50).reconstruct([1, 2]),
    )
    assert np.std(pooled - signal) < np.std(mssa - signal)
