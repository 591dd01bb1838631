"""Headers that run through a calendar: twelve months, 31 days or 24 hours side by side."""

import itertools
import re
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ...arrays import Array
from ..numbers import is_number
from ..table import Table, distinct
from ..times.instants import NOT_A_TIME
from ..words import MONTH_NUMBERS, fold, season_number, time_part, words

_MONTH_PAIRS = ["dj", "jf", "fm", "ma", "am", "mj", "jj", "ja", "as", "so", "on", "nd"]
_HOUR_WORDS = {"h", "he", "hr", "hour", "hora"}
_CLOCK = re.compile(r"(\d\d?)[:h](\d\d)(?::00)?(?: ?utc)?|(\d{0,2}?)(\d?\d)(?: ?utc)?")


@dataclass(frozen=True)
class Spread:
    """Columns that hold one variable through a year, a month or a day."""

    name: str
    unit: Literal["month", "day", "hour", "minute"]
    columns: list[int]
    offsets: list[int]  # in units, from the start of the row's time
    by_name: bool  # month names leave no doubt; numbered columns might be 12 stations

    @property
    def row_unit(self) -> str:
        return {"month": "Y", "day": "M", "hour": "D", "minute": "D"}[self.unit]

    def times(self, rows: Array) -> Array:
        """Rows × columns; NaT for a day that its month does not have."""
        starts = rows.astype(f"M8[{self.row_unit}]")[:, None]
        unit = {"month": "M", "day": "D", "hour": "h", "minute": "m"}[self.unit]
        times = starts + np.array(self.offsets, dtype=f"m8[{unit}]")
        real = (times.astype("M8[M]") == starts) if self.unit == "day" else True
        return np.where(real, times.astype("M8[us]"), NOT_A_TIME)


def find_spreads(table: Table) -> list[Spread]:
    """Each family of headers, such as (jan)MWmed … (dez)MWmed, or Vazao01 … Vazao31."""
    return _unnamed(table) or _clock_runs(table) or _numbered(table) or _seasons(table)


def _numbered(table: Table) -> list[Spread]:
    families: dict[tuple[str, bool, int], dict[int, int]] = {}
    for column, name in enumerate(table.names):
        months = [m for m in re.finditer(r"[^\W\d_]+", name) if fold(m[0]) in MONTH_NUMBERS]
        match = months[0] if months else re.search(r"(?<!\d)\d\d?(?!\d)", name)
        if match:
            rest = re.sub(r"\(\)|\[\]|:00", "", name[: match.start()] + name[match.end() :])
            number = MONTH_NUMBERS[fold(match[0])] if months else int(match[0])
            keys = ((rest.strip(" _-./"), bool(months), copy) for copy in range(len(table.names)))
            key = next(key for key in keys if number not in families.get(key, {}))
            families.setdefault(key, {})[number] = column
    spreads = []
    for (name, by_name, _), members in families.items():
        numbers, columns = list(members), list(members.values())
        clocked = _HOUR_WORDS & set(words(name)) or ":00" in table.names[columns[0]]
        name = "" if time_part(name) or len(name) < 2 else name
        if sorted(numbers) == list(range(1, 13)) or (by_name and len(numbers) >= 6):
            # A water year, October to September, runs on into the next calendar year.
            rotated = all(b == a % 12 + 1 for a, b in itertools.pairwise(numbers))
            offsets = [numbers[0] - 1 + i if rotated else n - 1 for i, n in enumerate(numbers)]
            spreads.append(Spread(name, "month", columns, offsets, by_name))
        elif sorted(numbers) == list(range(1, 32)):
            spreads.append(Spread(name, "day", columns, [n - 1 for n in numbers], False))
        elif sorted(numbers) in (list(range(24)), list(range(1, 25))) and (clocked or not name):
            spreads.append(
                Spread(name, "hour", columns, [n - min(numbers) for n in numbers], False)
            )
    return spreads


