"""The unit of a series in a table: from a column of units, a row of them, or a name."""

import pandas as pd

from ...arrays import Array
from ...text.kinds.reading.layouts import MIXED_UNITS
from ...text.notices import Notice
from ..numbers import is_missing
from ..table import Table
from ..unit_names import known_unit, unit_in_name
from ..words import fold, words

_UNIT_HEADINGS = {"unit", "units", "unidade", "unidad", "uom"}
_VALUE_HEADINGS = {"value", "valor"}
_NO_UNITS = {"max", "min", "mean", "avg", "total", "none", "na", "n a"}
_HIDROWEB = {"vazao": "m³/s", "chuva": "mm", "cota": "cm"}


def of_heading(table: Table, label: str) -> str:
    """What the heading says, or the row of units below it, or the text after each number."""
    return _stated(table, label) or unit_in_name(label)


def of_columns(table: Table, columns: list[int], notices: list[Notice]) -> list[str]:
    """Of the series in a wide table."""
    labels, sources = table.labels, _unit_columns(table)
    units = []
    for column in columns:
        listed = _listed(table, sources, [column], slice(None), labels[column])
        if listed:
            units.append(_shared(listed, labels[column], notices))
        else:
            units.append(of_heading(table, labels[column]))
    return units


def of_calendar(table: Table, columns: list[int], name: str) -> str:
    """Of one variable, which is spread over `columns`."""
    if "NivelConsistencia" in table.names:
        return _HIDROWEB.get(name.lower(), "")
    labels = table.labels
    stated = {_stated(table, labels[column]) for column in columns}
    if len(stated) == 1 and "" not in stated:
        return stated.pop()
    return unit_in_name(name or table.title)


def of_rows(
    table: Table, columns: list[int], rows: Array, name: str, heading: str, notices: list[Notice]
) -> str:
    """Of the series `name` in these rows, given the unit in its values' `heading`.

    It has none if its rows are in several units, or if its name and the heading disagree.
    """
    listed = _listed(table, _unit_columns(table), columns, rows, name)
    if listed:
        return _shared(listed, name or table.labels[columns[0]], notices)
    named = {heading, unit_in_name(name)} - {""}
    return named.pop() if len(named) == 1 else ""


def _shared(listed: set[str], name: str, notices: list[Notice]) -> str:
    """The one unit of all a series' rows, however it is spelled."""
    units = tuple({fold(unit): unit for unit in sorted(listed)}.values())
    if len(units) == 1:
        return units[0]
    notices.append(MIXED_UNITS(name=name, units=units[:5]))
    return ""


def _unit_columns(table: Table) -> list[int]:
    return [at for at, name in enumerate(table.names) if _UNIT_HEADINGS & set(words(name)[:1])]


def _listed(
    table: Table, sources: list[int], columns: list[int], rows: Array | slice, name: str
) -> set[str]:
    """The units in the column that follows the values, or in the only one if it is plainly theirs."""
    if columns[-1] + 1 in sources:
        source = columns[-1] + 1
    elif len(sources) == 1 and (len(columns) > 1 or _holds_the_values(table.names[columns[0]])):
        source = sources[0]
    else:
        return set()
    cells = {cell.strip() for cell in pd.unique(table.cells[rows, source]) if not is_missing(cell)}
    # A column called "unit" may as well name a plant's generators.
    if not any(_as_unit(cell, name) for cell in cells):
        return set()
    return {_as_unit(cell, name) or cell for cell in cells}


def _holds_the_values(heading: str) -> bool:
    return bool(_VALUE_HEADINGS & set(words(heading)))


def _as_unit(text: str, name: str) -> str:
    """Where a unit is expected, "m" is the metre whatever the series is called."""
    return text if text == "m" else known_unit(text, name)


def _stated(table: Table, label: str) -> str:
    """A row of units is believed whole if one of them is known: others may be rare ones."""
    unit = table.units.get(label, "")
    if " ".join(words(unit)) in _NO_UNITS or not unit.strip("-–?0123456789"):
        return ""
    believed = any(_as_unit(one, name) for name, one in table.units.items())
    return unit if believed else ""
