"""Choosing a series' cycles: as the user says, or else by the evidence."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import get_args

from ..arrays import Array
from ..errors import SsaError, one_of, whole_number
from ..text.dates import YEAR
from ..text.durations import noun_for
from ..text.kinds import seasons as kinds
from ..text.notices import Notice
from ..text.translation import tr, tr_as
from .calendar import NO_CYCLE, Calendar, Cycle, CycleName, Seasons
from .evidence import Evidence, evidence_for


@dataclass(frozen=True)
class SeasonChoice:
    """With neither, the data decide. `period` alone is the one cycle; `cycles` overrule it."""

    period: int | None = None
    cycles: tuple[CycleName, ...] | None = None

    def by_evidence(self, calendar: Calendar) -> bool:
        """Months and quarters have the year by convention, whatever the data show."""
        return self.period is None and self.cycles is None and bool(calendar.step.seconds)

    def apply(self, values: Array, calendar: Calendar) -> tuple[Seasons, tuple[Notice, ...]]:
        """The seasons of time × series `values`, the calendar's first rows; and the reasons."""
        notices: tuple[Notice, ...] = ()
        if self.cycles is not None:
            cycles = _named(self.cycles, calendar)
        elif self.period is not None:
            cycles = [_of_length(whole_number(tr("The seasonal period"), self.period, 1), calendar)]
        elif self.by_evidence(calendar):
            tried = [evidence_for(cycle, values, calendar) for cycle in calendar.cycles.values()]
            cycles = [evidence.cycle for evidence in tried if evidence.found]
            notices = tuple(map(_reason, tried))
        else:
            cycles = list(calendar.cycles.values())
        return Seasons(calendar, tuple(cycles) or (NO_CYCLE,), self.by_evidence(calendar)), notices


def cycle_names(given: CycleName | Iterable[CycleName]) -> tuple[CycleName, ...]:
    """As a library user gives them: one, or a list."""
    return (given,) if isinstance(given, str) else tuple(given)


def _named(names: tuple[CycleName, ...], calendar: Calendar) -> list[Cycle]:
    for name in names:
        if one_of(tr("A seasonal cycle"), name, get_args(CycleName)) not in calendar.cycles:
            possible = (*map(noun_for, calendar.cycles), tr_as("cycle", "none"))
            raise SsaError(
                tr(
                    "The seasonal cycle is {name:quoted}, but the time step allows only these: {possible}.",
                    name=noun_for(name),
                    possible=possible,
                )
            )
    return [cycle for name, cycle in calendar.cycles.items() if name in names]


def _of_length(period: int, calendar: Calendar) -> Cycle:
    """The calendar's cycle of that many steps, if it has one; 52 or 53 weeks are a year."""
    about_a_year = abs(period * calendar.step.length - YEAR) < max(calendar.step.length, YEAR / 365)
    for cycle in calendar.cycles.values():
        if cycle.period == period or (about_a_year and not cycle.rotates):
            return cycle
    return Cycle(None, period)


def _reason(evidence: Evidence) -> Notice:
    name = evidence.cycle.name
    assert name
    if evidence.pvalue is None:
        return kinds.TOO_SHORT[name]()
    if not evidence.found:
        return kinds.ABSENT[name]()
    return kinds.FOUND[name](pvalue=evidence.pvalue)
