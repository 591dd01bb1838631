"""Portraits of known sinusoids."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from components.tables.portrait import peak
from ssa_core import SsaError
from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.results.portrait import portrait
from ssa_core.series.timestep import step_of
from ssa_core.variants.recipe import Recipe

MONTHS = pd.date_range("1990-05", periods=239, freq="MS")


def wave(position, period, crest=0, amplitude=1):
    return amplitude * np.cos(2 * np.pi * (np.asarray(position) - crest) / period)


def look(columns, index=MONTHS, components=(1, 2), **recipe):
    settings = Settings(recipe=Recipe(**{"window": 60, "n_components": 6} | recipe))
    return portrait(Analysis.of_frame(pd.DataFrame(columns, index), settings), components)


def each(shown, figure):
    return [getattr(carrier, figure) for carrier in shown.carriers]


def peaks(shown):
    step = step_of(shown.reconstruction.index)
    return [peak(shown, carrier, step) for carrier in shown.carriers]


def rivers():
    return {"North": wave(MONTHS.month, 12, 3, 30), "South": wave(MONTHS.month, 12, 9, 10)}


@pytest.mark.parametrize("stacking", ["horizontal", "vertical"])
@pytest.mark.parametrize(("scale", "shares"), [(False, [0.9, 0.1]), (True, [0.5, 0.5])])
def test_each_series_has_its_own_share_amplitude_and_peak(stacking, scale, shares):
    shown = look(rivers(), stacking=stacking, scale=scale)
    assert shown.period == pytest.approx(12, rel=1e-5)
    assert_allclose(each(shown, "share"), shares, rtol=1e-6)
    assert_allclose(each(shown, "amplitude"), [30, 10], rtol=1e-5)
    assert_allclose(each(shown, "explained"), 1)
    assert_allclose(each(shown, "crest"), [2.5 / 12, 8.5 / 12])
    assert peaks(shown) == ["mid-March", "mid-September"]


@pytest.mark.parametrize(("stacking", "window"), [("horizontal", 60), ("vertical", 180)])
def test_a_shorter_series_keeps_its_amplitude_and_peak(stacking, window):
    columns = rivers()
    columns["South"][:100] = columns["South"][-8:] = np.nan
    shown = look(columns, stacking=stacking, window=window)
    assert_allclose(each(shown, "amplitude"), [30, 10], rtol=1e-5)
    assert peaks(shown) == ["mid-March", "mid-September"]
    energies = np.array([900 * 180, 100 * 72])  # amplitude² × windows
    assert_allclose(each(shown, "share"), energies / energies.sum())


@pytest.mark.parametrize(
    ("freq", "rows", "field", "period", "crest", "words"),
    [
        ("h", 500, "hour", 24, 15.5, "15:30"),
        ("h", 500, "hour", 12, 8, "08:00 and 20:00"),
        ("h", 500, "hour", 8, 1, "01:00, then every 8 hours"),
        ("D", 200, "day_of_week", 7, 2, "Wednesday"),
        ("B", 200, "day_of_week", 5, 4, "Friday"),
        ("D", 1050, "day_of_year", 365, 200, "19 July"),
        ("ME", 100, "month", 6, 1, "mid-January and mid-July"),
        ("QE", 100, "quarter", 4, 3, "Q3"),
    ],
)
def test_peaks_are_told_by_the_calendar(freq, rows, field, period, crest, words):
    index = pd.date_range("2021-02-11 07:00", periods=rows, freq=freq)
    shown = look({"x": wave(getattr(index, field), period, crest, 4)}, index, window=rows // 3)
    assert peaks(shown) == [words]
    assert each(shown, "amplitude") == pytest.approx([4], rel=1e-4)


def test_other_cycles_are_timed_against_the_strongest_series():
    t = np.arange(239)
    shown = look({"a": wave(t, 41, 12), "b": wave(t, 41, 7, 3), "c": wave(t, 41, -3)})
    assert shown.period == pytest.approx(41, rel=1e-4)
    assert peaks(shown) == ["5 months after b", "the reference", "10 months before b"]


def test_a_cycle_that_drifts_through_the_year_has_no_month():
    index = pd.date_range("1931", periods=900, freq="MS")
    shown = look({"x": wave(np.arange(900), 12.2, amplitude=5)}, index)
    assert shown.harmonic is None
    assert each(shown, "amplitude") == pytest.approx([5], rel=1e-4)


def test_a_swelling_cycle_has_its_mean_amplitude():
    growth = 1.005 ** np.arange(239)
    shown = look({"x": growth * wave(MONTHS.month, 12, 7)})
    assert each(shown, "amplitude") == pytest.approx([growth.mean()], rel=0.01)
    assert peaks(shown) == ["mid-July"]


def test_alternation_has_its_amplitude():
    shown = look({"x": wave(np.arange(239), 2, amplitude=3)}, pd.RangeIndex(239), (1,))
    assert (shown.period, *each(shown, "amplitude")) == pytest.approx((2, 3), rel=1e-3)


@pytest.mark.parametrize("level", [-119, 500])
def test_a_trend_has_no_period_or_phase(level):
    shown = look({"x": level + np.arange(239.0)})
    assert (shown.slow, shown.period, each(shown, "amplitude")) == (True, None, [None])


def test_a_mixture_of_like_cycles_has_no_single_period():
    t = np.arange(239)
    shown = look({"x": wave(t, 12) + wave(t, 5) + wave(t, 3)}, components=tuple(range(1, 7)))
    assert (shown.slow, shown.period) == (False, None)


def test_a_series_without_the_cycle_has_no_peak():
    shown = look({"a": wave(MONTHS.month, 12, 3, 9), "b": np.zeros(239)})
    assert peaks(shown) == ["mid-March", "–"]


@pytest.mark.parametrize(("components", "message"), [((), "nothing to show"), ((9,), "9")])
def test_components_that_do_not_exist_are_refused(components, message):
    with pytest.raises(SsaError, match=message):
        look(rivers(), components=components)
