"""Text to a grid of cells: finding the separator, and splitting the lines at it."""

import re
from collections import Counter
from itertools import islice

import numpy as np

from ...errors import SsaError
from ...series.source import MAX_POINTS, MAX_SERIES, TooLargeError
from ...text.kinds.reading import tables as kinds
from ...text.notices import Notice
from ...text.translation import tr
from ..numbers import is_missing, is_number
from ..options import Separator
from ..words import names_time
from .cutting import cut, cut_at_spaces, cut_names, cut_quoted
from .grid import Grid, check_cells, is_comment, is_value, spread

# In order of preference. No line holds the mark of "none", so each is one cell.
_MARKS: dict[Separator, str] = {
    "tab": "\t",
    "semicolon": ";",
    "bar": "|",
    "comma": ",",
    "none": "\0",
    "space": " ",
}
_MOST_METADATA = 100  # lines
_LONG_LINE = 100_000  # characters
_LONGEST_CELL = 1_000_000


def split(text: str, separator: Separator | None, notices: list[Notice]) -> Grid:
    lines = text.rstrip("\n").split("\n")
    declared = re.fullmatch(r'"?sep=(.)"?\W*', lines[0])
    if declared:
        names = {mark: name for name, mark in _MARKS.items()}
        separator = separator or names.get(declared[1])
        lines[0] = ""
    _check_longest(lines)
    lines = _unwrapped(lines)
    if not separator:
        _refuse_header_alone(lines)
        separator = _find_separator(lines, notices)
    if separator != "none":
        notices.append(kinds.SEPARATED_BY[separator]())
    _check_width(lines, _MARKS[separator])
    numbers = np.arange(1, len(lines) + 1)
    if separator == "space":
        return Grid.of_rows(cut_at_spaces(lines), numbers, separator)
    mark = _MARKS[separator]
    _respace_header(lines, mark)
    if '"' in text:
        return Grid.of_rows(*cut_quoted(lines, mark), separator)
    counts = [line.count(mark) for line in lines]
    most = max(counts)
    check_cells(len(lines), most + 1)
    padded = (line + mark * (most - count) for line, count in zip(lines, counts, strict=True))
    cells = np.array(mark.join(padded).split(mark), dtype=object)
    return Grid(cells.reshape(len(lines), -1), numbers, separator)


def split_corner(top: str, separator: Separator | None, columns: int) -> Grid | None:
    """The first columns of the first lines, if these have more cells than there may be series."""
    lines = top.rstrip("\n").split("\n")
    if len(lines) < 3 or max(map(len, lines)) <= 2 * MAX_SERIES:
        return None
    separator = separator or _find_separator(lines, [])
    mark = _MARKS[separator]
    rows = [line.split(None if mark == " " else mark, columns)[:columns] for line in lines]
    if max(map(len, rows)) <= MAX_SERIES:
        return None
    return split("\n".join(mark.join(row) for row in rows), separator, [])


def _check_longest(lines: list[str]) -> None:
    """Refuse a line that no separator could cut into a row of a table."""
    longest = max(lines, key=len)
    if len(longest) <= _LONGEST_CELL:
        return
    where = lines.index(longest) + 1
    marks = sum(longest.count(mark) for mark in "\t;|, ")
    if len(longest) > _LONGEST_CELL * (marks + 1):
        raise TooLargeError(
            tr(
                "Line {line:,} has {length:,} characters, with a cell over the limit of "
                "{limit:,}. The file should hold a table, with one row on each line.",
                line=where,
                length=len(longest),
                limit=_LONGEST_CELL,
            )
        )
    if len(lines) == 1:
        raise TooLargeError(
            tr(
                "The file is one line of {length:,} characters, over the limit of {limit:,} for a "
                "lone line. Put each row of the table on a line of its own.",
                length=len(longest),
                limit=_LONGEST_CELL,
            )
        )


def _check_width(lines: list[str], mark: str) -> None:
    """Refuse too many cells before the lines are cut. No row has more times than a series."""
    longest = max(lines, key=len)
    if len(longest) > MAX_POINTS:
        cells = re.finditer(r"\S+" if mark == " " else re.escape(mark), longest)
        if next(islice(cells, MAX_POINTS + MAX_SERIES, None), None):
            raise TooLargeError(
                tr(
                    "Line {line:,} has more cells than the limit of {limit:,} points a series. "
                    "Put each row of the table on a line of its own.",
                    line=lines.index(longest) + 1,
                    limit=MAX_POINTS,
                )
            )
    check_cells(len(lines), max(len(cut(line, mark)) for line in spread(lines, 3)))


