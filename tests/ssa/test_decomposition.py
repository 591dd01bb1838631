import tracemalloc

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import ssa_core as ssa

from .. import textbook
from ..reference import assert_matches, by_channel, rssa_cases, rssa_input, series
from ..textbook import noise, sine

solvers = pytest.mark.parametrize("solver", ["dense", "lanczos"])


def results(d, params):
    got = {
        "sigma": d.singular_values[: params.get("n_sigma")],
        "wcor": d.wcorrelation(params["groups"]),
    }
    for i, group in enumerate(params["groups"], 1):
        got |= by_channel(f"rec_g{i}", d.reconstruct(group))
    return got


@solvers
@rssa_cases("decompose", "wcor", kinds=("ssa", "mssa"))
def test_agrees_with_rssa(case, solver):
    d = ssa.decompose(rssa_input(case), case["params"]["L"], solver=solver)
    assert_matches(case, results(d, case["params"]))


@solvers
@rssa_cases("shaped")
def test_complete_windows_agree_with_rssa(case, solver):
    d = ssa.decompose(rssa_input(case), case["params"]["L"], solver=solver)
    assert_matches(case, results(d, case["params"]))


@solvers
@given(
    lengths=st.lists(st.integers(20, 45), min_size=1, max_size=3),
    stacking=st.sampled_from(["horizontal", "vertical"]),
    data=st.data(),
)
def test_agrees_with_the_textbook(solver, lengths, stacking, data):
    longest, shortest = max(lengths), min(lengths)
    limits = (
        (2, shortest) if stacking == "horizontal" else (max(2, longest - shortest + 1), longest)
    )
    window = data.draw(st.integers(*limits))
    channels = [noise(n, seed) for seed, n in enumerate(lengths)]
    x = np.full((longest, len(lengths)), np.nan)
    for column, values in zip(x.T, channels, strict=True):
        start = data.draw(st.integers(0, longest - len(values)))
        column[start : start + len(values)] = values

    d = ssa.decompose(x, window, stacking=stacking, solver=solver)
    sigma, reconstruct = textbook.ssa(channels, window, stacking)
    assert_allclose(d.singular_values, sigma[:50], rtol=1e-9)
    assert_allclose(d.shares, sigma[:50] ** 2 / (sigma**2).sum(), rtol=1e-9)
    assert (len(d.left_vectors), len(d.right_vectors)) == d.shape
    for got, expected in zip(d.reconstruct([1]).T, reconstruct([1]), strict=True):
        assert_allclose(got[~np.isnan(got)], expected, atol=1e-8)
    assert_allclose(sum(d.split({"first": [1]}).values()), x, atol=1e-12)


def test_wcorrelation_has_the_textbook_weights():
    d = ssa.decompose(noise(60), 45)
    expected = textbook.wcorrelation(d.reconstruct([1, 2]), d.reconstruct([3]), 45)
    assert d.wcorrelation([[1, 2], [3]])[0, 1] == pytest.approx(expected)
    rest = d.split({"a": [1, 2]})
    expected = textbook.wcorrelation(rest["a"], rest["residual"], 45)
    assert d.wcorrelation([[1, 2]], residual=True)[0, 1] == pytest.approx(expected)
    assert d.wcorrelation()[1, 2] == pytest.approx(d.wcorrelation([[2], [3]])[0, 1])


def test_vertical_ena_has_its_cycles():
    d = ssa.decompose(series("ena"), 492, stacking="vertical")
    assert d.shape == (1968, 493)
    assert d.shared_vectors.shape == (493, 50)
    assert_allclose(d.periods[1:5], [12, 12, 6, 6], rtol=1e-3)


@solvers
@pytest.mark.parametrize("size", [1e200, 1e-9, 1e-200])
def test_extreme_sizes_only_scale_the_result(solver, size):
    x = 3 + sine(12, 200) + 0.1 * noise(200)
    plain, scaled = (ssa.decompose(values, 60, solver=solver) for values in (x, size * x))
    assert_allclose(scaled.singular_values / size, plain.singular_values, rtol=1e-9)
    assert_allclose(scaled.reconstruct([2, 3]) / size, plain.reconstruct([2, 3]), atol=1e-9)
    assert_allclose(scaled.wcorrelation(), plain.wcorrelation(), atol=1e-6)
    assert_allclose(scaled.shares, plain.shares, rtol=1e-9)


@solvers
def test_a_unit_signal_on_an_offset_of_a_million(solver):
    d = ssa.decompose(1e6 + sine(12, 479), 240, solver=solver)
    assert d.n_components == 3
    assert_allclose(d.reconstruct([2, 3]), sine(12, 479), atol=1e-8)


