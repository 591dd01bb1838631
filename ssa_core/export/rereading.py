"""Carrying an analysis over from format 1 to series that are now read better."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields, replace

import pandas as pd

from ..analysis import Analysis, DataSettings, Settings
from ..analysis.edits import editing
from ..analysis.edits.editing import Edited
from ..errors import SsaError
from ..reading.default_series import default_series
from ..reading.options import ReadOptions
from ..series.channels import Channels
from ..series.selection import Selection, select
from ..text.kinds import project as kinds
from ..text.kinds.reading.formats import UNOBSERVED_MONTHS
from ..text.kinds.reading.layouts import STATION_COLUMN, TABLES_OVER_SAME_TIMES
from ..text.notices import Notice
from .misreadings import Misreading, by_number, misreading


def fitting_options(analysis: Analysis) -> tuple[ReadOptions, tuple[str, ...]]:
    """The reading options as near to the stored ones as still read the file, and those dropped."""
    stored = analysis.settings.data.reading
    if stored != ReadOptions():
        for options, dropped in _options_to_try(analysis):
            with suppress(SsaError):
                _ = _with_data(analysis, reading=options).reading
                return options, dropped
    return stored, ()


def _options_to_try(analysis: Analysis) -> Iterator[tuple[ReadOptions, tuple[str, ...]]]:
    stored, usual = analysis.settings.data.reading, ReadOptions()
    yield stored, ()
    names = by_number(analysis.preview(0))
    renamed = replace(
        stored,
        time=stored.time and tuple(names.get(name, name) for name in stored.time),
        keep=tuple(names.get(name, name) for name in stored.keep),
        id_column=stored.id_column and names.get(stored.id_column, stored.id_column),
        value=stored.value and names.get(stored.value, stored.value),
    )
    yield renamed, ()
    given = [f.name for f in fields(stored) if getattr(stored, f.name) != getattr(usual, f.name)]
    for name in given:
        yield replace(renamed, **{name: getattr(usual, name)}), (name,)
    yield usual, tuple(given)


def reread(analysis: Analysis) -> tuple[Edited, bool]:
    """The analysis on its series as they are read now, and whether its times are new."""
    options, dropped = fitting_options(analysis)
    notices = [kinds.OPTIONS_DROPPED(names=dropped, count=len(dropped))] if dropped else []
    analysis = _with_data(analysis, reading=options)
    found, stored = misreading(analysis), analysis.settings.data.selection
    unknown = set(stored.series or ()) - set(analysis.reading.frame)
    if not (found.reasons or unknown or dropped):
        return Edited(analysis), False

    before = _with_unobserved_months(analysis, found)
    analysis, same_series = _reselected(analysis, found, notices)
    if before and not notices and before.record.frame.equals(analysis.record.frame):
        return Edited(analysis), False
    told = [kinds.READ_DIFFERENTLY(change=reason) for reason in found.reasons]
    notices = (told or [kinds.READ_DIFFERENTLY_SOMEHOW()]) + notices

    carried = _with_groups_kept(analysis, before) if same_series else None
    now = carried or _afresh(analysis)
    kept = {group.name for group, _ in carried.all_groups} if carried else set()
    lost = tuple(name for name in _group_names(analysis.settings) if name not in kept)
    if lost:
        notices.append(kinds.GROUPS_GONE_WITH_READING(names=lost, count=len(lost)))
    was, window = analysis.settings.recipe.window, now.settings.recipe.window
    if not kept:
        notices.append(kinds.GROUPED_AFRESH(window=window))
    else:
        notices.append(kinds.GROUPS_FOLLOW() if before else kinds.GROUPS_KEEP_NUMBERS())
        if window != was:
            notices.append(kinds.WINDOW_REFITTED(before=was, after=window))
    if now.settings.forecast.group not in kept:
        now = now.with_settings(forecast=replace(now.settings.forecast, group=None))
    return Edited(now, tuple(notices)), carried is None or found.undated


def _with_data(analysis: Analysis, **changes: ReadOptions | Selection) -> Analysis:
    return analysis.with_settings(data=replace(analysis.settings.data, **changes))  # type: ignore[arg-type]


def _group_names(settings: Settings) -> list[str]:
    groups, stage = settings.groups, settings.recipe.before
    while stage:
        groups, stage = stage.groups + groups, stage.recipe.before
    return [group.name for group in groups if group.components]


def _with_unobserved_months(analysis: Analysis, found: Misreading) -> Analysis | None:
    """The analysis as it was saved, where all that has changed is NEWAVE's trailing zeros."""
    if [reason.kind for reason in found.reasons] != [UNOBSERVED_MONTHS]:
        return None
    frame, count = analysis.reading.frame, int(str(dict(found.reasons[0].figures)["count"]))
    months = pd.date_range(frame.index[0], periods=len(frame) + count, freq="MS")
    before = Analysis.of_frame(frame.reindex(months, fill_value=0.0), analysis.settings)
    try:
        _ = before.record
    except SsaError:
        return None
    return before


