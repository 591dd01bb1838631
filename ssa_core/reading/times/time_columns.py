"""Which columns of a table give the time of each row."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ...arrays import Array
from ...errors import SsaError
from ...series.lattice import is_known, regularity, rising
from ...text.kinds.reading import times as kinds
from ...text.kinds.reading.tables import UNNAMED_TIME_PARTS
from ...text.notices import Kind, Notice
from ...text.translation import tr
from ..formats.grid import spread
from ..numbers import is_number, parse_numbers
from ..options import ReadOptions
from ..table import Table
from ..words import (
    fold,
    month_number,
    names_counter,
    names_time,
    season_number,
    time_part,
    words,
)
from .instants import NOT_A_TIME, clock_time, instants, numeric_instants, without_zones
from .stamps import Fields, are_week_numbers, clock_fields, date_fields, looks_like_time

_MOST_LABELS = 4  # columns, such as a station's number, before a time that has no name
_ENOUGH = 0.6  # of a column's filled cells; the rest may be totals and notes


@dataclass(frozen=True, eq=False)
class Times:
    """For each row a datetime, or a number where the file only counts; NaT or NaN if none."""

    values: Array
    columns: list[int]
    notices: list[Notice] = field(default_factory=list)
    kind: Kind = kinds.TIME_COLUMNS  # says how the columns were read


def find_times(table: Table, options: ReadOptions, among: list[int]) -> Times | None:
    """Of the ways in which the columns `among` give a time, the finest and most regular."""
    forced = options.time is not None
    if options.time is not None:
        among = [table.column(label, "time") for label in options.time]
    stamped = list(_from_stamps(table, among, options, forced))
    found = [*stamped, *_from_parts(table, among, options, weeks=not stamped)]
    found = [times for times in found if is_known(times.values).any()]
    found = found or list(_from_numbers(table, among, forced))
    if not found:
        if forced and among:
            raise SsaError(
                tr(
                    "{name:argument} is {columns:quoted}, which holds no times.",
                    name="time",
                    columns=options.time,
                )
            )
        _refuse_unread_dates(table, among)
        return None
    best = max(found, key=lambda times: _merit(times, table)) if len(found) > 1 else found[0]
    told = best.kind(columns=tuple(table.labels[column] for column in best.columns))
    return Times(best.values, best.columns, [told, *best.notices])


def _refuse_unread_dates(table: Table, among: list[int]) -> None:
    """Going on in row order would hide absent rows, so that is for the user to ask for."""
    for column in among:
        cells = [cell for cell in table.sample(column) if not is_number(cell)]
        if names_time(table.names[column]) and len(set(cells)) > len(table.sample(column)) / 2:
            raise SsaError(
                tr(
                    "Column {column:quoted} holds times such as {example:quoted}, which are not "
                    "full dates in a known form. Write them like 2024-01-31, or set time to none "
                    "to take the rows in order.",
                    column=table.labels[column],
                    example=cells[0],
                )
            )


def _merit(times: Times, table: Table) -> float:
    known = rising(times.values[is_known(times.values)])
    at_starts = known.dtype.kind == "M" and (known == known.astype("M8[M]")).all()
    named = names_time(table.names[times.columns[0]])
    return float(len(known) * regularity(times.values) * (1 + 0.04 * at_starts + 0.02 * named))


def _mostly(cells: list[str], passing: int) -> bool:
    return bool(cells) and passing >= _ENOUGH * len(cells)


def _mostly_numbers(cells: list[str]) -> bool:
    return _mostly(cells, sum(map(is_number, cells)))


def _through_labels(table: Table, among: list[int]) -> list[int]:
    """The columns up to the first that is no label: one of text, or of a few whole numbers."""
    for count, column in enumerate(among[:_MOST_LABELS], 1):
        sample = table.sample(column)
        codes = all(cell.isdigit() for cell in sample) and len(set(sample)) <= (len(sample) + 1) / 2
        if _mostly_numbers(sample) and not codes:
            return among[:count]
    return among[: _MOST_LABELS + 1]


def _from_stamps(
    table: Table, among: list[int], options: ReadOptions, forced: bool
) -> Iterator[Times]:
    leading = _through_labels(table, among)
    for column in among[:100]:
        sample, named = table.sample(column), forced or names_time(table.names[column])
        bare = _mostly_numbers(sample)
        if not sample or (bare and not named and column not in leading):
            continue
        fields = date_fields(np.array(sample, dtype=object), bare)
        if "short_year" not in fields:
            continue
        trial = instants(fields, options, [])
        if not _mostly(sample, is_known(trial).sum()):
            continue
        if bare and not _plausible(trial, len(sample)):
            continue
        notices: list[Notice] = []
        fields = date_fields(table.cells[:, column], bare)
        times, used = instants(fields, options, notices), [column]
        if bare and not named and regularity(times) < 0.5:
            continue
        if not np.nansum(fields.get("hour", 0)) and (clock := _clock(table, among, column)):
            timed = times + clock_time(clock[0])
            times, fields = np.where(np.isnan(clock[0]["hour"]), NOT_A_TIME, timed), clock[0]
            used += clock[1]
        yield Times(without_zones(times, fields, options.timezone, notices), used, notices)


def _plausible(times: Array, count: int) -> bool:
    """Numbers are dates only if nearly all are, and in centuries that have records."""
    years = times[is_known(times)].astype("M8[Y]").astype(int) + 1970
    return bool(((years > 1500) & (years < 2200)).sum() >= 0.95 * count - 1)


def _clock(table: Table, among: list[int], date: int) -> tuple[Fields, list[int]] | None:
    """The column of clock times that goes with a date, and a column of minutes if there is one."""
    for column in sorted(among[:100], key=lambda column: abs(column - date - 0.5)):
        name, sample = table.names[column], table.sample(column)
        written = sum(looks_like_time(cell) and not is_number(cell) for cell in sample)
        named = time_part(name) == "hour" or fold(name) in ("time", "time (utc)", "hhmm")
        if column == date or not (named or (column == date + 1 and _mostly(sample, written))):
            continue
        fields = clock_fields(table.cells[:, column])
        if not written and sample:
            fields = _hours(parse_numbers(table.cells[:, column], ".").values)
        if "hour" in fields and _mostly(sample, int((fields["hour"] <= 24).sum())):
            minutes = [c for c in among if time_part(table.names[c]) == "minute"][:1]
            if minutes:
                fields["minute"] = _whole(table.cells[:, minutes[0]])
            return fields, [column, *minutes]
    return None


def _hours(values: Array) -> Fields:
    """Hours written as 18, as 1800, or as the fraction of a day that spreadsheets keep."""
    highest = np.fmax.reduce(values, initial=0)
    if highest > 24:
        return {"hour": values // 100, "minute": values % 100}
    return {"hour": np.rint(values * 1440) / 60 if highest < 1 else values}


def _whole(cells: Array) -> Array:
    """Numbers, with month names as 1 to 12."""
    codes, distinct = pd.factorize(cells)
    named = [str(month_number(cell) or cell.lstrip("MQT")) for cell in distinct]
    return np.asarray(parse_numbers(np.array(named, dtype=object), ".").values[codes])


def _from_parts(
    table: Table, among: list[int], options: ReadOptions, weeks: bool
) -> Iterator[Times]:
    """Without `weeks`, week numbers are passed over: a date says better when a week starts."""
    parts: dict[str, int] = {}
    for column in among:
        name = table.names[column]
        after_hour = parts.get("hour") == column - 1 and fold(name) in ("min", "mm")
        parts.setdefault("minute" if after_hour else time_part(name) or "", column)
    parts.pop("", None)
    if "year" not in parts:
        parts = _unnamed_parts(table, among) or parts
    elif len(parts) == 1:
        parts |= _parts_by_content(table, among, parts["year"])
    seasons = _season_column(table, among) if "year" in parts else None
    if seasons is not None and parts.get("month", seasons) == seasons:
        yield _from_seasons(table, parts["year"], seasons, options)
        return
    fine = parts.keys() & {"minute", "day of year"}
    by_place = any(not table.names[parts[part]] for part in fine)
    week = parts.pop("week", None)
    undated_weeks = weeks and "year" in parts and not parts.keys() & {"day", "day of year"}
    if undated_weeks and week is not None and are_week_numbers(_whole(table.cells[:, week])):
        parts = {"year": parts["year"], "week": week}
    if "month" in parts:
        parts.pop("quarter", None)
        parts.pop("day of year", None)
    elif "day" in parts:
        parts["day of year"] = parts.pop("day")
    if "year" not in parts or not parts.keys() & {"month", "quarter", "week", "day of year"}:
        return
    fields = {part: _whole(table.cells[:, column]) for part, column in parts.items()}
    if "hour" in parts:
        clock = clock_fields(table.cells[:, parts["hour"]])
        if not np.isnan(fields["hour"]).all():
            clock = _hours(fields["hour"])
        del fields["hour"]
        fields = clock | fields
    # A year written once and left blank below, as merged cells export, holds for those rows.
    blank = table.cells[:, parts["year"]] == ""
    fields["year"] = np.where(blank, pd.Series(fields["year"]).ffill(), fields["year"])
    if np.nanmax(np.abs(fields["year"]), initial=0) < 3:
        fields["year"] = np.rint(fields["year"] * 1000)  # 1.931: a year with a thousands mark
    complete = ~np.isnan(sum(fields.get(part, np.nan) for part in parts))
    fields["short_year"] = fields["year"] < 100
    notices = [UNNAMED_TIME_PARTS()] if by_place else []
    if "month" in parts:
        notices += _guessed_months(table, parts["month"], parts["year"])
    times = np.where(complete, instants(fields, options, notices), NOT_A_TIME)
    yield Times(
        without_zones(times, fields, options.timezone, notices), sorted(parts.values()), notices
    )


def _guessed_months(table: Table, month: int, year: int) -> list[Notice]:
    """Labels that say more than the month, or that lead a row without names, could name series."""
    label = next(filter(month_number, table.sample(month)), "")
    leads_unnamed = month < year and not table.names[year]
    if label and (" " in label or leads_unnamed):
        return [kinds.MONTHS_FROM_LABELS(example=label)]
    return []


def _parts_by_content(table: Table, among: list[int], year: int) -> dict[str, int]:
    """Beside a year, the months or quarters whose header does not say that they are."""
    if not pd.Series(table.cells[:200, year]).duplicated().any():
        return {}
    for column in (year + 1, year - 1):
        sample = table.sample(column) if column in among else []
        months = sum(bool(month_number(c) or re.fullmatch(r"M[01]\d", c)) for c in sample)
        quarters = sum(bool(re.fullmatch("[QT][1-4]", cell)) for cell in sample)
        if _mostly(sample, months) and len(set(sample)) >= 6:
            return {"month": column}
        if _mostly(sample, quarters) and len(set(sample)) == 4 and names_time(table.names[column]):
            return {"quarter": column}
    following = among[among.index(year) :]
    if len(following) > 2 and not words(table.names[following[1]]):
        return _parts_in_order(table, following)
    return {}


def _season_column(table: Table, among: list[int]) -> int | None:
    for column in among[: _MOST_LABELS + 1]:
        seasons = [season_number(cell) for cell in table.sample(column)]
        known = [season for season in seasons if season]
        if len(set(known)) > 2 and len(known) >= _ENOUGH * len(seasons):
            return column
    return None


def _from_seasons(table: Table, year: int, season: int, options: ReadOptions) -> Times:
    """Each season at its middle month. One that spans New Year may be listed under either year."""
    months = np.array([season_number(cell) or np.nan for cell in table.cells[:, season]])
    years = pd.Series(_whole(table.cells[:, year])).ffill().to_numpy(copy=True)
    steps = np.diff(months)
    if (steps > 0).sum() > (steps < 0).sum():
        wraps = np.flatnonzero((steps < 0) & (np.diff(years) == 0))
        if len(wraps) and years[wraps[-1] - 1] == years[wraps[-1]]:
            years[months == 1] += 1  # DJF ends its year's rows
        elif len(wraps):
            years[months == 12] -= 1  # NDJ starts them
    notices = [kinds.SEASONS_AS_MONTHS()]
    fields = {"year": years, "month": months, "short_year": years < 100}
    times = np.where(np.isnan(months), NOT_A_TIME, instants(fields, options, notices))
    return Times(times, sorted([year, season]), notices)


def _unnamed_parts(table: Table, among: list[int]) -> dict[str, int]:
    """A year and its finer parts in columns without names, perhaps after a station's number."""
    for first in _through_labels(table, among):
        if words(table.names[first]):
            continue
        parts = _parts_in_order(table, among[among.index(first) :])
        if len(parts) > 1 and not words(table.names[parts["month"]]):
            return parts
        if parts and _holds_month_names(table, among, first - 1):
            return {"year": first, "month": first - 1}
    return {}