@solvers
@pytest.mark.parametrize(
    ("x", "rank"),
    [
        (sine(12, 479), 2),
        (sine(12, 479) + sine(5, 479) + sine(10, 479), 6),  # six equal singular values
        (np.full(479, 7.0), 1),
        (np.zeros(479), 0),
        (np.arange(479.0) ** 2, 3),
        (1.0 * (np.arange(479) == 3), 4),
    ],
)
def test_finite_rank_is_found_and_recovered(solver, x, rank):
    d = ssa.decompose(x, np.int64(240), n_components=50, solver=solver)
    assert d.n_components == rank
    assert_allclose(d.reconstruct(range(1, rank + 1)), x, atol=1e-10 * max(1, x.max()))
    assert np.isfinite(d.wcorrelation()).all()


def test_lanczos_finds_both_of_every_equal_pair():
    x = np.tile(noise(200), 6)[:1199]
    dense, lanczos = (ssa.decompose(x, 600, solver=solver) for solver in ("dense", "lanczos"))
    assert_allclose(lanczos.singular_values, dense.singular_values, rtol=1e-9)


def test_solvers_give_the_same_vectors_and_late_wcorrelations():
    x = 10 + 3 * sine(24, 2000) + noise(2000)
    dense, lanczos = (ssa.decompose(x, 900, solver=solver) for solver in ("dense", "lanczos"))
    assert_allclose(lanczos.left_vectors, dense.left_vectors, atol=1e-6)
    assert_allclose(lanczos.wcorrelation(), dense.wcorrelation(), atol=1e-6)


def test_the_large_path_never_builds_the_matrix():
    x = sine(24, 40_000) + noise(40_000)
    tracemalloc.start()
    d = ssa.decompose(x, 20_000, n_components=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * 20_000**2 / 100
    assert_allclose(d.reconstruct([1, 2]), sine(24, 40_000), atol=0.06)


def test_shares_and_periods_of_two_sines():
    d = ssa.decompose(2 * sine(12, 119) + sine(5, 119), 60)
    assert_allclose([d.shares[:2].sum(), d.shares[2:].sum()], [0.8, 0.2])
    assert_allclose(d.singular_value_shares, [1 / 3, 1 / 3, 1 / 6, 1 / 6])
    assert_allclose(d.periods, [12, 12, 5, 5], rtol=0.01)
    frequencies, power = d.periodogram(3)
    assert frequencies[power.argmax()] == pytest.approx(0.2, abs=0.005)


def test_scaling_gives_a_small_channel_its_say_and_returns_original_units():
    x = np.column_stack([1000 * noise(239), 0.001 * sine(12, 239)])
    small = ssa.decompose(x, 120, scale=True).reconstruct([1, 2])[:, 1]
    assert_allclose(small, x[:, 1], atol=1e-4)


def test_pandas_in_gives_pandas_out_and_the_input_is_not_shared():
    index = pd.date_range("2000", periods=60, freq="MS")
    frame = pd.DataFrame({"a": noise(60), "b": noise(60, 1)}, index=index)
    d, before = ssa.decompose(frame, 12), frame.copy()
    frame.iloc[0, 0] = 99
    pd.testing.assert_frame_equal(d.reconstruct(range(1, 13)), before)
    pd.testing.assert_series_equal(
        ssa.decompose(before["a"], 12).split({})["residual"], before["a"]
    )
    with pytest.raises(ValueError, match="read-only"):
        d.left_vectors[0, 0] = 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ssa.decompose(noise(360), 400), "is 400.*2 to 360"),
        (lambda: ssa.decompose(noise(30), 1), "is 1,"),
        (lambda: ssa.decompose(noise(30), 7.5), "is 7.5"),
        (lambda: ssa.decompose(noise(30), 5, n_components=0), "n_components is 0"),
        (lambda: ssa.decompose(noise(30), 5, stacking="up"), "'up'.*'horizontal'"),
        (lambda: ssa.decompose([], 5), "shape"),
        (lambda: ssa.decompose(["a", "b"], 2), "numbers"),
        (lambda: ssa.decompose([1, np.inf, 2], 2), "infinite at point 2"),
        (lambda: ssa.decompose([np.nan] * 9, 2), "no values"),
        (lambda: ssa.decompose([1, 2, np.nan] * 9, 4), "no stretch of 4"),
        (lambda: ssa.decompose(noise(30), 5).reconstruct([0]), "is 0.*count from 1"),
        (lambda: ssa.decompose(noise(30), 5).reconstruct([999]), "is 999.*1 to 5"),
        (lambda: ssa.decompose(noise(30), 5).split({"a": [1], "b": [1]}), "both 'a' and 'b'"),
        (lambda: ssa.decompose(noise(30), 5).split({"residual": [1]}), "another name"),
        (lambda: ssa.decompose(np.zeros(30), 5).reconstruct([1]), "all zeros"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(ssa.SsaError, match=message):
        call()


def test_points_that_no_window_covers_are_reported():
    x = noise(40)
    x[3] = np.nan
    with pytest.warns(ssa.SsaWarning, match="3 observed points"):
        assert np.isnan(ssa.decompose(x, 10).reconstruct([1])[:4]).all()
