"""Cutting lines into cells where a plain split will not do: quotes, and aligned columns."""

import csv
import re

import numpy as np

from ...arrays import Array
from .grid import is_comment, is_value, spread

_TOKEN = re.compile(r'"[^"]*"|\S+')


def cut(line: str, mark: str) -> list[str]:
    if mark == " ":
        return [token.strip('"') for token in _TOKEN.findall(line)]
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


def cut_at_spaces(lines: list[str]) -> list[list[str]]:
    """Where columns are aligned, a line with blanks or with spaces in its names is cut by place."""
    lines = [line.expandtabs() for line in lines]
    rows = [cut(re.sub("^#", " ", line), " ") for line in lines]
    body = [
        i for i in spread(range(len(rows)), 300) if 2 * sum(map(is_value, rows[i])) > len(rows[i])
    ]
    body = [i for i in body if not is_comment(lines[i])]
    width = max((len(rows[i]) for i in body), default=0)
    spans = np.array([_token_spans(lines[i]) for i in body if len(rows[i]) == width])
    if len(spans):
        starts, ends = spans[..., 0].min(axis=0), spans[..., 1].max(axis=0)
        aligned = (starts[1:] >= ends[:-1]).all() and any("  " in lines[i] for i in (*body, 0))
        for i, line in enumerate(lines):
            if aligned and rows[i] and len(rows[i]) != width:
                rows[i] = _cut_by_place(line, starts, ends)
    for i, line in enumerate(lines):
        if line.startswith("#") and rows[i]:
            rows[i][0] = "#" + rows[i][0]
    return rows


def _token_spans(line: str) -> list[tuple[int, int]]:
    return [token.span() for token in _TOKEN.finditer(line)]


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
