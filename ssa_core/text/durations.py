"""Time steps and durations, as they are written in messages and tables."""

import math
from typing import Literal

from .dates import DAY, HOUR, MINUTE, WEEK, YEAR, TimeStep
from .language import spoken
from .translation import formatted, said, tr, tr_n, wording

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
