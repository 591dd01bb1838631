"""Headers that run through a calendar: twelve months, 31 days or 24 hours side by side."""

import itertools
import re
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...arrays import Array
from ..numbers import is_number
from ..table import Table, distinct
from ..times.instants import NOT_A_TIME
from ..times.stamps import looks_like_time
from ..words import MONTH_NUMBERS, fold, names_time, time_part


@dataclass(frozen=True)
class Spread:
    """Columns that hold one variable through a year, a month or a day."""

    name: str
    unit: Literal["month", "day", "hour"]
    columns: list[int]
    offsets: list[int]  # in units, from the start of the row's time
    by_name: bool  # month names leave no doubt; numbered columns might be 12 stations

    @property
    def row_unit(self) -> str:
        return {"month": "Y", "day": "M", "hour": "D"}[self.unit]

    def times(self, rows: Array) -> Array:
        """Rows × columns; NaT for a day that its month does not have."""
        starts = rows.astype(f"M8[{self.row_unit}]")[:, None]
        unit = {"month": "M", "day": "D", "hour": "h"}[self.unit]
        times = starts + np.array(self.offsets, dtype=f"m8[{unit}]")
        real = (times.astype("M8[M]") == starts) if self.unit == "day" else True
        return np.where(real, times.astype("M8[us]"), NOT_A_TIME)


def find_spreads(table: Table) -> list[Spread]:
    """Each family of headers, such as (jan)MWmed … (dez)MWmed, or Vazao01 … Vazao31."""
    if not any(table.names):
        return _unnamed(table)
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
        name = "" if time_part(name) or len(name) < 2 else name
        if sorted(numbers) == list(range(1, 13)) or (by_name and len(numbers) >= 6):
            # A water year, October to September, runs on into the next calendar year.
            rotated = all(b == a % 12 + 1 for a, b in itertools.pairwise(numbers))
            offsets = [numbers[0] - 1 + i if rotated else n - 1 for i, n in enumerate(numbers)]
            spreads.append(Spread(name, "month", columns, offsets, by_name))
        elif sorted(numbers) == list(range(1, 32)):
            spreads.append(Spread(name, "day", columns, [n - 1 for n in numbers], False))
        elif sorted(numbers) in (list(range(24)), list(range(1, 25))) and name in ("", "he"):
            spreads.append(
                Spread(name, "hour", columns, [n - min(numbers) for n in numbers], False)
            )
    return spreads


def family_names(spreads: list[Spread]) -> list[str]:
    """How the `value` option refers to each."""
    return distinct([spread.name or spread.unit for spread in spreads])


def _unnamed(table: Table) -> list[Spread]:
    """Without a header: a year and twelve values, and perhaps their mean or a station first."""
    if len(table.names) not in (13, 14):
        return []
    for first in range(len(table.names) - 12):
        cells = table.sample(first)
        years = {cell for cell in cells if re.fullmatch(r"[12]\d{3}", cell)}
        if len(years) > 0.3 * len(cells):
            columns = list(range(first + 1, first + 13))
            return [Spread("", "month", columns, list(range(12)), by_name=False)]
    return []


def turned_if_sideways(table: Table) -> Table | None:
    """The transposed table, if times run along the header and not down a column."""
    timed = [
        column
        for column, name in enumerate(table.names)
        if re.fullmatch(r"(?:1[5-9]|2[01])\d\d", name)
        or (looks_like_time(name) and not is_number(name) and len(name) > 5)
    ]
    if len(timed) < max(4, 0.6 * len(table.names)) or not timed[0]:
        return None
    labels = table.sample(0)
    months = sum(fold(cell.strip(".")) in MONTH_NUMBERS for cell in labels) >= 6
    months |= time_part(table.names[0]) == "month" and len(labels) < 16
    if not months and (names_time(table.names[0]) or any(map(looks_like_time, labels))):
        return None
    body = table.cells[(table.cells[:, timed] != "").any(axis=1)]
    header = np.array([table.names[column] for column in timed], dtype=object)
    names = ["year" if header[0].isdigit() else "date", *(cell.strip() for cell in body[:, 0])]
    return Table(names, np.column_stack([header, body[:, timed].T]), np.array(timed) + 1)
