"""Adding new observations to a dataset, keeping its groups."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

import pandas as pd

from ...errors import SsaError
from ...reading.options import ReadOptions
from ...reading.reader import APPENDED, read
from ...series.reading import Reading
from ...series.source import File, Source
from ...series.timestep import continuation, stamp, step_of
from ...text.kinds import editing as kinds
from ...text.kinds.reading.tables import NOT_NUMBERS
from ...text.translation import listed, tr
from ..analysis import Analysis
from .editing import Edited, followed

T = TypeVar("T")
R = TypeVar("R")


def appended(analysis: Analysis, addition: Source) -> Edited:
    """The original files stay as they are; the new rows join them as one more, clean, file."""
    old, data = analysis.reading.frame, analysis.settings.data
    rows, reading = _new_rows(analysis, addition)
    text = rows.rename_axis("time").to_csv(lineterminator="\n")
    file = File(f"{len(analysis.source.files) + 1}{APPENDED}", text.encode())
    source = Source((*analysis.source.files, file), analysis.source.title)
    new = replace(analysis, source=source).with_settings(
        data=replace(data, selection=replace(data.selection, end=None))
    )
    added = int(new.reading.frame.count().sum() - old.count().sum())
    if not added:
        raise SsaError(
            tr(
                "{title} adds nothing: the dataset has values at all its times.",
                title=addition.title,
            )
        )
    edited = followed(analysis, new)
    ends = stamp(new.reading.frame.index[-1], step_of(old.index))
    troubles = [notice for notice in reading.notices if notice.doubt or notice.kind == NOT_NUMBERS]
    return replace(
        edited, notices=(kinds.APPENDED(count=added, end=ends), *troubles, *edited.notices)
    )


def _new_rows(analysis: Analysis, addition: Source) -> tuple[pd.DataFrame, Reading]:
    """Under the dataset's names and on its times. Rows without times follow its last one."""
    old = analysis.reading.frame
    # How the first files were laid out says nothing about pasted text, but what they meant does.
    meaning = replace(
        analysis.settings.data.reading, sheet=None, encoding=None, separator=None, header=None
    )
    plain = [ReadOptions(date_order=order) for order in ("dmy", "mdy")]
    readings = _successes(
        [meaning, *plain, ReadOptions(time=())], lambda options: read(addition, options)
    )
    dated = [reading for reading in readings if isinstance(reading.frame.index, pd.DatetimeIndex)]
    undated = readings[-1:] if isinstance(old.index, pd.DatetimeIndex) else readings[::-1]
    found = _successes(dated or undated, lambda r: (_stamped(_named(analysis, r.frame), old), r))
    # A few rows may not settle day and month; the reading that follows on most closely is meant.
    return min(found, key=lambda pair: abs(pair[0].index[-1] - old.index[-1]))


def _successes(candidates: Sequence[T], attempt: Callable[[T], R]) -> list[R]:
    """The results that could be had; if none, the first error."""
    results, errors = [], []
    for candidate in candidates:
        try:
            results.append(attempt(candidate))
        except SsaError as error:
            errors.append(error)
    if not results:
        raise errors[0]
    return results


def _named(analysis: Analysis, rows: pd.DataFrame) -> pd.DataFrame:
    old, selection = analysis.reading.frame, analysis.settings.data.selection
    rows = rows.rename(columns={new: name for name, new in selection.rename})
    if known := [name for name in rows if name in old]:
        return rows[known]
    for names in (selection.series or (), old.columns):
        if len(names) == rows.shape[1]:
            return rows.set_axis(list(names), axis=1)
    wanted = listed(selection.series or old.columns, form="quoted")
    raise SsaError(
        tr(
            "The new rows have {count} series, but the dataset has {wanted}. Give one for each, "
            "or name them.",
            count=rows.shape[1],
            wanted=wanted,
        )
    )


def _stamped(rows: pd.DataFrame, old: pd.DataFrame) -> pd.DataFrame:
    dated, was_dated = (isinstance(frame.index, pd.DatetimeIndex) for frame in (rows, old))
    if not dated and (was_dated or rows.index[0] <= 1):
        return rows.set_axis(continuation(old.index, len(rows)))
    step, usual = step_of(rows.index), step_of(old.index)
    finest = 0.9 * replace(usual, weekdays=False).length
    if dated != was_dated or (len(rows) > 2 and step.length < finest):
        raise SsaError(
            tr(
                "The new rows are {new}, but the dataset is {usual}.",
                new=step.adjective,
                usual=usual.adjective,
            )
        )
    rows = rows.dropna(how="all")
    if usual.weekdays and (rows.index.day_of_week > 4).any():
        day = stamp(rows.index[rows.index.day_of_week > 4][0], usual)
        raise SsaError(
            tr(
                "The new rows have a value on {day}, at a weekend, but the dataset has weekdays "
                "only. Leave out weekends, or open the files together to read them as daily.",
                day=day,
            )
        )
    return rows
