"""Finding the table in a grid: where its body starts, and what its columns are called."""

import re

import numpy as np

from ..arrays import Array
from ..errors import SsaError, whole_number
from ..text.kinds import reading as kinds
from ..text.notices import Notice
from .formats.grid import Grid, is_comment, is_value, spread
from .numbers import is_missing, is_number
from .table import Table
from .times.stamps import looks_like_time
from .words import MONTH_NUMBERS, fold, names_time

_SEARCHED = 2000  # rows in which the body must start
_UNIT = re.compile(
    r"[\[(<].*[\])>]|[-=_:+ ]+|.*[°º%/²³].*|\d+[sdn]|[ymdh:/ -]{4,}|(?:deg|graus?)\s?\w*"
    r"|[kmg]?w(?:h|med|mes)?|[mck]?m|[hk]?pa|mb|mbar|pp[mb]|[cfk]|celsius|units?|unidades?|utc"
    r"|(?:float|int|datetime)\d*(?:\[\w+\])?|double|integer|real|number|numeric|decimal|string"
    r"|text|str|object|avg|smp|tot|ts|rn"
)


def find_table(grid: Grid, header: int | None, notices: list[Notice]) -> Table:
    valued = _valued_columns(grid.cells)
    if not valued:
        raise SsaError("No column of numbers was found. The file should hold a table of values.")
    if header is None:
        start = _body_start(grid.cells, valued, 0)
        at = _header_row(grid.cells[:start], valued)
    else:
        line = whole_number("header", header, 0, int(grid.lines[-1]) - 1, "a line of the file")
        at = int(np.searchsorted(grid.lines, line, "right")) - 1 if line else None
        start = _body_start(grid.cells, valued, 0 if at is None else at + 1)

    body, lines = grid.cells[start:], grid.lines[start:]
    names = [""] * body.shape[1] if at is None else [_name(cell) for cell in grid.cells[at]]
    above = [_name(" ".join(row)) for row in grid.cells[: start if at is None else at]]
    used = (body != "").any(axis=0)
    if at is None:
        notices.append(kinds.NO_HEADER())
    else:
        names[0] = names[0].lstrip("#%/ ") if is_comment(names[0]) else names[0]
        line = int(grid.lines[at])
        if start > 1:
            notices.append(kinds.HEADER_AMONG_OTHER_LINES(line=line, count=start - 1))
        else:
            notices.append(kinds.HEADER(line=line))
        names = _aligned(names, body[0], max(valued) + 1, notices)
    kept = used | np.array([bool(name) for name in names])
    names = [name for name, keep in zip(names, kept, strict=True) if keep]
    title = next((text for text in reversed(above) if text), "")
    return Table(names, body if kept.all() else body[:, kept], lines, title)


def _name(cell: str) -> str:
    return " ".join(cell.split())


def _is_data(cell: str) -> bool:
    return is_value(cell.strip()) or fold(cell.strip(" .")) in MONTH_NUMBERS


def _names_months(row: Array) -> bool:
    return sum(fold(cell.strip(" .")) in MONTH_NUMBERS for cell in row[:40]) >= 6


