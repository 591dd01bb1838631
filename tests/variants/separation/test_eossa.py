import numpy as np

import ssa_core as ssa

from ...reference import assert_matches, rssa_cases, rssa_input
from .reconstructions import reconstructions


@rssa_cases("eossa")
def test_esprit_oblique_agrees_with_rssa(case):
    d, groups = ssa.separate(
        ssa.decompose(rssa_input(case), case["params"]["L"]), [[1, 2], [3, 4]], "esprit"
    )
    assert_matches(
        case, reconstructions(d, sorted(groups, key=lambda group: np.angle(d.roots(group)).max()))
    )
