"""xlsx, xls and ods to a grid of cells."""

import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ...errors import SsaError, one_of
from ...series.source import MAX_CELLS
from ...text.kinds import reading as kinds
from ...text.notices import Notice
from .grid import Grid
from .interface import PREVIEW_LINES, Excerpt, Input

MAX_INFLATED = 400_000_000
_SECONDS = 120
_TOO_LARGE = "The workbook is over the size limit once unpacked. Save the sheet as CSV."
_DAMAGED = "The workbook or archive is damaged, protected by a password, or not xlsx, xls or ods."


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
    if content.startswith(b"PK"):
        _check_inflated(content)
    worker = Path(__file__).with_name("workbook_worker.py")
    command = [sys.executable, "-P", str(worker), json.dumps(sheet or ""), str(MAX_CELLS)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        raise SsaError(_TOO_LARGE) from None
    if done.returncode:
        too_large = re.search(rb"[Mm]emory|limit exceeded", done.stderr)
        raise SsaError(_TOO_LARGE if too_large else _DAMAGED)
    book = json.loads(done.stdout)
    if sheet:
        one_of("sheet", sheet, book["sheets"])
    if len(book["sheets"]) > 1:
        chosen = book["usable"][0]
        others = tuple(name for name in book["sheets"] if name != chosen)
        notices.append(kinds.SHEET(sheet=chosen, others=others).doubted(len(book["usable"]) > 1))
    return Grid.of_rows(book["rows"], np.arange(1, len(book["rows"]) + 1), None), book["sheets"]


def _check_inflated(content: bytes) -> None:
    try:
        size = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise SsaError(_DAMAGED) from None
    if size > MAX_INFLATED:
        raise SsaError(
            f"The workbook is over the size limit once unpacked ({size / 1e6:,.0f} MB of "
            f"{MAX_INFLATED // 10**6} MB). Save the sheet as CSV."
        )
