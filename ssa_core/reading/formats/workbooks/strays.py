"""Stray cells: the few that lie far below or beside all the others of a sheet."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

_FAR_ROWS, _FAR_COLUMNS = 1000, 100  # empty ones, between the table and a stray cell
_MOST_STRAYS = 20  # below the table, and again beside it

Place = tuple[int, int]  # a row and a column, from 0


@dataclass(frozen=True)
class Extent:
    """The rows and columns of a sheet from A1 to its last cell that is not a stray."""

    rows: int
    columns: int
    has_strays: bool

    @classmethod
    def of(cls, filled: Iterable[Place]) -> "Extent":
        in_row: Counter[int] = Counter()
        in_column: Counter[int] = Counter()
        for row, column in filled:
            in_row[row] += 1
            in_column[column] += 1
        if not in_row:
            return cls(0, 0, False)
        last_row, last_column = _last_near(in_row, _FAR_ROWS), _last_near(in_column, _FAR_COLUMNS)
        has_strays = (last_row, last_column) != (max(in_row), max(in_column))
        return cls(last_row + 1, last_column + 1, has_strays)

    def holds(self, place: Place) -> bool:
        return place[0] < self.rows and place[1] < self.columns


def _last_near(counts: Counter[int], far: int) -> int:
    """The last row or column before a long empty stretch that only a few cells lie beyond."""
    total = beyond = counts.total()
    for position, following in pairwise(sorted(counts)):
        beyond -= counts[position]
        if following - position > far and beyond <= min(_MOST_STRAYS, total // 2):
            return position
    return max(counts)


def address(place: Place) -> str:
    """As a spreadsheet shows it, such as AB12."""
    row, column = place
    letters = ""
    while column >= 0:
        column, letter = divmod(column, 26)
        letters = chr(ord("A") + letter) + letters
        column -= 1
    return f"{letters}{row + 1}"
