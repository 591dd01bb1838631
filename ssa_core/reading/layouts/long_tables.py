"""Which series each row belongs to, where a column names it."""

from itertools import combinations

import numpy as np
import pandas as pd

from ...arrays import Array
from ...errors import SsaError
from ...text.kinds.reading import tables as kinds
from ...text.notices import Notice
from ...text.translation import tr
from ..options import ReadOptions
from ..table import Table
from ..values import holds_numbers
from ..words import fold, names_flag, names_identifier, names_series


def find_ids(
    table: Table, stamps: Array, others: list[int], stacked: bool, options: ReadOptions
) -> list[int]:
    """The one or two columns that tell apart the rows that share a time.

    Where tables are `stacked`, that explains the repeats, and values that recur are no ids.
    """
    if options.id_column:
        return [table.column(options.id_column, "id_column")]
    if options.layout == "wide":
        return []
    moments = pd.factorize(stamps)[0]
    repeats = len(moments) - moments.max() - 1
    codes: dict[int, Array] = {}
    for column in others[:60]:
        name, numeric = table.names[column], holds_numbers(table, column)
        could_name = not numeric or names_identifier(name) or names_series(name)
        could_number = repeats and column == others[0] and not (stacked and _varies(table, column))
        if (could_name or could_number) and not names_flag(name):
            cells = _labels(table.cells[:, column])
            code, names = pd.factorize(cells)
            if names_series(name) and not numeric and len(names) == 1 and not repeats:
                return [column]
            if 1 < len(names) <= len(cells) / 2:
                codes[column] = code
    if repeats >= 0.1 * len(moments):
        for columns in (*combinations(codes, 1), *combinations(list(codes)[:8], 2)):
            keys = pd.DataFrame({-1: moments, **{column: codes[column] for column in columns}})
            if keys.duplicated().sum() <= 0.1 * repeats:
                return list(columns)
    named = [column for column in codes if names_series(table.names[column])]
    if named or options.layout != "long":
        return named[:1]
    if not codes:
        raise SsaError(
            tr("The layout is long, but no column names the series. Choose the column that does.")
        )
    return list(codes)[:1]


def _varies(table: Table, column: int) -> bool:
    """Whether a column changes from row to row, as values do and a table's station does not."""
    cells = table.cells[:, column]
    return bool((cells[1:] != cells[:-1]).mean() > 0.3)


def _labels(cells: Array) -> Array:
    """One spelling for each name, carried down over blanks as merged cells are exported."""
    code, names = pd.factorize(cells)
    spellings: dict[str, str | None] = {"": None}
    for at in np.argsort(-np.bincount(code), kind="stable"):
        spellings.setdefault(fold(names[at]).strip(" ."), " ".join(names[at].split()))
    trimmed = np.array([spellings[fold(name).strip(" .")] for name in names], dtype=object)[code]
    return np.asarray(pd.Series(trimmed, dtype=object).ffill().fillna("").to_numpy())


def row_labels(table: Table, ids: list[int], notices: list[Notice]) -> Array:
    """The series that each row belongs to."""
    notices.append(kinds.DIVIDED_BY(columns=tuple(table.labels[column] for column in ids)))
    first, *second = (_labels(table.cells[:, column]) for column in ids)
    return first + " " + second[0] if second else first
