import numpy as np
import pytest

import ssa_core as ssa

from ..textbook import noise, sine

N = 360
ALONG = np.arange(N) / N
AMPLITUDES = {
    "linear": 1 + 9 * ALONG,
    "quadratic": 1 + 12 * ALONG**2,
    "step": np.where(ALONG < 0.5, 2, 8),
    "falling": 10 - 9 * ALONG,
}


@pytest.mark.parametrize("shape", AMPLITUDES)
def test_a_cycle_of_changing_amplitude_is_one_group(shape):
    year, half = AMPLITUDES[shape] * sine(12, N), 0.4 * AMPLITUDES[shape] * sine(6, N, 1)
    d = ssa.decompose(50 + year + half + 0.3 * noise(N), N // 2)
    groups = ssa.suggest_groups(d)
    assert list(groups) == ["Trend", "12 steps", "6 steps"]
    missed, by_first_pair = (np.std(d.reconstruct(g) - year) for g in (groups["12 steps"], [2, 3]))
    assert missed < 0.7 * by_first_pair


def test_each_series_may_have_its_own_phase():
    x = np.column_stack([AMPLITUDES["step"] * sine(12, N, phase) for phase in (0, 2)])
    d = ssa.decompose(50 + x + 0.3 * noise(2 * N).reshape(N, 2), N // 2)
    assert list(ssa.suggest_groups(d)) == ["Trend", "12 steps"]


@pytest.mark.parametrize("period", [11.2, 12.8, 13.5])
@pytest.mark.parametrize("amplitude", [1, 3])
def test_two_cycles_of_nearby_period_stay_two(period, amplitude):
    x = 50 + 5 * sine(12, N) + amplitude * sine(period, N, 1) + 0.3 * noise(N)
    groups = ssa.suggest_groups(ssa.decompose(x, N // 2))
    assert list(groups.values()) == [[1], [2, 3], [4, 5]]
