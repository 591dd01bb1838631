"""Names set out otherwise than their rows, and numbers that touch or are dressed."""

import pytest

import ssa_core as ssa
from ssa_core.reading.options import ReadOptions
from ssa_core.reading.reader import read
from ssa_core.series.selection import Selection, select
from ssa_core.series.source import Source

from .test_layouts import NAN, check

A, B = [1.5, 2.5, 0.5, 3.5], [7.0, 9.5, 8.0, 6.5]


def rows(form):
    return "".join(form.format(m=m, a=a, b=b) + "\n" for m, a, b in zip("1234", A, B, strict=True))


NAMED = {
    "comment": "# year month a b\n" + rows("2001 {m} {a} {b}"),
    "commas over spaces": "% Year, Month, a, b\n\n" + rows("2001 {m} {a} {b}"),
    "spaces over commas": "date a b\n" + rows("2001-0{m},{a},{b}"),
    "doubled in the header": "date\t\ta\t\tb\n" + rows("2001-0{m}\t{a}\t{b}"),
    "doubled in the rows": "date\ta\tb\n" + rows("2001-0{m}\t\t{a}\t\t{b}"),
    "time unnamed, by place": "#           a     b\n" + rows("2001  {m}   {a}   {b}"),
    "time unnamed, by count": "a,b\n" + rows("2001,{m},{a},{b}"),
    "row names": '"date" "a" "b"\n' + rows('"4{m}" "2001-0{m}-01" {a} {b}'),
    "stray lines": "42\nLake\n1990,2020\ndate,a,b\n" + rows("2001-0{m},{a},{b}"),
    "marks": "date,a,b\n" + rows("2001-0{m},{a}*,{b} p"),
    "units": "date,a,b\n" + rows("2001-0{m},{a} m,{b}mm"),
    "units apart": "date a b\n" + rows("2001-0{m} {a} m {b} mm"),
    "a mark apart": "date a b\n" + rows("2001-0{m} {a} {b}").replace("2.5", "2.5 E"),
}


@pytest.mark.parametrize("text", NAMED.values(), ids=NAMED)
def test_each_name_gets_its_own_values(write, text):
    check(ssa.read_series(write(text)), "2001-01-01", "MS", a=A, b=B)


@pytest.mark.parametrize("comment", ["# Monthly mean flow", "# Rio Grande, Brazil"])
def test_a_sentence_names_nothing(write, comment):
    data = ssa.read_series(write(f"{comment}\n" + rows("2001 {m} {a}")))
    check(data, "2001-01-01", "MS", data=A)


def test_a_whole_number_after_the_seconds_is_a_value(write):
    text = "2020-01-01 00:00:00,300\n2020-01-01 01:00:00,280\n2020-01-01 02:00:00,310\n"
    check(ssa.read_series(write(text)), "2020-01-01", "h", data=[300, 280, 310])


def test_touching_numbers_are_parted(write):
    text = (
        "YEAR     a     b\n2001   1.5  17.0\n2002   2.51234.5\n2003   0.5-999.9\n2004   3.5  16.5\n"
    )
    check(ssa.read_series(write(text)), "2001-01-01", "YS", a=A, b=[17, 1234.5, NAN, 16.5])


def test_fields_with_no_padding_to_spare_are_still_fixed(write):
    text = "year a b\n2001 1.5 17.0\n2002 2.5123.5\n2003 0.5 18.0\n2004 3.5 16.5\n"
    check(ssa.read_series(write(text)), "2001-01-01", "YS", a=A, b=[17, 123.5, 18, 16.5])


@pytest.mark.parametrize("cell", ["?0.2", "2 MW", "2B"])
def test_a_questioned_number_or_another_unit_is_a_gap(write, cell):
    text = "date,a\n" + rows("2001-0{m},{a} kW") + f"2001-05,{cell}\n2001-06,4 kW\n"
    data = ssa.read_series(write(text))
    check(data, "2001-01-01", "MS", a=[*A, NAN, 4])
    assert any(cell in note for note in data.notes)


@pytest.mark.parametrize(
    "text",
    [NAMED["units"], NAMED["units apart"], "date,a,b\n,(m),(mm)\n" + rows("2001-0{m},{a},{b}")],
)
def test_units_follow_their_series(write, text):
    reading = read(Source.from_paths(write(text)), ReadOptions())
    assert reading.units == {"a": "m", "b": "mm"}
    assert select(reading, Selection(("b",), (("b", "rain"),))).units == {"rain": "mm"}
    assert select(reading, Selection(log=True)).units == {"a": "ln(m)", "b": "ln(mm)"}
    assert "The file gives units: “a” in m, “b” in mm." in ssa.read_series(write(text)).notes


def test_files_in_different_units_are_not_joined_in_time(write):
    metres = write("date,a\n" + rows("2001-0{m},{a} m"), "old.csv")
    feet = write("date,a\n" + rows("2001-0{m},{b} ft").replace("2001", "2002"), "new.csv")
    reading = read(Source.from_paths([metres, feet]), ReadOptions())
    assert reading.units == {"a (old)": "m", "a (new)": "ft"}
