"""A forecast summed up: its mean or total over the next year, and the sum of its series."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd

from ...arrays import Array, ratio
from ...budget import PIECE, pieces
from ...errors import SsaError
from ...forecasting import aggregation
from ...forecasting.aggregation import FEWEST_ORIGINS, Terms, coupled
from ...forecasting.bands import PROBABILITIES, limits_of
from ...forecasting.calibration import TRIAL_PATHS, earlier_origins
from ...forecasting.past import EVERY, Columns
from ...forecasting.trial import MOST_KEPT, trial
from ...progress import tracked
from ...text.answers import NO_LONG_TERM
from ...text.dates import YEAR
from ...text.kinds import totals as kinds
from ...text.kinds.forecasting import ARBITRARY_ZERO
from ...text.notices import Notice, worded
from ...text.translation import said, tr
from .. import quantities
from ..analysis import Analysis
from ..caching import FORECASTS, result
from . import outlook
from .models import build, horizon_of, seed_of

Statistic = Literal["mean", "total"]

_MOST_PATHS, _FEWEST_PATHS = 4000, 200
_STEPS, _SERIES = -2, -1


@dataclass(frozen=True, eq=False)
class Estimate:
    """Values to come, one a row; `quantiles` is probability × row.

    `long_term` is the record's mean for the same seasons, and NaN for the forecast of one group.
    """

    forecast: Array
    mean: Array
    quantiles: Array
    long_term: Array

    @property
    def median(self) -> Array:
        return np.asarray(self.quantiles[len(PROBABILITIES) // 2])

    @property
    def limits(self) -> Array:
        """Level × (lower, upper) × row."""
        return limits_of(self.quantiles)

    def times(self, factor: Array | float) -> "Estimate":
        arrays = self.forecast, self.mean, self.quantiles, self.long_term
        return Estimate(*(array * factor for array in arrays))

    def in_percent(self) -> "Estimate":
        """As %MLT. That of a mean is so the ratio of the means, and not the mean of the ratios."""
        return self.times(
            np.where(self.long_term > 0, ratio(np.array(100), self.long_term), np.nan)
        )

    def chance_below(self, level: Array | float) -> Array:
        levels = np.broadcast_to(level, self.forecast.shape)
        return np.array(list(map(aggregation.chance_below, self.quantiles.T, levels)))


@dataclass(frozen=True, eq=False)
class Prospect:
    """One series or the sum of all, in its own unit: by step, and its mean over `period`.

    `point` says what the forecast of a mean or a sum is: the median of the joint paths, or, where
    the steps' forecasts are expected values, the expected value.
    """

    history: pd.Series
    index: pd.Index
    by_step: Estimate
    period: pd.Index
    period_mean: Estimate
    point: Literal["median", "mean"]
    notices: tuple[Notice, ...]

    def over_period(self, statistic: Statistic) -> Estimate:
        return self.period_mean.times(len(self.period) if statistic == "total" else 1)


def steps_in_year(analysis: Analysis) -> int | None:
    step = analysis.record.step
    return max(1, round(YEAR / step.length)) if step.dated else None


def period_steps(analysis: Analysis) -> int:
    """A year's, or the horizon's where that is shorter or there are no dates."""
    horizon = horizon_of(analysis)
    return min(horizon, steps_in_year(analysis) or horizon)


def prospect(analysis: Analysis, name: str, channel: int | None) -> Prospect:
    """Of one series by that model, or with None of the sum of all."""
    if channel is not None:
        return of_each(analysis, name)[channel]
    objection = why_no_sum(analysis)
    if objection:
        raise SsaError(worded(objection))
    found = of_sum(analysis, name)
    if any(analysis.units):
        return found
    return replace(found, notices=(kinds.UNITS_UNKNOWN(), *found.notices))


def sum_outlook(analysis: Analysis, name: str) -> outlook.Outlook:
    """The sum of the series as a forecast of one series, in the unit that is shown."""
    found = prospect(analysis, name, None)
    history, estimate = found.history, found.by_step
    if as_percent(analysis, name):
        history = history / outlook.seasonal_unit(analysis, len(history)).sum(axis=1)
        estimate = estimate.in_percent()
    columns = (array[..., None] for array in (estimate.forecast, estimate.mean, estimate.quantiles))
    values, means, quantiles = columns
    notices = outlook.in_own_units(analysis, name).notices
    return outlook.Outlook(history.to_frame(), found.index, values, means, quantiles, notices)


def unit_of(analysis: Analysis, channel: int | None) -> str:
    return analysis.units[channel or 0]


@result(*FORECASTS)
def of_each(analysis: Analysis, name: str) -> list[Prospect]:
    source, prospects = _Source.of(analysis, name), []
    channels = range(len(analysis.record.names))
    paths = _paths_for(len(source.found.index))
    for series in pieces(len(channels), paths * len(source.found.index)):
        terms = source.terms(paths, series)
        totals = terms.first(source.steps).summed((_STEPS,))
        for at, channel in enumerate(channels[series]):
            prospects.append(source.prospect([channel], terms.quantiles[..., at], totals[..., at]))
    return prospects


@result(*FORECASTS)
def of_sum(analysis: Analysis, name: str) -> Prospect:
    """Whether the sum means anything is for `why_no_sum` to say."""
    source = _Source.of(analysis, name)
    terms = source.terms(_paths_for(source.found.values.size), EVERY)
    by_step, total = terms.summed((_SERIES,)), terms.first(source.steps).summed((_STEPS, _SERIES))
    return source.prospect(list(range(len(analysis.record.names))), by_step[..., 0], total[..., 0])


def _paths_for(values: int) -> int:
    """As many as make two pieces, of which the work holds about five copies."""
    return min(_MOST_PATHS, 2 * PIECE // values)


@dataclass(frozen=True, eq=False)
class _Source:
    """A forecast in the series' units, with its errors from earlier origins: origin × step × series."""

    found: outlook.Outlook
    futures: outlook.Drawing
    errors: Array
    long_term: Array
    steps: int
    point: Literal["median", "mean"]

    @classmethod
    def of(cls, analysis: Analysis, name: str) -> "_Source":
        found = outlook.in_own_units(analysis, name)
        n, ahead = len(found.history), len(found.index)
        if outlook.continued_group(analysis, name):
            errors = np.empty((0, *found.values.shape))  # no group is ever observed
            long_term = np.full(found.values.shape, np.nan)
        else:
            errors = _earlier_errors(analysis, name)
            long_term = analysis.record.climate.mean(n, n + ahead)
        expected = np.array_equal(found.values, found.means)
        return cls(
            found,
            outlook.drawing(analysis, name),
            errors,
            long_term,
            period_steps(analysis),
            "mean" if expected else "median",
        )

    def terms(self, paths: int, series: Columns) -> Terms:
        quantiles = self.found.quantiles[..., series]
        joint = coupled(self.futures(paths, series), quantiles)
        joint = np.maximum(joint, np.where(quantiles[0] >= 0, self._floor[series], -np.inf))
        return Terms(self.found.values[:, series], quantiles, joint, self.errors[..., series])

    @property
    def _floor(self) -> Array:
        return np.where(self.found.history.min().to_numpy() >= 0, 0, -np.inf)

    def prospect(self, channels: list[int], by_step: Array, total: Array) -> Prospect:
        """From the quantiles of these series' sum, at each step and over the period."""
        found, steps = self.found, self.steps
        arrays = found.values, found.means, self.long_term
        values, means, long_term = (array[:, channels].sum(axis=1) for array in arrays)
        each = Estimate(values, means, by_step, long_term)
        if len(channels) > 1 and self.point == "median":
            each = replace(each, forecast=each.median)
        sums = [array[:steps].sum(keepdims=True) for array in (each.forecast, means, long_term)]
        whole = Estimate(sums[0], sums[1], total, sums[2])
        if steps > 1 and self.point == "median":
            whole = replace(whole, forecast=whole.median)
        checked = (~np.isnan(self.errors[:, steps - 1, channels])).all(axis=1).sum()
        unchecked = checked < FEWEST_ORIGINS and steps * len(channels) > 1
        return Prospect(
            found.history.iloc[:, channels].sum(axis=1, skipna=False),
            found.index,
            each,
            found.index[:steps],
            whole.times(1 / steps),
            self.point,
            (kinds.UNCHECKED_SUM(),) if unchecked and np.isfinite(long_term).all() else (),
        )


