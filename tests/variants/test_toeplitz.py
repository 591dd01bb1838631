import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa

from ..reference import assert_matches, rssa_cases, rssa_input
from ..ssa.test_decomposition import results, solvers
from ..textbook import sine


@solvers
@rssa_cases("decompose", kinds=("toeplitz",))
def test_toeplitz_agrees_with_rssa(case, solver):
    params = case["params"]
    d = ssa.decompose(rssa_input(case), params["L"], params["L"], method="toeplitz", solver=solver)
    assert_matches(case, results(d, params))


def test_toeplitz_warns_of_a_trend():
    with pytest.warns(ssa.SsaWarning, match="has a trend"):
        ssa.decompose(np.arange(100) / 20 + sine(12, 100), 24, method="toeplitz")


def test_among_named_series_the_warning_names_the_one_that_trends():
    x = pd.DataFrame({"SE": sine(12, 100), "NE": np.arange(100) / 20 + sine(12, 100)})
    with pytest.warns(ssa.SsaWarning, match="^NE: The series has a trend"):
        assert len(ssa.decompose(x, 24, method="toeplitz").notes) == 1
    for unnamed_or_alone in (x.to_numpy(), x["NE"]):
        with pytest.warns(ssa.SsaWarning, match="^The series has a trend"):
            ssa.decompose(unnamed_or_alone, 24, method="toeplitz")
