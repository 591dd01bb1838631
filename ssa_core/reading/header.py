"""Finding the table in a grid: where its body starts, and what its columns are called."""

import re
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..errors import SsaError, whole_number
from ..text.kinds.reading import tables as kinds
from ..text.notices import Kind, Notice
from ..text.shortlist import Shortlist
from ..text.translation import tr, tr_n
from .formats.grid import Grid, is_comment, is_value, spread
from .header_lines import is_format_below_name, with_group_names, without_dashes
from .numbers import is_missing, is_number, parse_numbers
from .table import Table, distinct
from .times.stamps import looks_like_time
from .units import describes_column, unit_columns, units_in_rows, without_units
from .words import PROSE, fold, month_number, names_time

_SEARCHED = 2000  # rows in which the body must start
_MOST_GROUPED = 500  # columns
_COMMENT_MARKS = "#%!/ "


def find_table(grid: Grid, header: int | None, notices: list[Notice]) -> Table:
    cells, units = without_units(grid.cells)
    valued = _valued_columns(cells)
    if not valued:
        raise SsaError(
            tr("No column of numbers was found. The file should hold a table of values.")
        )
    if header is None:
        start = _body_start(cells, valued, 0)
        at = _header_row(grid.cells[:start], valued)
        if (
            at is None
            and start
            and _names_only_values(cells[start - 1], cells[start:][:50], valued)
        ):
            at = start - 1
    else:
        line = whole_number("header", header, 0, int(grid.lines[-1]) - 1, tr("a line of the file"))
        at = int(np.searchsorted(grid.lines, line, "right")) - 1 if line else None
        start = _body_start(cells, valued, 0 if at is None else at + 1)

    formats = None
    if header is None and at and _is_below_names(grid.cells[at - 1], grid.cells[at], valued):
        at, formats = at - 1, _names(grid.cells[at])

    body, lines = cells[start:], grid.lines[start:]
    above = [_name(" ".join(row)) for row in grid.cells[: start if at is None else at]]
    used = (body != "").any(axis=0)
    if at is None:
        names = [""] * body.shape[1]
        notices.append(kinds.NO_HEADER())
    else:
        line = int(grid.lines[at])
        if start > 1:
            notices.append(kinds.HEADER_AMONG_OTHER_LINES(line=line, count=start - 1))
        else:
            notices.append(kinds.HEADER(line=line))
        written = _names(grid.cells[at])
        loose = unit_columns(body[:50]) if grid.separator == "space" else {}
        units |= {column - 1: unit for column, unit in loose.items()}
        to_name = used & ~np.isin(np.arange(len(used)), list(loose))
        names = _aligned(written, body, to_name, max(valued) + 1, notices)
        if names == written:
            units = units_in_rows(grid.cells[at + 1 : start], names) | units
        names = _with_time_parts(names, body[:50])
        if formats:
            units = {column: formats[column] for column in valued} | units
        plain = formats or names
        if at and header is None and len(names) <= _MOST_GROUPED:
            names = with_group_names(names, grid.cells[at - 1], grid.separator == "space", notices)
        names = without_dashes(names)
        if names != plain:
            kind = kinds.NAMES_ABOVE_FORMATS if formats else kinds.NAMES_COMPLETED
            notices.append(_renamed(kind, plain, names, used))
    kept = used | np.array([bool(name) for name in names])
    names = [name for name, keep in zip(names, kept, strict=True) if keep]
    texts = (text.lstrip(_COMMENT_MARKS) for text in reversed(above))
    table = Table(
        names, body if kept.all() else body[:, kept], lines, next(filter(None, texts), "")
    )
    return _with_units(table, [units.get(int(c), "") for c in np.flatnonzero(kept)], notices)


def _is_below_names(upper: Array, lower: Array, valued: dict[int, float]) -> bool:
    """Whether the lower row gives the time's form and the units, for the names in the upper."""
    key = _key(valued)
    named = all(upper[column].strip() for column in valued) and _is_names(upper, valued)
    is_sentence = not PROSE.isdisjoint(upper)
    return named and not is_sentence and is_format_below_name(upper[key], lower[key])