def _earlier_errors(analysis: Analysis, name: str) -> Array:
    """At the origins that calibrated the bands, whose trials are reused where they were kept."""
    record, steps, model = analysis.record, horizon_of(analysis), build(analysis, name)
    origins = earlier_origins(record, len(record.frame), steps)
    if not origins:
        return np.empty((0, steps, len(record.names)))
    paths = TRIAL_PATHS if steps * len(record.names) <= MOST_KEPT else 0

    def forecast(origin: int) -> Array:
        made = trial(record, model, origin, steps, paths, seed_of(analysis))
        return made.means if analysis.settings.forecast.point == "mean" else made.values

    forecasts = tracked(tr("Calibrating the bands"), list(origins), forecast)
    return np.asarray(record.after(origins, steps) - np.array(forecasts))


def as_percent(analysis: Analysis, name: str) -> bool:
    """One group has no long-term mean, so it stays in the series' unit."""
    return outlook.in_percent(analysis) and not outlook.continued_group(analysis, name)


def why_no_percent(analysis: Analysis, name: str, channel: int | None) -> str:
    """The reason, if %MLT would mean nothing beside a forecast in units."""
    if outlook.continued_group(analysis, name):
        return said(NO_LONG_TERM)
    if outlook.has_arbitrary_zero(analysis, channel or 0):
        return worded(ARBITRARY_ZERO())
    return outlook.why_no_percent(analysis)


