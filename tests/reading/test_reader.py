from ssa_core.reading.formats import catalogue
from ssa_core.reading.formats.interface import Excerpt, Format
from ssa_core.reading.formats.splitting import split
from ssa_core.reading.options import ReadOptions
from ssa_core.reading.reader import APPENDED, preview, read
from ssa_core.series.source import File, Source
from ssa_core.text.kinds.reading.tables import NOT_NUMBERS
from ssa_core.text.notices import worded

DAYS = b"date,v\n2020-01-01,1\n2020-01-02,2\n2020-01-03,3\n"


def test_one_entry_makes_a_format_readable_and_previewable(monkeypatch):
    def cells(file, notices):
        return split(file.content[::-1].decode().removesuffix("~"), None, notices)

    backwards = Format(
        lambda content: content.startswith(b"~"),
        cells,
        lambda file: Excerpt(("backwards",), cells(file, [])),
    )
    monkeypatch.setattr(catalogue, "FORMATS", (backwards, *catalogue.FORMATS))
    file = File("a.rev", b"~" + DAYS[::-1])
    assert read(Source((file,)), ReadOptions()).frame["v"].tolist() == [1, 2, 3]
    shown = preview(file, ReadOptions())
    assert (shown.lines, shown.columns) == (("backwards",), ("date", "v"))


def test_a_file_that_cannot_be_split_is_still_previewed():
    assert preview(File("a.csv", b"date,a,b\n"), ReadOptions()).lines[0] == "date,a,b"


def test_an_unreadable_cell_is_found_by_its_kind():
    reading = read(Source((File("a.csv", DAYS.replace(b",2\n", b",oops\n")),)), ReadOptions())
    said = [worded(notice) for notice in reading.notices if notice.kind == NOT_NUMBERS]
    assert said == ["Not a number, so read as a gap: “oops” in row 3, column “v”."]


def test_no_option_is_offered_for_appended_rows():
    files = (File("a.csv", DAYS), File(f"2{APPENDED}", b"time,v\n2020-01-05,5\n"))
    last = read(Source(files), ReadOptions()).notices[-1]
    assert worded(last) == "No row in the file, so a gap: 2020-01-04."
    assert last.kind.option is None
