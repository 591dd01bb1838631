"""The figures of the Data and Diagnose tabs' tables."""

import numpy as np
import pandas as pd
import pytest

from components.tables.diagnosis import modes
from components.tables.grouping import first_rows
from ssa_core.analysis import Analysis, Group, Settings
from ssa_core.variants.recipe import Recipe

T = np.arange(120)


def monthly(values, *trend):
    frame = pd.DataFrame({"load": values}, pd.date_range("2000", periods=len(values), freq="MS"))
    settings = Settings(recipe=Recipe(window=24, n_components=2), groups=(Group("Trend", trend),))
    return Analysis.of_frame(frame, settings)


@pytest.mark.parametrize(
    ("values", "components", "growth", "start"),
    [
        (2000 * 1.05 ** (T / 12), (1,), "+5.00%", "2,000"),
        (-2000 * 1.05 ** (T / 12), (1,), "+5.00%", "-2,000"),
        (6000 * np.cos(2 * np.pi * T / 1200 - np.pi / 3), (1, 2), "–", "3,000"),
    ],
)
def test_a_trend_is_given_the_value_and_the_growth_that_it_has(values, components, growth, start):
    _, (row,) = modes(monthly(values, *components), 0)
    assert row[4:6] == [growth, start]


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ([6887, 2461.8, 0], ["6,887.0", "2,461.8", "0.0"]),
        ([12_345_678, 100, -3], ["12,345,678", "100", "-3"]),
        ([2.3e-12, 1, 0], ["2.3e-12", "1", "0"]),
    ],
)
def test_a_column_as_read_has_one_format(values, texts):
    analysis = monthly(np.tile(values, 20).astype(float), 1)
    _, rows = first_rows(analysis.record, analysis.units)
    assert [row[1] for row in rows[:3]] == texts
