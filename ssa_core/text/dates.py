"""Times, time steps and durations, as they are written in messages and tables."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Literal, Protocol

import pandas as pd

from .language import ENGLISH, spoken
from .translation import formatted, said, tr, tr_n, wording

MINUTE, HOUR, DAY, WEEK = 60, 3600, 86400, 604800
YEAR = 365.25 * DAY

Unit = Literal["year", "month", "week", "weekday", "day", "hour", "minute", "second", "step"]

_LENGTHS: dict[Unit, float] = {
    "year": YEAR,
    "day": DAY,
    "hour": HOUR,
    "minute": MINUTE,
    "second": 1,
}
_ADJECTIVES = {
    (1, 0): tr("monthly"),
    (3, 0): tr("quarterly"),
    (12, 0): tr("yearly"),
    (0, HOUR): tr("hourly"),
    (0, DAY): tr("daily"),
    (0, WEEK): tr("weekly"),
}
_PLURALS: dict[Unit, str] = {
    "year": tr("years"),
    "month": tr("months"),
    "week": tr("weeks"),
    "weekday": tr("weekdays"),
    "day": tr("days"),
    "hour": tr("hours"),
    "minute": tr("minutes"),
    "second": tr("seconds"),
    "step": tr("steps"),
}
_NOUNS: dict[Unit, str] = {
    "year": tr("year"),
    "month": tr("month"),
    "week": tr("week"),
    "weekday": tr("weekday"),
    "day": tr("day"),
    "hour": tr("hour"),
    "minute": tr("minute"),
    "second": tr("second"),
    "step": tr("step"),
}
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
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
    if label in _MONTHS and spoken() is not ENGLISH:
        return spoken().months[_MONTHS.index(label)]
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


@wording
def adjective(step: TimeStep) -> str:
    """Such as "monthly" or "every 10 minutes"."""
    if not step.dated:
        return tr("undated")
    if step.weekdays:
        return tr("every weekday")
    if known := _ADJECTIVES.get((step.months, int(step.seconds))):
        return said(known)
    return tr("every {duration}", duration=duration(step, 1))


def unit_of(step: TimeStep) -> Unit:
    """What one step is, as a key: "step" where there is no word."""
    amount, unit = _in_units(step, 1)
    return unit if _rounded(amount) == "1" else "step"


def noun(step: TimeStep) -> str:
    """What one step is called: "month", "hour", or "step" where there is no word."""
    return noun_for(unit_of(step))


def noun_for(unit: Unit) -> str:
    return said(_NOUNS[unit])


def plural_for(unit: Unit) -> str:
    return said(_PLURALS[unit])


def duration(step: TimeStep, steps: float) -> str:
    """A number of steps in calendar units: "12 months", "8.2 years", "24 hours"."""
    amount, unit = _in_units(step, steps)
    return counted(_rounded(amount), unit)


def whole_steps(step: TimeStep, count: int) -> str:
    """In the step's own unit however many they are: "36 months", "1,000 steps"."""
    return counted(f"{count:,}", unit_of(step))


@wording
def counted(amount: str, unit: Unit) -> str:
    """An amount that Python has formatted, with its unit."""
    return _with_unit(spoken().number(amount), 1 if amount == "1" else 2, unit)


@wording
def duration_range(step: TimeStep, low: float, high: float) -> str:
    """In one unit, with digits enough to tell the two apart: "11.98 to 12.03 months"."""
    middle = (low + high) / 2
    amount, unit = _in_units(step, middle)
    low, high = low * amount / middle, high * amount / middle
    form = f",.{max(0, 1 - math.floor(math.log10(max(high - low, 1e-5))))}f"
    both = tr("{first} to {last}", first=formatted(low, form), last=formatted(high, form))
    return _with_unit(both, 2, unit)


def _with_unit(amount: str, count: int, unit: Unit) -> str:
    match unit:
        case "year":
            return tr_n("{amount} year", "{amount} years", count, amount=amount)
        case "month":
            return tr_n("{amount} month", "{amount} months", count, amount=amount)
        case "week":
            return tr_n("{amount} week", "{amount} weeks", count, amount=amount)
        case "weekday":
            return tr_n("{amount} weekday", "{amount} weekdays", count, amount=amount)
        case "day":
            return tr_n("{amount} day", "{amount} days", count, amount=amount)
        case "hour":
            return tr_n("{amount} hour", "{amount} hours", count, amount=amount)
        case "minute":
            return tr_n("{amount} minute", "{amount} minutes", count, amount=amount)
        case "second":
            return tr_n("{amount} second", "{amount} seconds", count, amount=amount)
        case "step":
            return tr_n("{amount} step", "{amount} steps", count, amount=amount)


def _in_units(step: TimeStep, steps: float) -> tuple[float, Unit]:
    """The amount, in the largest unit of which there are over two or that one step fills."""
    if not step.dated:
        return steps, "step"
    if step.weekdays:
        months = 12 * steps * step.length / YEAR
        if months < 0.98:
            return steps, "weekday"
        return (months / 12, "year") if months > 24.5 else (months, "month")
    if step.months:
        months = steps * step.months
        in_years = months > 24.5 or step.months % 12 == 0
        return (months / 12, "year") if in_years else (months, "month")
    seconds = steps * step.seconds
    if step.seconds == WEEK and seconds < 2 * YEAR:
        return steps, "week"
    for unit, size in _LENGTHS.items():
        if seconds > 2.02 * size or step.seconds >= size:
            return seconds / size, unit
    return seconds, "second"


def _rounded(amount: float) -> str:
    if amount >= 30 or abs(amount - round(amount)) <= 0.005 * amount:
        return f"{amount:.0f}"
    return f"{amount:.1f}".removesuffix(".0") if amount >= 1 else f"{amount:.2g}"
