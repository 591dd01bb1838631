import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa

from ..reference import assert_matches, rssa_cases, rssa_input
from ..ssa.test_decomposition import solvers


@solvers
@rssa_cases("ssa2d")
def test_agrees_with_rssa(case, solver):
    params = case["params"]
    d = ssa.decompose_image(
        rssa_input(case), params.get("window_mask", params["L"]), 20, solver=solver
    )
    got = {f"rec_g{i}": d.reconstruct(group) for i, group in enumerate(params["groups"], 1)}
    assert_matches(case, got | {"sigma": d.singular_values})


@rssa_cases("esprit2d")
def test_roots_agree_with_rssa(case):
    d = ssa.decompose_image(rssa_input(case), case["params"]["L"])
    got = {}
    for name, roots in zip(
        ("row", "column"), ssa.image_roots(d, case["params"]["groups"][0]).T, strict=True
    ):
        got |= {f"frequency_{name}": np.angle(roots) / (2 * np.pi), f"modulus_{name}": abs(roots)}
    assert_matches(case, got)


@solvers
def test_a_plane_wave_with_a_hole_is_recovered_with_its_frequencies(solver):
    rows, columns = np.indices((30, 40))
    image = np.cos(2 * np.pi * (0.1 * rows - 0.23 * columns))
    image[12:15, 20:22] = np.nan
    d = ssa.decompose_image(
        image, np.add.outer(np.arange(-3, 4) ** 2, np.arange(-3, 4) ** 2) <= 9, solver=solver
    )
    rebuilt = d.reconstruct([1, 2])
    assert d.n_components == 2
    assert np.isnan(rebuilt[[0, 13], [0, 20]]).all()
    assert_allclose(rebuilt[~np.isnan(rebuilt)], image[~np.isnan(rebuilt)], atol=1e-10)
    assert_allclose(
        np.angle(ssa.image_roots(d, [1, 2])) / (2 * np.pi), [[-0.1, 0.23], [0.1, -0.23]]
    )
    with pytest.raises(ssa.SsaError, match="no one direction of time"):
        d.forecast([1, 2], 3)


def test_a_window_that_does_not_fit_is_refused():
    with pytest.raises(ssa.SsaError, match="height is 11"):
        ssa.decompose_image(np.ones((10, 10)), (11, 2))