def _holds_month_names(table: Table, among: list[int], column: int) -> bool:
    sample = table.sample(column) if column in among else []
    months = [month for month in map(month_number, sample) if month]
    return _mostly(sample, len(months)) and len(set(months)) >= 6


def _parts_in_order(table: Table, among: list[int]) -> dict[str, int]:
    """From the year to the minute, for as long as the first columns look so and times repeat."""
    ranges = {"year": (1000, 2200), "month": (1, 12), "day": (1, 31), "hour": (0, 24)}
    ranges["minute"] = (0, 59)
    parts: dict[str, int] = {}
    day_of_year = {}
    if _has_day_of_year(table, among):
        day_of_year, among = {"day of year": among[1]}, [among[0], *among[2:]]
    for (part, (low, high)), column in zip(ranges.items(), among[:-1], strict=False):
        values = _whole(np.array(table.sample(column, 300) or [""], dtype=object))
        fits = (values >= low) & (values <= high) & (values % 1 == 0)
        if fits.mean() < 0.9:
            break
        # With the labels before them, so that a second station's months are not repeats.
        before = [c for c in range(column) if c not in day_of_year.values()]
        if parts and pd.DataFrame(table.cells[:, before]).duplicated().mean() <= 0.3:
            break
        parts[part] = column
    return parts | day_of_year if "day" in parts else parts


