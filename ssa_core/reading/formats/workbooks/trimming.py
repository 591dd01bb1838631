"""Taking stray cells and oversized sheets out of xlsx and ods, before the parser sees them.

The parser sets aside 32 bytes for every cell of the rectangle around a sheet's values, so one far
cell costs gigabytes.
"""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from html import unescape
from itertools import product
from pathlib import PurePosixPath

from ....series.source import MAX_CELLS
from ....series.zips import read_member
from .strays import Extent, Place, address

_XLSX_CELL = re.compile(
    rb"""<((?:\w+:)?c)\s[^<>]{0,200}?\br=["']([A-Z]{1,3})(\d{1,10})["'][^<>]{0,200}(?<!/)>(?!</)"""
)
_ODS_SHEET = re.compile(rb"<table:table(\s[^<>]*)(?<!/)>")
_ODS_ROW_OR_CELL = re.compile(rb"<(table:(?:table-row|(?:covered-)?table-cell))\b([^<>]*)>")
_ODS_REPEATS = re.compile(rb"""-repeated=["'](\d{1,10})""")
_ODS_VALUE = re.compile(rb"office:[a-z-]*value")

# A filled cell's place, and its opening tag, whose first group is the element's name.
_Cells = Iterator[tuple[Place, re.Match[bytes]]]


@dataclass
class Trimmed:
    """A workbook, and by sheet what was taken out. `cells` is None if no sheet was measured."""

    content: bytes
    cells: int | None = None
    strays: dict[str, list[str]] = field(default_factory=dict)
    oversized: dict[str, tuple[int, int]] = field(default_factory=dict)  # rows and columns


def trimmed(content: bytes) -> Trimmed:
    book, archive = Trimmed(content), zipfile.ZipFile(io.BytesIO(content))
    if "xl/workbook.xml" in archive.namelist():
        changed = _trimmed_xlsx(archive, book)
    elif "content.xml" in archive.namelist():
        changed = _trimmed_ods(archive, book)
    else:
        return book
    if changed:
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
            for part in dict.fromkeys(archive.namelist()):
                copy.writestr(part, changed.get(part) or _part(archive, part))
        book.content = stream.getvalue()
    return book


def _part(archive: zipfile.ZipFile, name: str) -> bytes:
    return read_member(archive, archive.getinfo(name))


def _attribute(tag: bytes, name: bytes) -> str:
    found = re.search(rb"""\s(?:\w+:)?%s=(["'])(.*?)\1""" % name, tag)
    return unescape(found[2].decode(errors="replace")) if found else ""


def _trimmed_xlsx(archive: zipfile.ZipFile, book: Trimmed) -> dict[str, bytes]:
    """The parts that changed."""
    links = _part(archive, "xl/_rels/workbook.xml.rels")
    targets = {
        _attribute(tag, b"Id"): _attribute(tag, b"Target")
        for tag in re.findall(rb"<(?:\w+:)?Relationship\s[^<]*", links)
    }
    names = {}
    for tag in re.findall(rb"<(?:\w+:)?sheet\s[^<]*", _part(archive, "xl/workbook.xml")):
        path = PurePosixPath("/xl", targets.get(_attribute(tag, b"id"), ""))
        names[str(path).lstrip("/")] = _attribute(tag, b"name")
    changed = {}
    for part in names.keys() & archive.namelist():
        sheet = _part(archive, part)
        kept = _trimmed_sheet(names[part], sheet, _xlsx_cells, book)
        if kept is not sheet:
            changed[part] = kept or b"<worksheet><sheetData/></worksheet>"
    return changed


def _trimmed_ods(archive: zipfile.ZipFile, book: Trimmed) -> dict[str, bytes]:
    """The parts that changed. All sheets are in one."""
    text = _part(archive, "content.xml")
    pieces, done = [], 0
    while opening := _ODS_SHEET.search(text, done):
        end = text.index(b"</table:table>", opening.end())
        name, sheet = _attribute(opening[1], b"name"), text[opening.end() : end]
        pieces += [text[done : opening.end()], _trimmed_sheet(name, sheet, _ods_cells, book)]
        done = end
    if not book.strays and not book.oversized:
        return {}
    return {"content.xml": b"".join([*pieces, text[done:]])}


def _trimmed_sheet(
    name: str, sheet: bytes, cells: Callable[[bytes], _Cells], book: Trimmed
) -> bytes:
    """Empty if it is oversized. What is taken out is recorded in `book`."""
    extent = Extent.of(place for place, _ in cells(sheet))
    if extent.rows * extent.columns > MAX_CELLS:
        book.oversized[name] = extent.rows, extent.columns
        return b""
    if extent.rows:
        book.cells = (book.cells or 0) + extent.rows * extent.columns
    if not extent.has_strays:
        return sheet
    pieces, done = [], 0
    for place, tag in cells(sheet):
        if extent.holds(place):
            continue
        book.strays.setdefault(name, []).append(address(place))
        if tag.start() >= done:
            pieces += [sheet[done : tag.start()], b"<%s/>" % tag[1]]
            done = _end_of_element(sheet, tag)
    return b"".join([*pieces, sheet[done:]])


def _end_of_element(sheet: bytes, tag: re.Match[bytes]) -> int:
    if tag[0].endswith(b"/>"):
        return tag.end()
    closing = b"</%s>" % tag[1]
    return sheet.index(closing, tag.end()) + len(closing)


def _xlsx_cells(sheet: bytes) -> _Cells:
    for tag in _XLSX_CELL.finditer(sheet):
        yield (int(tag[3]) - 1, _column(tag[2])), tag


@lru_cache(maxsize=1 << 15)
def _column(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number - 1


def _ods_cells(sheet: bytes) -> _Cells:
    """Of a value that is repeated, enough places to show how far it reaches and that it is many."""
    rows, column = range(0), 0
    for tag in _ODS_ROW_OR_CELL.finditer(sheet):
        repeated = _ODS_REPEATS.search(tag[2])
        count = int(repeated[1]) if repeated else 1
        if tag[1] == b"table:table-row":
            rows, column = range(rows.stop, rows.stop + count), 0
            continue
        if _ODS_VALUE.search(tag[2]):
            for place in product(_ends(rows), _ends(range(column, column + count))):
                yield place, tag
        column += count


def _ends(positions: range) -> range | list[int]:
    return positions if len(positions) <= 26 else [positions[0], *positions[-25:]]
