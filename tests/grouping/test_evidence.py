import numpy as np
import pytest

import ssa_core as ssa
from ssa_core.gaps.plan import fill_inner_gaps
from ssa_core.grouping.observations import fit_observed_red_noise
from ssa_core.grouping.trend_and_cycles import trend_and_cycles

from ..gappy import PATTERNS, shaped_noise, with_gaps
from ..textbook import sine


def cycles(x, method):
    d = ssa.decompose(fill_inner_gaps(x, 12, method), 120)
    groups = trend_and_cycles(d, filled=np.isnan(x)[:, None])
    return [d.periods[g.components[0] - 1] for g in groups if g.name not in ("Trend", "Leading")]


@pytest.mark.parametrize("method", ["interpolation", "seasonal"])
@pytest.mark.parametrize("pattern", PATTERNS)
def test_filled_noise_has_no_more_cycles_than_complete_noise(pattern, method):
    for seed in range(6):
        x = 5 + shaped_noise("normal", 240, 0.7 * (seed % 2), seed)
        if cycles(with_gaps(x, pattern, seed), method):
            assert cycles(x, method)


@pytest.mark.parametrize("pattern", PATTERNS)
def test_a_real_cycle_is_named_without_its_echoes(pattern):
    x = 5 + 6 * sine(10, 240) + shaped_noise("normal", 240, 0.5, 0)
    assert cycles(with_gaps(x, pattern), "interpolation") == pytest.approx([10], rel=0.02)


def test_a_weak_cycle_is_mostly_named_across_a_long_gap():
    series = (5 + sine(10, 240) + shaped_noise("normal", 240, 0.5, seed) for seed in range(10))
    found = [cycles(with_gaps(x, "block"), "interpolation") for x in series]
    assert found.count(pytest.approx([10], rel=0.02)) >= 7


def test_a_cycle_that_lies_only_in_filled_points_is_not_named():
    x = 5 + shaped_noise("normal", 240, 0, 0)
    filled = np.isnan(with_gaps(x, "block"))
    d = ssa.decompose(np.where(filled, 5 + 4 * sine(12, 240), x), 120)
    assert "12 steps" in ssa.suggest_groups(d)
    assert [g.name for g in trend_and_cycles(d, filled=filled[:, None])] == ["Trend"]


@pytest.mark.parametrize("pattern", PATTERNS)
def test_red_noise_is_fitted_across_gaps_and_under_a_cycle(pattern):
    x = shaped_noise("normal", 4000, 0.6, 0) + 3 * sine(9.3, 4000)
    noise = fit_observed_red_noise(with_gaps(x, pattern))
    assert (noise.phi, noise.variance) == pytest.approx((0.6, 0.64), abs=0.05)
