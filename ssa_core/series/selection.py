"""Choosing series and a range from what was read, and simple changes to them."""

import re
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import SsaError
from ..text.dates import DAY, HOUR, WEEK, Stamp
from ..text.kinds import selection as kinds
from ..text.kinds.reading.times import WEEKDAYS_ONLY
from ..text.notices import Notice
from ..text.translation import listed, tr
from .reading import Reading
from .timestep import Step, empty_weekends, span, stamp, step_of

Aggregate = Literal["hour", "day", "week", "month", "quarter", "year"]

_COARSER: dict[Aggregate, tuple[str, Step]] = {
    "hour": ("h", Step(seconds=HOUR)),
    "day": ("D", Step(seconds=DAY)),
    "week": ("W-MON", Step(seconds=WEEK)),
    "month": ("MS", Step(months=1)),
    "quarter": ("QS", Step(months=3)),
    "year": ("YS", Step(months=12)),
}
_PERIODS: dict[Aggregate, str] = {
    "hour": tr("hour"),
    "day": tr("day"),
    "week": tr("week"),
    "month": tr("month"),
    "quarter": tr("quarter"),
    "year": tr("year"),
}
_LEAST_COVER = 0.5


@dataclass(frozen=True)
class Selection:
    """`series` and `rename` use the file's names; `start` and `end` are inclusive."""

    series: tuple[str, ...] | None = None
    rename: tuple[tuple[str, str], ...] = ()
    start: str | None = None
    end: str | None = None
    aggregate: Aggregate | None = None
    log: bool = False


def select(reading: Reading, selection: Selection) -> Reading:
    frame, notices = reading.frame, list(reading.notices)
    if selection.series is not None:
        if not selection.series:
            raise SsaError(tr("No series is chosen. Choose at least one."))
        frame = frame[_known(frame, selection.series)]
    frame = _in_range(frame, selection.start, selection.end)
    incomplete = frame.notna() & False
    if selection.aggregate:
        frame, incomplete = _aggregated(frame, selection.aggregate, notices)
    if selection.log:
        frame = _logarithms(frame)
        notices.append(kinds.LOGARITHMS())
    filled = np.flatnonzero(frame.notna().any(axis=1))
    if not filled.size:
        raise SsaError(tr("The chosen series have no values in the chosen range."))
    rows = slice(filled[0], filled[-1] + 1)
    names = _renamed(frame, dict(selection.rename))
    named_units = zip(names, selected_units(reading, selection), strict=True)
    units = {name: unit for name, unit in named_units if unit}
    frame, incomplete = (table.iloc[rows].set_axis(names, axis=1) for table in (frame, incomplete))
    weekends = empty_weekends(frame.index, frame.notna().any(axis=1).to_numpy())
    if weekends.any():
        frame, incomplete = frame[~weekends], incomplete[~weekends]
        notices.append(WEEKDAYS_ONLY())
    return Reading(frame, tuple(notices), incomplete, units)


def selected_units(reading: Reading, selection: Selection) -> tuple[str, ...]:
    """The unit of each series that `select` gives; "" if it is unknown. A mean keeps its unit."""
    chosen = reading.frame.columns if selection.series is None else dict.fromkeys(selection.series)
    units = tuple(reading.units.get(name, "") for name in chosen)
    if selection.log:
        return tuple(logarithmic(unit) for unit in units)
    return units


def logarithmic(unit: str) -> str:
    """The unit of the natural logarithms of values in `unit`."""
    return f"ln({unit})" if unit else ""


def coarser_steps(step: Step) -> list[Aggregate]:
    """The steps that a series of this step can be averaged to."""
    return [name for name, (_, to) in _COARSER.items() if step.dated and to.length > step.length]


def _known(frame: pd.DataFrame, names: tuple[str, ...]) -> list[str]:
    for name in names:
        if name not in frame.columns:
            known = listed(frame.columns, 15, "quoted")
            raise SsaError(
                tr(
                    "{option:argument} names {name:quoted}, but the series are {known}.",
                    option="series",
                    name=name,
                    known=known,
                )
            )
    return list(dict.fromkeys(names))