def _renamed(kind: Kind, plain: list[str], names: list[str], used: Array) -> Notice:
    """`changes` leads from the labels that the lowest line alone gives to those that are taken."""
    columns = [at for at, name in enumerate(names) if name or used[at]]
    before, after = (
        distinct([row[at] or f"column {number}" for number, at in enumerate(columns, 1)])
        for row in (plain, names)
    )
    changes = tuple((was, now) for was, now in zip(before, after, strict=True) if was != now)
    examples = Shortlist(tuple(now for _, now in changes[-3:]), len(changes))
    return kind(names=examples, changes=changes)


def _with_units(table: Table, units: list[str], notices: list[Notice]) -> Table:
    labelled = zip(table.labels, units, strict=True)
    given = {label: unit for label, unit in labelled if unit and not names_time(label)}
    if given:
        entries = tuple(kinds.UNIT(column=label, unit=unit) for label, unit in given.items())
        notices.append(kinds.UNITS(units=Shortlist(entries[:8], len(entries))))
    return replace(table, units=given)


def _is_commented(first_cell: str) -> bool:
    """Above the data, a lone # is a comment mark and not a missing value."""
    return is_comment(first_cell) or first_cell == "#"


def _names(row: Array) -> list[str]:
    first, *others = map(_name, row)
    return [first.lstrip(_COMMENT_MARKS) if _is_commented(first) else first, *others]


def _name(cell: str) -> str:
    return " ".join(cell.split())


def _is_data(cell: str) -> bool:
    return is_value(cell.strip()) or bool(month_number(cell))


def _names_months(row: Array) -> bool:
    return sum(bool(month_number(cell)) for cell in row[:40]) >= 6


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

    def heads_time(row: Array) -> bool:
        return names_time(row[key]) and ":" not in row[key] and _is_names(row, valued)

    def is_stray(at: int) -> bool:
        """A few odd lines of numbers can come before the first header.

        It is known by its name for the time or, in a wide table, by the lone cells above it.
        """
        if any(map(heads_time, cells[max(0, at - 8) : at])):
            return False
        for length in range(1, min(12, len(cells) - at - 3)):
            before, row = cells[at : at + length], cells[at + length]
            below_lone_cells = len(valued) > 2 and (before != "").sum(axis=1).max() == 1
            if heads_time(row) or (
                below_lone_cells and _is_names(row, valued) and not is_body(row)
            ):
                return sum(map(is_body, before)) <= 4
        return False

    for at in range(first, min(len(cells), first + _SEARCHED)):
        if not is_body(cells[at]) or (not first and is_stray(at)):
            continue
        # A title can be a date or a number too, but a header then follows it.
        below = [row for row in cells[at + 1 : at + 4] if not all(map(is_missing, row))]
        header_below = any(_is_names(row, valued) and not is_body(row) for row in below[:2])
        header_above = at and _is_names(cells[at - 1], valued) and names_time(cells[at - 1][key])
        if header_above or not header_below:
            while at > first and _is_gap_row(cells[at - 1], valued):
                at -= 1
            return at
    raise SsaError(
        tr_n(
            "No rows of data were found on the file's only line.",
            "No rows of data were found in the first {count:,} lines.",
            min(len(cells), _SEARCHED),
        )
    )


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
    key, candidates, comments = _key(valued), [], []
    for at in reversed(range(max(0, len(above) - 8), len(above))):
        row = [cell.strip() for cell in above[at]]
        filled = sum(bool(row[i]) for i in valued)
        wide = filled > len(valued) / 2 or (filled == 1 and len(valued) == 2 and not row[key])
        short = filled == len(valued) - 1 > 0 and not names_time(row[key]) and at == 0
        if _is_commented(row[0]) and not (filled > 1 and names_time(row[key])):
            if _comment_names_columns(above[at], valued):
                comments.append(at)
            continue
        heads_time = filled and names_time(row[key]) and ":" not in row[key]
        if (wide or short or heads_time) and not row[key].endswith(":"):
            candidates.append(at)

    def is_names(at: int) -> bool:
        others = [above[at, i].strip() for i in valued if i != key or len(valued) == 1]
        return sum(map(describes_column, others)) <= sum(map(bool, others)) / 2

    if comments and (not candidates or comments[0] > candidates[0] + 1):
        candidates = comments
    named = [at for at in candidates if is_names(at)]
    timed = [at for at in named if names_time(above[at, key]) and len(above[at, key]) < 40]
    lowest_timed = [at for at in candidates[:1] if names_time(above[at, key])]
    if timed and timed[0] >= candidates[0] - 3:
        return timed[0]
    return next(iter(lowest_timed + named + candidates), None)


