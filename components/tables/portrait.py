"""A portrait's figures in an analyst's words."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from babel.dates import get_day_names, get_month_names

from ssa_core.analysis.results.portrait import Carrier, Portrait
from ssa_core.seasons.waves import Harmonic, days_a_week
from ssa_core.series.timestep import Step
from ssa_core.text.dates import shown_season
from ssa_core.text.language import spoken
from ssa_core.text.translation import formatted, tr

_IN_STEP = 0.01  # turns


def _names(named: Callable[..., Any]) -> list[str]:
    """In order, of the months or of the days from Monday, as Babel's `named` gives them."""
    names = named("wide", locale=spoken().tag.replace("-", "_"))
    return [names[key] for key in sorted(names)]


def amounts(values: list[float | None]) -> list[str]:
    """In one format, with three digits or more for each."""
    sizes = [abs(value) for value in values if value]
    largest = max(sizes, default=1.0)
    smallest = max(min(sizes, default=1.0), largest / 1e6)
    form = f",.{max(0, 2 - int(np.floor(np.log10(smallest))))}f"
    if not 1e-4 <= largest < 1e12:
        form = ".2e"
    return ["–" if value is None else formatted(value, form).replace("-", "−") for value in values]


def _third_of(month: str, third: int) -> str:
    if third == 0:
        return tr("early {month}", month=month)
    if third == 1:
        return tr("mid-{month}", month=month)
    return tr("late {month}", month=month)


def _moment(position: float, unit: str, step: Step) -> str:
    """A position from 0 to 1 in the year, week or day."""
    position %= 1
    if unit == "day":
        hours, tens = divmod(round(position * 144) % 144, 6)
        return f"{hours:02}:{tens}0"
    if unit == "week":
        return _names(get_day_names)[int(position * days_a_week(step))]
    if step.months == 3:
        return shown_season(f"Q{int(position * 4) + 1}")
    months = _names(get_month_names)
    if step.months:
        month, third = divmod(int(position * 36), 3)
        return _third_of(months[month], third)
    day = pd.Timestamp("2001-01-01") + pd.Timedelta(days=position * 365)
    return tr("{day} {month}", day=day.day, month=months[day.month - 1])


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
            return tr(
                "{moment}, then every {duration}",
                moment=moments[0],
                duration=step.duration(portrait.period),
            )
        if len(moments) == 2:
            return tr("{first} and {second}", first=moments[0], second=moments[1])
        return moments[0] if moments else tr("at no steady time")
    reference = portrait.carriers[portrait.reference]
    if carrier is reference:
        return tr("the reference") if len(portrait.carriers) > 1 else tr("at no fixed time")
    if carrier.lag is None:
        return tr("in no steady step with {series}", series=reference.name)
    if abs(carrier.lag) < _IN_STEP:
        return tr("with {series}", series=reference.name)
    delay = step.duration(abs(carrier.lag) * portrait.period)
    if carrier.lag > 0:
        return tr("{delay} after {series}", delay=delay, series=reference.name)
    return tr("{delay} before {series}", delay=delay, series=reference.name)


def scale_labels(harmonic: Harmonic, step: Step) -> list[str]:
    """For equal parts of the year, week or day."""
    if harmonic.unit == "day":
        return ["0 h", "6 h", "12 h", "18 h"]
    if harmonic.unit == "year":
        return [month[0].upper() for month in _names(get_month_names)]
    return [day[0].upper() for day in _names(get_day_names)[: days_a_week(step)]]