def _valued_columns(cells: Array) -> dict[int, float]:
    """The columns that mostly hold numbers or times, with the share of data rows that fill each."""
    rows: list[Array] = spread(cells, max(12, min(120, 6000 // max(1, cells.shape[1]))))
    if len(cells) > len(rows):  # so that a long run of empty rows cannot hide the table
        rows += list(cells[:: max(1, len(cells) // 50)][:8]) + list(cells[:8])
    rows = [row for row in rows if len(row) and not is_comment(row[0]) and not _names_months(row)]
    signs = np.array([list(map(_data_sign, row)) for row in rows])
    if not signs.size or not (signs == 1).any():
        return {}
    values = (signs == 1).sum(axis=1)
    signs = signs[(values > 0) & (2 * values >= np.median(values[values > 0]))]
    valued = np.flatnonzero(signs.sum(axis=0) > 0)
    return {int(column): float((signs[:, column] == 1).mean()) for column in valued}


def _data_sign(cell: str) -> int:
    """1 for data, -1 for other text, 0 for a missing value."""
    if is_missing(cell):
        return 0
    return 1 if _is_data(cell) else -1


def _key(valued: dict[int, float]) -> int:
    """The first column that nearly every row of data fills: usually the time."""
    return next(column for column, share in valued.items() if share >= 0.8 * max(valued.values()))


def _body_start(cells: Array, valued: dict[int, float], first: int) -> int:
    key = _key(valued)

    def is_body(row: Array) -> bool:
        words = sum(not _is_data(row[i]) and not is_missing(row[i]) for i in list(valued)[:40])
        return (
            _is_data(row[key])
            and 2 * words <= min(len(valued), 40)
            and not is_comment(row[0])
            and not _names_months(row)
        )

    for at in range(first, min(len(cells), first + _SEARCHED)):
        if not is_body(cells[at]):
            continue
        # A title can be a date or a number too, but a header then follows it.
        below = [row for row in cells[at + 1 : at + 4] if not all(map(is_missing, row))]
        header_below = any(_is_names(row, valued) and not is_body(row) for row in below[:2])
        header_above = at and _is_names(cells[at - 1], valued) and names_time(cells[at - 1][key])
        if header_above or not header_below:
            while at > first and _is_gap_row(cells[at - 1], valued):
                at -= 1
            return at
    raise SsaError(f"No rows of data were found in the first {min(len(cells), _SEARCHED)} lines.")


def _is_gap_row(row: Array, valued: dict[int, float]) -> bool:
    """A row of an undated table whose first value is missing."""
    cells = [row[i].strip() for i in valued]
    only_values = all(is_number(cell) or is_missing(cell) for cell in cells)
    return only_values and fold(row[_key(valued)].strip()) in ("na", "nan", "null", "n/a")


def _is_names(row: Array, valued: dict[int, float]) -> bool:
    if _names_months(row):
        return True
    words = sum(
        bool(row[i].strip()) and not _is_data(row[i]) and not is_missing(row[i]) for i in valued
    )
    return words > len(valued) / 2 and not is_comment(row[0])


def _header_row(above: Array, valued: dict[int, float]) -> int | None:
    """Of the wide rows just above the body, the lowest that is not units, types or a rule."""
    key, candidates = _key(valued), []
    for at in reversed(range(max(0, len(above) - 8), len(above))):
        row = [cell.strip() for cell in above[at]]
        filled = sum(bool(row[i]) for i in valued)
        wide = filled > len(valued) / 2 or (filled == 1 and len(valued) == 2 and not row[key])
        short = filled == len(valued) - 1 > 0 and not names_time(row[key]) and at == 0
        if is_comment(row[0]) and not (filled > 1 and names_time(row[key])):
            continue
        heads_time = filled and names_time(row[key]) and ":" not in row[key]
        if (wide or short or heads_time) and not row[key].endswith(":"):
            candidates.append(at)

    def is_names(at: int) -> bool:
        others = [fold(above[at, i].strip()) for i in valued if i != key or len(valued) == 1]
        units = sum(
            bool(_UNIT.fullmatch(cell)) and (len(cell) < 12 or " " not in cell) for cell in others
        )
        return units <= sum(map(bool, others)) / 2

    named = [at for at in candidates if is_names(at)]
    timed = [at for at in named if names_time(above[at, key]) and len(above[at, key]) < 40]
    lowest_timed = [at for at in candidates[:1] if names_time(above[at, key])]
    if timed and timed[0] >= candidates[0] - 3:
        return timed[0]
    return next(iter(lowest_timed + named + candidates), None)


def _aligned(names: list[str], row: Array, width: int, notices: list[Notice]) -> list[str]:
    """Place a header that has fewer names than the rows have fields."""
    count = max((i + 1 for i, name in enumerate(names) if name), default=0)
    if count >= width:
        return names
    kind, doubt = kinds.LAST_COLUMNS_UNNAMED, False
    if count == width - 1 and names[0]:
        dated = looks_like_time(row[0]) and not is_number(row[0])
        if dated and ":" in row[1] and names_time(names[0]) and not names_time(names[1]):
            names, kind = [names[0], "", *names[1:-1]], kinds.CLOCK_COLUMN_UNNAMED
        elif not names_time(names[0]) and (not is_number(row[0]) or row[0].strip() in ("0", "1")):
            names, kind = ["", *names[:-1]], kinds.FIRST_COLUMN_UNNAMED
        else:
            doubt = not names_time(names[0])
    notices.append(kind(count=count, width=width).doubted(doubt))
    return names
