"""From a table to series: wide, long, or spread over a calendar."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...arrays import Array
from ...errors import SsaError, one_of
from ...series.lattice import is_known, rising
from ...series.source import MAX_SERIES, TooManySeriesError
from ...text.formats import shortened
from ...text.kinds.reading import layouts as layout_kinds
from ...text.kinds.reading import tables as kinds
from ...text.notices import Notice
from ...text.shortlist import Shortlist
from ...text.translation import tr
from ..columns import choose_series_columns
from ..formats.grid import is_comment, is_value
from ..numbers import is_missing
from ..options import ReadOptions, Separator
from ..table import Table
from ..times.time_columns import Times, find_times
from ..unit_names import unit_in_name
from ..unnamed_columns import without_unnamed_flags
from ..values import blank_fill_codes, holds_numbers, read_values
from ..words import names_time, words
from . import series_units
from .calendar_tables import Spread, family_names, find_spreads
from .long_tables import find_ids, row_labels
from .side_by_side import tables_side_by_side
from .sideways import options_once_turned, turned_if_sideways
from .stacked_tables import Block, are_titled, block_labels, block_series_names, find_blocks


@dataclass(frozen=True, eq=False)
class Observations:
    """One series as the file has it: in any order, with repeats. No name is ""."""

    name: str
    times: Array
    values: Array
    unit: str = ""


def read_layout(
    table: Table, separator: Separator | None, options: ReadOptions, notices: list[Notice]
) -> list[Observations]:
    tables = tables_side_by_side(table, options)
    if tables:
        notices.append(layout_kinds.TABLES_SIDE_BY_SIDE(tables=len(tables)))
    return [
        one for part in tables or [table] for one in _read_table(part, separator, options, notices)
    ]


def _read_table(
    table: Table, separator: Separator | None, options: ReadOptions, notices: list[Notice]
) -> list[Observations]:
    turned = None if options.layout == "wide" else turned_if_sideways(table, options, notices)
    if turned:
        notices.append(kinds.TRANSPOSED())
        table, options = turned, options_once_turned(turned, options, notices)
    spread, times, others = _time_and_spread(table, options, notices)
    kept = _data_rows(table, times, notices)
    stamps = times.values[kept] if times else np.arange(1.0, len(kept) + 1)
    blocks = [] if turned or options.layout == "wide" else find_blocks(table, kept, stamps)
    table = table.rows(kept)
    notices += times.notices if times else [kinds.NO_TIME_COLUMN()]

    ids = find_ids(table, stamps, others, bool(blocks), options) if times and not turned else []
    labels = None
    if ids:
        labels = row_labels(table, ids, notices)
    elif blocks and (spread or are_titled(blocks)):
        notices.append(kinds.STACKED_TABLES(tables=len(blocks)))
        labels = block_labels(blocks)
    named = any(table.names)
    if spread:
        columns, stamps = spread.columns, spread.times(stamps)
    else:
        columns = [column for column in others if column not in ids]
        if not turned:  # a turned table has left its labels behind
            columns = _without_station(table, columns, times, options, notices)
            columns = choose_series_columns(table, columns, stamps, options.keep, notices)
        named = named or (len(columns) > 1 and not options.value)
        if not turned and labels is None and not options.value:
            columns = without_unnamed_flags(table, columns, stamps, options.keep, notices)
        if labels is not None or options.value:
            columns = [_value_column(table, columns, options, notices)]
        check_series_count(len(columns))
    order = _best_first(table)
    values = read_values(table, columns, separator, options, notices)[order]
    stamps = stamps[order]

    if blocks and not ids:
        heading = ""  # it is the first table's, and the others may differ
    elif spread:
        heading = series_units.of_calendar(table, columns, spread.name)
    else:
        heading = series_units.of_heading(table, table.labels[columns[0]])

    if labels is not None:
        rows = pd.Series(order).groupby(labels[order], sort=False).indices
        check_series_count(len(rows))
        series = []
        for name, at in rows.items():
            unit = series_units.of_rows(table, columns, order[at], str(name), heading, notices)
            series.append(_flat(str(name), stamps[at], values[at], unit))
    elif spread:
        unit = series_units.of_rows(table, columns, order, "", heading, notices)
        series = [_flat(spread.name, stamps, values, unit)]
    elif blocks:
        series = _of_each_block(blocks, columns, order, stamps, values, notices)
    else:
        headings = table.labels
        names = [headings[column] if named else "" for column in columns]
        units = series_units.of_columns(table, columns, notices)
        series = [
            Observations(name, stamps, x, unit)
            for name, x, unit in zip(names, values.T, units, strict=True)
        ]
    blank_fill_codes({one.name: one.values for one in series}, options.missing, notices)
    return series


def check_series_count(count: int) -> None:
    if count > MAX_SERIES:
        raise TooManySeriesError(
            tr(
                "There are {count:,} series, over the limit of {limit:,}. Split them.",
                count=count,
                limit=MAX_SERIES,
            )
        )


def _without_station(
    table: Table,
    candidates: list[int],
    times: Times | None,
    options: ReadOptions,
    notices: list[Notice],
) -> list[int]:
    """A whole number that stands before the time and never changes is the station's."""
    left = list(candidates)
    for column in candidates[:-1]:
        if not times or column > min(times.columns):
            break
        cells, label = table.cells[:, column], table.labels[column]
        wanted = label in (*options.keep, options.value)
        if cells[0].strip().isdigit() and (cells == cells[0]).all() and not wanted:
            notices.append(layout_kinds.STATION_COLUMN(column=label))
            left.remove(column)
    return left


