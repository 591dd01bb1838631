"""NEWAVE's monthly inflows, in vazoes.dat or as text, and its station names in postos.dat."""

import re

import numpy as np

from ...arrays import Array
from ...errors import SsaError
from ...text.kinds.reading import tables as kinds
from ...text.kinds.reading.formats import NEWAVE_TEXT, OTHER_WIDTH_OF_NAMES, UNOBSERVED_MONTHS
from ...text.notices import Notice
from ...text.translation import tr
from ..layouts import Observations
from .interface import Input

_STATION_COUNTS = (320, 600)
_FIRST_YEAR = 1931
_POSTO = np.dtype([("name", "S12"), ("first", "<i4"), ("last", "<i4")])
# A station, a year and twelve whole flows. Fill codes such as -999 belong to other files.
_TEXT_LINE = re.compile(rb" *[1-6]?\d?\d +(?:19|20)\d\d(?: +(?!-99|9999)-?\d{1,6}\.?){12}\s*")


def station_names(content: bytes) -> list[str] | None:
    """The names in postos.dat, or None if this is another file."""
    if len(content) not in [count * _POSTO.itemsize for count in _STATION_COUNTS]:
        return None
    records = np.frombuffer(content, _POSTO)
    years = np.r_[records["first"], records["last"]]
    if not ((years == 0) | ((years > 1800) & (years < 2200))).all() or not years.any():
        return None
    return [name.decode("latin-1").strip() for name in records["name"]]


def read_inflows(file: Input, notices: list[Notice]) -> list[Observations]:
    """One record a month, of 320 or 600 little-endian int32. The file stores neither count."""
    content = file.content
    numbers = np.frombuffer(content[: len(content) // 4 * 4], "<i4")
    counts = [n for n in _STATION_COUNTS if len(content) % (4 * n) == 0]
    if not counts or numbers.max() > 1e7 or numbers.min() < -1e7 or not numbers.any():
        raise SsaError(
            tr(
                "The file is binary, but neither a workbook (xlsx, xls, ods) nor a NEWAVE "
                "vazoes.dat of 320 or 600 stations. Save the data as CSV."
            )
        )
    # At the right width, each month resembles the one before it.
    logs = np.log1p(np.abs(numbers))
    count = min(counts, key=lambda n: np.abs(logs[n:] - logs[:-n]).sum() / max(1, len(logs) - n))
    table = numbers.reshape(-1, count).astype(float)
    year = file.options.first_year or _FIRST_YEAR
    notices.append(kinds.NEWAVE_INFLOWS(stations=count, year=year))
    if file.station_names and len(file.station_names) != count:
        notices.append(OTHER_WIDTH_OF_NAMES(names=len(file.station_names), stations=count))
    names = _names(np.arange(1, count + 1), file.station_names)
    if not file.station_names:
        notices.append(kinds.UNNAMED_STATIONS())
    return _stations(table, names, year, notices)


def is_text_inflows(content: bytes) -> bool:
    """Several stations, each with a line for each of its years, and nothing else."""
    if not _TEXT_LINE.match(content[:200].lstrip()):
        return False
    lines = _text_lines(content)
    if not all(map(_TEXT_LINE.fullmatch, lines)):
        return False
    keys = {tuple(line.split()[:2]) for line in lines}
    return len(keys) == len(lines) and 1 < len({station for station, _ in keys}) < len(lines)


def read_text_inflows(file: Input, notices: list[Notice]) -> list[Observations]:
    rows = np.array([line.split() for line in _text_lines(file.content)]).astype(float)
    numbers, columns = np.unique(rows[:, 0].astype(int), return_inverse=True)
    years = rows[:, 1].astype(int)
    first = int(years.min())
    table = np.full((years.max() - first + 1, 12, len(numbers)), np.nan)
    table[years - first, :, columns] = rows[:, 2:]
    table[np.isin(table, file.options.missing or ())] = np.nan
    notices.append(NEWAVE_TEXT())
    names = _names(numbers, file.station_names) if file.station_names else list(map(str, numbers))
    return _stations(table.reshape(-1, len(names)), names, first, notices)


def _text_lines(content: bytes) -> list[bytes]:
    return [line for line in content.rstrip(b"\x1a").splitlines() if line.strip()]


def _names(numbers: Array, listed: list[str] | None) -> list[str]:
    by_number = dict(enumerate(listed or (), 1))
    return [f"{by_number.get(number) or 'Station'} ({number})" for number in numbers]


def _stations(
    table: Array, names: list[str], year: int, notices: list[Notice]
) -> list[Observations]:
    """From months × stations. A deck fills unused stations, and the rest of its year, with zeros."""
    flowing = np.nan_to_num(table) != 0
    if not flowing.any():
        raise SsaError(tr("Every inflow is zero."))
    used = np.flatnonzero(flowing.any(axis=0))
    observed = int(np.flatnonzero(flowing.any(axis=1))[-1]) + 1
    if len(used) < len(names):
        notices.append(kinds.UNUSED_STATIONS(count=len(names) - len(used)))
    if observed < len(table):
        notices.append(UNOBSERVED_MONTHS(count=len(table) - observed))
    months = np.datetime64(year - 1970, "Y") + np.arange(observed).astype("m8[M]")
    times = months.astype("M8[us]")
    return [Observations(names[at], times, table[:observed, at], "m³/s") for at in used]
