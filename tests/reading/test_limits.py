"""Refusals name their own limit, and come before the costly work. The limits are made small."""

import bz2
import gzip
import io
import lzma
import sys
import tracemalloc
import zipfile

import numpy as np
import pandas as pd
import pytest
import xlwt

import ssa_core as ssa
from ssa_core.reading.formats.workbooks.confinement import run_confined
from ssa_core.reading.formats.workbooks.strays import Extent
from ssa_core.reading.formats.workbooks.workbook import _prepared
from ssa_core.reading.judging.trials import Trials
from ssa_core.series.zips import read_member

from .test_formats import netcdf
from .test_layouts import workbook

VALUES = np.random.default_rng(0).integers(100, 900, 12_000) / 4
MINUTES = pd.date_range("2020-01-30", periods=len(VALUES), freq="min")
TABLE = "year,v\n" + "".join(f"{1990 + at},{value}\n" for at, value in enumerate(VALUES[:30]))
CELLS = {(0, 0): "year", (0, 1): "v"}
CELLS |= {(at + 1, 0): 1990 + at for at in range(30)}
CELLS |= {(at + 1, 1): float(VALUES[at]) for at in range(30)}


@pytest.fixture
def limit(monkeypatch):
    def lower(name, value):
        for path, module in list(sys.modules.items()):
            if path.startswith("ssa_core.") and name in vars(module):
                monkeypatch.setattr(module, name, value)

    return lower


def zipped(members, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


FORMS = {
    "csv": lambda frame: frame.to_csv(index=False).encode(),
    "brazilian": lambda frame: frame.to_csv(
        index=False, sep=";", decimal=",", date_format="%d/%m/%Y %H:%M"
    ).encode("utf-16"),
    "parquet": lambda frame: frame.to_parquet(),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("times", "problem"),
    [
        ({}, "rows and no time column"),
        ({"time": MINUTES}, "span 12,000 steps"),
        ({"time": MINUTES[::-1]}, "span 12,000 steps"),
        ({"t": range(len(VALUES))}, "span 12,000 steps"),
    ],
    ids=["undated", "dated", "newest first", "counted"],
)
def test_too_many_rows_are_refused_unread(write, limit, monkeypatch, form, times, problem):
    limit("MAX_POINTS", 5000)
    monkeypatch.delattr(Trials, "whole")
    content = FORMS[form](pd.DataFrame(times | {"v": VALUES}))
    with pytest.raises(ssa.SsaError, match=f"{problem}, over the limit of 5,000 points"):
        ssa.read_series(write(content, "a.bin"))


@pytest.mark.parametrize(
    ("form", "order", "times"),
    [
        ("csv", "station", np.arange(4000)),
        ("brazilian", "station", MINUTES[:4000]),
        ("parquet", "time", MINUTES[:4000]),
    ],
    ids=list(FORMS),
)
def test_as_many_rows_that_share_their_times_are_read(write, limit, form, order, times):
    limit("MAX_POINTS", 5000)
    long = pd.DataFrame({"time": times.repeat(3), "station": list("ABC") * 4000, "v": VALUES})
    content = FORMS[form](long.sort_values(order, kind="stable"))
    frame = ssa.read_series(write(content, "a.bin")).frame
    np.testing.assert_array_equal(frame, VALUES.reshape(-1, 3))


@pytest.mark.parametrize("form", FORMS)
def test_too_many_columns_are_refused_unread_unless_one_is_chosen(write, limit, monkeypatch, form):
    limit("MAX_SERIES", 10)
    limit("_SMALL_FILE", 0)
    wide = pd.DataFrame(VALUES[:1200].reshape(100, 12)).add_prefix("s")
    wide.insert(0, "time", MINUTES[:100])
    path = write(FORMS[form](wide), "a.bin")
    assert ssa.read_series(path, value="s3").frame["s3"].tolist() == wide["s3"].tolist()
    monkeypatch.delattr(Trials, "whole")
    with pytest.raises(ssa.SsaError, match="limit of 10 series"):
        ssa.read_series(path)


def test_empty_lines_are_not_points(write, limit):
    limit("MAX_POINTS", 5000)
    text = "v\n" + "".join(f"{value}\n\n" for value in VALUES[:4000])
    np.testing.assert_array_equal(ssa.read_series(write(text)).frame["v"], VALUES[:4000])


@pytest.mark.parametrize(
    ("name", "text", "problem"),
    [
        ("_LONGEST_CELL", "1.5," * 9, "one line of 36 characters"),
        ("_LONGEST_CELL", "v\n1\n" + "7" * 50, "Line 3 has 50 characters"),
        ("MAX_POINTS", "a;b\n" + "1.5;" * 3000, "Line 2 has more cells"),
        ("MAX_CELLS", '"1.5","2.5"\n' * 6, "6 rows and 2 columns"),
        ("MAX_CELLS", "1.5 2.5\n" * 6, "6 rows and 2 columns"),
        ("MAX_SERIES", ("1.5;" * 29 + "2\n") * 9, "30 series"),
        ("MAX_MEMBERS", zipped({f"{at}.csv": "1" for at in range(11)}), "lists 11 files"),
    ],
    ids=["one line", "one cell", "long row", "quoted", "spaced", "wide", "members"],
)
def test_each_limit_is_named(write, limit, name, text, problem):
    limit(name, 10)
    with pytest.raises(ssa.SsaError, match=rf"{problem}.* limit of 10\b"):
        ssa.read_series(write(text, "a.bin"))


@pytest.mark.parametrize(("name", "problem"), [("MAX_POINTS", "60 times"), ("MAX_CELLS", "180 v")])
def test_netcdf_is_refused_by_what_it_declares(tmp_path, limit, name, problem):
    limit(name, 50)
    with pytest.raises(ssa.SsaError, match=f"{problem}.* limit of 50"):
        ssa.read_series(netcdf(tmp_path / "a.nc", {"station": 3}))


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        bz2.compress,
        lzma.compress,
        lambda content: zipped({"a.csv": content}, zipfile.ZIP_BZIP2),
        lambda content: zipped({"a.csv": content}, zipfile.ZIP_LZMA),
    ],
    ids=["gz", "bz2", "xz", "zip of bzip2", "zip of lzma"],
)
def test_every_compression_is_read_within_the_limit(write, limit, pack):
    path = write(pack(TABLE.encode()), "a.bin")
    assert ssa.read_series(path).frame["v"].tolist() == VALUES[:30].tolist()
    limit("MAX_BYTES", len(TABLE) - 1)
    with pytest.raises(ssa.SsaError, match="once unpacked"):
        ssa.read_series(path)


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_member_that_understates_its_size_is_not_unpacked(method):
    archive = zipfile.ZipFile(io.BytesIO(zipped({"a": bytes(3_000_000)}, method)))
    member = archive.getinfo("a")
    member.file_size = 100
    tracemalloc.start()
    try:
        with pytest.raises(zipfile.BadZipFile):
            read_member(archive, member)
        assert tracemalloc.get_traced_memory()[1] < 500_000
    finally:
        tracemalloc.stop()


