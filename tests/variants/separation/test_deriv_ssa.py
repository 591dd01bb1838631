import ssa_core as ssa

from ...reference import assert_matches, rssa_cases, rssa_input
from .reconstructions import reconstructions


@rssa_cases("fossa")
def test_derivatives_agree_with_rssa(case):
    params = case["params"]
    d, _ = ssa.separate(
        ssa.decompose(rssa_input(case), params["L"]), [params["nested"]], gamma=params["gamma"]
    )
    assert_matches(case, reconstructions(d, params["groups"]))
