"""The step of a time axis: its length and its continuation."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import Array
from ..text import dates as written
from ..text import durations
from ..text.dates import DAY, WEEK, YEAR
from .lattice import lattice, skips_weekends


@dataclass(frozen=True)
class Step:
    """A number of calendar months, or of seconds; neither for a series without dates."""

    months: int = 0
    seconds: float = 0
    weekdays: bool = False  # of a daily step: Monday to Friday only

    @property
    def dated(self) -> bool:
        return bool(self.months or self.seconds)

    @property
    def length(self) -> float:
        """In seconds, with an average month, and with weekends spread over the weekdays."""
        if self.weekdays:
            return WEEK / 5
        return self.months * YEAR / 12 + self.seconds

    @property
    def adjective(self) -> str:
        """Such as "monthly" or "every 10 minutes"."""
        return durations.adjective(self)

    def duration(self, steps: float) -> str:
        """A number of steps in calendar units: "12 months", "8.2 years", "24 hours"."""
        return durations.duration(self, steps)


WEEKDAYS = Step(seconds=DAY, weekdays=True)
SECONDS = Step(seconds=1)  # for writing in full a time that lies on no step


def dates_of(index: pd.Index) -> pd.DatetimeIndex | None:
    if isinstance(index, pd.PeriodIndex):
        return index.to_timestamp()
    return index if isinstance(index, pd.DatetimeIndex) else None


def step_of(index: pd.Index | None) -> Step:
    """The usual distance between the first stamps of an index."""
    dates = None if index is None else dates_of(index[:200])
    if index is None or dates is None or len(dates) < 2 or dates.hasnans:
        return Step()
    if dates.freq == "B":
        return WEEKDAYS
    seconds = float(np.median((dates[1:] - dates[:-1]).total_seconds()))
    months = np.diff(dates.year * 12 + dates.month)
    if seconds >= 28 * DAY and months.min() >= 1 and seconds / np.median(months) < 32 * DAY:
        return Step(months=int(np.median(months)))
    if DAY <= seconds < 4 * DAY and skips_weekends(wall_clock(dates)):
        times = wall_clock(index.dropna())
        if lattice(times).unit == "weekday":
            return WEEKDAYS
    return Step(seconds=max(seconds, 0))


def empty_weekends(index: pd.Index, known: Array) -> Array:
    """True at the weekends of a daily index, if only its weekdays have `known` values."""
    if step_of(index) == Step(seconds=DAY):
        times = wall_clock(index)
        if skips_weekends(times[known]) and lattice(times[known]).unit == "weekday":
            return np.asarray(~np.is_busday(times.astype("M8[D]")))
    return np.zeros(len(index), dtype=bool)


def wall_clock(index: pd.Index) -> Array:
    """The times of a dated index, as the local clock shows them."""
    dates = dates_of(index)
    assert dates is not None
    return np.asarray(dates.tz_localize(None))


def stamped_like(index: pd.Index, times: Array) -> pd.Index:
    """Times by the local clock, as periods or in the time zone of a dated index."""
    dates = pd.DatetimeIndex(times, name=index.name)
    if isinstance(index, pd.PeriodIndex):
        return dates.to_period(index.freq)
    summer = np.ones(len(dates), dtype=bool)
    return dates.tz_localize(index.tz, ambiguous=summer, nonexistent="shift_forward")


def continuation(index: pd.Index, steps: int) -> pd.Index:
    """The `steps` stamps that follow an index."""
    ahead, step = np.arange(1, steps + 1), step_of(index)
    if step.weekdays:
        last = wall_clock(index[-1:])
        day = last.astype("M8[D]")
        return stamped_like(index, np.busday_offset(day, ahead, roll="backward") + (last - day))
    if isinstance(index, pd.PeriodIndex):
        stride = max(1, np.diff(index.asi8[-200:]).min()) if len(index) > 1 else index.freq.n
        ordinals = index.asi8[-1] + ahead * stride
        return pd.PeriodIndex.from_ordinals(ordinals, freq=index.freq, name=index.name)
    if isinstance(index, pd.DatetimeIndex) and step.dated:
        if index.freq is not None:
            return pd.date_range(index[-1], periods=steps + 1, freq=index.freq, name=index.name)[1:]
        if not step.months:
            return _evenly_after(index, step, ahead)
        offset = pd.offsets.MonthEnd if index[-2:].is_month_end.all() else _months
        stamps = [index[-1] + offset(int(k) * step.months) for k in ahead]
        return pd.DatetimeIndex(stamps, name=index.name)
    if pd.api.types.is_numeric_dtype(index) and len(index) > 1:
        return pd.Index(index[-1] + ahead * (index[-1] - index[-2]), name=index.name)
    return pd.RangeIndex(len(index), len(index) + steps)


def _evenly_after(index: pd.DatetimeIndex, step: Step, ahead: Array) -> pd.Index:
    """Whole days keep to the local clock, and weeks counted from 1 January keep to the year."""
    elapsed = pd.to_timedelta(ahead * step.seconds, unit="s")
    if step.seconds % DAY or index[-200:].hasnans:
        return (index[-1] + elapsed).rename(index.name)
    recent = wall_clock(index[-200:])
    if step.seconds == WEEK:
        grid = lattice(recent)
        if grid.unit == "yearweek":
            return stamped_like(index, grid.times(grid.slots[-1] + ahead))
    return stamped_like(index, recent[-1] + elapsed.to_numpy())


def _months(count: int) -> pd.DateOffset:
    return pd.DateOffset(months=count)


stamp = written.stamp


def span(index: pd.Index) -> str:
    """From first to last stamp, in years where the record covers several."""
    return written.span(index, step_of(index))
