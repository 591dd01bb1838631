import csv
import io
import re
import zipfile
from dataclasses import replace

import pandas as pd
import pytest
from numpy.testing import assert_allclose
from python_calamine import CalamineWorkbook

import app
from components.report.blocks import Subject
from components.report.html import to_html
from components.report.summary import summary_of
from components.tabs.top_bar.downloads import file_name
from ssa_core.analysis import Group
from ssa_core.analysis.edits import editing, refining
from ssa_core.analysis.results import diagnosis
from ssa_core.export import project
from ssa_core.export.csv import to_csv
from ssa_core.export.script import to_script
from ssa_core.export.tables.catalogue import TABLES
from ssa_core.export.workbook import to_workbook
from ssa_core.series.source import File
from ssa_core.variants.recipe import Recipe

from .conftest import FORMULA, MARKUP
from .test_script import assert_script_agrees


def shortened(analysis):
    """Seven years and three origins: a report refits each model all along the record's last half."""
    data, forecast = analysis.settings.data, analysis.settings.forecast
    return analysis.with_settings(
        data=replace(data, selection=replace(data.selection, end="1937-12")),
        forecast=replace(forecast, origins=3),
    )


@pytest.mark.parametrize("name", [name for name in TABLES if name != "search"])
def test_no_csv_cell_is_a_formula(awkward, name):
    table = TABLES[name].build(awkward)
    for dialect, mark in (("international", ","), ("brazilian", ";")):
        cells = {
            cell
            for row in csv.reader(io.StringIO(to_csv(table, dialect)), delimiter=mark)
            for cell in row
        }
        assert all(
            re.fullmatch(r"-[\d.,e+-]+", cell) for cell in cells if cell.startswith(tuple("=+-@"))
        )


def test_the_brazilian_dialect():
    assert to_csv(pd.DataFrame({"a;b": [1.5], "c": ["x.y"]}), "brazilian") == '"a;b";c\n1,5;x.y\n'


def test_the_workbook_holds_numbers_and_text_but_no_formula(awkward):
    content = to_workbook(awkward, summary_of(Subject(awkward, "par")))
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    assert_allclose(
        [row[1] for row in sheets["Eigentriples"][1:]], awkward.decomposition.singular_values
    )
    assert_allclose(
        [row[1] for row in sheets["Components"][1:]],
        awkward.decomposition.reconstruct([1])[FORMULA],
    )
    assert [f"PAR(p) estimator of {FORMULA}", "least-squares"] in sheets["About"]
    assert book.sheet_names[0] == "Summary"
    assert [f"{FORMULA}\n{MARKUP}"] in [row[:1] for row in sheets["Summary"]]
    assert sheets["W-correlations"][0] == ["group", MARKUP, "+1+1", "-x", "residual"]
    assert_allclose(
        [row[1:4] for row in sheets["W-correlations"][1:4]],
        awkward.decomposition.wcorrelation([[1], [2, 3], [4, 5]]),
    )
    assert sheets["Groups"][0][1] == f"{FORMULA} observed"
    assert {row[0] for row in sheets["Errors"][1:]} >= {"out of sample", "in sample"}
    assert len(sheets["Forecasts"]) == 1 + len(awkward.settings.forecast.models) * 2 * 12
    assert sheets["Coverage"][0][-3:] == ["held80", "held95", "flags"]
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert not any(
            b"<f>" in archive.read(name) or b"hyperlink " in archive.read(name)
            for name in archive.namelist()
        )


def test_the_report_says_everything_and_keeps_text_as_text(awkward):
    html = to_html(Subject(awkward, "recommended"))
    own = html[: html.index("<script>/**")]
    for said in (
        awkward.source.files[0].checksum,
        "2 missing values",
        "Out of sample, one month ahead",
        "Out of sample, 1–12 months ahead",
        "estimator is least squares",
        "has the lowest out-of-sample",
        "the 80% band of Recommended held",
        "Ljung-Box",
        "SSA Workbench 0.",
    ):
        assert said in own
    assert "Not available" not in own
    assert "<img" not in own
    assert "<b>.csv" not in own
    assert "&lt;/script&gt;&lt;img" in own
    assert not re.search(r"""(src|href)=["']""", own)


def test_the_report_command_takes_a_project_or_a_short_series(awkward, write, tmp_path):
    settings, view = shortened(awkward).settings, {"model": "par+ssa", "channel": 1}
    saved = write(project.save(project.Project(awkward.source, settings, view)), "saved.ssaproj")
    out = tmp_path / "report.html"
    assert app.main(["report", str(saved), "--output", str(out)]) == 0
    html = out.read_text(encoding="utf-8")
    assert "Pinned groupings" in html
    assert "The forecast by PAR(p) + MSSA for &lt;/script" in html
    assert "Not available" not in html
    assert app.main(["report", str(saved), "--model", "climatology", "--output", str(out)]) == 0
    html = out.read_text(encoding="utf-8")
    assert "The forecast by Climatology" in html
    assert '<tr class="chosen"><th scope="row">Climatology' in html
    short = write("date,v\n" + "".join(f"2020-{month:02},{month % 5}\n" for month in range(1, 13)))
    assert app.main(["report", str(short), "--output", str(out)]) == 0
    assert "too few for PAR(p)" in out.read_text(encoding="utf-8")


def test_download_names_are_plain(awkward):
    assert file_name(awkward.source, "report", "html") == "it-s-b-report.html"
    assert MARKUP[0] not in file_name(awkward.source, "original", None)


@pytest.mark.filterwarnings("ignore::ssa_core.SsaWarning")
def test_stages_separations_and_cadzow_are_saved_scripted_and_reported(awkward, tmp_path):
    first = shortened(awkward).with_settings(
        recipe=Recipe(12, method="robust"), groups=(Group("Trend", (1,)),)
    )
    second = refining.next_stage(first).analysis
    second = second.with_settings(groups=(Group("a", (1, 2)), Group("b", (3, 4))))
    refined = refining.separated(second, "esprit", ["a", "b"]).analysis
    refined = refined.with_settings(
        recipe=replace(refined.settings.recipe, cadzow=True, scale=True)
    )
    assert [group.name for group, _ in refined.parts.groups] == ["Trend", "a", "b"]
    assert_allclose(
        sum(part for _, part in refined.parts.groups) + refined.parts.residual, refined.record.frame
    )

    assert (
        project.load(
            File("p", project.save(project.Project(refined.source, refined.settings)))
        ).settings
        == refined.settings
    )
    assert_script_agrees(refined, tmp_path)
    html = to_html(Subject(refined, "par"))
    assert "Not available" not in html
    for said in (
        "in stages, separated, Cadzow",
        "of an earlier stage, with L = 12",
        "by the ESPRIT method",
    ):
        assert said in html


def test_a_projection_takes_the_trend_whole_and_is_saved_and_scripted(awkward, tmp_path):
    basic = editing.opened(shortened(awkward)).analysis
    recipe = replace(basic.settings.recipe, method="projection", projection=(2, 1))
    projected = editing.with_recipe(basic, recipe).analysis
    assert projected.groups[0].components[:3] == (1, 2, 3)
    trend_only = projected.with_settings(groups=(Group("Trend", (1, 2, 3)),))
    assert diagnosis.mode_table(trend_only).empty
    saved = project.save(project.Project(projected.source, projected.settings))
    assert project.load(File("p", saved)).settings.recipe == recipe
    assert_script_agrees(projected, tmp_path)
    again = editing.with_recipe(projected, replace(recipe, method="basic")).analysis
    assert "projection" not in to_script(again)
