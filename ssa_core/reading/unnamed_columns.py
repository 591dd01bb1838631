"""Flags and counts among columns that have no name to tell them from measurements."""

import numpy as np

from ..arrays import Array
from ..text.kinds.reading import tables as kinds
from ..text.notices import Notice
from .formats.grid import spread
from .numbers import parse_numbers
from .table import Table

_FEWEST_ROWS = 24  # for a few levels not to be chance
_MOST_COLUMNS = 200


def without_unnamed_flags(
    table: Table, columns: list[int], times: Array, keep: tuple[str, ...], notices: list[Notice]
) -> list[int]:
    """Beside a measurement, flags and constants are left out and counts stay, each with a doubt."""
    if not 1 < len(columns) <= _MOST_COLUMNS or len(times) < _FEWEST_ROWS:
        return columns
    labels = table.labels
    unnamed = [c for c in columns if not table.names[c] and labels[c] not in keep]
    if not unnamed:
        return columns
    rows = np.array(spread(range(len(times)), 300))
    samples = {c: parse_numbers(table.cells[rows, c], ".").values for c in columns}
    flags = [
        column
        for column in unnamed
        if _is_decimal_hour(samples[column], times[rows])
        or (_is_flag(samples[column]) and _is_flag_throughout(table, column))
    ]
    left = [column for column in columns if column not in flags]
    if all(_is_flag(samples[column]) for column in left):
        return columns
    if flags:
        notices.append(kinds.UNNAMED_FLAGS(columns=tuple(labels[column] for column in flags)))
    counts = [c for c in left[1:] if c in unnamed and _are_counts(samples[c])]
    # Several columns of whole numbers and nothing else are alike, as gauges are.
    unlike = any(not _are_counts(samples[c]) for c in left) or _mostly_zero_beside(samples, left)
    if counts and (flags or unlike):
        notices.append(kinds.UNNAMED_COUNTS(columns=tuple(labels[column] for column in counts)))
    return left


def _is_flag_throughout(table: Table, column: int) -> bool:
    numbers = parse_numbers(np.array(list(set(table.cells[:, column])), dtype=object), ".")
    return not numbers.unreadable.any() and _is_flag(numbers.values)


def _is_flag(values: Array) -> bool:
    """A constant, or up to three single digits."""
    levels = np.unique(values[~np.isnan(values)])
    return len(levels) == 1 or (0 < len(levels) <= 3 and bool(np.isin(levels, range(10)).all()))


def _are_counts(values: Array) -> bool:
    known = values[~np.isnan(values)]
    return bool(len(known) and (known % 1 == 0).all() and known.min() >= -1)


def _mostly_zero_beside(samples: dict[int, Array], columns: list[int]) -> bool:
    """Whether a later column is mostly zero and the first never is, as with missing days."""
    first, *others = (samples[column] for column in columns)
    return bool(first.all()) and any((values == 0).mean() > 0.5 for values in others)


def _is_decimal_hour(values: Array, times: Array) -> bool:
    if times.dtype.kind != "M":
        return False
    hours = (times - times.astype("M8[D]")) / np.timedelta64(1, "h")
    return bool(np.ptp(hours) > 1 and np.abs(values - hours).max() < 0.01)
