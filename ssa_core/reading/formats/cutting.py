"""Cutting lines into cells where a plain split will not do: quotes, and aligned columns."""

import csv
import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...arrays import Array
from ..numbers import is_number
from ..words import PROSE, names_counter, names_time, words
from .grid import is_value, spread

_TOKEN = re.compile(r'"[^"]*"|\S+')
# A negative number that fills its field touches the one before it: -2.0-999.9.
_TOUCHING = re.compile(r"(?<=[0-9])(?=-(?:[0-9]*\.[0-9]|999))")
_COMMENT_MARK = re.compile(r"\s*(?:[#%!]+(?![A-Z/0]+[!?]|N/)|//)")
_LOOSE_MARK = re.compile(r"(?<=[0-9]) ([*#†‡]{1,2}|[ACDEFPRUVepr])(?!\S)")


def cut(line: str, mark: str) -> list[str]:
    if mark == " ":
        if '"' in line:
            return [token.strip('"') for token in _TOKEN.findall(line)]
        return (_TOUCHING.sub(" ", line) if "-" in line else line).split()
    if '"' in line:
        try:
            return next(csv.reader([line], delimiter=mark, skipinitialspace=True, strict=True))
        except csv.Error:
            return [cell.strip('" ') for cell in line.split(mark)]
    return line.split(mark)


def cut_quoted(lines: list[str], mark: str) -> tuple[list[list[str]], Array]:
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
        rows.append(cut(" ".join(lines[at : at + length]), mark))
        numbers.append(at + 1)
        at += length
    return rows, np.array(numbers)


def cut_names(line: str, width: int) -> list[str] | None:
    """A line as `width` names, however it separates them; None if it is not such a line."""
    for between in (r"\t+", ";", r"\|", ",", r"\s{2,}"):
        names = [name.strip('" ') for name in re.split(between, line.strip())]
        if len(names) > width and not names[-1]:
            names.pop()
        if len(names) == width + 1 > 2 and names[0] == names[1] and names_time(names[0]):
            names.pop(0)
        aligned = between in (r"\t+", r"\s{2,}")
        if len(names) == width and (aligned or _has_time(names)):
            return names
    names = cut(line, " ")
    prose = PROSE & set(words(line)) or ":" in line
    return names if len(names) == width and _has_time(names) and not prose else None


def _has_time(names: list[str]) -> bool:
    if not names:
        return False
    return any(map(names_time, names[:3])) or (names[0].isalpha() and names_counter(names[0]))


def cut_at_spaces(lines: list[str]) -> list[list[str]]:
    """Where columns are aligned, a line with blanks or with spaces in its names is cut by place."""
    written, lines = lines, [line.expandtabs() for line in lines]
    rows = [cut(line, " ") for line in lines]
    body = [i for i in spread(range(len(rows)), 300) if _mostly_values(rows[i])]
    body = [i for i in body if not _COMMENT_MARK.match(lines[i])]
    width = max((len(rows[i]) for i in body), default=0)
    fields = _fields([lines[i] for i in body if len(rows[i]) == width])
    padded = any("  " in lines[i] for i in (*body, 0))
    lengths = {len(lines[i]) for i in body}
    short = (i for i, row in enumerate(rows) if 0 < len(row) < width and is_value(row[0]))
    touching = len(lengths) == 1 and any(len(lines[i]) in lengths for i in short)
    if not padded and not touching:
        fields = None
    if fields is None and _marks_stand_loose([lines[i] for i in body]):
        rows = [cut(_LOOSE_MARK.sub(r"\1", line), " ") for line in lines]
        width = max(len(rows[i]) for i in body)
    widths = {len(rows[i]) for i in body}
    for i, line in enumerate(lines):
        if comment := _COMMENT_MARK.match(line):
            text = " " * comment.end() + line[comment.end() :]
            first, *others = _cut_comment(text, width, fields)
            rows[i] = [comment[0].strip() + first, *others]
        elif names := _names_between_tabs(written[i], widths):
            rows[i] = names
        elif not rows[i] or (len(rows[i]) == width and "," not in rows[i][0]):
            continue
        elif not any(map(is_value, rows[i])) and (names := cut_names(line, width)):
            rows[i] = names
        elif fields is not None and len(rows[i]) != width:
            rows[i] = _cut_by_place(line, fields)
    return rows


def _names_between_tabs(line: str, widths: set[int]) -> list[str] | None:
    """Tabs part names that hold spaces, if that gives as many as some rows have cells."""
    if "\t" not in line:
        return None
    names = re.split(r" *\t\s*", line.strip())
    return names if len(names) in widths and not any(map(is_value, line.split())) else None


def _mostly_values(row: list[str]) -> bool:
    return 2 * sum(map(is_value, row)) > len(row)


def _marks_stand_loose(lines: list[str]) -> bool:
    """Whether rows differ in width only by marks that a space parts from their numbers."""
    widths = {len(cut(line, " ")) for line in lines}
    joined = {len(cut(_LOOSE_MARK.sub(r"\1", line), " ")) for line in lines}
    return len(joined) < len(widths)


def _fields(lines: list[str]) -> Array | None:
    """Where each column starts and ends, as two rows; None if the lines are not aligned."""
    spans = [_token_spans(line) for line in lines]
    if len(set(map(len, spans))) != 1:
        return None
    starts, ends = np.array(spans)[..., 0].min(axis=0), np.array(spans)[..., 1].max(axis=0)
    return np.array([starts, ends]) if (starts[1:] >= ends[:-1]).all() else None


def _cut_comment(text: str, width: int, fields: Array | None) -> list[str]:
    """A comment that could name the columns is cut; a sentence stays in one cell."""
    if names := cut_names(text, width):
        return names
    tokens = cut(text, " ")
    if len(tokens) > 1 and cut_names(text, width - 1) == tokens:  # one name for date and clock
        return tokens
    if tokens and _mostly_values(tokens):
        return tokens
    set_out = re.search(r"\S {2,}\S|^ {5,}\S", text) and ":" not in text
    if set_out and len(tokens) == width:
        return tokens
    if set_out and fields is not None:
        return _cut_by_place(text, fields)
    return [text.strip()]


def _token_spans(line: str, ends: Sequence[int] = ()) -> list[tuple[int, int]]:
    """Numbers that touch are parted at a minus sign, or where their fields are known to end."""
    spans: list[tuple[int, int]] = []
    for token in _TOKEN.finditer(line):
        start, end = token.span()
        cuts = [] if '"' in line else [start + m.start() for m in _TOUCHING.finditer(token[0])]
        if end in ends and re.fullmatch(r"[-0-9.,*]+", token[0]):
            inner = [at for at in ends if start < at < end]
            parts = [line[a:b] for a, b in pairwise([start, *inner, end])]
            if inner and all(is_number(part) or not part.strip("*") for part in parts):
                cuts = inner
        spans += pairwise([start, *cuts, end])
    return spans


def _cut_by_place(line: str, fields: Array) -> list[str]:
    starts, ends = fields
    phrases = re.split(r" {2,}", line.strip())
    if len(phrases) == len(starts):
        return phrases
    cells = [""] * len(starts)
    for start, end in _token_spans(line, ends.tolist()):
        column = int((np.minimum(ends, end) - np.maximum(starts, start)).argmax())
        cells[column] = f"{cells[column]} {line[start:end]}".strip('" ')
    return cells
