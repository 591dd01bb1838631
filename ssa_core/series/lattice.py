"""Putting times on a regular grid, so that absent rows become gaps and never shift the dates."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import SsaError
from ..text.translation import tr
from .source import MAX_POINTS

# "M" is a month and "us" a microsecond. A "yearweek" is one of 52 counted from each 1 January.
Unit = Literal["number", "us", "M", "weekday", "yearweek"]

MOST_OFF = 0.2  # the share of times between steps over which there is no regular step
_DAY = 86_400_000_000
_NEAR = 0.3  # of a step
_A_MONDAY = np.datetime64("1970-01-05")


@dataclass(frozen=True, eq=False)
class Lattice:
    """Each time is `origin + slot × step` units, and `offset` microseconds into its unit."""

    unit: Unit
    origin: float
    step: float
    slots: Array
    off: Array  # whether a time lies too far from its slot to be taken for it
    moved: int  # how many other times are not exactly on their slots
    offset: int = 0

    @property
    def misses(self) -> int:
        return self.moved + int(self.off.sum())

    @property
    def size(self) -> int:
        return int(self.slots.max()) + 1

    def check_size(self) -> None:
        if self.size > MAX_POINTS:
            raise SsaError(
                tr(
                    "The times span {count:,} steps, over the limit of {limit:,} points a series. "
                    "Look for a mistyped date, or use a shorter record.",
                    count=self.size,
                    limit=MAX_POINTS,
                )
            )

    def index(self) -> pd.Index:
        self.check_size()
        if self.unit == "number":
            values = self.origin + self.step * np.arange(self.size)
            whole = (values % 1 == 0).all() and np.abs(values).max() < 2**53
            return pd.Index(values.astype("int64") if whole else values.round(12), name="time")
        freq = "B" if self.unit == "weekday" else None
        return pd.DatetimeIndex(self.times(np.arange(self.size)), freq=freq, name="time")

    def times(self, slots: Array) -> Array:
        """The dates of slots, which may lie beyond the last."""
        counts = int(self.origin) + int(self.step) * slots
        if self.unit == "weekday":
            starts = np.busday_offset(_A_MONDAY, counts)
        elif self.unit == "yearweek":
            starts = (counts // 52).astype("M8[Y]") + (counts % 52 * 7).astype("m8[D]")
        else:
            starts = counts.astype(f"M8[{self.unit}]")
        return np.asarray(starts.astype("M8[us]") + np.timedelta64(self.offset, "us"))


def rising(values: Array) -> Array:
    """The distinct values in order. For times, mostly in order already, it beats np.unique."""
    ordered = np.sort(values, kind="stable")
    return ordered[np.r_[True, ordered[1:] != ordered[:-1]][: len(ordered)]]


def is_known(times: Array) -> Array:
    return ~np.isnat(times) if times.dtype.kind == "M" else ~np.isnan(times)


def lattice(times: Array) -> Lattice:
    """The grid that known times, in any order and with repeats, lie on."""
    if times.dtype.kind != "M":
        return _fitted("number", times)
    counts = times.astype("M8[us]").astype("int64")
    gaps = np.diff(rising(counts))
    monthly = len(gaps) and (gaps > 20 * _DAY).mean() > 0.9 and np.median(gaps) > 28.5 * _DAY
    if monthly and not (len(gaps) > 3 and _fixed_days(gaps)):
        return _fitted("M", times.astype("M8[M]").astype("int64"))
    grid = _fitted("us", counts)
    if grid.step == _DAY and not grid.off.any():
        days = grid.times(grid.slots)
        if skips_weekends(days):
            weekdays = _fitted("weekday", np.busday_count(_A_MONDAY, days.astype("M8[D]")), step=1)
            return replace(weekdays, moved=grid.moved, offset=int(grid.origin) % _DAY)
    if grid.step == 7 * _DAY and grid.misses:
        return min(grid, _weeks_of_the_year(times), key=lambda rival: rival.misses)
    return grid


def skips_weekends(times: Array) -> bool:
    """Whether daily times miss every weekend, and too few weekdays for that to be chance."""
    days = times.astype("M8[D]")
    if not len(days) or not np.is_busday(days).all():
        return False
    days = rising(days)
    weekdays = int(np.busday_count(days[0], days[-1])) + 1
    weekend_days = int((days[-1] - days[0]).astype(int)) + 1 - weekdays
    chance_of_absence = (weekdays - len(days) + 1) / (weekdays + 2)
    return bool(chance_of_absence**weekend_days < 0.01)


def _weeks_of_the_year(times: Array) -> Lattice:
    """Weeks that start anew each year, so that the 52nd has eight or nine days."""
    years = times.astype("M8[Y]")
    elapsed = (times.astype("M8[us]") - years).astype("int64")
    offsets, often = np.unique(elapsed % (7 * _DAY), return_counts=True)
    offset = int(offsets[often.argmax()])
    weeks = (elapsed - offset) / (7 * _DAY)
    nearest = np.rint(weeks).clip(0, 51).astype("int64")
    miss = np.abs(weeks - nearest)
    counts = 52 * years.astype("int64") + nearest
    first, moved = int(counts.min()), int(((miss > 0) & (miss <= _NEAR)).sum())
    return Lattice("yearweek", first, 1, counts - first, miss > _NEAR, moved, offset)


def _fixed_days(gaps: Array) -> bool:
    """A step of, say, exactly 30 days is not a month, and drifts against the calendar."""
    return bool((gaps % gaps.min() == 0).all() and 20 * _DAY < gaps.min() < 360 * _DAY)


def _fitted(unit: Unit, counts: Array, step: float | None = None) -> Lattice:
    distinct = rising(counts)
    gaps = np.diff(distinct)
    if step is None:
        step = _step(gaps, unit) if len(gaps) else _DAY if unit == "us" else 1
    phases, often = np.unique((distinct - distinct[0]) % step, return_counts=True)
    origin = distinct[0] + (0 if unit == "number" else phases[often.argmax()])
    slots = np.rint((counts - origin) / step).clip(-2, 1e15).astype("int64")
    miss = np.abs(counts - origin - slots * step) / step
    first = int(slots.min())
    moved = int(((miss > 1e-6) & (miss <= _NEAR)).sum())
    return Lattice(unit, origin + first * step, step, slots - first, miss > _NEAR, moved)


def _step(gaps: Array, unit: Unit) -> float:
    middle = np.sort(gaps)[(len(gaps) - 1) // 2]
    if unit == "number":
        return float(f"{gaps[np.abs(gaps - middle) <= 0.3 * middle].mean():.10g}")
    sizes, often = np.unique(gaps, return_counts=True)
    usual = int(sizes[often.argmax()])
    if often.max() < len(gaps) / 3:  # a logger's jitter: take the round step near the middle
        rounds = [1_000_000 * seconds for seconds in (86400, 3600, 300, 60, 1)]
        near = (round(middle / size) * size for size in rounds)
        usual = next((size for size in near if abs(size - middle) < 0.05 * middle), usual)
    # Readings at 0, 12 and 18 hours lie on a finer grid than their usual distance.
    common = int(np.gcd.reduce(sizes[often >= 0.02 * len(gaps)], initial=usual))
    return common if 4 * common >= usual else usual


def regularity(times: Array) -> float:
    """From 0 to 1: how fully the times fill their grid, a little less if they are out of order."""
    times = times[is_known(times)]
    if len(times) < 2 or (times == times[0]).all():
        return 0.0
    grid = lattice(times)
    slots = len(rising(grid.slots[~grid.off]))
    filled = slots / grid.size * slots / len(rising(times))
    steps = np.diff(grid.slots)
    return float(filled * (1 - 0.1 * min((steps > 0).mean(), (steps < 0).mean())))
