from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.analysis.edits import editing, refining

from ...components.test_lessons import cycle_errors, lesson
from ...textbook import noise, red_noise, sine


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


@pytest.mark.filterwarnings("ignore:The oblique separation did not converge")
@pytest.mark.parametrize("method", ["derivative", "oblique", "esprit", "varimax", "amuse"])
@pytest.mark.parametrize("level", [50, 5000])
def test_each_component_returns_to_the_group_that_it_resembles(method, level):
    season = 5 * sine(12, 408) + 3 * sine(6, 408) + 2 * sine(2.4, 408)
    for seed in range(4):
        walks = [red_noise(408, 0.98, seed + 10 * at) for at in range(1 + (method == "varimax"))]
        x = np.column_stack([level + season + 12 * walk / walk.std() for walk in walks])
        d = ssa.decompose(x, 204, 16)
        fast = d.periods < 13
        groups = [np.flatnonzero(~fast) + 1, np.flatnonzero(fast) + 1]
        new, (trend, seasonal) = ssa.separate(d, groups, method, max_iterations=10)
        assert new.periods[np.array(seasonal) - 1].max() < 13
        assert new.periods[np.array(trend) - 1].min() > 13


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