def xlsx(sheets):
    return workbook(
        *((name, {at: [value] for at, value in cells.items()}) for name, cells in sheets.items())
    )


def xls(sheets):
    book, stream = xlwt.Workbook(), io.BytesIO()
    for name, cells in sheets.items():
        sheet = book.add_sheet(name)
        for place, value in cells.items():
            sheet.write(*place, value)
    book.save(stream)
    return stream.getvalue()


def ods(sheets):
    text = ""
    for name, cells in sheets.items():
        text += f'<table:table table:name="{name}"><table:table-row>'
        last_row, last_column = 0, -1
        for (row, column), value in sorted(cells.items()):
            if row > last_row + 1:
                text += "</table:table-row>"
                text += f'<table:table-row table:number-rows-repeated="{row - last_row - 1}">'
            if row > last_row:
                text, last_column = text + "</table:table-row><table:table-row>", -1
            if column > last_column + 1:
                empty = column - last_column - 1
                text += f'<table:table-cell table:number-columns-repeated="{empty}"/>'
            attribute = "string-value" if isinstance(value, str) else "value"
            text += f'<table:table-cell office:{attribute}="{value}"></table:table-cell>'
            last_row, last_column = row, column
        text += "</table:table-row></table:table>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "content.xml": f"<office:document-content>{text}</office:document-content>",
            "META-INF/manifest.xml": "<m/>",
        }
    )


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_stray_cells_are_left_out_and_named_only_on_the_sheet_that_is_read(write, book):
    data = CELLS | {(5, 255): "x", (65_535, 0): 5}
    content = book({"Vazões": data, "Notes": {(0, 0): "a", (65_000, 250): 1}})
    read = ssa.read_series(write(content, "a.bin"))
    assert read.frame.to_dict("list") == {"v": VALUES[:30].tolist()}
    (doubt,) = read.doubts
    assert all(word in doubt for word in ("“IV6”", "“A65536”", "“Vazões”"))


def test_a_damaged_xls_is_prepared_without_a_crash():
    content = xls({"Data": CELLS})
    for at in (*range(8, 80), *range(len(content) - 512, len(content) - 256)):
        damaged = content[:at] + b"\x01" + content[at + 1 :]
        assert _prepared(damaged)[0].content == damaged


def test_much_that_lies_far_away_is_not_stray():
    below = [(5000 + row, 0) for row in range(21)]
    assert Extent.of([*CELLS, *below]) == Extent(5021, 2, False)
    assert Extent.of([(0, 0), *below[:9]]) == Extent(5009, 1, False)


@pytest.mark.parametrize("book", [xlsx, ods])
def test_an_oversized_sheet_is_passed_over_unless_it_is_asked_for(write, book):
    scattered = {(900 * at, 90 * at): at for at in range(100)}
    path = write(book({"Big": scattered, "Data": CELLS}), "a.bin")
    read = ssa.read_series(path)
    assert read.frame["v"].tolist() == VALUES[:30].tolist()
    assert "“Big” is over the limit of 30,000,000 cells" in read.doubts[0]
    with pytest.raises(ssa.SsaError, match="'Big' reaches over 89,101 rows and 8,911 columns"):
        ssa.read_series(path, sheet="Big")


WAITS = "import threading; held = b'x' * 30_000_000; threading.Event().wait()"
STARTS_ANOTHER = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {WAITS!r}])"


@pytest.mark.parametrize(
    ("program", "memory", "seconds", "exceeded"),
    [(STARTS_ANOTHER, 30_000_000, 600, "memory"), (WAITS, 10**10, 0, "time")],
    ids=["memory", "time"],
)
def test_a_worker_is_stopped_without_the_systems_help(program, memory, seconds, exceeded):
    outcome = run_confined([sys.executable, "-c", program], b"", memory, seconds)
    assert (outcome.failed, outcome.exceeded) == (True, exceeded)
