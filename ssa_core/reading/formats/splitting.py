"""Text to a grid of cells: finding the separator and cutting the lines."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar

import numpy as np

from ...arrays import Array
from ...errors import SsaError
from ...series.source import MAX_CELLS
from ...text.kinds import reading as kinds
from ...text.notices import Notice
from ..numbers import is_missing, is_number
from ..options import Separator
from ..times.stamps import looks_like_time
from ..words import names_time

T = TypeVar("T")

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
_TOKEN = re.compile(r'"[^"]*"|\S+')


@dataclass(frozen=True, eq=False)
class Grid:
    """Rows × columns of text, with each row's line number in the file."""

    cells: Array
    lines: Array
    separator: Separator | None = None

    @classmethod
    def of_rows(cls, rows: list[list[str]], lines: Array, separator: Separator | None) -> "Grid":
        width = max(map(len, rows), default=0)
        _check_cells(len(rows), width)
        cells = np.full((len(rows), width), "", dtype=object)
        for number, row in enumerate(rows):
            cells[number, : len(row)] = row
        return cls(cells, lines, separator)


@lru_cache(maxsize=1 << 14)
def is_value(cell: str) -> bool:
    """Whether a cell holds a number or a time, as the body of a table does."""
    return is_number(cell) or looks_like_time(cell)


def is_comment(line: str) -> bool:
    return line.lstrip('" ').startswith(("#", "//", "%", "!")) and not is_missing(
        line[:4].strip(",;")
    )


def spread(items: Sequence[T] | Array, count: int) -> list[T]:
    """Up to `count` items from all over a sequence, at uneven steps so as to match no cycle."""
    if len(items) <= count:
        return list(items)
    at = np.sort(np.random.default_rng(0).choice(len(items), count, replace=False))
    return [items[i] for i in at]


def split(text: str, separator: Separator | None, notices: list[Notice]) -> Grid:
    lines = text.rstrip("\n").split("\n")
    if declared := re.fullmatch(r'"?sep=(.)"?\W*', lines[0]):
        names = {mark: name for name, mark in _MARKS.items()}
        separator, lines[0] = separator or names.get(declared[1]), ""
    lines = _unwrapped(lines)
    if not separator:
        _refuse_header_alone(lines)
        separator = _find_separator(lines, notices)
    if separator != "none":
        notices.append(kinds.SEPARATED_BY[separator]())
    numbers = np.arange(1, len(lines) + 1)
    if separator == "space":
        return Grid.of_rows(_cut_at_spaces(lines), numbers, separator)
    mark = _MARKS[separator]
    if '"' in text:
        return Grid.of_rows(*_cut_quoted(lines, mark), separator)
    counts = [line.count(mark) for line in lines]
    most = max(counts)
    _check_cells(len(lines), most + 1)
    padded = (line + mark * (most - count) for line, count in zip(lines, counts, strict=True))
    cells = np.array(mark.join(padded).split(mark), dtype=object)
    return Grid(cells.reshape(len(lines), -1), numbers, separator)


def _check_cells(rows: int, columns: int) -> None:
    if rows * columns > MAX_CELLS:
        raise SsaError(
            f"The table has {rows:,} rows and {columns:,} columns, over the limit of "
            f"{MAX_CELLS:,} cells. Split it, or remove columns that you do not need."
        )


def _refuse_header_alone(lines: list[str]) -> None:
    """An export of an empty period ends at its header, and its metadata would pass for the table."""
    if len(lines) > _MOST_METADATA:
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
                f"Line {len(lines)} has the column names, but no rows of data follow it."
            )


def _unwrapped(lines: list[str]) -> list[str]:
    """A spreadsheet that opened a file as one column saves each whole line in quotes."""
    sample = [line for line in spread(lines, 20) if line]
    wrapped = (re.fullmatch(r'"((?:[^"]|"")*)"', line) for line in sample)
    if sample and all(m and re.search(r"[;,\t]", m[1]) and not is_value(m[1]) for m in wrapped):
        return ["".join(_cut(line, "\0")) for line in lines]
    return lines


