"""Where the reader of format 1 read a file otherwise than it is read now.

A project holds its files' bytes and nothing of what they gave. So each mended misreading is known
by its trace: a notice in today's reading, or the shape of the file's lines.
"""

import re
from dataclasses import dataclass
from typing import cast

from ..analysis import Analysis
from ..errors import SsaError
from ..reading.formats.cutting import cut
from ..reading.formats.decoding import decode
from ..reading.reader import Preview
from ..reading.words import names_identifier, names_time, words
from ..text.kinds import project as kinds
from ..text.kinds.reading import doubts, formats, layouts, tables, times
from ..text.notices import Notice

# The table has another shape, so no series is what it was.
_RESHAPING = (
    doubts.FIRST_GUESS_OVERRULED,
    tables.UNNAMED_TIME_PARTS,
    formats.OTHER_WIDTH_OF_NAMES,
    layouts.GHCN_DAILY,
    layouts.GHCN_MONTHLY,
    layouts.ONE_COLUMN_FOR_EACH_CLOCK_TIME,
    layouts.ROWS_NAMED_BY,
    layouts.TABLES_SIDE_BY_SIDE,
    times.MONTHS_FROM_LABELS,
    times.SEASONS_AS_MONTHS,
)
# The series are still there, with other names, times or values.
_MENDING = (
    tables.CLOSE_FILL_CODE,
    tables.NAMES_ABOVE_FORMATS,
    tables.NAMES_COMPLETED,
    tables.QUALITY_MARKS,
    tables.TIME_COLUMNS_UNNAMED,
    formats.UNOBSERVED_MONTHS,
    layouts.TABLES_OVER_SAME_TIMES,
    times.DISPLACED_ROWS,
)
# After a station's number, the time was found only under such a name.
_TIME_WORDS = {"date", "data", "fecha", "time", "datetime", "timestamp", "year", "ano"}
_MARKS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " "}
_TOUCHING_NUMBERS = re.compile(r"^[-0-9. ]*[0-9]-(?:[0-9]*\.[0-9]|999)[-0-9. ]*$", re.MULTILINE)


@dataclass(frozen=True)
class Misreading:
    """`names` leads from what a column was called to what it is called now."""

    reasons: tuple[Notice, ...]
    reshaped: bool
    undated: bool  # the time was not found
    names: dict[str, str]


def misreading(analysis: Analysis) -> Misreading:
    notices, preview = analysis.reading.notices, analysis.preview(0)
    reshaping = [notice for notice in notices if notice.kind in _RESHAPING]
    if {"100", "200", "2300"} <= set(preview.columns) - set(analysis.reading.frame):
        reshaping.append(kinds.HOURS_IN_HUNDREDS())
    reshaping += [notice for notice in notices if _flags_were_analysed(notice, analysis)]
    mending = [notice for notice in notices if notice.kind in _MENDING]
    stations = [notice for notice in notices if notice.kind is layouts.STATION_COLUMN]
    undated = bool(stations) and not _TIME_WORDS & set(words(" ".join(preview.columns)))
    mending += [notice for notice in stations if undated or _was_analysed(notice, analysis)]

    names, mark = by_number(preview), _mark(notices)
    for notice in notices:
        if notice.kind in (tables.NAMES_ABOVE_FORMATS, tables.NAMES_COMPLETED):
            names |= dict(cast("tuple[tuple[str, str], ...]", dict(notice.figures)["changes"]))
    header, below = _header(notices, preview)
    if mark == " " and _numbers_touch(analysis):
        mending.append(kinds.TOUCHING_NUMBERS_PARTED())
    if header and mark:
        cells = [cell.strip() for cell in cut(header, mark)]
        if _was_skipped(header, mark):
            mending.append(kinds.NAMES_FROM_COMMENT())
        elif mark == " " and ";" in header and ";" not in "".join(preview.columns):
            mending.append(kinds.NAMES_REALIGNED())
        elif mark != " " and _was_out_of_line(cells, len(cut(below, mark)), preview):
            mending.append(kinds.NAMES_REALIGNED())
            names |= {was: now for was, now in zip(cells, preview.columns, strict=False) if was}
    return Misreading((*reshaping, *mending), bool(reshaping), undated, names)


def by_number(preview: Preview) -> dict[str, str]:
    """A column whose name was not found was called by its number."""
    numbered = {f"column {at}": name for at, name in enumerate(preview.columns, 1)}
    return {was: now for was, now in numbered.items() if was not in preview.columns}


def _mark(notices: tuple[Notice, ...]) -> str:
    said = {notice.kind for notice in notices}
    return next((mark for name, mark in _MARKS.items() if tables.SEPARATED_BY[name] in said), "")


def _was_analysed(station_column: Notice, analysis: Analysis) -> bool:
    """A station's number was a series unless its name said what it is."""
    name = str(dict(station_column.figures)["column"])
    chosen = analysis.settings.data.selection.series
    return not names_identifier(name) and (chosen is None or name in chosen)


def _flags_were_analysed(notice: Notice, analysis: Analysis) -> bool:
    """Flags and constants without a name were series."""
    if notice.kind is not tables.UNNAMED_FLAGS:
        return False
    chosen = analysis.settings.data.selection.series
    return chosen is None or not set(chosen) <= set(analysis.reading.frame)


def _header(notices: tuple[Notice, ...], preview: Preview) -> tuple[str, str]:
    """The line of the names, and the next that is not blank."""
    for notice in notices:
        if notice.kind in (tables.HEADER, tables.HEADER_AMONG_OTHER_LINES):
            number = int(str(dict(notice.figures)["line"]))
            lines = [line for line in preview.lines[number - 1 :] if line.strip()]
            if len(lines) > 1:
                return lines[0], lines[1]
    return "", ""


def _was_skipped(header: str, mark: str) -> bool:
    """A comment was the header only if it began with # and the name of a time."""
    if not header.lstrip().startswith(("#", "%", "!", "//")):
        return False
    text = header.lstrip("# ")
    return not (text[:1].isalpha() and names_time(cut(text, mark)[0]))


def _was_out_of_line(cells: list[str], width: int, preview: Preview) -> bool:
    """The names are separated otherwise than the rows, or their separators are doubled."""
    if len(cells) == width:
        return False
    if len(cells) == 1:
        return len(preview.columns) > 1 and cells[0] not in preview.columns
    named = [cell for cell in cells if cell]
    return named == list(preview.columns) and not all(cells[1 : len(named)])


def _numbers_touch(analysis: Analysis) -> bool:
    encoding = analysis.settings.data.reading.encoding
    try:
        texts = [decode(file.content, encoding, []) for file in analysis.source.files]
    except SsaError:
        return False
    return any(map(_TOUCHING_NUMBERS.search, texts))
