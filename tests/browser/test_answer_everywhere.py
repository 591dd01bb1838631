"""The next year's forecast is the library's, in the same unit, wherever it is read."""

import pytest
from numpy.testing import assert_allclose
from python_calamine import CalamineWorkbook

import ssa_core as ssa
from ssa_core.series.examples import simulated_ena

BANDS = ["forecast", "lower80", "upper80", "lower95", "upper95"]


def assert_written(cells, expected):
    """Cells such as "31,200" or "25,100 to 38,400" hold the values, to the digits that they show."""
    texts = [text.replace(",", "") for cell in cells for text in cell.split(" to ")]
    assert all(len(text.replace(".", "").lstrip("0")) >= 3 for text in texts)
    decimals = [len(text.partition(".")[2]) for text in texts]
    assert texts == [f"{value:.{n}f}" for value, n in zip(expected, decimals, strict=True)]


def assert_table(rows, unit, steps, year):
    head, *months, mean = rows
    assert head[1] == f"Forecast, {unit}"
    assert_written([month[1] for month in months], steps)
    assert mean[0] == "Mean, 12 months"
    assert_written(mean[1:4], year)


@pytest.mark.filterwarnings("ignore::ssa_core.SsaWarning")
def test_the_page_the_report_and_the_workbook_give_the_librarys_year(page, write, tmp_path):
    flows = simulated_ena(10)[["SE", "N"]].add_suffix(" (MWmed)")
    path = write(flows.to_csv(), "rivers.csv")
    frame = ssa.read_series(path).frame
    series = frame.columns[1]
    page.upload(path).score_at(3).score_only("par-log").tab("forecast")
    page.choose("view.model", "PAR(p) on logarithms").click("#channels button:last-of-type")

    reports = []
    for percent, unit in ((False, "MWmed"), (True, "%MLT")):
        found = ssa.forecast(frame, steps=12, model="par-log", origins=3, percent=percent)
        steps = found.point[series]
        year = found.totals().set_index(["series", "statistic"]).loc[series, "mean"][BANDS]
        year = year.to_numpy(float).ravel()

        if percent:
            page.click('[name="settings.forecast.percent"]')
        page.settle(background=True)
        assert_written([page.text("#expected-value")], year[:1])
        assert page.text("#expected .figure span") == unit
        assert_table(page.rows("#values"), unit, steps, year)
        finding = page.text("#expected p:not(.figure)")

        page.download_to(tmp_path / unit.strip("%"))
        reports.append((page.export("Report", "*.html"), finding, unit, steps, year))
        book = CalamineWorkbook.from_path(page.export("Workbook", "*.xlsx"))
        rows = book.get_sheet_by_index(0).to_python()
        assert rows[1][0].endswith("Model: PAR(p) on logarithms")
        assert any(row[0].startswith(finding) for row in rows)
        mean, *months = [row for row in rows if row[0] == series]
        assert mean[1] == "mean"
        assert {row[2] for row in (mean, *months)} == {unit}
        assert_allclose(mean[3:8], year, rtol=1e-12)
        assert_allclose([month[3] for month in months], steps, rtol=1e-12)

    for report, finding, unit, steps, year in reports:
        page.leave(report.as_uri())
        assert page.text(".kicker b").endswith("Model: PAR(p) on logarithms")
        assert page.text(".finding").startswith(finding)
        assert f" {unit}, " in finding
        assert_table(page.rows("#summary .steps"), unit, steps, year)
        assert unit in page.text("#summary .ytitle")
