"""Units of measure: in a row below the names, or after each number of a column."""

import re
from collections import Counter

import numpy as np
import pandas as pd

from ..arrays import Array
from .formats.grid import spread
from .numbers import is_number, quality_mark
from .times.stamps import looks_like_time
from .unit_names import known_unit
from .words import MONTH_NUMBERS, fold, time_part

_MEASURE = re.compile(
    r"[\[(].*[\])]|.*[°º%/²³].*|(?:deg|graus?)\s?\w*|[kmg]?w(?:h|med|mes)?|[mck]?m|[hk]?pa|mb|mbar"
    r"|pp[mb]|[cfk]|celsius|hours|days|cfs|ft|kg"
)
_TYPE_OR_RULE = re.compile(
    r"<.*>|[-=_:+ ]+|\d+[sdn]|[ymdh:/ -]{4,}|units?|unidades?|utc"
    r"|(?:float|int|datetime)\d*(?:\[\w+\])?|double|integer|real|number|numeric|decimal|string"
    r"|text|str|object|avg|smp|tot|ts|rn"
)
_WITH_UNIT = re.compile(
    r"\s*(?P<number>[-+−]?[0-9.,][0-9.,\s]*?)\s*"
    r"(?P<unit>(?:[^\W\d_]|[°%‰€$£])(?:[^\s,;]{0,11})(?: [^\W\d_]\S{0,5})?)\s*"
)


def describes_column(cell: str) -> bool:
    """Whether a cell above the data is a unit, a type or a rule, rather than a name."""
    cell = cell.strip()
    if cell.startswith(("(", "[")) and known_unit(cell[1:-1]):
        return True
    cell = fold(cell)
    known = _MEASURE.fullmatch(cell) or _TYPE_OR_RULE.fullmatch(cell)
    return bool(known) and (len(cell) < 12 or " " not in cell)


def units_in_rows(rows: Array, names: list[str]) -> dict[int, str]:
    """By column, from the first of these rows that mostly holds units.

    A row with degrees below the year has slid to the left, so its units are other columns'.
    """
    for row in rows:
        if any(
            time_part(name) == "year" and known_unit(cell)
            for name, cell in zip(names, row, strict=True)
        ):
            continue
        cells = {column: cell.strip() for column, cell in enumerate(row) if cell.strip("#% ")}
        cells = {c: cell for c, cell in cells.items() if not _TYPE_OR_RULE.fullmatch(fold(cell))}
        cells |= {c: "%" for c, cell in enumerate(row) if c and cell.strip() == "%"}
        measures = sum(bool(_MEASURE.fullmatch(fold(cell))) for cell in cells.values())
        if measures and 2 * measures >= len(cells):
            return {c: re.sub(r"^[\[(](.*)[\])]$", r"\1", cell) for c, cell in cells.items()}
    return {}


def unit_columns(rows: Array) -> dict[int, str]:
    """Columns that only repeat the unit of the number before them, as spaces cut 2.1 m in two."""
    return {
        column: rows[0, column]
        for column in range(1, rows.shape[1])
        if _MEASURE.fullmatch(fold(rows[0, column]))
        and not is_number(rows[0, column])
        and _unit_of(f"{rows[0, column - 1]} {rows[0, column]}")
        and (rows[:, column] == rows[0, column]).mean() > 0.9
    }


def has_unit(cell: str) -> bool:
    return bool(_unit_of(cell))


def _unit_of(cell: str) -> str:
    found = _WITH_UNIT.fullmatch(cell)
    if not found or not is_number(found["number"]):
        return ""
    unit = found["unit"]
    mark = quality_mark(cell) == unit and unit not in ("C", "F", "V")
    exponent = re.fullmatch(r"[eED][-+]?[0-9]+", unit)
    return "" if mark or exponent or fold(unit.strip(".")) in MONTH_NUMBERS else unit


def without_units(cells: Array) -> tuple[Array, dict[int, str]]:
    """The cells, bare where nearly all of a column's numbers end in one unit; and those units.

    A number in another unit stays as it is, so it is reported as unreadable and never mixed in.
    """
    sample = np.array(spread(cells, max(12, min(60, 3000 // max(1, cells.shape[1])))))
    found = {column: _usual_unit(some) for column, some in enumerate(sample.T)}
    units = {column: unit for column, unit in found.items() if unit}
    if units:
        cells = cells.copy()
    for column, unit in units.items():
        ending = rf"(?<=[0-9])\s*{re.escape(unit)}\s*$"
        cells[:, column] = pd.Series(cells[:, column], dtype=object).str.replace(
            ending, "", regex=True
        )
    return cells, units


def _usual_unit(cells: Array) -> str:
    measured = [cell for cell in cells if re.match(r"\s*[-+−]?[0.,]*[1-9]", cell)]
    if all(cell[-1].isdigit() and not has_unit(cell) for cell in measured[-3:]):
        return ""
    unit, count = Counter(map(_unit_of, measured)).most_common(1)[0]
    timed = sum(map(looks_like_time, measured)) > 0.9 * count  # 12h, 1800 UTC, 1990 Q1
    return unit if count >= max(2, 0.7 * len(measured)) and not timed else ""