def why_no_amount(analysis: Analysis, channel: int) -> Notice | None:
    """The reason, if a series' values cannot be added to anything."""
    if analysis.settings.data.selection.log:
        return kinds.OF_LOGARITHMS()
    name, unit = analysis.record.names[channel], analysis.units[channel]
    return kinds.NOT_AN_AMOUNT(name) if quantities.is_level(name, unit) else None


def why_no_total(analysis: Analysis, channel: int | None) -> Notice | None:
    """The reason, if a series, or with None the sum of all, cannot be added up over time."""
    unit = unit_of(analysis, channel)
    if quantities.is_rate(unit):
        return kinds.A_RATE(unit=unit)
    return why_no_amount(analysis, channel or 0)


def doubts_of_total(analysis: Analysis, channel: int | None) -> tuple[Notice, ...]:
    return () if unit_of(analysis, channel) else (kinds.TOTAL_OF_UNKNOWN(),)


def why_no_sum(analysis: Analysis) -> Notice | None:
    """The reason, if the series cannot be added to one another."""
    record = analysis.record
    if len(record.names) == 1:
        return kinds.ONE_SERIES()
    if _paths_for(horizon_of(analysis) * len(record.names)) < _FEWEST_PATHS:
        return kinds.TOO_MANY()
    for channel in range(len(record.names)):
        objection = why_no_amount(analysis, channel)
        if objection:
            return objection
    if len(set(analysis.units)) > 1:
        return kinds.UNITS_DIFFER()
    complete = record.observed.dropna()
    return _already_summed(complete) or _holds_the_others(complete)


def _holds_the_others(frame: pd.DataFrame) -> Notice | None:
    """A total beside only some of its parts is known by its name, and is never below one of them."""
    for name in filter(quantities.is_named_total, frame.columns):
        parts = [other for other in frame.columns if not quantities.is_named_total(other)]
        if parts and frame[parts].le(frame[name], axis=0).all(axis=None):
            return kinds.MAY_HOLD_THE_OTHERS(name)
    return None


def _already_summed(frame: pd.DataFrame) -> Notice | None:
    """A file's own total, to its rounding, would be counted twice."""
    if frame.empty or len(frame.columns) < 3:
        return None
    apart = frame.sub(frame.sum(axis=1) / 2, axis=0).abs().mean()
    totals = frame.columns[apart < 0.01 * frame.std()]
    return kinds.ALREADY_A_SUM(totals[0]) if len(totals) else None
