import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.variants.recipe import Group, Recipe, Stage

from ..textbook import noise, sine


def test_sequential_ssa_takes_a_rough_trend_out_first():
    trend = 20 + 4 * np.abs(np.linspace(-1, 1, 360)) + 2 * sine(150, 360)
    parts = ssa.sequential(trend + sine(12, 360), [(12, {"trend": [1]}), (180, {"season": [1, 2]})])
    assert list(parts) == ["trend", "season", "residual"]
    assert np.abs(parts["season"] - sine(12, 360)).max() < 0.02
    assert_allclose(sum(parts.values()), trend + sine(12, 360))


def test_a_recipe_of_two_stages_gives_what_sequential_does():
    x = 5 + sine(12, 120) + 0.1 * noise(120)
    parts = ssa.sequential(x, [(12, {"trend": [1]}), (60, {"season": [1, 2]})])
    run = Recipe(60, before=Stage(Recipe(12), (Group("trend", (1,)),))).run(x)
    assert_allclose(run.decomposition.reconstruct([1, 2]), parts["season"], atol=1e-10)


def test_two_stages_cannot_share_a_name():
    with pytest.raises(ssa.SsaError, match="Two stages have a group called 'a'"):
        ssa.sequential(noise(60), [(12, {"a": [1]}), (20, {"a": [1]})])


def test_a_third_stage_decomposes_what_both_earlier_ones_have_left():
    x = 10 + 3 * sine(12, 240) + sine(5, 240)
    first = Stage(Recipe(60), (Group("level", (1,)),))
    second = Stage(Recipe(60, before=first), (Group("annual", (1, 2)),))
    run = Recipe(60, before=second).run(x)
    earlier = sum(d.reconstruct(group.components) for group, d in run.earlier)
    last = run.decomposition
    assert_allclose(earlier + last.reconstruct(range(1, last.n_components + 1)), x, atol=0.01)
