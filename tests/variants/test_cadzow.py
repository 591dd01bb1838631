import numpy as np
import pytest

import ssa_core as ssa

from ..reference import assert_matches, rssa_cases, rssa_input
from ..textbook import hankel, noise, sine


@rssa_cases("cadzow")
def test_cadzow_agrees_with_rssa(case):
    given = (
        rssa_input(case),
        case["params"]["L"],
        case["params"]["rank"],
        case["params"]["stop_tol"],
    )
    assert_matches(
        case, {"limit": ssa.cadzow(*given), "limit_corrected": ssa.cadzow(*given, rescale=True)}
    )


def test_cadzow_reaches_its_rank_or_says_that_it_did_not():
    x = sine(12, 100) + 0.5 * noise(100)
    assert np.linalg.svd(hankel(ssa.cadzow(x, 50, 2, 1e-12), 50), compute_uv=False)[2] < 1e-8
    with pytest.warns(ssa.SsaWarning, match="did not converge"):
        ssa.cadzow(x, 50, 2, max_iterations=2)
