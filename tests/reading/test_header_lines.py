"""Headers of two lines, and times without names, in simulated files."""

import numpy as np
import pandas as pd
import pytest

from ssa_core.text.kinds.reading import tables as kinds

from .test_codes_and_flags import EARLY, LEVEL, doubts, reading, table, traces


def rows(form):
    return "".join(form.format(2001 + i, 1.5 + i % 3, 7.5 - i % 2) + "\n" for i in range(6))


GROUPED = ["mean", "sd", "South mean", "South sd"]
FOUR = rows("{0}   {1}  {2}    {2}  {1}")
HEADERS = {
    "spanning": ("         North       South\nYear  mean   sd   mean   sd\n" + FOUR, GROUPED),
    "merged": (",North,,South,\nYear,mean,sd,mean,sd\n" + rows("{0},{1},{2},{2},{1}"), GROUPED),
    "title": (
        "Two lakes\nYear  mean   sd   mean   sd\n" + FOUR,
        ["mean", "sd", "mean (2)", "sd (2)"],
    ),
    "units": ("Year,a,b\nYYYY,10^6 sq km,10^6 sq km\n" + rows("{0},{1},{2}"), ["a", "b"]),
    "year twice": ("Jahr;Jahr;a;b;\n" + rows("{0}   {1}   {2}"), ["a", "b"]),
    "dashes": ("Year     a  ---      b  ---\n" + FOUR, ["a", "column 3", "b", "column 5"]),
}


@pytest.mark.parametrize("case", HEADERS)
def test_names(case):
    text, names = HEADERS[case]
    found = reading(text)
    assert list(found.frame) == names
    assert list(found.frame.iloc[0, :2]) == [1.5, 7.5]
    assert not doubts(found)
    assert bool(traces(text).reasons) == (case != "title")


def test_a_stored_name_leads_to_the_whole_one():
    assert traces(HEADERS["spanning"][0]).names["mean (2)"] == "South mean"
    assert traces(HEADERS["units"][0]).names["10^6 sq km (2)"] == "b"


@pytest.mark.parametrize("start", ["2016-01-01", "2016-03-31 22:00"])
@pytest.mark.parametrize("form", ["%Y %j %m %d %H %M", "%Y %m %d %H %M"])
def test_unnamed_parts_down_to_the_minute(start, form):
    times = pd.date_range(start, periods=len(LEVEL), freq="min")
    text = "".join(f"{time:{form}} {value}\n" for time, value in zip(times, LEVEL, strict=True))
    frame = reading(text).frame
    assert list(frame.index) == list(times)
    assert frame.to_numpy().T.tolist() == [list(LEVEL)]
    assert traces(text).reshaped


def test_zeros_before_a_series_starts_are_doubted():
    assert doubts(reading(table(np.where(EARLY, 0, LEVEL)))) == [kinds.LEADING_ZEROS]
