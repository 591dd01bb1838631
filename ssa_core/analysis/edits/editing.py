"""Changes to an analysis that need the engine. Each returns the new one and what to tell the user."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import cast

from ...errors import SsaError
from ...grouping.following import follow_groups
from ...grouping.suggestion import SuggestMethod, suggestions
from ...grouping.trend_and_cycles import Suggestion
from ...reading.default_series import default_series
from ...reading.table import distinct
from ...series.channels import Channels
from ...ssa.decomposition import DEFAULT_COMPONENTS, expansion
from ...ssa.numbering import parse_components, positions
from ...ssa.suitability import obstacle
from ...text.formats import format_components
from ...text.group_names import as_stored, shown_name
from ...text.kinds import editing as kinds
from ...text.kinds.grouping import NUMBERED, SIGNAL
from ...text.notices import Notice
from ...text.translation import tr
from ...variants.recipe import Group, Recipe, components_at_a_time, default_window
from ..analysis import Analysis
from ..settings import DataSettings

# What a typed range may compute without being confirmed: components, and values in their series.
_MOST_UNASKED, _MOST_VALUES_UNASKED = 1000, 20_000_000


@dataclass(frozen=True, eq=False)
class Edited:
    analysis: Analysis
    notices: tuple[Notice, ...] = ()


def opened(analysis: Analysis) -> Edited:
    """A first view of a source: likely series, the usual window and suggested groups."""
    data, notices = analysis.settings.data, []
    frame = analysis.reading.frame
    if data.selection.series is None and (chosen := default_series(frame)):
        data = replace(data, selection=replace(data.selection, series=chosen))
        notices.append(kinds.SOME_SERIES(names=chosen, count=frame.shape[1]))
    analysis = analysis.with_settings(data=data)
    record = analysis.record
    stacking = "vertical" if len(record.names) > 1 else "horizontal"
    count = components_at_a_time(record.frame.size)
    if count < DEFAULT_COMPONENTS:
        notices.append(kinds.FEW_COMPONENTS(count=count))
    recipe = Recipe(default_window(len(record.frame), record.period), count, stacking)  # type: ignore[arg-type]
    suggested = _suggested(analysis.with_settings(recipe=recipe.fitted(Channels.of(record.frame))))
    return Edited(suggested, tuple(notices))


def with_data(old: Analysis, data: DataSettings) -> Edited:
    """Groups follow while the times and the number of series stay; else they are suggested anew."""
    before = old.settings.data
    old = old.with_settings(units=old.settings.units_with(data))
    new = old.with_settings(data=data)
    if data.reading != before.reading and not set(data.selection.series or ()) <= set(
        new.reading.frame
    ):
        return opened(
            old.with_settings(data=replace(data, selection=replace(data.selection, series=None)))
        )
    was, now = old.record, new.record
    recipe, same_times = old.settings.recipe, was.frame.index.equals(now.frame.index)
    if not same_times and (
        was.step != now.step or not 0.1 <= recipe.window / len(now.frame) <= 0.5
    ):
        recipe = replace(recipe, window=default_window(len(now.frame), now.period))
    if recipe.n_components == components_at_a_time(was.frame.size):
        recipe = replace(recipe, n_components=components_at_a_time(now.frame.size))
    new = new.with_settings(recipe=recipe.fitted(Channels.of(now.frame)))
    same = replace(before.selection, rename=()) == replace(data.selection, rename=())
    if (
        same
        and same_times
        and was.frame.shape == now.frame.shape
        and before.reading == data.reading
    ):
        return followed(old, new)
    new = new.with_settings(recipe=_unrefined(new.settings.recipe))
    return Edited(_suggested(new), (kinds.SUGGESTED_ANEW(),))


def _unrefined(recipe: Recipe) -> Recipe:
    """Without the steps that name components, which mean nothing on other data."""
    return replace(recipe, separations=(), before=None)


def with_recipe(old: Analysis, recipe: Recipe) -> Edited:
    """Another window or method. Each group follows its content."""
    if recipe.stacking != old.settings.recipe.stacking:
        recipe = recipe.fitted(Channels.of(old.record.frame))
    was = old.settings.recipe
    if recipe.cadzow and recipe.method != was.method and obstacle("cadzow", [recipe.method]):
        recipe = replace(recipe, cadzow=False)
    new, notices = old.with_settings(recipe=recipe), []
    if (
        recipe.separations
        and replace(recipe, cadzow=was.cadzow, n_components=was.n_components) != was
    ):
        new = _separated_again(old, new)
        if len(new.settings.recipe.separations) < len(recipe.separations):
            notices.append(kinds.SEPARATION_LOST())
    if recipe.scale != was.scale and _as_suggested(old):
        # Scaling brings out what a larger series hid, which no old group could follow to.
        edited = Edited(_suggested(new), (kinds.SUGGESTED_FOR_SCALE(),))
    else:
        edited = followed(old, new)
    if recipe.cadzow:
        _ = edited.analysis.parts  # so that a refusal leaves the page as it is
    return replace(edited, notices=(*notices, *edited.notices))


def _as_suggested(analysis: Analysis) -> bool:
    """Whether the groups are the default suggestion, so that replacing them loses no work."""
    own, suggested = (
        [(group.name, group.components, group.in_signal) for group in each.settings.groups]
        for each in (analysis, _suggested(analysis))
    )
    return own == suggested


def _separated_again(old: Analysis, new: Analysis) -> Analysis:
    """Each separation is redone on the components that now hold what it was applied to."""
    recipe = new.settings.recipe
    new = new.with_settings(recipe=replace(recipe, separations=()))
    for step in recipe.separations:
        (found,) = follow_groups(old.decomposition, [sum(step.groups, ())], new.decomposition)
        if len(found) != sum(map(len, step.groups)) or new.obstacle(step.method):
            break
        numbers = iter(found)
        again = replace(
            step, groups=tuple(tuple(next(numbers) for _ in group) for group in step.groups)
        )
        new = new.with_settings(
            recipe=replace(recipe, separations=(*new.settings.recipe.separations, again))
        )
    return new


def with_components(analysis: Analysis, place: int, text: str) -> Edited:
    """Set a group to typed numbers such as "1-3, 6", which leave any other group.

    Components that are missing are computed, and a range stops at the last one that there is.
    """
    wanted, had = parse_components(text), analysis.decomposition.n_components
    highest = max(wanted, default=0)
    edited = _computed_to(analysis, highest)
    d, notices = edited.analysis.decomposition, list(edited.notices)
    members = expansion(d).existing(wanted)
    if not members:
        positions(wanted, d.n_components)  # refuses, saying how many there are
    if highest > d.n_components:
        notices.append(kinds.NO_MORE_COMPONENTS(window=d.window, count=d.n_components))
    elif d.n_components > had:
        notices.append(kinds.MORE_COMPUTED(count=d.n_components))
    return replace(_regrouped(edited.analysis, place, members), notices=tuple(notices))


def _computed_to(analysis: Analysis, highest: int) -> Edited:
    """With components up to `highest`, as far as the matrix has any."""
    recipe, d = analysis.settings.recipe, analysis.decomposition
    count = min(highest, *d.shape)
    if count <= recipe.n_components or d.n_components < recipe.n_components:
        return Edited(analysis)
    if count > _MOST_UNASKED or count * analysis.record.frame.size > _MOST_VALUES_UNASKED:
        raise SsaError(
            tr(
                "{computed:,} components are computed, and {count:,} would take a while. To go "
                "ahead, set “Components to compute” to {count} in the Method menu, then type the "
                "group again.",
                computed=d.n_components,
                count=count,
            )
        )
    return with_recipe(analysis, replace(recipe, n_components=count))


def with_moved(analysis: Analysis, place: int, moved: list[int]) -> Edited:
    """Move components into a group, and delete any group that this empties."""
    before = analysis.settings.groups
    text = format_components(
        {*moved, *(c for group in before[place : place + 1] for c in group.components)}
    )
    after = with_components(analysis, place, text).analysis.settings.groups
    kept = (
        now for was, now in zip(before, after, strict=True) if now.components or not was.components
    )
    return Edited(analysis.with_settings(groups=tuple(kept)))


def _regrouped(analysis: Analysis, place: int, members: tuple[int, ...]) -> Edited:
    if not 0 <= place < len(analysis.settings.groups):
        raise SsaError(tr("That group no longer exists."))
    groups = [
        _with_members(
            g, members if at == place else tuple(c for c in g.components if c not in members)
        )
        for at, g in enumerate(analysis.settings.groups)
    ]
    return Edited(analysis.with_settings(groups=tuple(groups)))


def _with_members(group: Group, components: tuple[int, ...]) -> Group:
    return (
        group
        if components == group.components
        else replace(group, components=components, evidence="")
    )


def with_leading(analysis: Analysis, window: int, rank: int) -> Edited:
    """Adopt a window, with its leading components as the one group."""
    recipe = analysis.settings.recipe
    new = analysis.with_settings(
        recipe=replace(
            recipe, window=window, n_components=max(rank, recipe.n_components), separations=()
        )
    )
    leading = tuple(range(1, min(rank, new.decomposition.n_components) + 1))
    notice = kinds.LEADING_ADOPTED(window=window, components=leading)
    signal = Suggestion(as_stored(SIGNAL()), leading, "")
    return Edited(new.with_settings(groups=_as_groups(new, [signal])), (notice,))


def with_suggestions(
    analysis: Analysis, method: str = "auto", clusters: int | None = None
) -> Edited:
    """`method` may also be "season": the default, with the seasonal period's harmonics merged."""
    options = analysis.settings.suggest
    if clusters is not None:
        analysis = analysis.with_settings(suggest=(options := replace(options, clusters=clusters)))
    if method == "season":
        method, options = "auto", replace(options, season=analysis.record.period)
    found = suggestions(
        analysis.decomposition, cast(SuggestMethod, method), options, analysis.record.filled
    )
    notices = () if found else (kinds.NOTHING_TO_GROUP(),)
    return Edited(analysis.with_settings(groups=_as_groups(analysis, found)), notices)


