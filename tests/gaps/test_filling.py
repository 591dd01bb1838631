import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.gaps.interpolation import interpolate
from ssa_core.gaps.plan import GapPlan

from ..reference import assert_matches, rssa_cases, rssa_input
from ..textbook import noise, sine


@rssa_cases("igapfill")
def test_iteration_agrees_with_rssa(case):
    x, params = rssa_input(case), case["params"]
    filled = ssa.fill_gaps(x, params["L"], params["rank"], params["stop_tol"])
    if isinstance(x, pd.Series):
        got = {"filled": filled[x.isna()], "missing_index": np.flatnonzero(x.isna()) + 1}
    else:
        got = {f"filled_{name}": filled[name][x[name].isna()] for name in x}
    assert_matches(case, got)


@rssa_cases("gapfill")
def test_subspace_filling_agrees_with_rssa(case):
    x, got = rssa_input(case), {}
    for key in case["expected"]:
        method, base = key.split("_")
        got[key] = ssa.fill_gaps(x, case["params"]["L"], 6, method=method, base=base)[x.isna()]
    assert_matches(case, got)


@pytest.mark.parametrize("method", ["iterative", "simultaneous", "sequential"])
def test_a_series_of_finite_rank_is_restored_ends_included(method):
    whole = np.column_stack([3 + sine(12, 200), 1 - 2 * sine(12, 200, 1)])
    x = whole.copy()
    x[:3, 0] = x[90:100, 0] = x[-4:, 1] = x[50, 1] = np.nan
    assert_allclose(ssa.fill_gaps(x, 36, 3, tol=1e-10, method=method), whole, atol=1e-7)


def test_an_iteration_that_stops_short_says_so():
    x = sine(12, 100)
    x[40:50] = np.nan
    with pytest.warns(ssa.SsaWarning, match="did not converge in 2"):
        ssa.fill_gaps(x, 24, 2, max_iterations=2)


def test_keeping_every_component_is_refused():
    with pytest.raises(ssa.SsaError, match="rank is 10"):
        ssa.fill_gaps(np.r_[noise(30), np.nan], 10, 10)


@pytest.mark.parametrize("method", [None, "subspace"])
def test_the_automatic_plan_beats_straight_lines_over_a_missing_year(method):
    whole = (10 + 3 * sine(12, 360) + 0.3 * noise(360))[:, None]
    x = whole.copy()
    x[100:112] = x[:2] = np.nan
    filled, how = GapPlan(method).apply(x, 12)
    assert how.startswith(f"{method or 'iterative'} SSA")
    assert np.isnan(filled[:2]).all()
    assert_allclose(filled[112:], whole[112:], rtol=0)
    assert (
        np.abs(filled - whole)[100:112].mean() < np.abs(interpolate(x) - whole)[100:112].mean() / 3
    )


def test_the_plan_falls_back_to_straight_lines_and_says_why():
    filled, how = GapPlan().apply(np.array([[1.0], [np.nan], [3.0]]), 1)
    assert filled.ravel().tolist() == [1, 2, 3]
    assert "too short" in how
