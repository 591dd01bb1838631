import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.diagnostics.cycles import modes, polygon_period
from ssa_core.diagnostics.monte_carlo import red_noise_test
from ssa_core.diagnostics.windows import presets, search_window, separability_curve
from ssa_core.variants.recipe import Recipe

from ..reference import assert_matches, rssa_cases, rssa_input
from ..textbook import noise, red_noise, sine


@rssa_cases("pairs")
def test_pair_periods_agree_with_rssa(case):
    vectors = ssa.decompose(rssa_input(case), case["params"]["L"]).shared_vectors.T
    assert_matches(
        case,
        {
            "period": [
                polygon_period(vectors[a - 1], vectors[b - 1]) for a, b in case["params"]["groups"]
            ]
        },
    )


def test_modes_give_period_growth_amplitude_and_phase():
    t = np.arange(200)
    x = 4 * 1.002**t + 3 * 0.99**t * np.cos(2 * np.pi * t / 12.5 + np.radians(40))
    level, cycle = modes(ssa.decompose(x, 80).roots([1, 2, 3]), x)
    assert_allclose([level.period, level.growth, level.amplitude], [np.inf, 0.002, 4])
    assert_allclose(
        [cycle.period, cycle.growth, cycle.amplitude, cycle.phase], [12.5, -0.01, 3, 40]
    )


@pytest.mark.slow
def test_monte_carlo_ssa_keeps_its_level_on_red_noise():
    recipe = Recipe(30, 12)
    tests = (
        red_noise_test(5 + red_noise(120, 0.7, seed), recipe.apply, 19, seed) for seed in range(200)
    )
    assert 0.015 <= np.mean([bool(test.significant) for test in tests]) <= 0.09


def test_monte_carlo_ssa_finds_a_cycle_that_is_not_the_strongest_component():
    recipe = Recipe(100, 30)
    x = red_noise(400, 0.85) + 0.7 * sine(4, 400)
    d = recipe.apply(x)
    found = np.array(red_noise_test(x, recipe.apply, 39).significant)
    assert found.min() > 2
    assert d.periods[found - 1] == pytest.approx([4, 4], rel=0.01)


def test_presets_are_whole_periods():
    assert list(presets(984, 12, 4, vertical=True)) == [
        492,
        324,
        240,
        192,
        24,
        12,
    ]


def test_separability_is_best_where_the_window_holds_whole_cycles():
    x = 3 + sine(12, 119)
    curve = separability_curve(
        ssa.decompose(x, 60), [[1], [2, 3]], [18, 24, 30], lambda window: ssa.decompose(x, window)
    )
    assert curve.worst[1] < 1e-9 < curve.worst[[0, 2]].min()


def test_the_search_goes_down_by_steps_and_refines_around_a_pass():
    def residual(window):
        return np.column_stack([noise(500), noise(500) if window <= 41 else red_noise(500, 0.8)])

    found = search_window(residual, 60, 2, 12, 1.5)
    assert (found.best, found.passed, found.windows) == (41, True, [36, *range(41, 49), 60])
    none = search_window(lambda window: red_noise(500, window / 100)[:, None], 90, 50, 20, 1.5)
    assert (none.best, none.passed) == (50, False)


def test_a_curved_trend_has_no_period():
    x = np.cos(2 * np.pi * np.arange(120) / 12_000 - 1)
    (trend,) = modes(np.exp(np.array([2j, -2j]) * np.pi / 12_000), x)
    assert trend.period == np.inf
