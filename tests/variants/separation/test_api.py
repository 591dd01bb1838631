from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.analysis.edits import editing, refining

from ...components.test_lessons import cycle_errors, lesson
from ...textbook import noise, sine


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
