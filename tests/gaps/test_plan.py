import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.forecasting.record import Record
from ssa_core.gaps.interpolation import interpolate
from ssa_core.gaps.plan import GapPlan
from ssa_core.seasons.calendar import Seasons
from ssa_core.series.reading import Reading
from ssa_core.text.notices import worded

from ..textbook import noise, sine


@pytest.mark.parametrize("method", ["joint", "subspace"])
def test_filling_together_beats_straight_lines_over_a_missing_year(method):
    whole = (10 + 3 * sine(12, 360) + 0.3 * noise(360))[:, None]
    x = whole.copy()
    x[100:112] = x[:2] = np.nan
    filled, how = GapPlan(method).apply(x, Seasons.counted(12))
    assert f"by {method.replace('joint', 'iterative')} SSA" in worded(how[0])
    assert np.isnan(filled[:2]).all()
    assert_allclose(filled[112:], whole[112:], rtol=0)
    assert (
        np.abs(filled - whole)[100:112].mean() < np.abs(interpolate(x) - whole)[100:112].mean() / 3
    )


@pytest.mark.parametrize("method", [None, "joint"])
def test_the_plan_falls_back_to_straight_lines_and_says_why(method):
    filled, how = GapPlan(method).apply(np.array([[1.0], [np.nan], [3.0]]), Seasons.counted(1))
    assert filled.ravel().tolist() == [1, 2, 3]
    assert "too short" in worded(how[-1])


def test_joint_is_iterative_and_a_window_alone_asks_for_it():
    x = np.c_[sine(12, 240) + noise(240), sine(12, 240) + noise(240, 1)]
    x[100:112, 0] = np.nan
    seasons = Seasons.counted(12)
    joint, iterative, by_window = (
        plan.apply(x, seasons)[0]
        for plan in (GapPlan("joint"), GapPlan("iterative"), GapPlan(window=24))
    )
    assert_allclose(joint, iterative, rtol=0)
    assert_allclose(by_window, iterative, rtol=0)


def test_the_joint_filling_of_days_does_not_depend_on_the_evidence_for_cycles():
    x = 50 + noise(1000)
    x[300:320] = np.nan
    record = Record.of(
        Reading(pd.DataFrame({"x": x}, pd.date_range("2020", periods=1000))), gaps=GapPlan("joint")
    )
    assert record.period == 1
    np.testing.assert_array_equal(record.frame["x"], ssa.fill_inner_gaps(x, 7, "joint"))
