"""The one place where a row, past or future, gets its season."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from ..arrays import Array, frozen
from ..lazy import lazy
from ..series.timestep import Step, continuation, dates_of, step_of
from ..text.dates import DAY, DAY_LABELS, MONTH_LABELS, WEEK, YEAR

CycleName = Literal["day", "week", "year"]

DAYS_A_YEAR = 365
_DAYS_BEFORE_MONTH = np.cumsum([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30])
_FEW_TURNS = 30  # of a day or a week, under which its seasons are pooled


@dataclass(frozen=True)
class Cycle:
    """A cycle of the calendar or, with no `name`, a number of rows that repeats.

    Where it is a whole number of steps, its seasons follow one another in rotation from `first`.
    A year of days or weeks is not, so there `first` is None and the date gives the day of the year.
    """

    name: CycleName | None
    period: int  # in steps, to the nearest
    first: int | None = 0  # the season, from 0, of the first row

    @property
    def rotates(self) -> bool:
        return self.first is not None

    @property
    def n_seasons(self) -> int:
        return self.period if self.rotates else min(self.period, DAYS_A_YEAR)

    @property
    def n_phases(self) -> int:
        """How finely a row is placed within it."""
        return self.period if self.rotates else DAYS_A_YEAR


NO_CYCLE = Cycle(None, 1)


@dataclass(frozen=True, eq=False)
class Calendar:
    """The dates of a regular index and of the rows that follow it. Without dates it has no cycles."""

    index: pd.Index | None = None

    @lazy
    def step(self) -> Step:
        return step_of(self.index)

    @lazy
    def cycles(self) -> dict[CycleName, Cycle]:
        """Those that the step can resolve. The first of those that a series has is its main one."""
        step = self.step
        if not step.dated:
            return {}
        start = self._dates(0, 1)[0]
        if step.months:
            if 12 % step.months or step.months == 12:
                return {}
            return {"year": Cycle("year", 12 // step.months, (start.month - 1) // step.months)}
        found: dict[CycleName, Cycle] = {}
        if 2 * step.length <= YEAR:
            found["year"] = Cycle("year", round(YEAR / self._mean_step()), None)
        if step.seconds > DAY or DAY % step.seconds:
            return found
        a_day = int(DAY // step.seconds)
        in_day = int((start - start.normalize()).total_seconds() // step.seconds)
        week = Cycle("week", round(WEEK / step.length), start.day_of_week * a_day + in_day)
        if a_day == 1:
            return found | {"week": week}
        return {"day": Cycle("day", a_day, in_day), "week": week, **found}

    def phases(self, cycle: Cycle, start: int, stop: int) -> Array:
        """The place within the cycle, from 0, of rows start..stop − 1."""
        if cycle.first is not None:
            return (np.arange(start, stop) + cycle.first) % cycle.period
        known = self._days
        if stop <= len(known):
            return known[start:stop]
        later = self._day_of_year(self._dates(max(start, len(known)), stop))
        return np.concatenate([known[start:], later])

    def turns(self, cycle: Cycle, stop: int) -> Array:
        """For each of the first `stop` rows, how many cycles began since the first row."""
        return np.r_[0, np.cumsum(np.diff(self.phases(cycle, 0, stop)) < 0)]

    def months(self, start: int, stop: int) -> Array:
        """From 0 for January."""
        return np.asarray(self._dates(start, stop).month - 1)

    @lazy
    def _days(self) -> Array:
        return frozen(
            self._day_of_year(self._dates(0, 0 if self.index is None else len(self.index)))
        )

    def _day_of_year(self, dates: pd.DatetimeIndex) -> Array:
        """From 0 to 364. Among days, 29 February shares the 28th's, so later dates keep their place.

        Weeks are counted from 1 January in every year.
        """
        if self.step.seconds > DAY:
            return np.minimum(np.asarray(dates.day_of_year), DAYS_A_YEAR) - 1
        month, day = np.asarray(dates.month), np.asarray(dates.day)
        return _DAYS_BEFORE_MONTH[month - 1] + np.where(month == 2, np.minimum(day, 28), day) - 1

    def _mean_step(self) -> float:
        """In seconds. Half months and thirds of months are of unequal lengths."""
        if self.step.seconds <= WEEK:
            return self.step.length
        dates = self._dates(0, 100)
        return float((dates[-1] - dates[0]).total_seconds() / (len(dates) - 1))

    def _dates(self, start: int, stop: int) -> pd.DatetimeIndex:
        """By the local clock; hours without daylight saving, so that a day has 24 of them."""
        assert self.index is not None
        n, index = len(self.index), self.index[start:stop]
        if stop > n:
            index = index.append(continuation(self.index, stop - n)[max(0, start - n) :])
        dates = dates_of(index)
        assert dates is not None
        if dates.tz is None or not len(dates) or self.step.length > DAY / 2:
            return dates.tz_localize(None)
        standard = dates[0].utcoffset() - (dates[0].dst() or pd.Timedelta(0))
        return dates.tz_convert(None) + standard


@dataclass(frozen=True, eq=False)
class Seasons:
    """The cycles that a series has. Its seasons are those of the first, the main one."""

    calendar: Calendar
    cycles: tuple[Cycle, ...] = (NO_CYCLE,)
    by_evidence: bool = False  # rather than given, or by convention

    @classmethod
    def counted(cls, period: int, first_season: int = 1) -> "Seasons":
        """For rows without dates."""
        return cls(Calendar(), (Cycle(None, period, first_season - 1),))

    @property
    def main(self) -> Cycle:
        return self.cycles[0]

    @property
    def period(self) -> int:
        """The main cycle's length in steps."""
        return self.main.period

    @property
    def names(self) -> tuple[CycleName, ...]:
        return tuple(cycle.name for cycle in self.cycles if cycle.name)

    def of(self, start: int, stop: int) -> Array:
        """The season, from 0, of rows start..stop − 1. A year's 53rd week joins its 52nd."""
        phases, main = self.calendar.phases(self.main, start, stop), self.main
        if main.n_phases == main.n_seasons:
            return phases
        return np.minimum(phases // self._days_a_season, main.n_seasons - 1).astype(int)

    @property
    def middles(self) -> Array:
        """The phase at the middle of each season."""
        main, seasons = self.main, np.arange(self.main.n_seasons)
        if main.n_phases == main.n_seasons:
            return seasons
        return np.minimum((seasons + 0.5) * self._days_a_season, DAYS_A_YEAR - 1).astype(int)

    @property
    def _days_a_season(self) -> float:
        return self.calendar.step.length / DAY

    def pooled(self, n: int) -> bool:
        """Whether n rows are too few, or the cycles too many, to treat each season on its own."""
        main, step = self.main, self.calendar.step
        if len(self.cycles) > 1 or not main.rotates:
            return True
        turns = n / main.period
        if step.seconds and step.length < YEAR / 2 and (main.period == 1 or turns < _FEW_TURNS):
            return True
        return main.period > 12 and turns < 2 * main.period

    def columns(self, start: int, stop: int) -> tuple[Array, list[str]]:
        """For tables by season: each row's column, and the columns' labels.

        Seasons too many to tabulate are pooled: days into months, minutes into hours, and anything
        else into twelve equal parts.
        """
        name, period, season = self.main.name, self.period, self.of(start, stop)
        if name == "year" and period >= 12:
            return self.calendar.months(start, stop), list(MONTH_LABELS)
        if name == "year" and period == 4:
            return season, ["Q1", "Q2", "Q3", "Q4"]
        if name == "week":
            days = 5 if self.calendar.step.weekdays else 7
            return season * days // period, list(DAY_LABELS[:days])
        if name == "day" and period >= 24:
            return season * 24 // period, [f"{hour}h" for hour in range(24)]
        if period <= 24:
            return season, [str(number + 1) for number in range(period)]
        edges = -(-np.arange(13) * period // 12)
        return season * 12 // period, [f"{edges[i] + 1}–{edges[i + 1]}" for i in range(12)]
