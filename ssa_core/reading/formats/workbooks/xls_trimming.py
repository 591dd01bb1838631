"""Taking stray cells out of an xls, whose records are described in Microsoft's [MS-XLS]."""

import io
import struct
from collections.abc import Iterator

import olefile

from .strays import Extent, Place, address
from .trimming import Trimmed

_STREAM = "Workbook"  # as Excel has called it since 1997
_END, _PASSWORD, _SHEET, _BLANK = 0x0A, 0x2F, 0x85, 0x201
_FORMULA, _FORMULA_TEXT, _RUN_OF_NUMBERS = 0x06, 0x207, 0xBD
_ONE_CELL = {_FORMULA, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E}


def trimmed_xls(content: bytes) -> Trimmed:
    """A stray cell's record is relabelled as a blank's, so that nothing moves."""
    book, file = Trimmed(content), io.BytesIO(content)
    if not _tables_fit(content):
        return book
    container = olefile.OleFileIO(file, olefile.DEFECT_INCORRECT, write_mode=True)
    if container.get_size(_STREAM) > len(content):
        return book
    stream = bytearray(container.openstream(_STREAM).read())
    for start, name in _sheets(stream).items():
        extent = Extent.of(place for place, _ in _cells(stream, start))
        book.cells = (book.cells or 0) + extent.rows * extent.columns
        if not extent.has_strays:
            continue
        strays = [(place, at) for place, at in _cells(stream, start) if not extent.holds(place)]
        book.strays[name] = list(dict.fromkeys(address(place) for place, _ in strays))
        for _, at in strays:
            struct.pack_into("<H", stream, at, _BLANK)
    if book.strays:
        container.write_stream(_STREAM, bytes(stream))
        book.content = file.getvalue()
    return book


def _tables_fit(content: bytes) -> bool:
    """Whether the file has room for the tables of sectors that its header declares."""
    shift, *sectors = struct.unpack_from("<30xH12xI16xI4xI", content)
    return shift in (9, 12) and sum(sectors) << shift <= len(content)


def _records(stream: bytearray, at: int) -> Iterator[tuple[int, int, int]]:
    """The position, type and length of each record, up to the end of its section."""
    while True:
        kind, length = struct.unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield at, kind, length
        at += 4 + length


def _sheets(stream: bytearray) -> dict[int, str]:
    """Their names, by where they start. None can be told in an encrypted workbook."""
    names = {}
    for at, kind, length in _records(stream, 0):
        if kind == _PASSWORD:
            return {}
        if kind == _SHEET:
            start, wide = struct.unpack_from("<I3xB", stream, at + 4)
            name = stream[at + 12 : at + 4 + length]
            names[start] = name.decode("utf-16-le" if wide & 1 else "latin-1")
    return names


def _cells(stream: bytearray, start: int) -> Iterator[tuple[Place, int]]:
    """Each filled cell, with the position of its record."""
    row = column = 0
    for at, kind, length in _records(stream, start):
        if kind in _ONE_CELL or kind == _RUN_OF_NUMBERS:
            row, column = struct.unpack_from("<HH", stream, at + 4)
            count = (length - 6) // 6 if kind == _RUN_OF_NUMBERS else 1
            for offset in range(count):
                yield (row, column + offset), at
        elif kind == _FORMULA_TEXT:  # the result of the formula before it
            yield (row, column), at
