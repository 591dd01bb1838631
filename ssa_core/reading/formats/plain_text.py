"""Text files, whether separated by a mark or aligned with spaces."""

import re
from itertools import islice

from ...errors import SsaError
from ...series.source import MAX_POINTS
from ...text.notices import Notice
from ...text.translation import tr
from .decoding import decode
from .grid import Grid
from .interface import (
    CORNER_COLUMNS,
    CORNER_ROWS,
    PREVIEW_LINES,
    SURVEY_RUN,
    SURVEY_RUNS,
    SURVEY_TOP,
    Excerpt,
    Input,
    Survey,
)
from .splitting import split, split_corner

_EXCERPT_CHARACTERS = 300_000
_SMALL_FILE = 300_000  # bytes, which are soon read whole
_LINE_WITH_A_NUMBER = re.compile(r"^[^#%!/\n0-9]*[0-9].*", re.MULTILINE)


def read(file: Input, notices: list[Notice]) -> Grid:
    text = decode(file.content, file.options.encoding, notices)
    if not text.strip():
        raise SsaError(tr("The file is empty."))
    return split(text, file.options.separator, notices)


def excerpt(file: Input) -> Excerpt:
    text = decode(file.content, file.options.encoding, [])[:_EXCERPT_CHARACTERS]
    lines = tuple(text.split("\n")[:PREVIEW_LINES]) if text.strip() else ()
    try:
        return Excerpt(lines, split(text, file.options.separator, []))
    except SsaError:
        return Excerpt(lines)


def survey(file: Input) -> Survey | None:
    if max(file.content.count(b"\n"), file.content.count(b"\r")) <= MAX_POINTS:
        return None
    text = decode(file.content, file.options.encoding, []).rstrip("\n")
    rows = text.count("\n") + 1
    if rows <= MAX_POINTS:
        return None
    top = _lines_from(text, 0, SURVEY_TOP)
    runs, done = [top], len(top)
    last_start = len(text) - SURVEY_RUN * len(text) // rows
    for run in range(1, SURVEY_RUNS + 1):
        start = text.find("\n", max(done - 1, last_start * run // SURVEY_RUNS)) + 1
        if start:
            runs.append(_lines_from(text, start, SURVEY_RUN))
            done = start + len(runs[-1])

    def filled_rows() -> int:
        return sum(1 for _ in islice(_LINE_WITH_A_NUMBER.finditer(text), MAX_POINTS + 1))

    separator = file.options.separator
    return Survey(rows, filled_rows, split(top, separator, []), split("".join(runs), separator, []))


def corner(file: Input) -> Grid | None:
    if len(file.content) < _SMALL_FILE:
        return None
    top = _lines_from(decode(file.content, file.options.encoding, []), 0, CORNER_ROWS)
    return split_corner(top, file.options.separator, CORNER_COLUMNS)


def _lines_from(text: str, start: int, count: int) -> str:
    end = start
    for _ in range(count):
        end = text.find("\n", end) + 1 or len(text)
    return text[start:end]
