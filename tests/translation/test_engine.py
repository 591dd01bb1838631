"""The engine's words in Portuguese, and what must stay English."""

import re
from dataclasses import replace
from typing import get_args

import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa
from components.lessons import LESSONS
from ssa_core.analysis import Analysis, Group, Settings
from ssa_core.analysis.edits import editing, pins, refining
from ssa_core.analysis.lessons.ena_paper.setting_up import set_up
from ssa_core.analysis.results.models import build
from ssa_core.budget import LIMIT_VARIABLE, refusal
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.grouping.labels import component_labels
from ssa_core.grouping.suggestion import SuggestMethod, SuggestOptions, suggestions
from ssa_core.progress import listening
from ssa_core.series.examples import example_source
from ssa_core.ssa.suitability import OPERATIONS, UNSUITED
from ssa_core.text.group_names import shown_name
from ssa_core.text.language import PORTUGUESE, speaking
from ssa_core.text.notices import worded
from ssa_core.text.translation import said
from ssa_core.variants.recipe import Recipe

from ..textbook import noise, sine

ENGLISH_UNITS = re.compile(r"\b(year|month|week|weekday|day|hour|minute|second|step)s?\b")


def series(step="MS", n=120):
    values = 10 + np.arange(n) / 20 + 3 * sine(12, n) + sine(5.3, n) + 0.2 * noise(n)
    index = pd.date_range("2001-01-01", periods=n, freq=step) if step else None
    return pd.DataFrame({"flow": values}, index)


def opened(n=120):
    return editing.opened(Analysis.of_frame(series(n=n), Settings())).analysis


def assert_stored_in_english_and_shown_in_portuguese(words):
    assert type(words) is str
    assert shown_name(words) == words
    with speaking(PORTUGUESE):
        shown = shown_name(words)
    assert shown != words or words.startswith("Cluster")
    assert not ENGLISH_UNITS.search(shown)


@pytest.mark.parametrize(
    "step", ["YS", "QS", "MS", "W", "B", "D", "h", "10min", "s", "20ms", "1us", None]
)
def test_every_suggestion_is_stored_in_english(step):
    d = ssa.decompose(series(step), 48)
    asked = [(method, SuggestOptions()) for method in get_args(SuggestMethod)]
    asked += [("auto", SuggestOptions(season=12)), ("bands", SuggestOptions(periods=(5000, 6.5)))]

    def words():
        groups = [group for method, options in asked for group in suggestions(d, method, options)]
        return [*component_labels(d), *(g.name for g in groups), *(g.evidence for g in groups)]

    with speaking(PORTUGUESE):
        found = words()
    assert found == words()
    for each in found:
        assert_stored_in_english_and_shown_in_portuguese(each)


@pytest.mark.parametrize(
    "values", [noise(100), sine(12, 120), 1e3 * sine(12, 120) + 20 * noise(120)]
)
def test_the_evidence_of_no_peak_and_of_a_great_one_is_recognised(values):
    for group in suggestions(ssa.decompose(values, 48), "auto", SuggestOptions()):
        assert_stored_in_english_and_shown_in_portuguese(group.name)
        assert_stored_in_english_and_shown_in_portuguese(group.evidence)


def test_the_groups_of_edits_and_lessons_are_stored_in_english():
    with speaking(PORTUGUESE):
        analysis = opened()
        zeros = Analysis.of_frame(0 * series(), Settings())
        made = [
            editing.with_leading(analysis, 24, 3).analysis,
            refining.next_stage(editing.with_leading(analysis, 12, 1).analysis).analysis,
            editing.opened(zeros).analysis,
            set_up(Analysis(example_source("ena"))),
            *LESSONS.values(),
        ]
        names = {group.name for each in made for group in each.settings.groups}
    assert {"Signal", "Group 1", "Harmonic", "Level"} <= names
    for name in names:
        assert_stored_in_english_and_shown_in_portuguese(name)


def test_a_notice_names_groups_as_the_page_does():
    analysis = opened()
    names = [group.name for group in analysis.groups]
    (notice,) = refining.next_stage(analysis).notices
    assert names == ["Trend", "12 months", "5.3 months"]
    with speaking(PORTUGUESE):
        assert "“Tendência”, “12 meses”, “5,3 meses”" in worded(notice)


def test_a_cached_refusal_is_said_to_each_visitor():
    settings = Settings(recipe=Recipe(12), groups=(Group("Trend", (1,)),))
    analysis = Analysis.of_frame(series(n=30), settings)
    with speaking(PORTUGUESE):
        (current,) = pins.compare(analysis)
        assert said(current.name) == "Na tela"
        assert "29 pontos, poucos para o PAR(p)" in said(current.problem)
    assert "29 points, too few for PAR(p)" in said(pins.compare(analysis)[0].problem)


def test_an_error_is_said_again_with_all_its_parts():
    with pytest.raises(ssa.SsaError) as caught:
        ssa.decompose([1, 2, 3, 4], window=2.5)
    with speaking(PORTUGUESE):
        assert said(caught.value) == (
            "A janela L é 2,5, mas deve ser um número inteiro de 2 a 4 (a série tem 4 pontos)."
        )


def test_sizes_of_memory_take_the_languages_marks(monkeypatch):
    monkeypatch.setenv(LIMIT_VARIABLE, "60")
    error = refusal(MODELS["hybrid"].title, 1234.5e9, "")
    with speaking(PORTUGUESE):
        assert said(error).startswith("Híbrido exigiria cerca de 1.234,5 GB de memória")


def test_obstacles_and_progress_are_said_in_portuguese():
    analysis, labels = opened(), []
    robust = analysis.with_settings(recipe=replace(analysis.settings.recipe, method="robust"))
    with listening(lambda label, _: labels.append(label)):
        why = robust.obstacle("red noise")
    with speaking(PORTUGUESE):
        assert said(why).startswith("O ruído vermelho não tem")
        assert "Atenuando valores atípicos" in map(said, labels)


def test_a_notice_of_filling_has_its_method_and_its_plural():
    frame = series()
    frame.iloc[[40, 41]] = np.nan
    settings = Settings()
    data = replace(settings.data, gaps=replace(settings.data.gaps, method="subspace"))
    record = Analysis.of_frame(frame, replace(settings, data=data)).record
    with speaking(PORTUGUESE):
        told = " ".join(map(worded, record.notices))
    assert "2 valores ausentes em “flow” preenchidos por SSA de subespaço" in told


def test_a_refusal_names_operations_models_and_cycles_in_portuguese():
    analysis = Analysis.of_frame(series(), Settings(recipe=Recipe(24, method="toeplitz")))
    daily = analysis.with_settings(data=replace(analysis.settings.data, seasons=("day",)))
    refused = {
        "A separação oblíqua não": lambda: ssa.separate(analysis.decomposition, [1, 2], "oblique"),
        "Híbrido precisa": lambda: build(analysis, "hybrid"),
        "“dia”, mas o passo só permite estes: ano, nenhum.": lambda: daily.record,
    }
    for words, attempt in refused.items():
        with pytest.raises(ssa.SsaError) as raised:
            attempt()
        with speaking(PORTUGUESE):
            assert words in said(raised.value)


def test_every_operation_that_can_be_refused_has_a_name():
    assert OPERATIONS.keys() == UNSUITED.keys()
