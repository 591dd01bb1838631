"""GHCN's fixed-width records: a month of days to a line, or a year of months."""

import re
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from ...arrays import Array
from ...errors import SsaError
from ...text.kinds.reading import layouts as kinds
from ...text.notices import Kind, Notice
from ...text.translation import tr
from ..layouts import Observations, check_series_count
from ..layouts.calendar_tables import Spread
from ..values import blank_fill_codes
from .grid import check_cells
from .interface import PREVIEW_LINES, Excerpt, Input

_FILL_CODE = -9999.0
_DIGITS = 5  # of a value, which a measurement flag, a quality flag and a source flag follow
_FIELD = _DIGITS + 3


@dataclass(frozen=True)
class _Record:
    """A station, a period and an element in one word, then `count` values with their flags."""

    period: bytes  # the pattern of the year, or of the year and month
    unit: Literal["day", "month"]
    count: int
    kind: Kind
    element_units: dict[str, str]

    @property
    def pattern(self) -> re.Pattern[bytes]:
        head = rb"([A-Z0-9_-]{11})(%s)([A-Z][A-Z0-9*]{3})" % self.period
        values = rb"((?:[ \d-]{4}\d...){%d}[ \d-]{4}\d.{0,3}?)\s*" % (self.count - 1)
        return re.compile(head + values)


_DAILY_UNITS = {
    **dict.fromkeys(("TMAX", "TMIN", "TAVG", "TOBS"), "0.1 °C"),
    **dict.fromkeys(("SNOW", "SNWD"), "mm"),
    "PRCP": "0.1 mm",
}
_MONTHLY_UNITS = dict.fromkeys(("TMAX", "TMIN", "TAVG"), "0.01 °C")
_RECORDS = (
    _Record(rb"[12]\d{3}(?:0[1-9]|1[0-2])", "day", 31, kinds.GHCN_DAILY, _DAILY_UNITS),
    _Record(rb"[12]\d{3}", "month", 12, kinds.GHCN_MONTHLY, _MONTHLY_UNITS),
)


def _record_of(content: bytes) -> _Record | None:
    first = content[:400].lstrip().split(b"\n")[0]
    return next((record for record in _RECORDS if record.pattern.fullmatch(first)), None)


def is_ghcn(content: bytes) -> bool:
    return _record_of(content) is not None


def excerpt(file: Input) -> Excerpt:
    lines = file.content[: 400 * PREVIEW_LINES].decode("latin-1").splitlines()
    return Excerpt(tuple(lines[:PREVIEW_LINES]))


def read(file: Input, notices: list[Notice]) -> list[Observations]:
    """A series for each element, and for each station if there are several."""
    record = _record_of(file.content)
    assert record is not None
    notices.append(record.kind())
    stations, periods, elements, fields = zip(*_lines(file.content, record, notices), strict=True)
    values, failed = _values(fields, record.count)
    starts = np.array([f"{int(p[:4])}-{int(p[4:] or 1):02}" for p in periods], dtype="M8[M]")
    offsets = list(range(record.count))
    times = Spread("", record.unit, offsets, offsets, by_name=False).times(starts)

    names = np.char.decode(elements)
    if len(set(stations)) > 1:
        names = np.char.add(np.char.add(np.char.decode(stations), " "), names)
    groups = pd.Series(names).groupby(names, sort=False).indices
    check_series_count(len(groups))
    series = []
    for name, rows in groups.items():
        real = ~np.isnat(times[rows])
        unit = record.element_units.get(elements[rows[0]].decode(), "")
        series.append(Observations(str(name), times[rows][real], values[rows][real], unit))
    if failed.any():
        flagged = tuple(dict.fromkeys(names[failed.any(axis=1)].tolist()))
        notices.append(kinds.FAILED_QUALITY_CHECK(count=int(failed.sum()), names=flagged))
    codes = (_FILL_CODE,) if file.options.missing is None else file.options.missing
    blank_fill_codes({one.name: one.values for one in series}, codes, notices)
    return series


def _lines(content: bytes, record: _Record, notices: list[Notice]) -> list[tuple[bytes, ...]]:
    """The station, period, element and fields of each record."""
    lines, pattern = content.splitlines(), record.pattern
    check_cells(len(lines), record.count)
    records, skipped = [], []
    for number, line in enumerate(lines, 1):
        if match := pattern.fullmatch(line.lstrip()):
            records.append(match.groups())
        elif line.strip():
            skipped.append(number)
    if skipped:
        notices.append(kinds.LINES_NOT_GHCN(count=len(skipped), line=skipped[0]))
    return records


def _values(fields: tuple[bytes, ...], count: int) -> tuple[Array, Array]:
    """Lines × values, and which of them have a quality flag."""
    text = b"".join(line.ljust(count * _FIELD) for line in fields)
    layout = [("value", f"S{_DIGITS}"), ("measurement", "S1"), ("quality", "S1"), ("source", "S1")]
    table = np.frombuffer(text, np.dtype(layout)).reshape(-1, count)
    try:
        values = table["value"].astype(float)
    except ValueError:
        raise SsaError(
            tr(
                "The file looks like GHCN records, but its values are out of their columns. "
                "Download it again."
            )
        ) from None
    return values, (table["quality"] != b" ") & (values != _FILL_CODE)
