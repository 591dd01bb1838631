"""What the page and the report say and offer about a record's seasonal cycles."""

from ssa_core.forecasting.record import Record
from ssa_core.seasons.calendar import CycleName
from ssa_core.text.dates import DAY, WEEK, YEAR
from ssa_core.text.translation import said, tr, tr_as

_NAMES: dict[tuple[CycleName, ...], str] = {
    (): tr_as("cycles", "None"),
    ("day",): tr_as("cycle", "Daily"),
    ("week",): tr_as("cycle", "Weekly"),
    ("year",): tr_as("cycle", "Yearly"),
    ("day", "week"): tr("Daily and weekly"),
    ("day", "year"): tr("Daily and yearly"),
    ("week", "year"): tr("Weekly and yearly"),
    ("day", "week", "year"): tr("Daily, weekly and yearly"),
}
_YEARS_FOR_MONTHLY_PAR = 5  # its orders are limited to three fewer than the years


def _shortest_first(names: set[CycleName]) -> tuple[CycleName, ...]:
    order: tuple[CycleName, ...] = ("day", "week", "year")
    return tuple(name for name in order if name in names)


def cycles_in_use(record: Record) -> str:
    if names := _shortest_first(set(record.seasons.names)):
        return tr(
            "Cycles in use: {cycles} (period {period:,}).",
            cycles=said(_NAMES[names]).lower(),
            period=record.period,
        )
    if record.period > 1:
        return tr("One cycle of {period:,} steps is in use.", period=record.period)
    return tr("No seasonal cycle is in use.")


def cycle_choices(record: Record | None) -> dict[tuple[CycleName, ...] | None, str]:
    """The values of `data.seasons` that the record's step allows, with their labels."""
    if record is None:
        return {None: tr("Automatic"), (): _NAMES[()]}
    calendar = record.seasons.calendar
    if record.choice.period is not None:
        automatic = tr("By the period below")
    elif calendar.step.seconds:
        automatic = tr("By the evidence")
    else:
        automatic = tr("Automatic")
    allowed = set(calendar.cycles)
    return {None: automatic} | {
        names: label for names, label in _NAMES.items() if set(names) <= allowed
    }


def suits_monthly_means(record: Record) -> bool:
    """Whether these are days or weeks, and enough of them for monthly PAR(p)."""
    years = len(record.frame) * record.step.length / YEAR
    return DAY <= record.step.seconds <= WEEK and round(years, 1) >= _YEARS_FOR_MONTHLY_PAR
