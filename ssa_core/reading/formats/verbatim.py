"""A table from Python as a file that is read back exactly: no value, name or time is guessed at.

Being a file, it goes into projects, reports and the cache as any other source does.
"""

import csv
import io

import numpy as np
import pandas as pd

from ...series.channels import Channels
from ...series.placement import place
from ...series.source import File
from ...series.timestep import dates_of, step_of
from ...text.dates import DAY, HOUR
from ..table import distinct

_FIRST_LINE = b"# Series given to SSA Workbench in Python, which it reads as they are.\n"
_TIME_TYPES = {"time": "M8[us]", "step": "int64", "position": "float64"}  # by the column's name


def as_table(channels: Channels) -> pd.DataFrame:
    """Channels that are on their grid, with the kind of index and names that a reading has."""
    count = channels.values.shape[1]
    labels = [None] * count if channels.columns is None else channels.columns
    names = [_name(label, number, count) for number, label in enumerate(labels, 1)]
    index = pd.RangeIndex(len(channels.values)) if channels.index is None else channels.index
    return pd.DataFrame(channels.values, plain_times(index).rename("time"), distinct(names))


def _name(label: object, number: int, count: int) -> str:
    if label is not None and str(label).strip():
        return " ".join(str(label).split())
    return "x" if count == 1 else f"Channel {number}"


def plain_times(index: pd.Index) -> pd.Index:
    """Regular dates or numbers as they are; for any other index, the rows' positions."""
    positions = pd.RangeIndex(len(index))
    dates = dates_of(index)
    if dates is not None:
        placement, notices = place(index, np.zeros((len(index), 1)))
        return _local(dates) if placement is None and not notices else positions
    if index.dtype.kind not in "iuf" or index.hasnans or len(index) < 2:
        return positions
    numbers = pd.Index(index.to_numpy(float if index.dtype.kind == "f" else int))
    steps = np.diff(numbers)
    return numbers if steps[0] > 0 and np.allclose(steps, steps[0], 0.05, 0) else positions


def _local(dates: pd.DatetimeIndex) -> pd.DatetimeIndex:
    """Without a time zone. Hours keep the first one's offset, so a change of clocks skips none."""
    if dates.tz is not None and 0 < step_of(dates).seconds < DAY - HOUR:
        dates = dates.tz_convert(None) + dates[0].utcoffset()
    return dates.tz_localize(None).as_unit("us")


def to_file(frame: pd.DataFrame) -> File:
    """Of a table that `as_table` made."""
    axis = {"M": "time", "i": "step", "f": "position"}[frame.index.dtype.kind]
    text = frame.to_csv(index_label=axis, na_rep="NaN", lineterminator="\n")
    return File("series.csv", _FIRST_LINE + text.encode())


def from_file(file: File) -> pd.DataFrame | None:
    """The table that `to_file` was given; None for any other file, or one that was spoilt since."""
    if not file.content.startswith(_FIRST_LINE):
        return None
    try:
        stream = io.StringIO(file.content.removeprefix(_FIRST_LINE).decode(), newline="")
        axis, *names = next(csv.reader(stream))
        fields = [("time", _TIME_TYPES[axis]), ("values", float, (len(names),))]
        rows = np.loadtxt(stream, np.dtype(fields), delimiter=",", ndmin=1)
        frame = pd.DataFrame(rows["values"], pd.Index(rows["time"], name="time"), names)
        regular = as_table(Channels.of(frame).on_grid()[0])
    except (ValueError, KeyError, StopIteration, csv.Error):
        return None
    return frame if regular.index.equals(frame.index) and list(regular) == names else None