def _cut(line: str, mark: str) -> list[str]:
    if mark == " ":
        return [token.strip('"') for token in _TOKEN.findall(line)]
    if '"' in line:
        try:
            return next(csv.reader([line], delimiter=mark, skipinitialspace=True, strict=True))
        except csv.Error:
            return [cell.strip('" ') for cell in line.split(mark)]
    return line.split(mark)


def _cut_quoted(lines: list[str], mark: str) -> tuple[list[list[str]], Array]:
    """A quoted cell may hold line ends, but a stray quote must not swallow the rows below it."""
    rows, numbers, at = [], [], 0
    while at < len(lines):
        length = 1
        if lines[at].count('"') % 2 and re.search(f'(?:^|{re.escape(mark)})"[^"]*$', lines[at]):
            closing = (
                k for k, line in enumerate(lines[at + 1 : at + 12], 2) if line.count('"') % 2
            )
            length = next(closing, 1)
            if any(is_value(line.split(mark)[0]) for line in lines[at + 1 : at + length]):
                length = 1
        rows.append(_cut(" ".join(lines[at : at + length]), mark))
        numbers.append(at + 1)
        at += length
    return rows, np.array(numbers)


def _find_separator(lines: list[str], notices: list[Notice]) -> Separator:
    """The separator that leaves the most text in cells that are values, in rows of one width."""
    sample = [line for line in spread(lines, 300) if line.strip() and not is_comment(line)]
    sample = spread([line for line in sample if re.search("[0-9]", line)], 40)
    present = [name for name, mark in _MARKS.items() if any(mark in line for line in sample)]
    scores = {name: _score(sample, _MARKS[name]) for name in _MARKS if name in (*present, "none")}
    best = next(name for name, score in scores.items() if score >= 0.9 * max(scores.values()))
    if best == "comma" and scores["none"] > 0.9 * scores["comma"]:
        return _comma_or_decimal(lines, notices)
    return best


def _score(lines: list[str], mark: str) -> float:
    rows = [_cut(line[:5000], mark) for line in lines]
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
        return "comma" if len(_cut(filled[first - 1], ",")) > 1 else "none"
    leading = [line.split(",")[0].strip() for line in filled]
    if all(cell.isascii() and cell.isdigit() and len(cell) < 15 for cell in leading):
        steps = set(np.diff([int(cell) for cell in leading]))
        if len(steps) == 1 and steps != {0}:
            return "comma"
    if any(len(_cut(line, ",")) > 1 for line in filled):
        notices.append(kinds.ONE_NUMBER_OR_TWO(line=filled[0]))
    return "none"


def _cut_at_spaces(lines: list[str]) -> list[list[str]]:
    """Where columns are aligned, a line with blanks or with spaces in its names is cut by place."""
    lines = [line.expandtabs() for line in lines]
    rows = [_cut(re.sub("^#", " ", line), " ") for line in lines]
    body = [
        i for i in spread(range(len(rows)), 300) if 2 * sum(map(is_value, rows[i])) > len(rows[i])
    ]
    body = [i for i in body if not is_comment(lines[i])]
    width = max((len(rows[i]) for i in body), default=0)
    full = [[m.span() for m in _TOKEN.finditer(lines[i])] for i in body if len(rows[i]) == width]
    if full:
        spans = np.array(full)
        starts, ends = spans[..., 0].min(axis=0), spans[..., 1].max(axis=0)
        if (starts[1:] >= ends[:-1]).all() and any("  " in lines[i] for i in (*body, 0)):
            for i, line in enumerate(lines):
                if rows[i] and len(rows[i]) != width:
                    rows[i] = _cut_by_place(line, starts, ends)
    for i, line in enumerate(lines):
        if line.startswith("#") and rows[i]:
            rows[i][0] = "#" + rows[i][0]
    return rows


def _cut_by_place(line: str, starts: Array, ends: Array) -> list[str]:
    line = re.sub("^#", " ", line)
    phrases = re.split(r" {2,}", line.strip())
    if len(phrases) == len(starts):
        return phrases
    cells = [""] * len(starts)
    for token in _TOKEN.finditer(line):
        column = int((np.minimum(ends, token.end()) - np.maximum(starts, token.start())).argmax())
        cells[column] = f"{cells[column]} {token[0]}".strip('" ')
    return cells