def _reselected(
    analysis: Analysis, found: Misreading, notices: list[Notice]
) -> tuple[Analysis, bool]:
    """With names and a range that fit, and whether these are the series that were grouped."""
    frame, stored = analysis.reading.frame, analysis.settings.data.selection
    reasons = {reason.kind for reason in found.reasons}
    now = {name: name for name in frame}
    if not found.reshaped:
        now |= {was: name for was, name in found.names.items() if name in frame}
    used = dict.fromkeys([*(stored.series or ()), *dict(stored.rename)])
    for was in used:
        if now.get(was, was) != was:
            notices.append(kinds.SERIES_RENAMED(before=was, after=now[was]))
    gone = tuple(name for name in stored.series or () if name not in now)
    series = tuple(dict.fromkeys(now[name] for name in stored.series or () if name in now)) or None
    # Of stacked tables only the first column was read, under the tables' titles.
    stacked = TABLES_OVER_SAME_TIMES in reasons
    same = not found.reshaped and (stacked or not gone)
    if stored.series is None and STATION_COLUMN in reasons:
        same = False
    if series is None and stacked:
        first = frame.columns[0]
        alike = tuple(name for name in frame if name.split(" (table ")[0] == first)
        series = alike[: len(gone) or None]
    elif series is None and not same:
        series = default_series(frame)
    if gone:
        notices.append(kinds.SERIES_GONE(names=gone, count=len(gone), now=series or tuple(frame)))
    rename = tuple((now[was], name) for was, name in stored.rename if was in now)

    selection, dropped = Selection(series), []
    wanted = replace(stored, rename=rename)
    for name in ("rename", "start", "end", "aggregate", "log"):
        tried = replace(selection, **{name: getattr(wanted, name)})
        try:
            fits = select(analysis.reading, tried).frame.count().min() > 2
        except SsaError:
            fits = False
        if fits:
            selection = tried
        elif tried != selection:
            dropped.append(name)
    if len(rename) < len(stored.rename) and "rename" not in dropped:
        dropped.append("rename")
    if dropped:
        notices.append(kinds.OPTIONS_DROPPED(names=tuple(dropped), count=len(dropped)))
    return _with_data(analysis, selection=selection), same and set(dropped) <= {"rename"}


def _with_groups_kept(analysis: Analysis, before: Analysis | None) -> Analysis | None:
    """By their content if the saved analysis is known, and else by number. None if none is left."""
    try:
        recipe = analysis.settings.recipe.fitted(Channels.of(analysis.record.frame))
        analysis = analysis.with_settings(recipe=recipe)
        if before:
            analysis = editing.followed(before, analysis).analysis
        count = analysis.decomposition.n_components
        groups = tuple(
            replace(group, evidence="")
            for group in analysis.settings.groups
            if max(group.components, default=0) <= count
        )
        analysis = analysis.with_settings(groups=groups)
        return analysis if analysis.parts.groups else None
    except SsaError:
        return None


def _afresh(analysis: Analysis) -> Analysis:
    """Whatever was counted in rows or components goes back to its default."""
    stored = analysis.settings
    data = DataSettings(stored.data.reading, stored.data.selection)
    forecast = replace(stored.forecast, horizon=None, origins=None)
    fresh = Settings(
        data, forecast=forecast, pins=stored.pins, notes=stored.notes, units=stored.units
    )
    return editing.opened(replace(analysis, settings=fresh)).analysis