def _respace_header(lines: list[str], mark: str) -> None:
    """Rewrite, in place, names that are separated otherwise than the rows below them."""
    widths = Counter(len(cut(line, mark)) for line in spread(lines, 40) if line.strip())
    width = max(widths, key=widths.__getitem__, default=0)
    if width < 2:
        return
    above = []
    for at, line in enumerate(lines[:_MOST_METADATA]):
        cells = cut(line, mark)
        if len(cells) == width and any(map(is_value, cells)) and not is_comment(line):
            break
        if re.search(r"\w", line):
            above.append(at)
    else:
        return
    for at in reversed(above[-2:]):
        cells = cut(lines[at], mark)
        if len(cells) == width or not cells[0].strip():
            return
        comment, text = re.split(r"(?=[^#%!/ ])", lines[at], maxsplit=1)
        names = cut_names(text, width)
        if names and not any(mark in name or is_value(name) for name in names):
            lines[at] = comment + mark.join(names)


def _refuse_header_alone(lines: list[str]) -> None:
    """An export of an empty period ends at its header, and its metadata would pass for the table."""
    if len(lines) > _MOST_METADATA or max(map(len, lines)) > _LONG_LINE:
        return
    *above, last = lines
    for mark in "\t;|,":
        between = re.compile(re.escape(mark) + "(?! )")  # a sentence has a space there
        names = between.split(last)
        if (
            len(names) > max([2, *(len(between.split(line)) for line in above)])
            and any(map(names_time, names))
            and not any(map(is_value, names))
        ):
            raise SsaError(
                tr(
                    "Line {line} has the column names, but no rows of data follow it.",
                    line=len(lines),
                )
            )


def _unwrapped(lines: list[str]) -> list[str]:
    """A spreadsheet that opened a file as one column saves each whole line in quotes."""
    sample = [line for line in spread(lines, 20) if line]
    wrapped = (re.fullmatch(r'"((?:[^"]|"")*)"', line) for line in sample)
    if sample and all(m and re.search(r"[;,\t]", m[1]) and not is_value(m[1]) for m in wrapped):
        return ["".join(cut(line, "\0")) for line in lines]
    return lines


def _find_separator(lines: list[str], notices: list[Notice]) -> Separator:
    """The separator that leaves the most text in cells that are values, in rows of one width."""
    sample = [line for line in spread(lines, 300) if line.strip() and not is_comment(line)]
    sample = spread([line for line in sample if re.search("[0-9]", line)], 40)
    present = [name for name, mark in _MARKS.items() if any(mark in line for line in sample)]
    scores = {name: _score(sample, _MARKS[name]) for name in _MARKS if name in (*present, "none")}
    best = next(name for name, score in scores.items() if score >= 0.9 * max(scores.values()))
    # A line such as 2020-01-01 00:00:00,300 is a time and a value: a time alone is no series.
    numbers = any(is_number(line[:5000].strip('"')) for line in sample)
    if best == "comma" and numbers and scores["none"] > 0.9 * scores["comma"]:
        return _comma_or_decimal(lines, notices)
    return best


def _score(lines: list[str], mark: str) -> float:
    rows = [cut(line[:5000], mark) for line in lines]
    if not rows:
        return 0.0
    usual = Counter(map(len, rows)).most_common(1)[0][1] / len(rows)
    cells = [cell.strip() for row in rows for cell in row[:60] if not is_missing(cell)]
    values = sum(map(is_value, cells))
    # A cell that still holds a separator between digits was cut at the wrong one.
    miscut = sum(bool(re.search(r"[;|\t]|[0-9][, ]+[-0-9]", c)) for c in cells if not is_value(c))
    if mark == " ":  # spaces cut any text, so they must prove themselves
        miscut += (len(cells) - values) // 4
    return (3 + usual) / 4 * values / max(1, values + 2 * miscut)


def _comma_or_decimal(lines: list[str], notices: list[Notice]) -> Separator:
    """Lines such as 12,5 are one number, or two."""
    filled = [line for line in lines[:500] if line.strip() and not is_comment(line)]
    first = next((i for i, line in enumerate(filled) if is_number(line.strip('"'))), 0)
    if first:
        return "comma" if len(cut(filled[first - 1], ",")) > 1 else "none"
    leading = [line.split(",")[0].strip() for line in filled]
    if all(cell.isascii() and cell.isdigit() and len(cell) < 15 for cell in leading):
        steps = set(np.diff([int(cell) for cell in leading]))
        if len(steps) == 1 and steps != {0}:
            return "comma"
    if any(len(cut(line, ",")) > 1 for line in filled):
        notices.append(kinds.ONE_NUMBER_OR_TWO(line=filled[0]))
    return "none"