def _has_day_of_year(table: Table, among: list[int]) -> bool:
    """Whether a day of the year stands between the year and the month and day that it restates."""
    if len(among) < 5:
        return False
    rows = np.array(spread(range(len(table.cells)), 60))
    year, count, month, day = (_whole(table.cells[rows, column]) for column in among[:4])
    valid = (year >= 1000) & (year <= 2200) & (month >= 1) & (month <= 12)
    if valid.mean() < 0.9:
        return False
    months = ((year[valid] - 1970) * 12 + month[valid] - 1).astype(int).astype("M8[M]")
    passed = (months.astype("M8[D]") - months.astype("M8[Y]")).astype(int)
    return bool((passed + day[valid] == count[valid]).all())


def _from_numbers(table: Table, among: list[int], forced: bool) -> Iterator[Times]:
    numeric = [column for column in among if _mostly_numbers(table.sample(column))]
    if not forced and len(numeric) <= 1 and len(among) >= len(table.names):
        return  # a table's only column of numbers holds its values
    counters = []
    for column in numeric[:100]:
        name = table.names[column]
        named = forced or names_time(name)
        if not named and column != numeric[0]:
            continue
        yearly = time_part(name) == "year"
        values = parse_numbers(table.cells[:, column], ".").values
        # 1931.083 is a decimal year, however the table's other numbers are written.
        if any("," in cell for cell in table.sample(column)):
            values = parse_numbers(table.cells[:, column], ",").values
        known = values[~np.isnan(values)]
        steps = np.diff(known)
        in_order = len(steps) > 0 and max((steps >= 0).mean(), (steps <= 0).mean()) > 0.95
        if yearly and len(known) and known.min() >= 0 and known.max() < 100 and known.min() != 1:
            notices: list[Notice] = []
            times = instants({"year": values, "short_year": np.array(1)}, ReadOptions(), notices)
            yield Times(times, [column], notices)
            return
        if not (forced or yearly or (in_order and _is_even(known, named or names_counter(name)))):
            continue
        counts = not named and names_counter(name) and len(known) and known.min() < 2
        if not counts and (dated := numeric_instants(values, named, yearly and known.min() > 1)):
            yield Times(dated[0], [column], kind=dated[1])
            return
        if named or names_counter(name):
            counters.append(Times(values, [column], kind=kinds.TIME_AS_NUMBERS))
    yield from counters[:1]


def _is_even(values: Array, named: bool) -> bool:
    """Unless a header says that it is the time, a column must step evenly to be taken for it."""
    steps = np.diff(np.unique(values))
    usual = np.median(steps) if len(steps) else 0
    return bool(usual) and (np.abs(steps - usual) <= 0.15 * usual).mean() >= (0.6 if named else 0.9)
