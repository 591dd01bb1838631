"""Edits that need the server. The browser adopts the answer, or keeps what it has on an error."""

import functools
import inspect
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ssa_core import SsaError
from ssa_core.analysis import Settings
from ssa_core.analysis.edits import editing, pins, refining
from ssa_core.analysis.edits.appending import appended
from ssa_core.analysis.edits.editing import Edited
from ssa_core.export import project
from ssa_core.plain import from_plain, to_plain
from ssa_core.series.synthetic import blended
from ssa_core.text.kinds.editing import TRUE_PARTS
from ssa_core.text.notices import worded
from ssa_core.text.translation import tr

from ..lessons import PAPER
from ..titles import SIMULATED_SIGNAL
from . import opening
from .facts import document
from .messages import Answer
from .opening import answer
from .panel import EVERYTHING, Panel, Request

# What was chosen for one time step means something else at another.
_TIED_TO_THE_STEP = (
    "settings.data.period",
    "settings.data.seasons",
    "settings.data.gaps.window",
    "settings.data.gaps.rank",
    "settings.forecast.horizon",
    "settings.forecast.origins",
    "settings.forecast.par.orders",
)


def _set(settings: dict[str, Any], path: str, value: Any) -> None:
    place: Any = {"settings": settings}
    for key in path.split("."):
        if not isinstance(place, dict) or key not in place:
            raise SsaError(tr("There is no setting {path!r}. Reload the page.", path=path[:80]))
        parent, place = place, place[key]
    parent[key] = value


def _change(request: Request, changes: dict[str, Any]) -> Answer:
    """Set values by path, such as {"settings.recipe.window": 120}."""
    plain = to_plain(request.asked.settings)
    if "settings.data.selection.aggregate" in changes:
        changes = dict.fromkeys(_TIED_TO_THE_STEP) | changes
    for path, value in changes.items():
        _set(plain, path, value)
    wanted = from_plain(Settings, plain)
    if not request.asked.readable:
        return opening.inspect(request.workspace, request.asked.source, wanted)
    before = request.analysis.settings
    edited = Edited(
        replace(request.analysis, settings=replace(wanted, data=before.data, recipe=before.recipe))
    )
    if wanted.recipe != before.recipe:
        edited = editing.with_recipe(edited.analysis, wanted.recipe)
    if wanted.data == before.data:
        return answer(request.asked.source, edited)
    edited = editing.with_data(edited.analysis, wanted.data)
    return answer(request.asked.source, edited) | {"view": {"zoom": None}}


def _editing(edit: Callable[..., Edited]) -> Callable[..., Answer]:
    @functools.wraps(edit)  # so that its parameters are the command's
    def run(request: Request, *arguments: Any) -> Answer:
        return answer(request.asked.source, edit(request.analysis, *arguments))

    return run


def _opening(way: Callable[..., Answer]) -> Callable[..., Answer]:
    @functools.wraps(way)
    def run(request: Request, *arguments: Any) -> Answer:
        return way(request.workspace, *arguments)

    return run


def _facts(request: Request) -> Answer:
    asked = request.asked
    if asked.readable:
        return {"facts": document(asked.source, request.analysis)["facts"]}
    shown = opening.inspect(request.workspace, asked.source, asked.settings)
    return {"facts": shown["document"]["facts"]}


def _link(request: Request) -> Answer:
    stored = project.state(request.analysis.settings, to_plain(request.view))
    return {"link": project.to_link(stored | {"source": request.asked.source})}


def _forget(request: Request, key: str) -> Answer:
    request.workspace.datasets.delete(key, request.visitor)
    return {"view": {"deleted": request.view.deleted + 1}}


def _append(request: Request, key: str) -> Answer:
    datasets = request.workspace.datasets
    edited = appended(request.analysis, datasets.get(key))
    extended = datasets.add(edited.analysis.source, request.visitor)
    return answer(extended, edited) | {"view": {"position": None}}


def _lesson(request: Request, name: str) -> Answer:
    if name == PAPER:
        return opening.paper_lesson(request.workspace, request.asked.source, request.asked.settings)
    return opening.lesson(request.workspace, name)


def _build(request: Request) -> Answer:
    source = blended(SIMULATED_SIGNAL, {"Simulated": request.view.blend})
    opened = opening.open_source(
        request.workspace, request.workspace.datasets.add(source, request.visitor)
    )
    return opened | {"notices": [worded(TRUE_PARTS())]}


COMMANDS: dict[str, Callable[..., Answer]] = {
    "describe": _opening(opening.describe),
    "open": _opening(opening.open_source),
    "inspect": _opening(opening.inspect),
    "restore": _opening(opening.restore),
    "lesson": _lesson,
    "build": _build,
    "append": _append,
    "facts": _facts,
    "link": _link,
    "forget": _forget,
    "pin": _editing(pins.pinned),
    "recall": _editing(pins.recalled),
    "change": _change,
    "components": _editing(editing.with_components),
    "separate": _editing(refining.separated),
    "unseparate": _editing(refining.unseparated),
    "next stage": _editing(refining.next_stage),
    "previous stage": _editing(refining.previous_stage),
    "move": _editing(editing.with_moved),
    "leading": _editing(editing.with_leading),
    "suggest": _editing(editing.with_suggestions),
}


def checked_arguments(name: str, arguments: Sequence[Any]) -> list[Any]:
    """A command's arguments, as the types that its function declares after its first parameter."""
    if name not in COMMANDS:
        raise SsaError(tr("There is no command {name!r}. Reload the page.", name=name))
    _, *parameters = inspect.signature(COMMANDS[name], eval_str=True).parameters.values()
    required = [each for each in parameters if each.default is each.empty]
    if not len(required) <= len(arguments) <= len(parameters):
        expected = ", ".join(each.name for each in parameters)
        raise SsaError(
            tr(
                "The command {name!r} takes ({expected}), but got {count} values. Reload the page.",
                name=name,
                expected=expected,
                count=len(arguments),
            )
        )
    given = zip(parameters, arguments, strict=False)
    return [from_plain(each.annotation, value, each.name) for each, value in given]


def _run(request: Request) -> None:
    name = request.asked.name
    arguments = checked_arguments(name, request.asked.args)
    result = request.perform(lambda: COMMANDS[name](request, *arguments), patience=0.6, urgent=True)
    request.answer.update(result or {})


PANEL = Panel("command", EVERYTHING, (), _run)
