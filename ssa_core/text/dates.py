"""Times and seasons, as they are written in messages and tables."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Protocol

import pandas as pd

from .language import ENGLISH, spoken
from .translation import formatted, said, tr, wording

MINUTE, HOUR, DAY, WEEK = 60, 3600, 86400, 604800
YEAR = 365.25 * DAY

# Tables hold these, whatever the language or the system's locale.
DAY_LABELS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MONTH_LABELS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_SEASONS = {
    "Mon": tr("Mon"),
    "Tue": tr("Tue"),
    "Wed": tr("Wed"),
    "Thu": tr("Thu"),
    "Fri": tr("Fri"),
    "Sat": tr("Sat"),
    "Sun": tr("Sun"),
    **{f"Q{number}": tr("Q{number}", number=number) for number in range(1, 5)},
}


class TimeStep(Protocol):
    """What is needed here of `series.timestep.Step`, which lies in a higher layer."""

    @property
    def months(self) -> int: ...
    @property
    def seconds(self) -> float: ...
    @property
    def weekdays(self) -> bool: ...
    @property
    def dated(self) -> bool: ...
    @property
    def length(self) -> float: ...


@dataclass(frozen=True)
class Stamp:
    """A time as the figure of a notice."""

    time: Hashable
    step: TimeStep

    def __str__(self) -> str:
        return str(stamp(self.time, self.step))


@wording
def stamp(time: object, step: TimeStep) -> str:
    """A time written to the precision of the step: "1931", "1931-01", "2004-07-01 13:00"."""
    if not isinstance(time, pd.Timestamp):
        return formatted(time, ".12g") if isinstance(time, float) else str(time)
    if step.months:
        return f"{time.year:04d}" if step.months % 12 == 0 else _date(spoken().month, time)
    day = _date(spoken().day, time)
    if step.seconds % DAY == 0:
        return day
    clock = time.isoformat().partition("T")[2]
    return f"{day} {clock[:5] if step.seconds % MINUTE == 0 else clock}"


@wording
def shown_season(label: str) -> str:
    """A season's label, which tables hold in English: "fev" for "Feb", "T1" for "Q1"."""
    if label in MONTH_LABELS and spoken() is not ENGLISH:
        return spoken().months[MONTH_LABELS.index(label)]
    return said(_SEASONS.get(label, label))


def _date(form: str, time: pd.Timestamp) -> str:
    # Only a form that has the month's name waits for Babel to load.
    name = spoken().months[time.month - 1] if "{name}" in form else ""
    return form.format(year=time.year, month=time.month, day=time.day, name=name)


def span(index: pd.Index, step: TimeStep) -> str:
    """From first to last stamp: in years if it covers several, else in days if it covers several."""
    return _span(index[0], index[-1], step.length * len(index), step)


@wording
def _span(first: pd.Timestamp, last: pd.Timestamp, seconds: float, step: TimeStep) -> str:
    if seconds > 3 * YEAR:
        return f"{first.year}–{last.year}"
    if step.seconds and seconds > 3 * DAY:
        start, end = _date(spoken().day, first), _date(spoken().day, last)
    else:
        start, end = stamp(first, step), stamp(last, step)
    return tr("{first} to {last}", first=start, last=end)
