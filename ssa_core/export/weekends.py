"""Carrying an analysis of weekdays over from format 1, which gave them weekends and filled those."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ..analysis import Analysis, DataSettings, Group, Settings
from ..analysis.edits.editing import Edited, with_suggestions
from ..arrays import Array
from ..series.channels import Channels
from ..ssa.decomposition import Decomposition
from ..text.kinds import project as kinds
from ..variants.recipe import Stage

_HELD = 0.6  # of a component; the margin over a half keeps out those that match by chance
_SLIGHTEST = 0.25  # of the share of the group's weakest component


def without_weekends(analysis: Analysis, observed: pd.DataFrame, period: int) -> Edited:
    """Lengths in rows keep their span of time, and each group follows its content.

    `observed` holds the weekdays, and `period` is the one that they had with weekends.
    """
    settings, data = analysis.settings, analysis.settings.data
    week = observed.asfreq("D")
    rows = week.index.get_indexer(observed.index)
    as_saved = Settings(DataSettings(gaps=data.gaps, period=period))
    old = Analysis.of_frame(week.reset_index(drop=True), as_saved).record.frame

    gaps = data.gaps
    if gaps.window:
        window = max(2, _in_weekdays(gaps.window))
        gaps = replace(gaps, window=window, rank=gaps.rank and min(gaps.rank, window - 1))
    data = replace(data, gaps=gaps, period=data.period and _in_weekdays(data.period))
    analysis = analysis.with_settings(data=data)

    def carried(stage: Stage) -> Stage:
        was, new = stage.recipe, analysis.record.frame
        recipe = replace(
            was,
            window=_in_weekdays(was.window),
            separations=(),
            before=was.before and carried(was.before),
        ).fitted(Channels.of(new))
        return Stage(recipe, _followed(stage.groups, was.apply(old), rows, recipe.apply(new)))

    last = carried(Stage(settings.recipe, tuple(analysis.groups)))
    notices = [kinds.WEEKENDS_DROPPED(before=settings.recipe.window, after=last.recipe.window)]
    if settings.recipe.separations:
        notices.append(kinds.SEPARATIONS_GONE_WITH_WEEKENDS())
    kept = {group.name for group in last.groups}
    if lost := tuple(group.name for group in analysis.groups if group.name not in kept):
        notices.append(kinds.GROUPS_GONE_WITH_WEEKENDS(names=lost, count=len(lost)))
    carried_over = analysis.with_settings(recipe=last.recipe, groups=last.groups)
    if not last.groups:
        carried_over = with_suggestions(carried_over).analysis
    return Edited(carried_over, tuple(notices))


def _in_weekdays(days: int) -> int:
    return round(days * 5 / 7)


def _followed(
    groups: tuple[Group, ...], old: Decomposition, rows: Array, new: Decomposition
) -> tuple[Group, ...]:
    """Each group takes the components that its content holds at `rows`, and no more than it had.

    A group is kept if its components then give over half of that content's energy.
    """
    numbers = range(1, new.n_components + 1)
    parts = np.nan_to_num([np.ravel(new.reconstruct([number])) for number in numbers])
    kept, free = [], np.ones(len(parts), dtype=bool)
    for group in groups:
        content = np.nan_to_num(np.asarray(old.reconstruct(group.components))[rows]).ravel()
        weakest = old.shares[np.array(group.components, dtype=int) - 1].min(initial=1)
        members: list[int] = []
        rest = content
        for at in np.flatnonzero(free & (new.shares >= _SLIGHTEST * weakest)):
            if len(members) == len(group.components):
                break
            if parts[at] @ rest > _HELD * parts[at] @ parts[at]:
                members.append(int(at))
                rest = rest - parts[at]
        if rest @ rest < 0.5 * content @ content:
            free[members] = False
            components = tuple(at + 1 for at in members)
            kept.append(replace(group, components=components, evidence=""))
    return tuple(kept)