def _renamed(frame: pd.DataFrame, renames: dict[str, str]) -> list[str]:
    names = [renames.get(name, "").strip() or name for name in frame.columns]
    repeated = pd.Index(names)[pd.Index(names).duplicated()]
    if len(repeated):
        raise SsaError(
            tr("Two series would be called {name:quoted}. Give one another name.", name=repeated[0])
        )
    return names


def _in_range(frame: pd.DataFrame, start: str | None, end: str | None) -> pd.DataFrame:
    if not start and not end:
        return frame
    kept = np.ones(len(frame), dtype=bool)
    if start:
        kept &= frame.index >= _bound(frame.index, tr("The start"), start)[0]
    if end:
        kept &= frame.index <= _bound(frame.index, tr("The end"), end)[1]
    if kept.any():
        return frame[kept]
    covered = span(frame.index)
    if not start:
        raise SsaError(
            tr(
                "There are no data from the start to {end}. The record covers {covered}.",
                end=end,
                covered=covered,
            )
        )
    if not end:
        raise SsaError(
            tr(
                "There are no data from {start} to the end. The record covers {covered}.",
                start=start,
                covered=covered,
            )
        )
    raise SsaError(
        tr(
            "There are no data from {start} to {end}. The record covers {covered}.",
            start=start,
            end=end,
            covered=covered,
        )
    )


def _bound(index: pd.Index, name: str, text: str) -> tuple[Any, Any]:
    """The first and last moment that the text stands for: "2004-07" is all of July."""
    text, dated = text.strip(), isinstance(index, pd.DatetimeIndex)
    try:
        if not dated:
            return float(text), float(text)
        if re.fullmatch(r"\d{4}(-\d\d?(-\d\d?([ T]\d\d?:\d\d(:\d\d)?)?)?)?", text):
            period = pd.Period(text)
            return period.start_time, period.end_time
    except ValueError:
        pass
    if not dated:
        raise SsaError(tr("{name} is {text:quoted}, but must be a number.", name=name, text=text))
    raise SsaError(
        tr(
            "{name} is {text:quoted}, but must be a date such as 2004, 2004-07 or 2004-07-15.",
            name=name,
            text=text,
        )
    )


def _aggregated(
    frame: pd.DataFrame, to: Aggregate, notices: list[Notice]
) -> tuple[pd.DataFrame, pd.DataFrame]:
    step, (rule, coarse) = step_of(frame.index), _COARSER[to]
    if coarse == replace(step, weekdays=False):
        return frame, frame.notna() & False
    if to not in coarser_steps(step):
        raise SsaError(
            tr(
                "The series is {step}, so it cannot be averaged by {period}.",
                step=step.adjective,
                period=_PERIODS[to],
            )
        )
    periods = frame.resample(rule, label="left", closed="left")
    means, counts = periods.mean(), periods.count()
    edges = means.index.append(means.index[-1:] + pd.tseries.frequencies.to_offset(rule))
    cover = counts.div(_steps_between(edges, step), axis=0)
    means = means.where(cover >= _LEAST_COVER)
    incomplete = (cover < 1) & means.notna()
    notices.append(kinds.MEANS[to]())
    dropped = (cover > 0) & means.isna()
    for marked, kind in (
        (incomplete, kinds.PARTIAL_MEANS[to]),
        (dropped, kinds.TOO_LITTLE_KNOWN[to]),
    ):
        times = tuple(Stamp(time, coarse) for time in means.index[marked.any(axis=1)])
        if times:
            notices.append(kind(count=len(times), times=times))
    return means, incomplete


def _steps_between(edges: pd.DatetimeIndex, step: Step) -> Array:
    """How many values make each period complete."""
    if step.weekdays:
        days = edges.to_numpy("M8[D]")
        return np.asarray(np.busday_count(days[:-1], days[1:]))
    seconds = (edges[1:] - edges[:-1]).total_seconds()
    return np.asarray(np.floor(seconds / step.length + 0.05 * bool(step.months)))


def _logarithms(frame: pd.DataFrame) -> pd.DataFrame:
    not_positive = np.argwhere((frame <= 0).to_numpy())
    if len(not_positive):
        row, column = not_positive[0]
        raise SsaError(
            tr(
                "Logarithms need values above zero, but {name:quoted} is {value:g} at {time}.",
                name=frame.columns[column],
                value=frame.iat[row, column],
                time=stamp(frame.index[row], step_of(frame.index)),
            )
        )
    return np.log(frame)
