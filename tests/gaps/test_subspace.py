import ssa_core as ssa

from ..reference import assert_matches, rssa_cases, rssa_input


@rssa_cases("gapfill")
def test_subspace_filling_agrees_with_rssa(case):
    x, got = rssa_input(case), {}
    for key in case["expected"]:
        method, base = key.split("_")
        got[key] = ssa.fill_gaps(x, case["params"]["L"], 6, method=method, base=base)[x.isna()]
    assert_matches(case, got)