def _comment_names_columns(row: Array, valued: dict[int, float]) -> bool:
    """Names reach the last column of values; a sentence is cut only where it has a comma."""
    names = _names(row)
    if not max(valued) or not names[max(valued)] or any(map(is_value, names)):
        return False
    if any(name.endswith(":") or "=" in name or name.count(" ") > 4 for name in names):
        return False
    return any(map(names_time, names)) or not any(re.match(r" \S", cell) for cell in row[1:])


def _names_only_values(row: Array, rows: Array, valued: dict[int, float]) -> bool:
    """Whether a short row has a name for each column after those of the time."""
    names = [name for name in _names(row) if name]
    lacking = max(valued) + 1 - len(names)
    if len(names) < 2 or lacking < 1 or not all(_names(row)[: len(names)]):
        return False
    worded = any(is_value(name) or ":" in name or name.count(" ") > 2 for name in names)
    return not worded and not row[1].startswith(" ") and _are_time_parts(rows[:, :lacking])


def _aligned(
    names: list[str], body: Array, used: Array, width: int, notices: list[Notice]
) -> list[str]:
    """Place a header that has fewer names than the rows have fields."""
    count = max((i + 1 for i, name in enumerate(names) if name), default=0)
    if count >= width:
        return names
    if all(names[:count]) and count == used.sum():  # doubled separators, or units apart
        each = iter(names)
        return [next(each) if filled else "" for filled in used]
    kind, doubt, row, lacking = kinds.LAST_COLUMNS_UNNAMED, False, body[0], width - count
    if lacking == 1 and names[0]:
        if _is_date(row[0]) and ":" in row[1] and names_time(names[0]) and not names_time(names[1]):
            names, kind = [names[0], "", *names[1:-1]], kinds.CLOCK_COLUMN_UNNAMED
        elif _starts_with_row_names(names[0], body[:50]):
            names, kind = ["", *names[:-1]], kinds.FIRST_COLUMN_UNNAMED
        else:
            doubt = not names_time(names[0])
    elif names[0] and not any(map(names_time, names)):
        if _are_time_parts(body[:50, :lacking]):
            names, kind = [""] * lacking + names[:-lacking], kinds.TIME_COLUMNS_UNNAMED
        else:
            doubt = count > 1
    notices.append(kind(count=count, width=width).doubted(doubt))
    return names


def _with_time_parts(names: list[str], rows: Array) -> list[str]:
    """Name a year and the parts after it, where the header starts only beyond them."""
    unnamed = next((i for i, name in enumerate(names) if name), 0)
    years = all(len(cell.strip()) == 4 for cell in rows[:3, 0])
    for count in range(min(unnamed, 4), 1, -1):
        if years and _are_time_parts(rows[:, :count]):
            if (parse_numbers(rows[:, 1], ".").values > 12).any():
                break
            return ["year", "month", "day", "hour"][:count] + names[count:]
    return names


def _is_date(cell: str) -> bool:
    return looks_like_time(cell) and not is_number(cell)


def _starts_with_row_names(first_name: str, rows: Array) -> bool:
    """R writes each row's name or number, and nothing for them in the header."""
    first, second = (cell.strip() for cell in rows[0, :2])
    counted = first in ("0", "1")
    if names_time(first_name):
        time_is_second = _are_time_parts(rows[:, 1:2]) and not _are_time_parts(rows[:, :1])
        return time_is_second or (counted and second.isdigit())
    return counted or not is_number(first) or _are_time_parts(rows[:, :1])


def _are_time_parts(rows: Array) -> bool:
    """Whether these columns are a date or a year, and then smaller parts of a time."""

    def is_time(row: Array) -> bool:
        first, *others = (cell.strip() for cell in row)
        starts = _is_date(first) or re.fullmatch(r"(?:1[5-9]|2[01])\d\d(?:\d\d){0,2}", first)
        return bool(starts) and all(re.fullmatch(r"\d\d?(?::\d\d)*", cell) for cell in others)

    return sum(map(is_time, rows)) > 0.8 * len(rows)
