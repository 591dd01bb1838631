"""The tuned paths against the plain SVD."""

import multiprocessing

import numpy as np
import pytest
from numpy.testing import assert_allclose
from threadpoolctl import threadpool_info

import ssa_core as ssa
from ssa_core.linalg.dense import eigen
from ssa_core.linalg.fourier import Fourier
from ssa_core.ssa.trajectory import Trajectory

from ..textbook import hankel, noise, sine

T = np.arange(1199)
EQUAL = sum(sine(period, 1199) for period in (12, 10, 5))
HARD = {
    "noise": noise(1199),
    "six equal values": EQUAL + 0.5 * sine(6, 1199),
    "every value twice": np.resize(noise(200), 1199),
    "all equal": 1.0 * (T == 600),
    "a huge level": 1e6 + sine(12, 1199) + noise(1199),
    "falling slowly": noise(1199).cumsum().cumsum(),
    "falling to rounding": np.exp(-(((T - 500) / 60) ** 2)),
    "complex": 50 + EQUAL + 1j * noise(1199),
}


@pytest.mark.parametrize("solver", ["dense", "lanczos"])
@pytest.mark.parametrize(("window", "count"), [(600, 50), (600, 5), (600, 1), (25, 50), (1190, 50)])
@pytest.mark.parametrize("name", HARD)
def test_singular_values_keep_their_digits(name, window, count, solver):
    matrix = hankel(HARD[name], window)
    exact = np.linalg.svd(matrix, compute_uv=False)
    d = ssa.decompose(HARD[name], window, count, solver=solver)
    assert d.n_components >= min(count, (exact > 1e-11 * exact[0]).sum())
    sigma = d.singular_values
    assert_allclose(sigma, exact[: len(sigma)], rtol=1e-8, atol=1e-15 * exact[0])
    rest = np.linalg.norm(matrix - d.left_vectors * sigma @ d.right_vectors.conj().T)
    assert rest == pytest.approx(np.linalg.norm(exact[len(sigma) :]), abs=1e-12 * exact[0])


@pytest.mark.parametrize("n", [10, 32, 33, 984, 32_768, 100_003])
@pytest.mark.parametrize("turn", [1, 1 + 2j])
def test_a_folded_transform_convolves(n, turn):
    x, kernel = turn * noise(n - 9), turn * noise(10, 1)
    fourier = Fourier.covering(turn * np.ones(n))
    product = fourier.inverse(fourier.forward(x[None]) * fourier.forward(kernel[None]), n)
    assert_allclose(product[0], np.convolve(x, kernel), rtol=0, atol=2e-15 * np.abs(product).max())


SPECTRA = {
    "zero": np.zeros(150),
    "all equal": np.ones(150),
    "tied in threes": np.repeat(np.arange(50.0), 3),
    "nearly tied": 1 + 1e-14 * np.arange(150),
    "graded": 0.5 ** np.arange(150),
    "one dominant": np.r_[1e7, 1 + np.abs(noise(149))],
}


@pytest.mark.parametrize("mixed", [0, 75, 150])
@pytest.mark.parametrize("name", SPECTRA)
def test_a_few_eigenvectors_are_as_good_as_all(name, mixed):
    basis = np.eye(150)
    basis[:mixed, :mixed] = np.linalg.qr(noise(mixed**2).reshape(mixed, mixed))[0]
    matrix, size = basis * SPECTRA[name] @ basis.T, SPECTRA[name].max()
    values, vectors = eigen(matrix, 20)
    assert_allclose(values, np.sort(SPECTRA[name])[::-1], atol=1e-13 * size)
    assert_allclose(vectors[:20] @ vectors[:20].T, np.eye(20), atol=1e-12)
    assert_allclose(vectors[:20] @ matrix, values[:20, None] * vectors[:20], atol=1e-12 * size)


def test_the_gram_matrix_follows_its_diagonals_across_gaps():
    series, starts = noise(200) + 1j * noise(200, 1), np.r_[3:40, 70, 100:181]
    matrix = series[np.arange(20)[:, None] + starts]
    assert_allclose(
        Trajectory(series, np.arange(20), starts).gram(), matrix @ matrix.conj().T, atol=1e-11
    )


def leading_value():
    return ssa.decompose(sine(24, 40_000) + noise(40_000), 20_000, 2).singular_values[0]


def test_long_channels_agree_with_the_dense_path_and_leave_blas_as_it_was():
    x = np.column_stack([10 + sine(24, 40_000) + noise(40_000), noise(40_000, 1).cumsum() / 50])
    threads = [pool["num_threads"] for pool in threadpool_info()]
    tuned, dense = (ssa.decompose(x, 300, 20, solver=solver) for solver in ("lanczos", "dense"))
    assert_allclose(tuned.singular_values, dense.singular_values, rtol=1e-8)
    assert_allclose(tuned.reconstruct(range(1, 8)), dense.reconstruct(range(1, 8)), atol=1e-7)
    assert [pool["num_threads"] for pool in threadpool_info()] == threads


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_a_forked_process_can_decompose():
    here = leading_value()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(leading_value) == pytest.approx(here)


def test_work_that_would_not_fit_is_refused_with_a_number_that_does(monkeypatch):
    x = sine(24, 100_000) + noise(100_000)
    monkeypatch.setenv("SSA_WORKBENCH_MEMORY_MB", "50")
    monkeypatch.setattr("ssa_core.linalg.threads.usable_cores", lambda: 8)
    with pytest.raises(ssa.SsaError, match="to compute to 5,"):
        ssa.decompose(x, 50_000)
    monkeypatch.setattr("ssa_core.linalg.threads.usable_cores", lambda: 2)
    with pytest.raises(ssa.SsaError, match=r"50 MB is free. Lower the components to compute to 7,"):
        ssa.decompose(x, 50_000)
    assert ssa.decompose(x, 50_000, 7).n_components == 7
    monkeypatch.delenv("SSA_WORKBENCH_MEMORY_MB")
    with pytest.raises(ssa.SsaError, match="GB of memory"):
        ssa.decompose(np.resize(x, 2_000_000), 1_000_000, solver="dense")
