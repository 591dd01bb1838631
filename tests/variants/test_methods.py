import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa

from ..reference import assert_matches, rssa_cases, rssa_input
from ..ssa.test_decomposition import solvers
from ..textbook import hankel, noise, sine


@pytest.mark.parametrize(
    "method", ["toeplitz", "centred", "double-centred", "robust", "projection"]
)
@pytest.mark.parametrize(
    "x",
    [
        np.zeros(60),
        np.full(60, 2.0),
        sine(12, 60),
        1e200 * noise(60),
        np.column_stack([noise(60), np.r_[noise(50), [np.nan] * 10]]),
    ],
)
def test_every_method_adds_up_on_odd_series(method, x):
    d = ssa.decompose(x, 24, method=method)
    assert_allclose(
        sum(d.split(ssa.suggest_groups(d)).values()), x, atol=1e-9 * np.nanmax(np.abs(x))
    )


@solvers
@rssa_cases("cssa")
def test_complex_ssa_agrees_with_rssa(case, solver):
    parts = rssa_input(case)
    d = ssa.decompose(
        (parts["re"] + 1j * parts["im"]).to_numpy(), case["params"]["L"], solver=solver
    )
    roots = d.roots([1, 2])
    got = {
        "sigma": d.singular_values[:20],
        "frequency": np.angle(roots) / (2 * np.pi),
        "modulus": abs(roots),
    }
    for i, group in enumerate(case["params"]["groups"], 1):
        got |= {
            f"rec_g{i}_re": d.reconstruct(group).real,
            f"rec_g{i}_im": d.reconstruct(group).imag,
        }
    assert_matches(case, got)


@solvers
@pytest.mark.parametrize("window", [20, 70])
@pytest.mark.parametrize("offset", [0, 1e5])
def test_complex_ssa_is_the_complex_svd(solver, window, offset):
    z = offset + noise(90) + 1j * noise(90, 1)
    d = ssa.decompose(z, window, solver=solver)
    assert_allclose(
        d.left_vectors * d.singular_values @ d.right_vectors.conj().T, hankel(z, window), atol=1e-8
    )
    assert_allclose(d.singular_values, np.linalg.svd(hankel(z, window), compute_uv=False))
    with pytest.raises(ssa.SsaError, match="real series only"):
        d.forecast([1], 1)
