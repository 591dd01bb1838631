"""Which columns are series, rather than labels, flags or the time said again."""

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import SsaError
from ..text.kinds.reading import tables as kinds
from ..text.notices import Kind, Notice
from ..text.shortlist import Shortlist
from ..text.translation import tr
from .formats.grid import spread
from .numbers import is_number, parse_numbers
from .table import Table
from .values import holds_numbers
from .words import names_counter, names_flag, names_identifier, names_time, time_part


def choose_series_columns(
    table: Table, candidates: list[int], times: Array, keep: tuple[str, ...], notices: list[Notice]
) -> list[int]:
    """The candidates that hold measurements, and those named in `keep`; the rest are reported."""
    forced = {table.column(label, "keep") for label in keep}
    rows = np.array(spread(range(len(times)), 200))
    restated = _calendar_numbers(times[rows])
    reasons = {
        column: _reason(table, column, rows, restated)
        for column in candidates
        if column not in forced
    }
    chosen = [column for column in candidates if not reasons.get(column)]
    # A lone column of numbers is the series, whatever it is called.
    if not chosen:
        wordy = (kinds.TEXT_COLUMN, kinds.EMPTY_COLUMN)
        chosen = [column for column in candidates if reasons[column] not in wordy][-1:]
    if not chosen:
        raise SsaError(tr("No column of numbers was found beside the time."))
    labels = table.labels
    left = []
    for column, reason in reasons.items():
        blank = reason is kinds.EMPTY_COLUMN and not table.names[column]
        if reason and column not in chosen and not blank:
            left.append(reason(column=labels[column]))
    if left:
        notices.append(kinds.NOT_SERIES(columns=Shortlist(tuple(left[:8]), len(left))))
    return chosen


def _calendar_numbers(times: Array) -> list[Array]:
    if times.dtype.kind != "M":
        return []
    at = pd.DatetimeIndex(times)
    week = at.isocalendar().week.to_numpy(float)
    parts = [at.year, at.month, at.day, at.hour, at.quarter, at.day_of_year, at.day_of_week, week]
    parts += [
        at.day_of_week + 1,
        at.year * 100 + at.month,
        (at.year * 100 + at.month) * 100 + at.day,
    ]
    return [np.asarray(part, dtype=float) for part in parts if np.ptp(np.asarray(part)) > 0]


def _reason(table: Table, column: int, rows: Array, restated: list[Array]) -> Kind | None:
    """Why the column is not a series, judged on a sample of rows; None if it is one."""
    name = table.names[column]
    if not holds_numbers(table, column):
        cells = table.sample(column, 20)
        if not cells:
            return kinds.EMPTY_COLUMN
        return kinds.PARTLY_TEXT_COLUMN if any(map(is_number, cells)) else kinds.TEXT_COLUMN
    values = parse_numbers(table.cells[rows, column], ".").values
    known = values[~np.isnan(values)]
    levels, whole = len(np.unique(known)), bool((known % 1 == 0).all())
    steps = np.diff(known)
    ordered = levels > 1 and bool((steps >= 0).all() or (steps <= 0).all())
    if names_flag(name) and whole and levels <= 12:
        return kinds.FLAG_COLUMN
    if names_identifier(name) and (levels <= max(1, len(known) // 20) or (whole and ordered)):
        return kinds.IDENTIFIER_COLUMN
    if names_counter(name) and whole and levels > 1 and np.ptp(values - rows) == 0:
        return kinds.ROW_NUMBER_COLUMN
    if not restated:
        return None
    equals_a_part = any(np.array_equal(values, part) for part in restated)
    named_as_a_part = time_part(name) and whole and len(name) > 2
    named_as_time = names_time(name) and (ordered or equals_a_part)
    decimal_year = (
        levels > 3 and ordered and known.min() > 1000 and np.abs(values - restated[0]).max() <= 1
    )
    if named_as_a_part or named_as_time or decimal_year or (equals_a_part and not name):
        return kinds.RESTATED_TIME_COLUMN
    return None
