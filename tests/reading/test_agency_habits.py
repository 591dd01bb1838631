"""How weather and energy agencies write their tables, in simulated files."""

import calendar

import numpy as np
import pandas as pd
import pytest

from ssa_core.analysis.quantities import is_level
from ssa_core.reading.default_series import default_series
from ssa_core.reading.unit_names import unit_in_name

from .test_codes_and_flags import doubts, reading, traces

MONTHS = pd.date_range("2001-01", periods=48, freq="MS")
RAIN = (50 + np.arange(48) * 7.3 % 40).round(1)


def rows(form):
    return [
        form.format(year=at.year, month=at.month, name=calendar.month_abbr[at.month], x=x)
        for at, x in zip(MONTHS, RAIN, strict=True)
    ]


def assert_monthly_rain(series):
    assert list(series.index) == list(MONTHS)
    assert list(series) == list(RAIN)


@pytest.mark.parametrize("separator", [None, "space"])
@pytest.mark.parametrize("remark", ["*  Provisional", " estimated"])
def test_a_remark_on_the_last_rows_moves_no_name(separator, remark):
    lines = rows("{year}\t{month}\t1{month}.5\t{x}")
    lines[-3:] = [line + remark for line in lines[-3:]]
    found = reading("\n".join(["Year\tmonth\tT max C\train fall mm", *lines]), separator=separator)
    assert list(found.frame) == ["T max C", "rain fall mm"]
    assert_monthly_rain(found.frame["rain fall mm"])


@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("Rain, Year, Statistics, Country", "{x}, {year}, {name} Average, Utopia"),
        ("", "{name} {year} {x}"),
    ],
)
def test_named_months_beside_a_year_are_times_and_not_twelve_series(header, form):
    text = "\n".join([header, *rows(form)])
    assert_monthly_rain(reading(text).frame.squeeze(axis=1))
    assert traces(text).reshaped


def test_a_sentence_is_no_header_and_units_out_of_line_are_not_believed():
    above = ["Sunshine,data,taken,from", ",yyyy,mm,rain", ",degC,mm,"]
    found = reading("\n".join([*above, *rows(",{year},{month},{x}")]))
    assert_monthly_rain(found.frame["rain"])
    assert not any(found.units.values())


def test_not_available_is_a_plain_gap():
    lines = rows("{year}-{month:02},{x},{x}")
    lines[:30] = [line.rsplit(",", 1)[0] + ",Not Available" for line in lines[:30]]
    found = reading("\n".join(["Month,Wood,Wind", *lines]))
    assert found.frame["Wind"].count() == 18
    assert not doubts(found)


@pytest.mark.parametrize("unit", ["Trillion Btu", "10^6 sq km"])
def test_a_row_of_units(unit):
    found = reading("\n".join(["Month,Wind", f",({unit})", *rows("{year}-{month:02},{x}")]))
    assert found.units == {"Wind": unit}


def test_units_in_words():
    assert unit_in_name("coal thousand megawatthours") == "thousand megawatthours"
    assert is_level("residential cents per kilowatthour", "")


def test_a_lone_number_among_the_titles_does_not_make_twelve_sources_twelve_months():
    names = [f"Source {letter}" for letter in "ABCDEFGHIJKL"]
    values = RAIN[:20, None] * np.arange(1, 13)
    frame = pd.DataFrame(values, pd.Index(range(1990, 2010), name="Annual Total"), names)
    titles = "An agency\n0\n\nReleased in May\nNext in June\n\nA table\n\n"
    header, body = frame.to_csv().split("\n", 1)
    found = reading(titles + header + "\n" + ",(Trillion Btu)" * 12 + "\n" + body)
    assert list(found.frame) == names
    assert list(found.frame.index.year) == list(frame.index)


def test_the_amount_missing_is_not_opened_beside_the_measurement():
    frame = pd.DataFrame({"Extent": RAIN, "Missing": np.where(RAIN > 87, 0.25, 0)})
    assert default_series(frame) == ("Extent",)
