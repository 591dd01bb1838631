import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa

from ..reference import assert_matches, by_channel, rssa_cases, rssa_input
from ..textbook import sine

methods = pytest.mark.parametrize("method", ["recurrent", "vector"])
directions = pytest.mark.parametrize("direction", ["column", "row"])


@pytest.mark.parametrize("solver", ["dense", "lanczos"])
@rssa_cases("rforecast", "vforecast", "mssa_forecast")
def test_agrees_with_rssa(case, solver):
    params, got = case["params"], {}
    d = ssa.decompose(rssa_input(case), params["L"], solver=solver)
    steps, direction = params["h"], params.get("direction", "column")
    for i, group in enumerate(params["groups"], 1):
        got |= by_channel(f"rforecast_g{i}", d.forecast(group, steps, "recurrent", direction))
        got |= by_channel(f"vforecast_g{i}", d.forecast(group, steps, "vector", direction))
        got |= by_channel(f"rforecast_original_g{i}", d.forecast(group, steps, base="original"))
        got[f"lrr_g{i}"] = d.recurrence(group)
    assert_matches(case, got)


@rssa_cases("esprit")
def test_roots_agree_with_rssa(case):
    roots = ssa.decompose(rssa_input(case), case["params"]["L"]).roots(case["params"]["groups"][0])
    assert_matches(case, {"frequency": np.angle(roots) / (2 * np.pi), "modulus": np.abs(roots)})


@methods
@directions
def test_a_line_continues(method, direction):
    assert_allclose(
        ssa.decompose(np.arange(1, 31), 15).forecast([1, 2], 2, method, direction), [31, 32]
    )


@methods
def test_a_cycle_of_five_needs_a_window_of_six(method):
    x = np.arange(40) % 5
    with pytest.raises(ssa.SsaError, match="No recurrence exists"):
        ssa.decompose(x, 5).forecast(range(1, 6), 7, method)
    assert_allclose(
        ssa.decompose(x, 6).forecast(range(1, 6), 7, method), np.arange(7) % 5, atol=1e-9
    )


@methods
@directions
@pytest.mark.parametrize("stacking", ["horizontal", "vertical"])
@pytest.mark.parametrize("steps", [1, 9])
def test_channels_of_unequal_length_continue_after_the_records_end(
    method, direction, stacking, steps
):
    index = pd.date_range("2000", periods=100 + steps, freq="MS")
    whole = pd.DataFrame(
        {"a": 2 + sine(12, len(index)), "b": 500 * sine(12, len(index), 1) - 90}, index
    )
    x = whole[:100].copy()
    x.iloc[:7, 0] = x.iloc[-11:, 1] = np.nan
    d = ssa.decompose(x, 40, stacking=stacking, scale=True)
    pd.testing.assert_frame_equal(
        d.forecast([1, 2, 3], steps, method, direction), whole[100:], atol=1e-7
    )


def test_an_explosive_forecast_is_flagged_and_an_overflow_refused():
    d = ssa.decompose(1.3 ** np.arange(40), 10)
    with pytest.warns(ssa.SsaWarning, match="explosive"):
        assert_allclose(d.forecast([1], 1), 1.3**40)
    with pytest.raises(ssa.SsaError, match="overflows"):
        d.forecast([1], 5000)
