import ssa_core as ssa

from ...reference import assert_matches, rssa_cases, rssa_input
from .reconstructions import reconstructions


@rssa_cases("iossa")
def test_iterative_oblique_agrees_with_rssa(case):
    params = case["params"]
    d = ssa.decompose(rssa_input(case), params["L"])
    assert_matches(
        case,
        reconstructions(
            *ssa.separate(
                d, params["groups"], "oblique", tol=params["stop_tol"], max_iterations=5000
            )
        ),
    )
