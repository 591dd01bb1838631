import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa

from ..reference import assert_matches, rssa_cases, rssa_input
from ..ssa.test_decomposition import results, solvers
from ..textbook import hankel, noise, sine


@solvers
@rssa_cases("decompose", kinds=("toeplitz",))
def test_toeplitz_agrees_with_rssa(case, solver):
    params = case["params"]
    d = ssa.decompose(rssa_input(case), params["L"], params["L"], method="toeplitz", solver=solver)
    assert_matches(case, results(d, params))


def test_toeplitz_warns_of_a_trend():
    with pytest.warns(ssa.SsaWarning, match="has a trend"):
        ssa.decompose(np.arange(100) / 20 + sine(12, 100), 24, method="toeplitz")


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


@pytest.mark.parametrize("method", ["toeplitz", "centred", "double-centred", "robust"])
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


@pytest.mark.parametrize("size", [8, 20, 200])
def test_with_gross_outliers_the_resistant_method_halves_the_error(size):
    errors = []
    for seed in range(8):
        random = np.random.default_rng(seed)
        signal = 10 + np.arange(400) / 100 + 3 * sine(12, 400) + 1.5 * sine(5, 400)
        x, hit = signal + 0.3 * noise(400, seed), random.choice(400, 8, replace=False)
        x[hit] += size * random.choice([-1, 1], 8)
        basic, resistant = (ssa.decompose(x, 120, method=method) for method in ("basic", "robust"))
        errors.append(
            [np.linalg.norm(d.reconstruct(range(1, 7)) - signal) for d in (basic, resistant)]
        )
        assert set(hit) <= set(np.flatnonzero(resistant.discounted))
        assert resistant.discounted.sum() <= 10
    assert np.mean(errors, axis=0)[1] <= np.mean(errors, axis=0)[0] / 2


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


@rssa_cases("cadzow")
def test_cadzow_agrees_with_rssa(case):
    given = (
        rssa_input(case),
        case["params"]["L"],
        case["params"]["rank"],
        case["params"]["stop_tol"],
    )
    assert_matches(
        case, {"limit": ssa.cadzow(*given), "limit_corrected": ssa.cadzow(*given, rescale=True)}
    )


def test_cadzow_reaches_its_rank_or_says_that_it_did_not():
    x = sine(12, 100) + 0.5 * noise(100)
    assert np.linalg.svd(hankel(ssa.cadzow(x, 50, 2, 1e-12), 50), compute_uv=False)[2] < 1e-8
    with pytest.warns(ssa.SsaWarning, match="did not converge"):
        ssa.cadzow(x, 50, 2, max_iterations=2)


def test_sequential_ssa_takes_a_rough_trend_out_first():
    trend = 20 + 4 * np.abs(np.linspace(-1, 1, 360)) + 2 * sine(150, 360)
    parts = ssa.sequential(trend + sine(12, 360), [(12, {"trend": [1]}), (180, {"season": [1, 2]})])
    assert list(parts) == ["trend", "season", "residual"]
    assert np.abs(parts["season"] - sine(12, 360)).max() < 0.02
    assert_allclose(sum(parts.values()), trend + sine(12, 360))


def test_local_ssa_follows_a_drifting_frequency():
    chirp = np.sin(2 * np.pi * (np.arange(600) / 30 + (np.arange(600) / 90) ** 2))
    x = chirp + 0.3 * noise(600)
    local, whole = ssa.local_ssa(x, 60, 30, [1, 2]), ssa.decompose(x, 300).reconstruct([1, 2])
    assert np.std(local - chirp) < 0.12 < np.std(whole - chirp) / 3


def test_tensor_ssa_recovers_finite_rank_and_pools_channels():
    x = 2 + sine(12, 80)
    assert_allclose(ssa.tensor_ssa(x, (20, 25), 3), x, atol=1e-10)
    signal = np.outer(sine(12, 100), np.linspace(1, 2, 40))
    noisy = signal + noise(4000).reshape(100, 40)
    pooled, mssa = (
        ssa.tensor_ssa(noisy, 50, (2, 2, 1)),
        ssa.decompose(noisy, 50).reconstruct([1, 2]),
    )
    assert np.std(pooled - signal) < np.std(mssa - signal)


@pytest.mark.parametrize("level", [0.1, 2.0, 7e5])
@pytest.mark.parametrize("n", [60, 97, 300])
def test_rounding_in_a_constant_is_no_outlier(level, n):
    assert not ssa.decompose(np.full(n, level), 24, method="robust").discounted.any()
