from dataclasses import replace

import pandas as pd
import pytest

from ssa_core import SsaError
from ssa_core.analysis import Analysis, Group, Settings
from ssa_core.analysis.edits import editing
from ssa_core.analysis.results.advice import advice
from ssa_core.plain import from_plain, to_plain
from ssa_core.series.examples import example_source
from ssa_core.text.notices import worded
from ssa_core.variants.recipe import Recipe

from ..textbook import noise, sine


@pytest.fixture(scope="module")
def ena():
    return editing.opened(Analysis(example_source("ena"))).analysis


def members(edited):
    return {group.name: group.components for group in edited.analysis.settings.groups}


def test_settings_survive_being_plain(ena):
    assert from_plain(Settings, to_plain(ena.settings)) == ena.settings


def test_what_cannot_be_followed_is_dropped_with_a_notice(ena):
    edited = editing.with_recipe(ena, replace(ena.settings.recipe, window=984))
    assert "6 months" not in members(edited)
    assert "“6 months”" in worded(edited.notices[0])


def test_more_components_change_no_group(ena):
    noisy = editing.with_components(ena, 0, "1, 37").analysis
    edited = editing.with_recipe(noisy, replace(ena.settings.recipe, n_components=80))
    assert edited.analysis.settings.groups == noisy.settings.groups


def test_typed_components_leave_their_other_group(ena):
    assert list(members(editing.with_components(ena, 0, "1-2, 9")).values())[:2] == [
        (1, 2, 9),
        (3,),
    ]
    with pytest.raises(SsaError, match="is 999"):
        editing.with_components(ena, 0, "999")


def test_typed_components_are_computed_as_far_as_there_are_any(ena):
    edited = editing.with_components(ena, 1, "2-200")
    assert list(members(edited).values())[:2] == [(1,), tuple(range(2, 201))]
    assert worded(edited.notices[0]) == "200 components are now computed."
    edited = editing.with_components(ena, 1, "2-9999")
    assert members(edited)["12 months"][-1] == min(ena.decomposition.shape)
    assert "the group stops there" in worded(edited.notices[0])


def test_scaling_suggests_anew_unless_the_groups_are_the_users_own():
    a, b = noise(480).reshape(2, 240)
    mixed = pd.DataFrame({"a": 5000 + 1000 * a, "b": 20 + 8 * sine(12, 240) + 2 * b})
    first = editing.opened(Analysis.of_frame(mixed, Settings())).analysis
    scaled = replace(first.settings.recipe, scale=True)
    assert list(members(editing.with_recipe(first, scaled))) == ["Trend", "12 steps"]
    own = first.with_settings(groups=(Group("Level", (1,)),))
    assert list(members(editing.with_recipe(own, scaled))) == ["Level"]


def test_typed_components_that_would_take_long_are_offered():
    long = Analysis.of_frame(pd.DataFrame({"x": noise(2400)}), Settings(recipe=Recipe(1200, 2)))
    with pytest.raises(SsaError, match="set “Components to compute” to 1100"):
        editing.with_components(long.with_settings(groups=(Group("All"),)), 0, "1-1100")


def test_a_shorter_range_gets_a_window_that_fits(ena):
    data = ena.settings.data
    edited = editing.with_data(ena, replace(data, selection=replace(data.selection, start="1983")))
    assert edited.analysis.settings.recipe.window == 180
    assert members(edited)["12 months"] == (2, 3)


def test_regrouping_does_not_decompose_again(ena):
    assert editing.with_components(ena, 0, "1-7").analysis.decomposition is ena.decomposition


def test_a_split_pair_and_mixed_groups_are_warned_of_and_mended(ena):
    assert advice(ena) == []
    split = editing.with_components(ena, 1, "2").analysis
    (warning,) = advice(split)
    assert (warning.first, warning.stray, round(warning.period)) == (2, 3, 12)
    assert members(editing.with_moved(split, warning.place, [warning.stray]))["12 months"] == (
        2,
        3,
    )

    mixed = ena.with_settings(groups=(Group("a", (2,)), Group("b", (3,)), Group("c", (4, 5))))
    pair = advice(mixed)[0]
    mended = editing.with_moved(mixed, pair.place, [pair.stray])
    assert members(mended) == {"a": (2, 3), "c": (4, 5)}
