"""The projects in data/format-1/separated/ were written by the release of format 1.

Their data are simulated. Each has a trend and a season that were separated, and then pinned.
reconstructions.json holds what that release gave for each group, at every twelfth time.
"""

import json
from dataclasses import replace

import pytest
from numpy.testing import assert_allclose

from ssa_core.analysis import Analysis
from ssa_core.analysis.edits import editing, pins, refining
from ssa_core.export import project
from ssa_core.series.source import File

from ..reference import ROOT
from .test_script import assert_script_agrees

STORED = ROOT / "tests/data/format-1/separated"
RELEASED = json.loads((STORED / "reconstructions.json").read_text())

methods = pytest.mark.parametrize("method", ["derivative", "oblique", "esprit", "varimax"])


def opened(content):
    saved = project.load(File("p.ssaproj", content))
    return project.up_to_date(Analysis(saved.source, saved.settings), saved.format).analysis


def stored(method):
    return opened((STORED / f"{method}.ssaproj").read_bytes())


def saved_again(analysis):
    return opened(project.save(project.Project(analysis.source, analysis.settings)))


def separated_anew(analysis):
    (step,) = analysis.settings.recipe.separations
    groups = zip(analysis.groups, step.groups, strict=True)
    before = refining.unseparated(analysis).analysis.with_settings(
        groups=tuple(replace(group, components=members) for group, members in groups)
    )
    return refining.separated(before, step.method, ["Trend", "Season"]).analysis


def sampled(analysis):
    return [frame.to_numpy()[::12] for _, frame in analysis.parts.groups]


@methods
def test_stored_groups_and_pins_hold_what_they_held(method):
    analysis = stored(method)
    recalled = pins.recalled(analysis.with_settings(groups=()), "Separated").analysis
    for each in (analysis, recalled, saved_again(analysis)):
        assert_allclose(sampled(each), RELEASED[method], atol=1e-6)


@methods
def test_a_new_separation_goes_by_resemblance_also_once_it_is_saved(method):
    new = saved_again(separated_anew(stored(method)))
    assert new.settings.recipe.separations[0].placement == "resemblance"
    # With the stored numbers it would give other series, so the placements differ on these data.
    misnumbered = new.with_settings(groups=stored(method).settings.groups)
    assert abs(sampled(misnumbered)[0] - RELEASED[method][0]).max() > 0.1


@pytest.mark.parametrize("method", ["esprit", pytest.param("varimax", marks=pytest.mark.slow)])
def test_the_script_repeats_either_placement(method, tmp_path):
    old = stored(method)
    for analysis in (old, separated_anew(old)):
        brief = replace(analysis.settings.forecast, origins=2, horizon=2, models=("par",))
        few = replace(analysis.settings.diagnose, surrogates=19)
        assert_script_agrees(analysis.with_settings(forecast=brief, diagnose=few), tmp_path)


def test_a_stored_separation_keeps_its_placement_at_another_window():
    analysis = stored("derivative")
    moved = editing.with_recipe(analysis, replace(analysis.settings.recipe, window=71)).analysis
    assert [step.placement for step in moved.settings.recipe.separations] == ["clusters"]