def family_names(spreads: list[Spread]) -> list[str]:
    """How the `value` option refers to each."""
    return distinct([spread.name or spread.unit for spread in spreads])


def _seasons(table: Table) -> list[Spread]:
    """Twelve overlapping seasons, DJF to NDJ, each for its middle month, or DJ to ND for its second."""
    if [name.lower() for name in table.names[1:13]] == _MONTH_PAIRS:
        return [Spread("", "month", list(range(1, 13)), list(range(12)), by_name=True)]
    months = {c: month for c, name in enumerate(table.names) if (month := season_number(name))}
    if list(months.values()) != list(range(1, 13)):
        return []
    return [Spread("", "month", list(months), list(range(12)), by_name=True)]


def _minutes(name: str) -> int | None:
    """The time of day that a heading such as 09:30, 900 or 9 gives."""
    match = _CLOCK.fullmatch(name.lower())
    if not match:
        return None
    hour, minute = (match[1], match[2]) if match[1] else (match[3], match[4])
    if not hour:
        hour, minute = minute, "0"
    return 60 * int(hour) + int(minute) if int(hour) <= 24 and int(minute) < 60 else None


def _clock_runs(table: Table) -> list[Spread]:
    """Times of day that run through a day, once for each variable named on the line above."""
    runs: list[dict[int, int]] = []  # minutes by column
    for column, name in enumerate(table.names):
        minutes = _minutes(name)
        if minutes is None:
            continue
        if not runs or minutes <= runs[-1].get(column - 1, minutes):
            runs.append({})
        runs[-1][column] = minutes
    runs = [run for run in runs if len(run) > 2]
    whole_days = [run for run in runs if _fills_a_day(list(run.values()), table.names[max(run)])]
    if not whole_days:
        return []
    # Periods that are headed by their ends, up to 24:00, are dated by their starts.
    clock = list(whole_days[0].values())
    shift = clock[0] if clock[-1] == 24 * 60 else 0
    names = _variables(table.title, len(runs)) if len(runs) > 1 else [""]
    spreads = []
    for name, run in zip(names, runs, strict=True):
        offsets = [minutes - shift for minutes in run.values()]
        spread = Spread(name, "minute", list(run), offsets, by_name=False)
        if not any(offset % 60 for offset in offsets):
            spread = replace(spread, unit="hour", offsets=[offset // 60 for offset in offsets])
        spreads.append(spread)
    return spreads


def _fills_a_day(minutes: list[int], last_name: str) -> bool:
    steps = set(np.diff(minutes))
    plain = len(last_name) <= 2  # 6, 12, 18 and 24 might be anything
    even = len(steps) == 1 and steps.pop() * len(minutes) == 24 * 60
    return even and (len(minutes) == 24 or not plain)


def _variables(title: str, count: int) -> list[str]:
    """The names on the line above: each repeated over its columns, or written once."""
    repeated = re.findall(r"(\S.{0,80}?)(?: \1(?!\S)){2,}", title)
    with_units = re.findall(r"\S[^()]*\([^()]*\)", title)
    found = (names for names in (repeated, with_units, title.split()) if len(names) == count)
    return next(found, [""] * count)


def _unnamed(table: Table) -> list[Spread]:
    """A year and twelve values without names, and perhaps their mean or a station first."""
    if len(table.names) not in (13, 14):
        return []
    for first in range(len(table.names) - 12):
        columns = list(range(first + 1, first + 13))
        if any(words(table.names[column]) for column in columns) or all(table.names[first + 1 :]):
            continue
        full = table.rows((table.cells[:, columns[:3]] != "").all(axis=1))
        cells = [cell for cell in full.sample(first) if is_number(cell)]
        years = {cell for cell in cells if re.fullmatch(r"[12]\d{3}", cell)}
        if len(years) > 0.3 * len(cells) and (len(years) > 1 or len(cells) == 1):
            return [Spread("", "month", columns, list(range(12)), by_name=False)]
    return []
