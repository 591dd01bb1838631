"""The amplitude and phase of a wave that may swell and drift, and its place in the calendar."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from ..arrays import Array, ratio
from ..series.timestep import Step, step_of, wall_clock
from ..text.dates import DAY, WEEK, YEAR

Unit = Literal["year", "week", "day"]

ONE_WAVE = 0.6  # the least share of the sum of squares for one period to describe it

_MOST_HARMONICS = 6
_CALENDAR_TOLERANCE = 0.03  # of the period
_STEADY = 0.8  # the least length of a mean phase, which allows a spread of about 38°


@dataclass(frozen=True, eq=False)
class Waves:
    """Sinusoids fitted to consecutive stretches of each series."""

    amplitudes: Array  # stretch × series: a in Re(a e^{iθ}); NaN where too little is known
    fit: float  # the share of the sum of squares that they account for


def fit_waves(values: Array, period: float, turns: Array | None = None) -> Waves:
    """Least squares in stretches of two periods, of time × series with NaN where unknown.

    One sinusoid for the whole record would cancel where the phase drifts. `turns` is each row's
    phase in whole turns, by default its number over the period.
    """
    n = len(values)
    angles = 2 * np.pi * (np.arange(n) / period if turns is None else turns)
    starts = np.linspace(0, n, max(1, int(n / max(2 * period, 12))), endpoint=False).astype(int)
    basis = np.column_stack([np.cos(angles), -np.sin(angles)])
    products = basis[:, :, None] * basis[:, None, :]
    amplitudes, explained = [], 0.0
    for series in values.T:
        known = ~np.isnan(series)
        gram = np.add.reduceat(products * known[:, None, None], starts)
        moments = np.add.reduceat(basis * np.nan_to_num(series)[:, None], starts)
        # Near a period of two steps the rows show only one of the two phases.
        inverse = np.linalg.pinv(gram, 0.01, hermitian=True)
        weights = np.einsum("sij,sj->si", inverse, moments)
        explained += float(np.sum(weights * moments))
        enough = np.add.reduceat(known.astype(int), starts) >= period
        amplitudes.append(np.where(enough, weights[:, 0] + 1j * weights[:, 1], np.nan))
    return Waves(np.column_stack(amplitudes), explained / float(np.nansum(values**2)))


def refined_period(values: Array, frequency: float) -> float:
    """The period, within half a bin of a periodogram's peak, whose sinusoids fit best."""
    from scipy.optimize import minimize_scalar

    n = len(values)
    known, filled = ~np.isnan(values), np.nan_to_num(values)

    def misfit(bins: float) -> float:
        angles = 2 * np.pi * (frequency + bins / n) * np.arange(n)
        basis = np.column_stack([np.cos(angles), np.sin(angles)])
        products = (basis[:, :, None] * basis[:, None, :]).reshape(n, 4)
        grams, moments = (known.T @ products).reshape(-1, 2, 2), filled.T @ basis
        inverses = np.linalg.pinv(grams, 1e-9, hermitian=True)
        return -float(np.einsum("si,sij,sj->", moments, inverses, moments))

    bounds = (-0.5, min(0.5, (0.5 - frequency) * n))
    best = minimize_scalar(misfit, bounds=bounds, method="bounded", options={"xatol": 1e-4})
    return float(1 / (frequency + best.x / n))


def steady_crest(amplitudes: Array) -> float | None:
    """Where the stretches' waves crest, in turns from 0 to 1; None if they disagree."""
    total, size = np.nansum(amplitudes), np.nansum(np.abs(amplitudes))
    if ratio(np.abs(total), size) < _STEADY:
        return None
    return float(-np.angle(total) / (2 * np.pi) % 1)


@dataclass(frozen=True)
class Harmonic:
    """A wave that goes round `count` times in a year, a week or a day."""

    unit: Unit
    count: int

    def turns(self, index: pd.Index) -> Array:
        """Each row's phase by the local clock. A day, month or quarter stands at its middle."""
        step, times = step_of(index), pd.DatetimeIndex(wall_clock(index))
        of_day = (times - times.normalize()).total_seconds() / DAY if step.length < DAY else 0.5
        if step.months:
            position = ((times.month - 1) // step.months + 0.5) * step.months / 12
        elif self.unit == "year":
            position = (times.day_of_year - 1 + of_day) / (365 + times.is_leap_year)
        elif self.unit == "week":
            position = (times.day_of_week + of_day) / days_a_week(step)
        else:
            position = of_day
        return self.count * np.asarray(position)


def days_a_week(step: Step) -> int:
    return 5 if step.weekdays else 7


def calendar_harmonic(period: float, step: Step) -> Harmonic | None:
    """The harmonic of the day, week or year that a period in steps is close to."""
    if not step.dated or step.months not in (0, 1, 3):
        return None
    lengths: dict[Unit, float] = {"day": DAY, "week": WEEK, "year": YEAR}
    for unit, length in lengths.items():
        times = length / (period * step.length)
        count = round(times)
        if 1 <= count <= _MOST_HARMONICS and abs(times / count - 1) < _CALENDAR_TOLERANCE:
            return Harmonic(unit, count)
    return None
