import io
import re
from dataclasses import fields, replace

import numpy as np
import pytest
from python_calamine import CalamineWorkbook

import ssa_core as ssa
from components.report import front_page, settings
from components.report.blocks import Subject
from components.report.summary import data_line, summary_of
from components.tables.diagnosis import modes
from ssa_core.analysis import Analysis, DataSettings, Group, Settings
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.export.workbook import to_workbook
from ssa_core.reading.options import ReadOptions
from ssa_core.series.examples import simulated_ena
from ssa_core.series.source import File, Source
from ssa_core.variants.recipe import Recipe


def analysis_of(frame, **forecast):
    chosen = Settings(
        recipe=Recipe(24),
        groups=(Group("Trend", (1, 2)),),
        forecast=ForecastSettings(origins=12, models=("par", "climatology"), **forecast),
    )
    return Analysis(Source((File("flows.csv", frame.to_csv().encode()),)), chosen)


@pytest.fixture(scope="module")
def rising():
    frame = simulated_ena(8)[["SE"]]
    return analysis_of(frame + 5000 * np.arange(len(frame))[:, None])


def blocks_of(kind, blocks):
    for found, content in blocks:
        if found == "together":
            yield from blocks_of(kind, content)
        elif found == kind:
            yield content


def test_a_model_that_failed_its_backtest_is_warned_of_on_page_one(rising):
    subject = Subject(rising, "climatology")
    (warnings,) = blocks_of("warnings", front_page.first_page(subject))
    assert any("naive forecast" in warning for warning in warnings)


def test_a_model_off_the_leaderboard_is_said_to_be_and_has_its_lines_in_the_workbook(rising):
    summary = summary_of(Subject(rising, "seasonal-naive"))
    assert "Seasonal naive was not among the models compared." in summary.best_model
    book = CalamineWorkbook.from_filelike(io.BytesIO(to_workbook(rising, summary)))
    for name in ("Forecasts", "Totals"):
        assert "seasonal-naive" in {row[0] for row in book.get_sheet_by_name(name).to_python()}


def test_no_other_model_stands_in_for_one_that_cannot_forecast(rising):
    ungrouped = rising.with_settings(groups=(), notes="Mine")
    blocks = list(front_page.first_page(Subject(ungrouped, "hybrid")))
    assert blocks[0] == (
        "finding",
        "There is no forecast. Hybrid needs a signal. Put components in a group.",
    )
    assert blocks[-1] == ("notes", "Mine")


def test_a_long_horizon_keeps_to_a_page_and_ends_on_the_year(rising):
    far = rising.with_settings(forecast=replace(rising.settings.forecast, horizon=30))
    (columns,) = blocks_of("steps", front_page.first_page(Subject(far, "climatology")))
    rows = [row for _, part in columns for row in part]
    assert len(rows) == 26
    assert rows[-2] == ["… and 6 more steps, which the workbook has"]
    assert rows[-1][0] == "Mean, 12 months"


@pytest.mark.parametrize("months", [70, 1200])
def test_a_trend_has_no_period(months):
    frame = simulated_ena(8)[["SE"]]
    frame["SE"] = 100 * np.sin(2 * np.pi * np.arange(len(frame)) / months)
    _, rows = modes(analysis_of(frame), 0)
    assert {cell for row in rows for cell in (*row[1:4], row[-1])} == {"–"}


@pytest.mark.filterwarnings("ignore::ssa_core.SsaWarning")
def test_page_one_follows_the_sum_the_total_and_the_level_on_screen():
    frame = simulated_ena(8)[["SE", "N"]]
    table = ssa.forecast(frame, model="par", origins=12).totals(below=500_000)
    total = table[table["statistic"] == "total"].iloc[-1]
    subject = Subject(analysis_of(frame), "par", 0, "total", summed=True, level=500_000)
    finding = summary_of(subject).finding
    assert f"the sum of the 2 series is forecast to total {total['forecast']:,.0f}," in finding
    assert finding.endswith(f"below 500,000 is {total['chance_below']:.0%}.")
    (columns,) = blocks_of("steps", front_page.first_page(subject))
    assert columns[0][1][-1][1]["text"] == f"{total['forecast']:,.0f}"
    assert list(blocks_of("heading", front_page.other_series(subject))) == ["SE", "N"]


def test_settings_are_in_words(rising):
    assert set(settings.READING_OPTIONS) == {option.name for option in fields(ReadOptions)}
    overruled = rising.with_settings(data=DataSettings(ReadOptions(date_order="ymd", missing=())))
    said = dict(settings.in_words(overruled))
    assert said["Order in dates"] == "year, month, day"
    assert said["Codes for a missing value"] == "none"
    assert said["Models compared"] == "PAR(p); Climatology"
    assert not re.search(r"\w[._][a-z]|True|False", " ".join([*said, *said.values()]))


def test_the_subtitle_says_a_unit_once():
    frame = simulated_ena(8)[["SE"]].set_axis(["ENA (MWmed)"], axis=1)
    assert data_line(analysis_of(frame)).count("MWmed") == 1
