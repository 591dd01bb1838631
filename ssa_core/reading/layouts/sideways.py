"""Tables in which time runs along a row, and each row below it is a series."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...arrays import Array
from ...text.kinds.reading import layouts as kinds
from ...text.notices import Notice
from ..numbers import is_number
from ..options import ReadOptions
from ..table import Table, distinct
from ..times.stamps import looks_like_date, looks_like_time
from ..values import holds_numbers
from ..words import has_english_months, month_number, names_time, time_part, words

_FEWEST_TIMES = 4
_SEARCHED = 3  # rows of the body, where a row of years passes for data
_YEAR = r"(?:1[5-9]|2[01])\d\d"
# 1980, R's X1980, FAO's Y1980, the World Bank's 1980 [YR1980], and a provisional 2023*.
_YEAR_HEADING = re.compile(
    rf"(?:[xyf]|yr|year[ _]?)?({_YEAR})(?:\.0|e0|[-/]{_YEAR}| ?\[yr\d+\]| ?\*+| ?\(\w\))?",
    re.IGNORECASE,
)
_PACKED_DATE = re.compile(rf"{_YEAR}(?:0[1-9]|1[0-2])(?:[0-3]\d)?")
# Ipeadata's 1948.01. A spreadsheet takes it for a number, and writes October as 1948.1.
_DOTTED_MONTH = re.compile(rf"({_YEAR})[.,](0[1-9]|1[0-2]?)")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(?:,\d{3})+")


@dataclass(frozen=True, eq=False)
class _TimeRow:
    stamps: dict[int, str]  # by column
    body: Table  # the rows below it, under the headings of their columns of labels
    variables: list[str]  # what stands above each column


def turned_if_sideways(table: Table, options: ReadOptions, notices: list[Notice]) -> Table | None:
    """The transposed table, if times run along a row and not down a column."""
    found = _time_row(table)
    if not found:
        return None
    timed = list(found.stamps)
    body = found.body.rows((found.body.cells[:, timed] != "").any(axis=1))
    leading = list(range(timed[0]))
    if not len(body.cells) or _holds_dates(body, timed[0]):
        return None
    if any(_runs_through_time(body, column) for column in leading):
        return None
    naming = _naming_columns(body, leading, options.id_column)
    stamps = np.array(list(found.stamps.values()), dtype=object)
    variables = [found.variables[column] for column in timed]
    names, cells = _by_variable(_row_names(body, naming), body.cells[:, timed].T, stamps, variables)
    heading = "year" if re.fullmatch(_YEAR, stamps[0]) else "date"
    turned = Table([heading, *names], np.column_stack([stamps, cells]), np.array(timed) + 1)
    if not set(options.time or ()) <= set(turned.labels):
        return None
    if len(leading) > 1 and naming:
        notices.append(kinds.ROWS_NAMED_BY(columns=tuple(body.labels[c] for c in naming)))
    return turned


def options_once_turned(table: Table, options: ReadOptions, notices: list[Notice]) -> ReadOptions:
    """The first column is the time, and the rows have their names already."""
    time = (table.labels[0],) if options.time is None else options.time
    options = replace(options, time=time, id_column=None)
    if options.decimal or not has_english_months(" ".join(table.cells[:, 0])):
        return options
    marked = [cell.strip() for cell in table.cells[:, 1:].ravel() if "," in cell]
    if marked and all(map(_GROUPED.fullmatch, marked)):
        notices.append(kinds.ENGLISH_THOUSANDS(example=marked[0]))
        return replace(options, decimal="point")
    return options


def _time_row(table: Table) -> _TimeRow | None:
    stamps = _stamps(table.names) or _months_under_years(table)
    if stamps:
        return _TimeRow(stamps, table, [""] * len(table.names))
    for at, row in enumerate(table.cells[:_SEARCHED]):
        stamps = _stamps(list(row))
        if stamps and _is_heading(row, stamps) and not _names_each(table, stamps):
            names = [" ".join(cell.split()) for cell in row]
            body = Table(names, table.cells[at + 1 :], table.lines[at + 1 :])
            return _TimeRow(stamps, body, table.names)
    return None


def _stamp(cell: str) -> str | None:
    cell = cell.strip()
    if year := _YEAR_HEADING.fullmatch(cell):
        return year[1]
    cell = re.sub(r"^X(?=\d)", "", cell)
    dated = _PACKED_DATE.fullmatch(cell) or (not is_number(cell) and looks_like_date(cell))
    return cell if dated else None


def _stamps(row: list[str]) -> dict[int, str]:
    """The times in a row, if from the first of them on it holds little else."""
    stamps = {column: stamp for column, cell in enumerate(row) if (stamp := _stamp(cell))}
    stamps |= _dotted_months(row)
    # Yearly totals may stand among months or quarters.
    finer = {column: stamp for column, stamp in stamps.items() if len(stamp) > 4}
    if len(finer) > len(stamps) / 2:
        stamps = finer
    if len(set(stamps.values())) < _FEWEST_TIMES:
        return {}
    flags = {row[column].strip() + mark for column in stamps for mark in "FN"}  # FAO's Y1980F
    filled = sum(cell.strip() not in flags for cell in row[min(stamps) :] if cell.strip())
    return stamps if len(stamps) >= 0.6 * filled else {}


def _dotted_months(row: list[str]) -> dict[int, str]:
    """Only month after month: fractions of years, and values, do not run so."""
    cells = {column: _DOTTED_MONTH.fullmatch(cell.strip()) for column, cell in enumerate(row)}
    months = {
        column: (int(cell[1]), int(cell[2].ljust(2, "0"))) for column, cell in cells.items() if cell
    }
    steps = set(np.diff([12 * year + month for year, month in months.values()]))
    if len(months) < 12 or steps not in ({1}, {-1}):
        return {}
    return {column: f"{year}-{month:02}" for column, (year, month) in months.items()}


def _is_heading(row: Array, stamps: dict[int, str]) -> bool:
    """Whether a row of the body is one of times, and not of values that resemble years."""
    if any(is_number(cell) or looks_like_time(cell) for cell in row[: min(stamps)]):
        return False
    if not all(stamp.isdigit() for stamp in stamps.values()):
        return True
    numbers = [int(stamp) for stamp in dict.fromkeys(stamps.values())]
    steps = np.diff(numbers)
    in_order = (steps > 0).all() or (steps < 0).all()
    return bool(in_order and np.isin(np.abs(steps), (1, 2, 5, 7, 10)).mean() >= 0.7)


def _names_each(table: Table, stamps: dict[int, str]) -> bool:
    """Whether the header gives these columns names of their own, as it does to series."""
    names = {table.names[column] for column in stamps}
    return "" not in names and len(names) == len(stamps) and all(map(words, names))


def _holds_dates(body: Table, column: int) -> bool:
    sample = body.sample(column)
    dates = sum(len(_stamp(cell) or "") > 4 and not is_number(cell) for cell in sample)
    packed = sum(bool(_PACKED_DATE.fullmatch(cell)) for cell in sample)
    years = sum(bool(re.fullmatch(_YEAR, cell)) for cell in sample) if column == 0 else 0
    return dates > len(sample) / 2 or max(packed, years) > max(2, 0.9 * len(sample))


def _months_under_years(table: Table) -> dict[int, str]:
    """A crosstab's header of months, with their years on the line above."""
    years = list(dict.fromkeys(re.findall(rf"\b{_YEAR}\b", table.title)))
    months = {c: month for c, name in enumerate(table.names) if (month := month_number(name))}
    if len(years) < 2 or len(months) < _FEWEST_TIMES:
        return {}
    numbers = list(months.values())
    new_years = np.cumsum(np.diff(numbers, prepend=0) <= 0)
    if new_years[-1] + 1 != len(years) or any(map(_stamp, table.sample(0))):
        return {}
    return {c: f"{years[at]}-{months[c]:02}" for c, at in zip(months, new_years, strict=True)}


