"""Times, time steps and durations, as they are written in messages and tables."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Protocol

import pandas as pd

MINUTE, HOUR, DAY, WEEK = 60, 3600, 86400, 604800
YEAR = 365.25 * DAY

_UNITS = (("year", YEAR), ("day", DAY), ("hour", HOUR), ("minute", MINUTE), ("second", 1))
_ADJECTIVES = {
    (1, 0): "monthly",
    (3, 0): "quarterly",
    (12, 0): "yearly",
    (0, HOUR): "hourly",
    (0, DAY): "daily",
    (0, WEEK): "weekly",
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
        return stamp(self.time, self.step)


def stamp(time: object, step: TimeStep) -> str:
    """A time written to the precision of the step: "1931", "1931-01", "2004-07-01 13:00"."""
    if not isinstance(time, pd.Timestamp):
        return f"{time:.12g}" if isinstance(time, float) else str(time)
    text = time.isoformat(sep=" ")
    if step.months:
        return text[:4] if step.months % 12 == 0 else text[:7]
    if step.seconds % DAY == 0:
        return text[:10]
    return text[:16] if step.seconds % MINUTE == 0 else text


def span(index: pd.Index, step: TimeStep) -> str:
    """From first to last stamp: in years if it covers several, else in days if it covers several."""
    first, last, seconds = index[0], index[-1], step.length * len(index)
    if seconds > 3 * YEAR:
        return f"{first.year}–{last.year}"
    if step.seconds and seconds > 3 * DAY:
        return f"{first.date()} to {last.date()}"
    return f"{stamp(first, step)} to {stamp(last, step)}"


def adjective(step: TimeStep) -> str:
    """Such as "monthly" or "every 10 minutes"."""
    if not step.dated:
        return "undated"
    if step.weekdays:
        return "every weekday"
    return _ADJECTIVES.get((step.months, int(step.seconds))) or f"every {duration(step, 1)}"


def noun(step: TimeStep) -> str:
    """What one step is called: "month", "hour", or "step" where there is no word."""
    amount, unit = _in_units(step, 1)
    return unit if _rounded(amount) == "1" else "step"


def duration(step: TimeStep, steps: float) -> str:
    """A number of steps in calendar units: "12 months", "8.2 years", "24 hours"."""
    amount, unit = _in_units(step, steps)
    number = _rounded(amount)
    return f"1 {unit}" if number == "1" else f"{number} {unit}s"


def duration_range(step: TimeStep, low: float, high: float) -> str:
    """In one unit, with digits enough to tell the two apart: "11.98 to 12.03 months"."""
    middle = (low + high) / 2
    amount, unit = _in_units(step, middle)
    low, high = low * amount / middle, high * amount / middle
    decimals = max(0, 1 - math.floor(math.log10(max(high - low, 1e-5))))
    return f"{low:,.{decimals}f} to {high:,.{decimals}f} {unit}s"


def _in_units(step: TimeStep, steps: float) -> tuple[float, str]:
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
    for unit, size in _UNITS:
        if seconds > 2.02 * size or step.seconds >= size:
            return seconds / size, unit
    return seconds, "second"


def _rounded(amount: float) -> str:
    if amount >= 30 or abs(amount - round(amount)) <= 0.005 * amount:
        return f"{amount:.0f}"
    return f"{amount:.1f}".removesuffix(".0") if amount >= 1 else f"{amount:.2g}"