def _of_each_block(
    blocks: list[Block],
    columns: list[int],
    order: Array,
    stamps: Array,
    values: Array,
    notices: list[Notice],
) -> list[Observations]:
    """Every column of every table. `order` says which row each stamp and value came from."""
    check_series_count(len(blocks) * len(columns))
    series = []
    for block, names in zip(blocks, block_series_names(blocks, columns), strict=True):
        inside = (order >= block.rows.start) & (order < block.rows.stop)
        times = stamps[inside]
        series += [
            Observations(name, times, x, unit_in_name(name))
            for name, x in zip(names, values[inside].T, strict=True)
        ]
    later = tuple(one.name for one in series[len(columns) :])
    notices.append(layout_kinds.TABLES_OVER_SAME_TIMES(tables=len(blocks), names=later))
    return series


def _flat(name: str, times: Array, values: Array, unit: str) -> Observations:
    real = is_known(times.ravel())
    return Observations(name, times.ravel()[real], values.ravel()[real], unit)


def _time_and_spread(
    table: Table, options: ReadOptions, notices: list[Notice]
) -> tuple[Spread | None, Times | None, list[int]]:
    """The calendar columns if there are any, the rows' times, and the columns left over."""
    everything = list(range(len(table.names)))
    spreads = find_spreads(table) if options.layout in (None, "calendar") else []
    if spreads:
        families = family_names(spreads)
        chosen = families.index(options.value) if options.value in families else 0
        spread = spreads[chosen]
        rest = [c for c in everything if not any(c in other.columns for other in spreads)]
        times = _row_times(table, spread, rest, options)
        if times and (options.value in families or options.value not in table.labels):
            one_of("value", options.value or families[0], families)
            _describe(spread, families, chosen, notices)
            return spread, times, [column for column in rest if column not in times.columns]
    if options.layout == "calendar":
        raise SsaError(
            tr("The layout is calendar, but there are no years with months beside them.")
        )
    times = find_times(table, options, everything)
    others = [column for column in everything if not times or column not in times.columns]
    return None, times, others


def _row_times(table: Table, spread: Spread, rest: list[int], options: ReadOptions) -> Times | None:
    """The times of a calendar table's rows, if they are a year, month or day apart as they must."""
    if spread.unit == "month" and rest:
        names, cells = list(table.names), table.cells.copy()
        year = next((c for c in rest if names_time(names[c])), None)
        if year is None:
            year = next((c for c in reversed(rest) if c < spread.columns[0]), rest[0])
        if spread.by_name or not names[spread.columns[-1]]:
            names[year] = names[year] if names_time(names[year]) else "year"
        # A water year is written 1931/32, and a provisional one 2023*.
        pattern = r"^\s*(\d{4})(?:\s*[-/]\s*\d\d(?:\d\d)?|\s*\*+)\s*$"
        if spread.by_name:
            cells[:, year] = pd.Series(cells[:, year]).str.replace(pattern, r"\1", regex=True)
        elif not names[spread.columns[-1]]:
            cells[~_rows_of_a_year(cells, year), year] = ""
        table = replace(table, names=names, cells=cells)
    times = find_times(table, options, rest)
    if not times or times.values.dtype.kind != "M":
        return None
    known = rising(times.values[is_known(times.values)])
    coarse = np.unique(known.astype(f"M8[{spread.row_unit}]"))
    if len(coarse) < (0.3 if spread.unit == "day" else 0.9) * len(known):
        return None
    return times