def _suggested(analysis: Analysis) -> Analysis:
    return with_suggestions(analysis).analysis


def _as_groups(analysis: Analysis, found: list[Suggestion]) -> tuple[Group, ...]:
    """With names and colours that the earlier stages' groups do not have."""
    earlier = [group for group, _ in analysis.run.earlier]
    found = found or [Suggestion(as_stored(NUMBERED(number=1)), (), "")]
    names = distinct([group.name for group in earlier] + [s.name for s in found])[len(earlier) :]
    first = max((group.color + 1 for group in earlier), default=0)
    return tuple(
        Group(
            name, s.components, first + at, evidence=s.evidence, named_by_content=bool(s.evidence)
        )
        for at, (name, s) in enumerate(zip(names, found, strict=True))
    )


def followed(old: Analysis, new: Analysis) -> Edited:
    """`new` with the groups of `old`, each following its content."""
    before, after = old.decomposition, new.decomposition
    groups = old.settings.groups
    found = [group.components for group in groups]
    shared = min(before.n_components, after.n_components)
    unchanged = before.shape == after.shape and max(sum(found, ()), default=0) <= shared
    if not (
        unchanged and _same_values(before.singular_values[:shared], after.singular_values[:shared])
    ):
        found = follow_groups(before, found, after)
        groups = tuple(replace(group, evidence="") for group in groups)
    pairs = list(zip(groups, found, strict=True))
    kept = tuple(replace(g, components=now) for g, now in pairs if now or not g.components)
    lost = tuple(shown_name(group.name) for group, now in pairs if group.components and not now)
    notices = (kinds.GROUPS_LOST(names=lost, count=len(lost), window=after.window),) if lost else ()
    return Edited(new.with_settings(groups=kept or _as_groups(new, [])), notices)


def _same_values(a: Iterable[float], b: Iterable[float]) -> bool:
    return all(abs(x - y) <= 1e-9 * x for x, y in zip(a, b, strict=True))
