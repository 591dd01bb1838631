"""Where a backtest forecasts from. An origin is the number of points that a forecast has seen."""

import math
from collections.abc import Sequence

import numpy as np

from ..errors import whole_number
from ..text.dates import YEAR
from ..text.translation import tr
from .par.estimation import too_short
from .record import Record

DEFAULT_ORIGINS = 120


def choose_origins(record: Record, count: int | None = None) -> Sequence[int]:
    """With `count`, the last so many points are each forecast.

    By default 120 are, or a third of a short record. Where those would not span a year they are
    spread over the last one, or over the record's last two thirds if that is less.
    """
    n, needed, period = len(record.frame), record.points_needed, record.period
    most = n - needed
    if most < 1:
        raise too_short(tr("Before its last point, the series"), n - 1, needed, period)
    if count is not None:
        why = tr("the first origin needs {needed} of the {n} points", needed=needed, n=n)
        return range(n - whole_number("origins", count, 1, most, why), n)
    count = min(DEFAULT_ORIGINS, n // 3, most)
    if not record.step.seconds:
        count = count // period * period or count
        return range(n - count, n)
    span = min(math.ceil(YEAR / record.step.length), n - n // 3, most)
    if span <= count:
        return range(n - count, n)
    day = record.seasons.calendar.cycles.get("day")
    return spread(n - span, n, min(DEFAULT_ORIGINS, span), day.period if day else 1)


def spread(start: int, stop: int, count: int, a_day: int) -> tuple[int, ...]:
    """`count` rows from `start` to `stop` − 1, evenly apart and evenly over the times of day."""
    slots = np.linspace(start, stop - 1, count).round().astype(int)
    if a_day == 1:
        return tuple(slots.tolist())
    reach = min(a_day, (stop - start) // count)
    hours = min(a_day, 24)
    used, origins = np.zeros(hours), []
    for slot in slots:
        # Of the rows near its place, the one whose hour has had the fewest origins.
        rows = np.arange(slot, max(slot - reach, start - 1), -1)
        hour = rows % a_day * hours // a_day
        best = used[hour].argmin()
        used[hour[best]] += 1
        origins.append(int(rows[best]))
    return tuple(sorted(set(origins)))


def through_all_seasons(stride: int, period: int) -> int:
    """The least stride from this one up at which origins fall in every season."""
    while math.gcd(stride, period) > 1:
        stride += 1
    return stride
