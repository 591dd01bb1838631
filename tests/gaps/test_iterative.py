import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa

from ..reference import assert_matches, rssa_cases, rssa_input
from ..textbook import sine


@rssa_cases("igapfill")
def test_iteration_agrees_with_rssa(case):
    x, params = rssa_input(case), case["params"]
    filled = ssa.fill_gaps(x, params["L"], params["rank"], params["stop_tol"])
    if isinstance(x, pd.Series):
        got = {"filled": filled[x.isna()], "missing_index": np.flatnonzero(x.isna()) + 1}
    else:
        got = {f"filled_{name}": filled[name][x[name].isna()] for name in x}
    assert_matches(case, got)


def test_an_iteration_that_stops_short_says_so():
    x = sine(12, 100)
    x[40:50] = np.nan
    with pytest.warns(ssa.SsaWarning, match="did not converge in 2"):
        ssa.fill_gaps(x, 24, 2, max_iterations=2)
