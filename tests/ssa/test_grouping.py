import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa
from ssa_core.ssa.following import follow_groups
from ssa_core.ssa.numbering import format_components, parse_components

from ..reference import series
from ..textbook import noise, sine


def test_suggests_the_trend_and_cycles_of_ena():
    groups = ssa.suggest_groups(ssa.decompose(series("ena"), 492, stacking="vertical"))
    assert groups == {"Trend": [1], "12 months": [2, 3], "6 months": [4, 5]}


def test_finds_the_day_in_hourly_temperatures():
    groups = ssa.suggest_groups(ssa.decompose(series("uci_temperature_july_2004"), 360))
    assert groups["24 hours"] == [2, 3]


@pytest.mark.parametrize(
    ("freq", "name"), [("MS", "12 months"), ("h", "12 hours"), (None, "12 steps")]
)
def test_cycles_are_named_in_calendar_units(freq, name):
    x = 5 + sine(12, 240) + 0.2 * noise(240)
    x = pd.Series(x, pd.date_range("2000", periods=240, freq=freq)) if freq else x
    assert ssa.suggest_groups(ssa.decompose(x, 120)) == {"Trend": [1], name: [2, 3]}


def test_degenerate_series_get_what_groups_they_have():
    assert ssa.suggest_groups(ssa.decompose(np.zeros(50), 20)) == {}
    assert ssa.suggest_groups(ssa.decompose(np.ones(50), 20)) == {"Trend": [1]}


def test_a_group_follows_its_content_when_numbers_change():
    x = 0.05 * (np.arange(400) - 200) + 2 * sine(12, 400) + 0.1 * noise(400)
    long, short = ssa.decompose(x, 192), ssa.decompose(x, 24)
    assert np.allclose(long.periods[2:4], 12, rtol=0.01)
    assert follow_groups(long, [[1, 2], [3, 4], [20]], short) == [(1, 4), (2, 3), ()]


def test_component_lists_are_read_and_written():
    assert parse_components(" 6, 1 - 3;9–8 ") == (1, 2, 3, 6, 8, 9)
    assert format_components([6, 1, 2, 3]) == "1-3, 6"
    for text, message in [("0", "is 0"), ("1-999", "is 999"), ("two", "'two'"), ("-1", "'-1'")]:
        with pytest.raises(ssa.SsaError, match=message):
            parse_components(text, 50)
