"""xlsx, xls and ods to a grid of cells."""

import json
import re
import struct
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from ....errors import SsaError, one_of
from ....series.source import MAX_CELLS
from ....series.zips import DAMAGE, open_zip
from ....text.kinds.reading import tables as kinds
from ....text.notices import Notice
from ....text.shortlist import Shortlist
from ....text.translation import said, tr
from ..grid import Grid, check_cells
from ..interface import PREVIEW_LINES, Excerpt, Input
from .confinement import run_confined
from .trimming import Trimmed, trimmed
from .xls_trimming import trimmed_xls

MAX_INFLATED = 400_000_000
_MOST_MEMORY = 3_300_000_000
_SECONDS = 120
_DAMAGED = tr(
    "The workbook or archive is damaged, protected by a password, or not xlsx, xls or ods."
)


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read(file: Input, notices: list[Notice]) -> Grid:
    grid, _ = _read_sheet(file.content, file.options.sheet, notices)
    return grid


def excerpt(file: Input) -> Excerpt:
    grid, sheets = _read_sheet(file.content, file.options.sheet, [])
    return Excerpt(as_lines(grid), grid, tuple(sheets))


def as_lines(grid: Grid) -> tuple[str, ...]:
    return tuple(_as_line(row) for row in grid.cells[:PREVIEW_LINES])


def _as_line(row: Iterable[str]) -> str:
    """Without the exponent by which the worker marks a true decimal."""
    return "\t".join(cell.removesuffix("e0") for cell in row)


def _read_sheet(content: bytes, sheet: str | None, notices: list[Notice]) -> tuple[Grid, list[str]]:
    """One sheet's cells, and the names of all sheets."""
    prepared, memory = _prepared(content)
    book = _parsed(prepared.content, sheet, memory)
    if sheet:
        one_of("sheet", sheet, book["sheets"])
    if not book["usable"]:
        raise SsaError(tr("The workbook has no sheet of cells."))
    chosen = book["usable"][0]
    oversized = {
        name: shape for name, shape in prepared.oversized.items() if sheet in (None, "", name)
    }
    if oversized and not book["numbers"]:
        name, (rows, columns) = min(oversized.items())
        raise SsaError(
            tr(
                "The sheet {name!r} reaches over {rows:,} rows and {columns:,} columns, over the "
                "limit of {limit:,} cells. Delete the cells that lie far from its table, or split "
                "it.",
                name=name,
                rows=rows,
                columns=columns,
                limit=MAX_CELLS,
            )
        )
    check_cells(*book["shape"])
    if len(book["sheets"]) > 1:
        others = tuple(name for name in book["sheets"] if name != chosen)
        notices.append(kinds.SHEET(sheet=chosen, others=others).doubted(len(book["usable"]) > 1))
    for name in sorted(oversized):
        notices.append(kinds.OVERSIZED_SHEET(sheet=name, limit=MAX_CELLS))
    strays = prepared.strays.get(chosen, [])
    if strays:
        cells = Shortlist(tuple(strays[:4]), len(strays))
        notices.append(kinds.STRAY_CELLS(cells=cells, count=len(strays), sheet=chosen))
    return Grid.of_rows(book["rows"], np.arange(1, len(book["rows"]) + 1), None), book["sheets"]


def _prepared(content: bytes) -> tuple[Trimmed, int]:
    """The workbook as the parser is to have it, and the memory that one of its size may take."""
    size = _inflated_size(content) if content.startswith(b"PK") else len(content)
    try:
        book = trimmed(content) if content.startswith(b"PK") else trimmed_xls(content)
    except (*DAMAGE, LookupError, OverflowError, TypeError, struct.error):
        book = Trimmed(content)  # the parser may not need the part that is damaged or absent
    if book.cells is None:
        return book, _MOST_MEMORY
    return book, min(_MOST_MEMORY, 400_000_000 + 20 * size + 200 * book.cells)


def _inflated_size(content: bytes) -> int:
    try:
        archive = open_zip(tr("The workbook"), content)
    except SsaError:
        raise
    except DAMAGE:
        raise SsaError(said(_DAMAGED)) from None
    size = sum(entry.file_size for entry in archive.infolist())
    if size > MAX_INFLATED:
        raise SsaError(
            tr(
                "The workbook is over the size limit once unpacked ({size:,.0f} MB of {limit} "
                "MB). Save the sheet as CSV.",
                size=size / 1e6,
                limit=MAX_INFLATED // 10**6,
            )
        )
    return size


def _parsed(content: bytes, sheet: str | None, memory: int) -> Any:
    worker = Path(__file__).with_name("worker.py")
    arguments = [json.dumps(sheet or ""), str(MAX_CELLS), str(memory)]
    done = run_confined([sys.executable, "-P", str(worker), *arguments], content, memory, _SECONDS)
    if not done.failed:
        return json.loads(done.output)
    if done.exceeded == "time":
        raise SsaError(
            tr(
                "The workbook was not read within the limit of {limit} seconds. Save the sheet as "
                "CSV.",
                limit=_SECONDS,
            )
        )
    if done.exceeded or re.search(rb"[Mm]emory|limit exceeded", done.errors):
        raise SsaError(
            tr(
                "The workbook needs more than its limit of {limit:,.0f} MB of memory. Delete any "
                "cells that lie far from its tables, or save the sheet as CSV.",
                limit=memory / 1e6,
            )
        )
    raise SsaError(said(_DAMAGED))
