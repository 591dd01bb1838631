import numpy as np
from numpy.testing import assert_allclose

import ssa_core as ssa

from ..reference import assert_matches, rssa_cases, rssa_input
from ..ssa.test_decomposition import results, solvers
from ..textbook import sine


@solvers
@rssa_cases("projection")
def test_centring_agrees_with_rssa(case, solver):
    method = "double-centred" if case["params"]["column_centring"] else "centred"
    d = ssa.decompose(rssa_input(case), case["params"]["L"], method=method, solver=solver)
    assert_matches(case, results(d, case["params"]))


@solvers
def test_double_centring_parts_a_line_from_a_cycle_exactly(solver):
    line = 3 - 0.1 * np.arange(119)
    d = ssa.decompose(line + sine(12, 119), 60, method="double-centred", solver=solver)
    assert d.n_components == 4
    assert_allclose(d.reconstruct([1, 2]), line, atol=1e-10)
