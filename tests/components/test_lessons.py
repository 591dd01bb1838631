"""Each lesson shows what its words say."""

from dataclasses import replace

import numpy as np
from numpy.testing import assert_allclose

from components.lessons import LESSONS, lesson_source
from ssa_core.analysis import Analysis
from ssa_core.analysis.edits import editing, refining
from ssa_core.analysis.lessons.teaching import truths, walk_through
from ssa_core.analysis.results import scoring
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.series.selection import Selection


def lesson(name):
    return Analysis(lesson_source(name), LESSONS[name].settings)


def cycle_errors(analysis):
    """Of each true cycle against the part that it is drawn with, relative to its size."""
    name = analysis.record.names[0]
    parts = [*(frame for _, frame in analysis.parts.groups), analysis.parts.residual]
    cycles = [(at, values) for at, label, values in truths(analysis, 0) if "cycle" in label]
    return np.array([np.std(parts[at][name] - values) / np.std(values) for at, values in cycles])


def test_polygons():
    assert_allclose(lesson("polygon").decomposition.periods[1:5], [12, 12, 5, 5], rtol=0.01)


def test_a_longer_window_parts_close_cycles():
    short = lesson("window")
    long = editing.with_suggestions(
        short.with_settings(recipe=replace(short.settings.recipe, window=168))
    ).analysis
    assert cycle_errors(short).min() > 0.3
    assert cycle_errors(long).max() < 0.2


def test_equal_cycles_are_mixed():
    assert cycle_errors(lesson("equal")).min() > 0.4


def test_a_clean_series_rescues_a_noisy_one():
    alone = lesson("mssa")
    both = editing.with_data(
        alone, replace(alone.settings.data, selection=Selection(("Noisy", "Clean")))
    ).analysis
    assert cycle_errors(alone)[0] > 1
    assert cycle_errors(both)[0] < 0.6


def test_filtering_flatters_in_sample_only():
    analysis = lesson("flattery")
    inside, outside = (
        [row.scores.mape[-1, 0] for row in way(analysis)]
        for way in (scoring.in_sample, scoring.out_of_sample)
    )
    assert inside[1] < 0.85 * inside[0]
    assert outside[1] > outside[0]


def test_the_hybrid_beats_par_on_the_trending_series():
    analysis = lesson("hybrid").with_settings(forecast=ForecastSettings(origins=24))
    assert LESSONS["hybrid"].reach == "horizon"
    for measure in ("mape", "rmse", "mae"):
        ranking = scoring.ranking(scoring.comparison(analysis, 12), measure, 0)
        assert ranking.errors["hybrid"] < 0.9 * ranking.errors["par"]


def test_the_five_steps_add_up():
    numbers = [3, 6, 4, 2, 5, 8, 7, 4, 7, 11, 8, 6]
    steps = walk_through(numbers, 4, [1, 2, 3, 4])
    assert_allclose(sum(steps.pieces), steps.matrix)
    assert_allclose(steps.series, numbers)


def test_derivatives_part_equal_cycles_and_esprit_close_ones():
    for name, method in (("equal", "derivative"), ("close", "esprit")):
        better = refining.separated(lesson(name), method, ["First", "Second"]).analysis
        assert cycle_errors(lesson(name)).min() > 0.3
        assert cycle_errors(better).max() < 0.15
