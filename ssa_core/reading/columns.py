"""Which columns are series, rather than labels, flags or the time said again."""

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import SsaError
from ..text.formats import listed, quoted
from ..text.kinds.reading import free_text
from ..text.notices import Notice
from .formats.splitting import spread
from .numbers import is_number, parse_numbers
from .table import Table
from .values import holds_numbers
from .words import names_counter, names_flag, names_identifier, names_time, time_part


def choose_series_columns(
    table: Table, candidates: list[int], times: Array, keep: tuple[str, ...], notes: list[Notice]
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
    chosen = chosen or [c for c in candidates if reasons[c] not in ("text", "empty")][-1:]
    if not chosen:
        raise SsaError("No column of numbers was found beside the time.")
    labels = table.labels
    left = [
        f"{quoted(labels[column])} ({reason})"
        for column, reason in reasons.items()
        if column not in chosen and (table.names[column] or reason != "empty")
    ]
    if left:
        notes.append(free_text(f"Not series: {listed(left, 8)}.", "keep"))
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


def _reason(table: Table, column: int, rows: Array, restated: list[Array]) -> str | None:
    name = table.names[column]
    if not holds_numbers(table, column):
        cells = table.sample(column, 20)
        return "empty" if not cells else "partly text" if any(map(is_number, cells)) else "text"
    values = parse_numbers(table.cells[rows, column], ".").values
    known = values[~np.isnan(values)]
    kinds, whole = len(np.unique(known)), bool((known % 1 == 0).all())
    steps = np.diff(known)
    ordered = kinds > 1 and bool((steps >= 0).all() or (steps <= 0).all())
    if names_flag(name) and whole and kinds <= 12:
        return "a flag"
    if names_identifier(name) and (kinds <= max(1, len(known) // 20) or (whole and ordered)):
        return "an identifier"
    if names_counter(name) and whole and kinds > 1 and np.ptp(values - rows) == 0:
        return "a row number"
    if any(np.array_equal(values, part) for part in restated) and (names_time(name) or not name):
        return "restates the time"
    if restated and (
        (time_part(name) and whole and len(name) > 2) or (names_time(name) and ordered)
    ):
        return "restates the time"
    if (
        restated
        and kinds > 3
        and ordered
        and np.abs(values - restated[0]).max() <= 1 < known.min() / 1000
    ):
        return "restates the time"  # a decimal year
    return None
