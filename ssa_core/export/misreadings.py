"""Where the reader of format 1 read a file otherwise than it is read now.

A project holds its files' bytes and nothing of what they gave. So each mended misreading is known
by its trace: a notice in today's reading, or the shape of the file's lines.
"""

import re
from dataclasses import dataclass

from ..analysis import Analysis
from ..errors import SsaError
from ..reading.formats.cutting import cut
from ..reading.formats.decoding import decode
from ..reading.reader import Preview
from ..reading.words import names_time
from ..text.kinds import doubts, reading, reading_formats, reading_layouts, reading_times
from ..text.kinds import project as kinds
from ..text.notices import Notice

# The table has another shape, so no series is what it was.
_RESHAPING = (
    doubts.FIRST_GUESS_OVERRULED,
    reading_formats.OTHER_WIDTH_OF_NAMES,
    reading_layouts.GHCN_DAILY,
    reading_layouts.GHCN_MONTHLY,
    reading_layouts.ONE_COLUMN_FOR_EACH_CLOCK_TIME,
    reading_layouts.ROWS_NAMED_BY,
    reading_layouts.TABLES_SIDE_BY_SIDE,
    reading_times.SEASONS_AS_MONTHS,
)
# The series are still there, with other names, times or values.
_MENDING = (
    reading.QUALITY_MARKS,
    reading.TIME_COLUMNS_UNNAMED,
    reading_formats.UNOBSERVED_MONTHS,
    reading_layouts.STATION_COLUMN,
    reading_layouts.TABLES_OVER_SAME_TIMES,
    reading_times.DISPLACED_ROWS,
)
_MARKS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " "}
_TOUCHING_NUMBERS = re.compile(r"^[-0-9. ]*[0-9]-(?:[0-9]*\.[0-9]|999)[-0-9. ]*$", re.MULTILINE)


@dataclass(frozen=True)
class Misreading:
    """`names` leads from what a column was called to what it is called now."""

    reasons: tuple[Notice, ...]
    reshaped: bool
    names: dict[str, str]


def misreading(analysis: Analysis) -> Misreading:
    notices, preview = analysis.reading.notices, analysis.preview(0)
    reshaping = [notice for notice in notices if notice.kind in _RESHAPING]
    if {"100", "200", "2300"} <= set(preview.columns) - set(analysis.reading.frame):
        reshaping.append(kinds.HOURS_IN_HUNDREDS())
    mending = [notice for notice in notices if notice.kind in _MENDING]

    names, mark = by_number(preview), _mark(notices)
    header = _header(notices, preview)
    if mark == " " and _numbers_touch(analysis):
        mending.append(kinds.TOUCHING_NUMBERS_PARTED())
    if header and mark:
        cells = [cell.strip() for cell in cut(header, mark)]
        if _was_skipped(header, cells):
            mending.append(kinds.NAMES_FROM_COMMENT())
        elif mark != " " and _was_out_of_line(cells, preview):
            mending.append(kinds.NAMES_REALIGNED())
            names |= {was: now for was, now in zip(cells, preview.columns, strict=False) if was}
    return Misreading((*reshaping, *mending), bool(reshaping), names)


def by_number(preview: Preview) -> dict[str, str]:
    """A column whose name was not found was called by its number."""
    numbered = {f"column {at}": name for at, name in enumerate(preview.columns, 1)}
    return {was: now for was, now in numbered.items() if was not in preview.columns}


def _mark(notices: tuple[Notice, ...]) -> str:
    said = {notice.kind for notice in notices}
    return next((mark for name, mark in _MARKS.items() if reading.SEPARATED_BY[name] in said), "")


def _header(notices: tuple[Notice, ...], preview: Preview) -> str:
    for notice in notices:
        if notice.kind in (reading.HEADER, reading.HEADER_AMONG_OTHER_LINES):
            line = int(str(dict(notice.figures)["line"]))
            return preview.lines[line - 1] if line <= len(preview.lines) else ""
    return ""


def _was_skipped(header: str, cells: list[str]) -> bool:
    """A comment was the header only if it began by naming the time."""
    return header.lstrip().startswith(("#", "%", "!", "//")) and not names_time(cells[0])


def _was_out_of_line(cells: list[str], preview: Preview) -> bool:
    """The names are separated otherwise than the rows, or their separators are doubled."""
    named = [cell for cell in cells if cell]
    if len(cells) == 1:
        return len(preview.columns) > 1 and cells[0] not in preview.columns
    return named == list(preview.columns) and not all(cells[1 : len(named)])


def _numbers_touch(analysis: Analysis) -> bool:
    encoding = analysis.settings.data.reading.encoding
    try:
        texts = [decode(file.content, encoding, []) for file in analysis.source.files]
    except SsaError:
        return False
    return any(map(_TOUCHING_NUMBERS.search, texts))
