"""The cells of a file as text, and what a cell or a line looks like."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar

import numpy as np

from ...arrays import Array
from ...series.source import MAX_CELLS, TooLargeError
from ...text.translation import tr
from ..numbers import is_missing, is_number
from ..options import Separator
from ..times.stamps import looks_like_time

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Grid:
    """Rows × columns of text, with each row's line number in the file."""

    cells: Array
    lines: Array
    separator: Separator | None = None

    @classmethod
    def of_rows(cls, rows: list[list[str]], lines: Array, separator: Separator | None) -> "Grid":
        width = max(map(len, rows), default=0)
        check_cells(len(rows), width)
        cells = np.full((len(rows), width), "", dtype=object)
        for number, row in enumerate(rows):
            cells[number, : len(row)] = row
        return cls(cells, lines, separator)


@lru_cache(maxsize=1 << 14)
def is_value(cell: str) -> bool:
    """Whether a cell holds a number or a time, as the body of a table does."""
    return is_number(cell) or looks_like_time(cell)


def is_comment(line: str) -> bool:
    """A row may also start with a missing value, such as #N/A or ###."""
    if not line.lstrip('" ').startswith(("#", "//", "%", "!")):
        return False
    return not is_missing(line[:4].strip(",;")) or bool(re.match(r"[#/]+ +[^\W\d]", line))


def spread(items: Sequence[T] | Array, count: int) -> list[T]:
    """Up to `count` items from all over a sequence, at uneven steps so as to match no cycle."""
    if len(items) <= count:
        return list(items)
    at = np.sort(np.random.default_rng(0).choice(len(items), count, replace=False))
    return [items[i] for i in at]


def check_cells(rows: int, columns: int) -> None:
    if rows * columns > MAX_CELLS:
        raise TooLargeError(
            tr(
                "The table has {rows:,} rows and {columns:,} columns, over the limit of {limit:,} "
                "cells. Split it, or remove columns that you do not need.",
                rows=rows,
                columns=columns,
                limit=MAX_CELLS,
            )
        )