def _rows_of_a_year(cells: Array, year: int) -> Array:
    """Not a first line that gives the span of years, nor a fill code that stands below."""
    is_year = pd.Series(cells[:, year]).str.fullmatch(r"\s*[12]\d{3}\s*").to_numpy(bool, copy=True)
    if len(cells) > 1 and not "".join(cells[0, year + 2 :]):
        is_year[0] &= cells[0, year + 1].strip() not in map(str.strip, cells[1:, year])
        is_year[0] &= cells[0, year].strip() != cells[1, year].strip()
    return np.asarray(is_year)


def _describe(spread: Spread, families: list[str], chosen: int, notices: list[Notice]) -> None:
    each = {**kinds.ONE_COLUMN_FOR_EACH, "minute": layout_kinds.ONE_COLUMN_FOR_EACH_CLOCK_TIME}
    notices.append(each[spread.unit]())
    if len(families) > 1 and spread.row_unit == "D" and not spread.name:
        notices.append(layout_kinds.UNNAMED_VARIABLES(count=len(families)))
    if max(spread.offsets) > 11 and spread.unit == "month":
        notices.append(kinds.ROWS_CROSS_NEW_YEAR())
    if len(families) > 1:
        others = tuple(name for name in families if name != families[chosen])
        notices.append(kinds.CALENDAR_COLUMNS(chosen=families[chosen], others=others))


def _data_rows(table: Table, times: Times | None, notices: list[Notice]) -> Array:
    """The rows that have a time or, without times, that are not comments, totals or notes."""
    filled = (table.cells != "").any(axis=1)
    good = is_known(times.values) if times else _undated_rows(table, filled)
    skipped = [
        row for row in np.flatnonzero(filled & ~good) if "".join(table.cells[row]).strip(" ,;")
    ]
    if not good.any():
        raise SsaError(tr("No row has both a time and a value."))
    if skipped:
        rows = Shortlist(tuple(_row_entry(table, int(row)) for row in skipped[:4]), len(skipped))
        notices.append(kinds.SKIPPED_ROWS(rows=rows).doubted(len(skipped) > 20 + 0.05 * len(good)))
    return np.flatnonzero(good)


def _undated_rows(table: Table, filled: Array) -> Array:
    """True at the rows that are not comments, nor totals or notes at the foot of the table."""
    # A blank line is a missing value, unless all lines are double-spaced.
    good: Array = filled | (filled.mean() > 0.6)
    good &= ~np.array([is_comment(cell) for cell in table.cells[:, 0]])
    numeric = [column for column in range(len(table.names)) if holds_numbers(table, column)]
    for row in reversed(range(max(0, len(good) - 20), len(good))):
        cells = table.cells[row]
        if filled[row] and not any(map(_is_prose, cells[numeric])) and not _is_total(cells):
            break
        good[row] = False
    return good


def _is_prose(cell: str) -> bool:
    return not is_value(cell) and bool(words(cell)) and not is_missing(cell)


def _row_entry(table: Table, row: int) -> Notice:
    text = " ".join(" ".join(table.cells[row]).split())
    return kinds.ROW(row=int(table.lines[row]), text=shortened(text, 24))


def _is_total(cells: Array) -> bool:
    return bool({"total", "mean", "media", "average", "sum", "soma"} & set(words(" ".join(cells))))


def _value_column(
    table: Table, columns: list[int], options: ReadOptions, notices: list[Notice]
) -> int:
    column = table.column(options.value, "value") if options.value else columns[0]
    labels = table.labels
    others = tuple(labels[other] for other in columns if other != column)
    if others:
        # A capacity or a code beside the measurement hardly varies.
        variety = {one: len(set(table.cells[:2000, one])) for one in columns}
        steady = not options.value and 10 * variety[column] < max(variety.values())
        notices.append(kinds.VALUE_COLUMN(chosen=labels[column], others=others).doubted(steady))
    return column


def _best_first(table: Table) -> Array:
    """Row order. HidroWeb lists a month both raw (level 1) and checked (2); checked goes first."""
    for column, name in enumerate(table.names):
        if "consistencia" in words(name):
            return np.argsort(table.cells[:, column] != "2", kind="stable")
    return np.arange(len(table.cells))
