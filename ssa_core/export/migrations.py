"""Opening what was stored in format 1: its settings are kept, and what changes is told.

A setting whose default has changed gets its old value in `settings_of_format_1`.
A result that was wrong and changes gets a function in `_CHANGES`, which returns its notice.
A file that is read better leaves a trace that `misreadings.py` knows.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from ..analysis import Analysis, DataSettings, Settings
from ..analysis.edits.editing import Edited
from ..analysis.results.models import origins_of
from ..analysis.settings import ForecastSettings
from ..errors import SsaError
from ..forecasting.par.choice import choose
from ..gaps.joint import period_by_length
from ..series.selection import select
from ..series.timestep import step_of
from ..text.kinds import project as kinds
from ..text.notices import Notice
from .rereading import reread
from .weekends import without_weekends

# What format 1 stored with an upload that had no analysis yet.
_BARE = Settings(
    forecast=ForecastSettings(
        models=("recommended", "climatology", "par", "par-a", "par+ssa", "ssa-recurrent")
    )
)

_TOLD_OF_EACH_PIN = {
    kinds.GROUPS_GONE_WITH_WEEKENDS,
    kinds.GROUPS_GONE_WITH_READING,
    kinds.OPTIONS_DROPPED,
    kinds.SERIES_GONE,
    kinds.SERIES_RENAMED,
}


def settings_of_format_1(settings: Settings) -> Settings:
    """The settings that mean now what these meant in format 1. Applying it twice is harmless."""
    if settings == _BARE:
        return Settings()
    pins = tuple(replace(pin, data=_data_of_format_1(pin.data)) for pin in settings.pins)
    forecast = replace(settings.forecast, noise="lognormal")
    return replace(settings, data=_data_of_format_1(settings.data), forecast=forecast, pins=pins)


def _data_of_format_1(data: DataSettings) -> DataSettings:
    return replace(data, gaps=replace(data.gaps, method=data.gaps.method or "joint"))


def analysis_of_format_1(analysis: Analysis, view: Mapping[str, Any] | None = None) -> Edited:
    """The analysis and its pins, fitted to the rows that their data have now; and what changed."""
    current = _carried_over(analysis)
    notices, pins = list(current.notices), []
    # A change is told once, however many pins share it; but every group that is lost is named.
    told = {notice.kind for notice in notices} - _TOLD_OF_EACH_PIN
    for pin in analysis.settings.pins:
        pinned = _carried_over(
            analysis.with_settings(data=pin.data, recipe=pin.recipe, groups=pin.groups)
        )
        now = pinned.analysis.settings
        pins.append(replace(pin, data=now.data, recipe=now.recipe, groups=now.groups))
        own = (notice for notice in pinned.notices if notice.kind not in told)
        notices += [kinds.IN_PIN(name=pin.name, change=notice) for notice in own]
    if view and _shows_bands(view):
        notices.append(kinds.BANDS_CALIBRATED())
    return Edited(current.analysis.with_settings(pins=tuple(pins)), tuple(notices))


def _shows_bands(view: Mapping[str, Any]) -> bool:
    """They changed for every project, so only one that was looking at them is told."""
    return view.get("tab") == "forecast" and view.get("section", "outlook") == "outlook"


def _carried_over(analysis: Analysis) -> Edited:
    """One that cannot be computed is left as it is: whoever asks for its results is told why."""
    edited = Edited(analysis)
    with suppress(SsaError):
        edited, new_times = reread(analysis)
        if not new_times:
            later = _with_results_of_today(edited.analysis)
            edited = replace(later, notices=(*edited.notices, *later.notices))
    return edited


def _with_results_of_today(analysis: Analysis) -> Edited:
    edited, data = Edited(analysis), analysis.settings.data
    observed = select(analysis.reading, data.selection).frame
    step = step_of(observed.index)
    if step.weekdays:
        days = (observed.index[-1] - observed.index[0]).days + 1
        period = data.period or period_by_length(step, days)
        edited = without_weekends(analysis, observed, period)
    changes = (change(edited.analysis) for change in _CHANGES)
    return replace(edited, notices=(*edited.notices, *filter(None, changes)))


def _seasons(analysis: Analysis) -> Notice | None:
    record = analysis.record
    seasons, step, n = record.seasons, record.step, len(record.frame)
    if step.weekdays:
        return None  # the notice on weekends tells that every result differs
    if step.seconds and analysis.settings.data.period is None:
        before = period_by_length(step, n)
        if len(seasons.cycles) > 1 or seasons.period != before:
            return kinds.CYCLES_BY_EVIDENCE(period=before)
    if not seasons.main.rotates:
        return kinds.SEASONS_BY_CALENDAR()
    if seasons.period > 1 and seasons.pooled(n):
        return kinds.SEASONS_POOLED()
    return None


def _filled_values(analysis: Analysis) -> Notice | None:
    count = int(np.count_nonzero(analysis.record.filled))
    return kinds.FILLED_NOT_COUNTED(count=count) if count else None


def _stages(analysis: Analysis) -> Notice | None:
    before = analysis.settings.recipe.before
    return kinds.STAGE_COUNTED_ONCE() if before and before.recipe.before else None


def _estimator(analysis: Analysis) -> Notice | None:
    """In the fit to the whole record, or in the backtest's first."""
    record = analysis.record
    if record.whole.pooled or len(record.frame) < record.points_needed:
        return None  # the notices on seasons tell of pooling
    pasts = [record.whole]
    with suppress(SsaError):  # a record may be too short for a backtest
        pasts.append(record.until(origins_of(analysis)[0], record.points_needed)[0])
    spec = replace(analysis.settings.forecast.par, log=False)
    changed = any(choose(past, spec).least_squares.any() for past in pasts)
    return kinds.NOW_LEAST_SQUARES() if changed else None


_CHANGES: tuple[Callable[[Analysis], Notice | None], ...] = (
    _seasons,
    _filled_values,
    _stages,
    _estimator,
)