def _runs_through_time(body: Table, column: int) -> bool:
    """Whether the rows are times themselves. Months are not: turned, they make a calendar."""
    name, labels = body.names[column], body.sample(column)
    months = sum(bool(month_number(label)) for label in labels) >= 6
    if months or (time_part(name) == "month" and len(labels) < 16):
        return False
    if len(set(labels)) < 2:
        return False
    written = sum(looks_like_time(label) and not is_number(label) for label in labels)
    years = sum(bool(_stamp(label)) for label in labels) if column == 0 else 0
    numbered = sum(label[0].isdigit() for label in labels if label) if names_time(name) else 0
    return max(written, years, numbered) > len(labels) / 2


def _labels(body: Table, column: int) -> list[str]:
    """Carried down over blanks, as merged cells are exported, unless the column starts blank."""
    texts = [" ".join(cell.split()) for cell in body.cells[:, column]]
    if texts[0]:
        for at in range(1, len(texts)):
            texts[at] = texts[at] or texts[at - 1]
    return texts


def _naming_columns(body: Table, leading: list[int], id_column: str | None) -> list[int]:
    """The first column of labels that tells the rows apart, or else as many as it takes."""
    if id_column:
        return [body.column(id_column, "id_column")]
    labels = {column: _labels(body, column) for column in leading}

    texts = [c for c in leading if not holds_numbers(body, c) and not time_part(labels[c][0])]
    ranked = sorted(texts, key=lambda column: not labels[column][0])
    for column in ranked:
        if len(set(labels[column])) == len(body.cells):
            return [column]
    ranked += [column for column in leading if column not in texts]
    naming: list[int] = []
    told_apart = 1
    for column in ranked:
        count = len(set(zip(*(labels[c] for c in (*naming, column)), strict=True)))
        if count > told_apart:
            naming.append(column)
            told_apart = count
    return naming or ranked[:1]


def _row_names(body: Table, naming: list[int]) -> list[str]:
    if not naming:
        return [f"row {line}" for line in body.lines]
    parts = zip(*(_labels(body, column) for column in naming), strict=True)
    return [" ".join(labels).strip() for labels in parts]


def _by_variable(
    names: list[str], cells: Array, stamps: Array, above: list[str]
) -> tuple[list[str], Array]:
    """Where the same times come again under another variable, each row is several series."""
    repeat = pd.Series(stamps).groupby(stamps).cumcount().to_numpy()
    if (repeat > 0).mean() < 0.3:
        return names, cells
    firsts = np.unique(repeat, return_index=True)[1]
    variables = distinct([above[at] or f"({count})" for count, at in enumerate(firsts, 1)])
    blocks = [np.where((repeat == count)[:, None], cells, "") for count in range(len(variables))]
    return [f"{name} {variable}" for variable in variables for name in names], np.hstack(blocks)
