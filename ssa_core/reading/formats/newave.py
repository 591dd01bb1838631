"""NEWAVE's binary files: monthly inflows in vazoes.dat, and station names in postos.dat."""

import numpy as np

from ...errors import SsaError
from ...text.kinds import reading as kinds
from ...text.notices import Notice
from ..layouts import Observations
from .interface import Input

_STATION_COUNTS = (320, 600)
_FIRST_YEAR = 1931
_POSTO = np.dtype([("name", "S12"), ("first", "<i4"), ("last", "<i4")])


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
    content, names = file.content, file.station_names
    numbers = np.frombuffer(content[: len(content) // 4 * 4], "<i4")
    possible = (len(names),) if names else _STATION_COUNTS
    counts = [n for n in possible if len(content) % (4 * n) == 0]
    if not counts or np.abs(numbers.astype(float)).max() > 1e7 or not numbers.any():
        raise SsaError(
            "The file is binary, but neither a workbook (xlsx, xls, ods) nor a NEWAVE vazoes.dat "
            "of 320 or 600 stations. Save the data as CSV."
        )
    # At the right width, each month resembles the one before it.
    logs = np.log1p(np.abs(numbers))
    count = min(counts, key=lambda n: np.abs(logs[n:] - logs[:-n]).sum() / max(1, len(logs) - n))
    table = numbers.reshape(-1, count).astype(float)
    year = file.options.first_year or _FIRST_YEAR
    months = np.datetime64(year - 1970, "Y") + np.arange(len(table)).astype("m8[M]")
    times = months.astype("M8[us]")
    used = np.flatnonzero(table.any(axis=0))
    notices.append(kinds.NEWAVE_INFLOWS(stations=count, year=year))
    notices.append(kinds.UNUSED_STATIONS(count=count - len(used)))
    if not names:
        notices.append(kinds.UNNAMED_STATIONS())
        names = [""] * count
    return [Observations(f"{names[i] or 'Station'} ({i + 1})", times, table[:, i]) for i in used]
