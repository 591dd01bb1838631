"""Which series each row belongs to, where a column names it or tables are stacked under titles."""

from itertools import combinations

import numpy as np
import pandas as pd

from ...arrays import Array
from ...errors import SsaError
from ...series.source import MAX_SERIES
from ...text.kinds import reading as kinds
from ...text.notices import Notice
from ..options import ReadOptions
from ..table import Table, distinct
from ..values import holds_numbers
from ..words import fold, names_flag, names_identifier, names_series


def block_titles(table: Table, kept: Array) -> dict[int, str]:
    """For data rows that follow a break, the lone text above them, by position among `kept`."""
    titles = {0: table.title}
    for at in np.flatnonzero(np.diff(kept) > 1)[: 5 * MAX_SERIES] + 1:
        between = table.cells[max(kept[at - 1] + 1, kept[at] - 6) : kept[at]]
        titles[int(at)] = _last_title(between)
    return titles


def _last_title(rows: Array) -> str:
    """The text of the last row that fills only one or two cells."""
    for row in reversed(rows):
        texts = [cell.strip() for cell in row if cell.strip()]
        if 0 < len(texts) < 3:
            return " ".join(texts)
    return ""


def find_ids(table: Table, stamps: Array, others: list[int], options: ReadOptions) -> list[int]:
    """The one or two columns that tell apart the rows that share a time."""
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
        if (could_name or (repeats and column <= others[0])) and not names_flag(name):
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
        raise SsaError("layout is 'long', but no column names the series. Set id_column.")
    return list(codes)[:1]


def _labels(cells: Array) -> Array:
    """One spelling for each name, carried down over blanks as merged cells are exported."""
    code, names = pd.factorize(cells)
    spellings: dict[str, str | None] = {"": None}
    for at in np.argsort(-np.bincount(code), kind="stable"):
        spellings.setdefault(fold(names[at]).strip(" ."), " ".join(names[at].split()))
    trimmed = np.array([spellings[fold(name).strip(" .")] for name in names], dtype=object)[code]
    return np.asarray(pd.Series(trimmed, dtype=object).ffill().fillna("").to_numpy())


def row_labels(
    table: Table,
    ids: list[int],
    stamps: Array,
    titles: dict[int, str],
    options: ReadOptions,
    notices: list[Notice],
) -> Array | None:
    """The series that each row belongs to, or None if rows are not so divided."""
    if ids:
        notices.append(kinds.DIVIDED_BY(columns=tuple(table.labels[column] for column in ids)))
        first, *second = (_labels(table.cells[:, column]) for column in ids)
        return first + " " + second[0] if second else first
    # Tables stacked under titles: the time starts over after a break.
    starts = [at for at in titles if at and stamps[at] in stamps[:at]][:MAX_SERIES]
    if not starts or options.layout == "wide" or pd.Index(stamps).duplicated().mean() < 0.2:
        return None
    names = distinct([titles[at] or f"block {i}" for i, at in enumerate([0, *starts], 1)])
    notices.append(kinds.STACKED_TABLES(tables=len(names)))
    return np.repeat(np.array(names, dtype=object), np.diff([0, *starts, len(stamps)]))
