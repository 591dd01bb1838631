"""A portrait's figures in an analyst's words."""

import numpy as np
import pandas as pd

from ssa_core.analysis.results.portrait import Carrier, Portrait
from ssa_core.seasons.waves import Harmonic, days_a_week
from ssa_core.series.timestep import Step

_MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_THIRDS = ("early {}", "mid-{}", "late {}")
_IN_STEP = 0.01  # turns


def amounts(values: list[float | None]) -> list[str]:
    """In one format, with three digits or more for each."""
    sizes = [abs(value) for value in values if value]
    largest = max(sizes, default=1.0)
    smallest = max(min(sizes, default=1.0), largest / 1e6)
    form = f",.{max(0, 2 - int(np.floor(np.log10(smallest))))}f"
    if not 1e-4 <= largest < 1e12:
        form = ".2e"
    return ["–" if value is None else format(value, form).replace("-", "−") for value in values]


def _moment(position: float, unit: str, step: Step) -> str:
    """A position from 0 to 1 in the year, week or day."""
    position %= 1
    if unit == "day":
        hours, tens = divmod(round(position * 144) % 144, 6)
        return f"{hours:02}:{tens}0"
    if unit == "week":
        return _DAYS[int(position * days_a_week(step))]
    if step.months == 3:
        return f"Q{int(position * 4) + 1}"
    if step.months:
        month, third = divmod(int(position * 36), 3)
        return _THIRDS[third].format(_MONTHS[month])
    day = pd.Timestamp("2001-01-01") + pd.Timedelta(days=position * 365)
    return f"{day.day} {_MONTHS[day.month - 1]}"


def crests(carrier: Carrier, harmonic: Harmonic) -> list[float]:
    """Their positions from 0 to 1 in the year, week or day."""
    if carrier.crest is None:
        return []
    return [(carrier.crest + turn) / harmonic.count for turn in range(harmonic.count)]


def peak(portrait: Portrait, carrier: Carrier, step: Step) -> str:
    """When a series' wave peaks: by the calendar if it can be, else against the reference."""
    if not carrier.amplitude or portrait.period is None:
        return "–"
    if portrait.harmonic:
        unit = portrait.harmonic.unit
        moments = [_moment(crest, unit, step) for crest in crests(carrier, portrait.harmonic)]
        if len(moments) > 2:
            return f"{moments[0]}, then every {step.duration(portrait.period)}"
        return " and ".join(moments) or "at no steady time"
    reference = portrait.carriers[portrait.reference]
    if carrier is reference:
        return "the reference" if len(portrait.carriers) > 1 else "at no fixed time"
    if carrier.lag is None:
        return f"in no steady step with {reference.name}"
    if abs(carrier.lag) < _IN_STEP:
        return f"with {reference.name}"
    delay = step.duration(abs(carrier.lag) * portrait.period)
    if carrier.lag > 0:
        return f"{delay} after {reference.name}"
    return f"{delay} before {reference.name}"


def scale_labels(harmonic: Harmonic, step: Step) -> list[str]:
    """For equal parts of the year, week or day."""
    if harmonic.unit == "day":
        return ["0 h", "6 h", "12 h", "18 h"]
    names = _MONTHS if harmonic.unit == "year" else _DAYS[: days_a_week(step)]
    return [name[0] for name in names]
