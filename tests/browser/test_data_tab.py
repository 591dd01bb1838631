import pytest

from ssa_core.series.examples import simulated_ena

from ..reference import shared


def test_four_dropped_files_reach_the_error_table(page):
    page.drop(*sorted(shared("files").glob("msppy*")))
    assert "36 missing values" in page.notices
    assert page.text("#gaps") == "36 gaps filled"
    page.settle(background=True)
    rows = [row for row in page.rows("#errors tbody") if len(row) > 1]
    assert [len(row) for row in rows] == [14] * 6
    assert 13 < float(rows[3][-1]) < 15
    assert len(page.tab("data").lines("#series")["filled ○"]) == 12


def test_choosing_july_of_the_uci_temperatures(page):
    page.upload(shared("files/uci_air_quality.csv")).tab("data")
    assert "10/03/2004;18.00.00" in page.text("#raw")
    assert "-200 is a fill code" in page.text("#assumptions")
    page.type('[name$=".start"]', "2004-07").type('[name$=".end"]', "2004-07-30")
    values = page.lines("#series")["T"]
    assert (len(values), sum(values) / 720) == (720, pytest.approx(29.365417))
    assert page.tab("group").groups["24 hours"] == "2-3, 10-11"  # with its change of amplitude


def test_searching_renaming_and_aggregating(page, rivers):
    page.upload(rivers).tab("data").type("#series-list [type=search]", "ne")
    assert [item.get_attribute("data-series") for item in page.all("[data-series]")] == ["NE"]
    page.press("only").type('[data-series="NE"] [type=text]', "Nordeste")
    page.choose("settings.data.selection.aggregate", "Means by year").click('[name$=".log"]')
    assert "Nordeste · yearly · 1931–1960" in page.text("#dataset")
    assert 8 < float(page.rows("#result tbody")[0][1]) < 10


def test_units_are_typed_for_all_series_or_for_one(page, rivers):
    page.upload(rivers).tab("data").type(".all-units input", "MWmed")
    page.type('[data-series="NE"] .unit', "m³/s")
    assert {"SE\nMWmed", "NE\nm³/s"} <= set(page.rows("#result thead")[0])
    assert "NE, m³/s" in page.text("#series")
    assert page.find(".all-units input").get_attribute("placeholder") == "mixed"
    assert "SE, MWmed" in page.tab("group").text("#reconstruction")
    assert "MWmed" in page.press("RMSE").text("#errors thead")


def test_an_ambiguous_file_lands_here_with_its_choice(page, write):
    page.upload(
        write("date,v\n" + "".join(f"01/{month:02}/2020,{month % 5}\n" for month in range(1, 13)))
    )
    assert "ambiguous" in page.text("#assumptions .doubt")
    assert "daily" in page.choose("settings.data.reading.date_order", "Month first").text(
        "#dataset"
    )
    assert page.all("#assumptions .doubt") == []


def test_a_refused_file_can_be_read_with_another_option(page, write):
    page.upload(write("date,v\n" + "".join(f"w{week},{week % 5}\n" for week in range(40))))
    assert "“w0”" in page.notices
    assert "Pacific" in page.text("#dataset > button")
    page.press("Adjust the reading").click(".ticks summary").click(".ticks [type=checkbox]")
    assert page.text("#result-size") == "Rows: 40. Gaps: 0"


def test_many_gappy_series_open_with_one_notice_and_each_is_told_here(page, write):
    frame = simulated_ena(20)
    for column in range(4):
        frame.iloc[[30 + column, 90 + column, 150 + column], column] = None
    page.upload(write(frame.to_csv()))
    assert len(page.all("#notices .notice")) == 1
    assert "12 missing values were filled" in page.notices
    lines = [line.text for line in page.tab("data").all("#filling p")]
    assert len(lines) == 4
    assert all(
        f"“{name}”" in line and "RMSE" in line for name, line in zip(frame, lines, strict=True)
    )


def test_another_reading_is_adopted_with_one_click(page, write):
    rows = [f"01/{month:02}/2020,{month * 7 % 5}\n" for month in range(1, 13)]
    page.upload(write("date,v\n" + "".join(rows)))
    assert "1 daily series, 2020-01-01 to 2020-01-12" in page.text("#other-readings")
    page.click("#other-readings .adopt")
    assert "daily" in page.text("#dataset")
    assert not page.all("#other-readings, #assumptions .doubt")
