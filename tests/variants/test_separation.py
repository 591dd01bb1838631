from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.analysis.edits import editing, refining

from ..components.test_lessons import cycle_errors, lesson
from ..reference import assert_matches, rssa_cases, rssa_input
from ..textbook import noise, sine


def reconstructions(d, groups):
    return {f"rec_g{i}": d.reconstruct(group) for i, group in enumerate(groups, 1)}


@rssa_cases("fossa")
def test_derivatives_agree_with_rssa(case):
    params = case["params"]
    d, _ = ssa.separate(
        ssa.decompose(rssa_input(case), params["L"]), [params["nested"]], gamma=params["gamma"]
    )
    assert_matches(case, reconstructions(d, params["groups"]))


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


@rssa_cases("eossa")
def test_esprit_oblique_agrees_with_rssa(case):
    d, groups = ssa.separate(
        ssa.decompose(rssa_input(case), case["params"]["L"]), [[1, 2], [3, 4]], "esprit"
    )
    assert_matches(
        case, reconstructions(d, sorted(groups, key=lambda group: np.angle(d.roots(group)).max()))
    )


@pytest.mark.parametrize(
    ("method", "periods", "n", "within"),
    [
        ("derivative", (10, 15), 149, 0.05),
        ("esprit", (14, 15.5), 150, 1e-8),
        ("oblique", (14, 15.5), 150, 1e-3),
    ],
)
def test_mixed_sines_come_apart_and_keep_their_sum(method, periods, n, within):
    parts = [sine(period, n) for period in periods]
    before = ssa.decompose(sum(parts), 60)
    d, groups = ssa.separate(before, [[1, 2], [3, 4]], method, max_iterations=2000)
    assert_allclose(d.reconstruct([1, 2, 3, 4]), sum(parts), atol=1e-9)
    for part in parts:
        assert min(np.abs(before.reconstruct(group) - part).max() for group in groups) > 10 * within
        assert min(np.abs(d.reconstruct(group) - part).max() for group in groups) < within


def test_varimax_gives_each_channel_its_own_cycle():
    x = np.column_stack([sine(20, 300), sine(23, 300)]) + 0.05 * noise(600).reshape(300, 2)
    before = ssa.decompose(x, 40, stacking="vertical")
    d, groups = ssa.separate(before, [[1, 2], [3, 4]], "varimax")

    def leaks(d, groups):
        return [
            np.min(spread := d.reconstruct(group).std(axis=0)) / spread.max() for group in groups
        ]

    assert max(leaks(d, groups)) < 0.1 < 0.3 < min(leaks(before, [[1, 2], [3, 4]]))


def test_what_does_not_converge_or_suit_says_so():
    d = ssa.decompose(sine(14, 150) + sine(15.5, 150), 60)
    with pytest.warns(ssa.SsaWarning, match="did not converge in 3"):
        ssa.separate(d, [[1, 2], [3, 4]], "oblique", max_iterations=3)
    with pytest.raises(ssa.SsaError, match="two or more series"):
        ssa.separate(d, [[1, 2], [3, 4]], "varimax")
    with pytest.raises(ssa.SsaError, match="not orthogonal"):
        ssa.separate(ssa.decompose(noise(99), 20, method="toeplitz"), [[1, 2], [3, 4]])


def test_a_separation_follows_the_window():
    better = refining.separated(lesson("equal"), "derivative", ["First", "Second"]).analysis
    moved = editing.with_recipe(better, replace(better.settings.recipe, window=100))
    assert moved.notices == ()
    assert cycle_errors(moved.analysis).max() < 0.15
