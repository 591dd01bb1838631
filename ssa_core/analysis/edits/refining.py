"""Separating groups better, and decomposing in stages."""

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from ...errors import SsaError
from ...series.channels import Channels
from ...text.group_names import shown_name
from ...text.kinds import editing as kinds
from ...text.translation import tr
from ...variants.recipe import Recipe, Separation, Stage, default_window
from ...variants.separation.api import SeparationMethod
from ..analysis import Analysis
from ..caching import DECOMPOSITION, result
from .editing import Edited, with_suggestions

MOST_STEPS = 4


def separated(analysis: Analysis, method: SeparationMethod, names: list[str]) -> Edited:
    """The named groups, split anew."""
    recipe = analysis.settings.recipe
    chosen = [group for group in analysis.groups if group.name in names]
    if not chosen:
        raise SsaError(tr("Tick the groups to separate."))
    if len(recipe.separations) >= MOST_STEPS:
        raise SsaError(tr("{most} separations are the most. Undo one first.", most=MOST_STEPS))
    step = Separation.new(method, tuple(group.components for group in chosen))
    members = step.apply(analysis.decomposition)[1]
    now = {group.name: tuple(numbers) for group, numbers in zip(chosen, members, strict=True)}
    groups = tuple(
        replace(g, components=now[g.name], evidence="") if g.name in now else g
        for g in analysis.settings.groups
    )
    new = analysis.with_settings(
        recipe=replace(recipe, separations=(*recipe.separations, step)), groups=groups
    )
    effect = last_effect(new)
    before, after = (np.abs(np.triu(matrix, 1)).max() for matrix in (effect.before, effect.after))
    if len(chosen) == 1:
        return Edited(new, (kinds.ROTATED(),))
    among = tuple(shown_name(group.name) for group in chosen)
    return Edited(new, (kinds.SEPARATED(names=among, before=before, after=after),))


def _without_last(analysis: Analysis) -> Analysis:
    recipe = analysis.settings.recipe
    return analysis.with_settings(recipe=replace(recipe, separations=recipe.separations[:-1]))


def unseparated(analysis: Analysis) -> Edited:
    return Edited(_without_last(analysis))


@dataclass(frozen=True, eq=False)
class Effect:
    """W-correlations among the groups of a separation or, if it had one, among its components."""

    members: list[list[int]]
    before: Array
    after: Array


@result(*DECOMPOSITION)
def last_effect(analysis: Analysis) -> Effect:
    recipe = analysis.settings.recipe
    step, before = recipe.separations[-1], _without_last(analysis).decomposition
    after, members = step.apply(before)
    if len(members) == 1:
        members = [[number] for number in members[0]]
        return Effect(members, before.wcorrelation(members), after.wcorrelation(members))
    return Effect(members, before.wcorrelation(step.groups), after.wcorrelation(members))


def next_stage(analysis: Analysis) -> Edited:
    """Keep the groups, and decompose what they leave with a long window."""
    record, recipe = analysis.record, analysis.settings.recipe
    if not analysis.groups:
        raise SsaError(tr("Put what should be taken out, such as the trend, in a group first."))
    if len({id(d) for _, d in analysis.run.earlier}) >= MOST_STEPS - 1:
        raise SsaError(tr("{most} stages are the most.", most=MOST_STEPS))
    stage = Stage(replace(recipe, cadzow=False), tuple(analysis.groups))
    window = default_window(len(record.frame), record.period)
    long = Recipe(window, recipe.n_components, recipe.stacking, recipe.scale, before=stage).fitted(
        Channels.of(record.frame)
    )
    new = with_suggestions(analysis.with_settings(recipe=long)).analysis
    names = tuple(shown_name(group.name) for group in stage.groups)
    return Edited(new, (kinds.NEXT_STAGE(before=recipe.window, names=names, window=long.window),))


def previous_stage(analysis: Analysis) -> Edited:
    if (stage := analysis.settings.recipe.before) is None:
        raise SsaError(tr("There is no earlier stage."))
    return Edited(analysis.with_settings(recipe=stage.recipe, groups=stage.groups))
