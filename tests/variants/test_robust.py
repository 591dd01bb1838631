import numpy as np
import pytest

import ssa_core as ssa

from ..textbook import noise, sine


@pytest.mark.parametrize("size", [8, 20, 200])
def test_with_gross_outliers_the_resistant_method_halves_the_error(size):
    errors = []
    for seed in range(8):
        random = np.random.default_rng(seed)
        signal = 10 + np.arange(400) / 100 + 3 * sine(12, 400) + 1.5 * sine(5, 400)
        x, hit = signal + 0.3 * noise(400, seed), random.choice(400, 8, replace=False)
        x[hit] += size * random.choice([-1, 1], 8)
        basic, resistant = (ssa.decompose(x, 120, method=method) for method in ("basic", "robust"))
        errors.append(
            [np.linalg.norm(d.reconstruct(range(1, 7)) - signal) for d in (basic, resistant)]
        )
        assert set(hit) <= set(np.flatnonzero(resistant.discounted))
        assert resistant.discounted.sum() <= 10
    assert np.mean(errors, axis=0)[1] <= np.mean(errors, axis=0)[0] / 2


@pytest.mark.parametrize("level", [0.1, 2.0, 7e5])
@pytest.mark.parametrize("n", [60, 97, 300])
def test_rounding_in_a_constant_is_no_outlier(level, n):
    assert not ssa.decompose(np.full(n, level), 24, method="robust").discounted.any()
