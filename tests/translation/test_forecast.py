"""The charts, the forecast's words and tables, and the lessons, in Portuguese."""

import io
import json
import pickle
import re
import zipfile

import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa
from components import answer, plot
from components.figures import reconstruction, tiles
from components.figures.drawing.locale import plotly_locale
from components.figures.drawing.time_plot import time_axis
from components.figures.forecast import fan
from components.lessons import LESSONS, lesson_source
from components.tables import outlook as outlook_tables
from components.tables import scenarios as scenario_tables
from ssa_core.analysis import Analysis
from ssa_core.analysis.results import outlook, scenarios
from ssa_core.export import project
from ssa_core.text import answers
from ssa_core.text.dates import shown_season
from ssa_core.text.group_names import shown_name
from ssa_core.text.language import PORTUGUESE, speaking
from ssa_core.text.throughout import said_throughout

from ..components.test_forecast_results import SEASONAL, analysis_of


@pytest.fixture(scope="module")
def analysis():
    return analysis_of(1000 * SEASONAL)


def test_plotly_is_told_how_portuguese_writes_dates_and_numbers():
    assert plotly_locale() is None
    with speaking(PORTUGUESE):
        formats = plotly_locale()["format"]
    assert (formats["month"], formats["dayMonthYear"]) == ("%b/%Y", "%d/%m/%Y")
    assert (formats["shortMonths"][1], formats["days"][0]) == ("fev", "domingo")
    assert (formats["decimal"], formats["thousands"]) == (",", ".")


@pytest.mark.parametrize(
    ("step", "form"), [("YS", "%Y"), ("MS", "%b/%Y"), ("D", "%d/%m/%Y"), ("h", "%d/%m/%Y %H:%M")]
)
def test_a_hovered_time_is_as_fine_as_the_step(step, form):
    index = pd.date_range("2000", periods=30, freq=step)
    assert "hoverformat" not in time_axis(index)
    with speaking(PORTUGUESE):
        assert time_axis(index)["hoverformat"] == form


def test_the_fan_follows_the_language(analysis):
    result = outlook.outlook(analysis, "par")
    assert "separators" not in fan(result, 0, "x")["layout"]
    with speaking(PORTUGUESE):
        chart = fan(result, 0, "x")
    assert chart["layout"]["separators"] == ",."
    names = [trace["name"] for trace in chart["data"]]
    assert names == ["Faixa de 95%", "Faixa de 80%", "Observado", "Previsão"]
    assert re.match(r"Previsão <b>\d\d\.\d{3}</b>", chart["data"][-1]["hovertext"][0])


def test_the_answer_and_its_table_have_the_same_figures_in_both_languages(analysis):
    _, english = outlook_tables.by_step(analysis, "par", 0)
    with speaking(PORTUGUESE):
        head, rows = said_throughout(outlook_tables.by_step(analysis, "par", 0))
        sentence = answer.expectation(analysis, "par", 0)[0]
    assert head[1:3] == ["Previsão", "Faixa de 80%"]
    assert [row[0] for row in rows] == ["jan/2020", "fev/2020", "Média, 2 meses"]
    assert rows[-1][2] == english[-1][2].replace(",", ".").replace("to", "a")
    assert sentence.startswith(
        f"De jan/2020 a fev/2020, a média prevista para “x” é {rows[-1][1]},"
    )


def test_scenarios_computed_in_english_are_tabulated_in_portuguese(analysis):
    _, moments, _, droughts = scenarios.beside_history(analysis)
    with speaking(PORTUGUESE):
        _, by_season = scenario_tables.moments(moments, "")
        _, dry = scenario_tables.droughts(analysis, droughts, "MWmed")
    assert (by_season[1][0], moments["season"].iloc[1]) == ("fev", "Feb")
    titles = {row[0] for row in dry}
    assert {"Pior ano, MWmed", "Piores 3 anos, MWmed", "Maior sequência seca, meses"} <= titles


def test_seasons_shares_and_periods():
    with speaking(PORTUGUESE):
        seasons = [shown_season(label) for label in ("Dec", "Sat", "Q3", "13h")]
        assert seasons == ["dez", "sáb", "T3", "13h"]
        assert [tiles.percent(share) for share in (0.123, 1e-9)] == ["12,3%", "<0,0001%"]
        assert answers.period("1 hora") == "Previsão para 1 hora"


def test_a_lesson_stores_english_and_shows_portuguese():
    stored = {group.name for lesson in LESSONS.values() for group in lesson.settings.groups}
    with speaking(PORTUGUESE):
        assert not stored & set(map(shown_name, stored))
        lesson = Analysis(lesson_source("window"), LESSONS["window"].settings)
        titles = reconstruction.one_channel(lesson, 0)["layout"]["annotations"]
    assert [group.name for group in lesson.groups] == ["Level", "Cycles"]
    assert "observado, sinal, Nível" in titles[0]["text"]
    assert titles[1]["text"].startswith("<b>Ciclos</b>  ┄ ciclo verdadeiro")


def test_a_lessons_project_is_the_same_in_both_languages():
    def manifest():
        source = lesson_source.__wrapped__("window")
        saved = project.save(project.Project(source, LESSONS["window"].settings, {}))
        return json.loads(zipfile.ZipFile(io.BytesIO(saved)).read("project.json"))

    english = manifest()
    with speaking(PORTUGUESE):
        assert manifest() == english
        assert lesson_source("window").title == "Lição simulada"


def test_a_notebooks_figure_holds_plain_strings():
    chart = plot.spectrum(ssa.decompose(np.asarray(SEASONAL), 24), {"level": [1]})
    assert b"ssa_core" not in pickle.dumps(chart)
