"""Edits that need the server. The browser adopts the answer, or keeps what it has on an error."""

import copy
from collections.abc import Callable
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

from . import opening
from .opening import Answer, answer
from .panel import EVERYTHING, Panel, Request


def _change(request: Request, changes: dict[str, Any]) -> Answer:
    """Set values by path, such as {"settings.recipe.window": 120}."""
    plain = copy.deepcopy(request.asked)
    for path, value in changes.items():
        *parents, leaf = path.split(".")
        place = plain
        for parent in parents:
            place = place[parent]
        place[leaf] = value
    wanted = from_plain(Settings, plain["settings"])
    if not request.asked.get("readable", True):
        return opening.inspect(request.workspace, request.asked["source"], wanted)
    before = request.analysis.settings
    edited = Edited(
        replace(request.analysis, settings=replace(wanted, data=before.data, recipe=before.recipe))
    )
    if wanted.recipe != before.recipe:
        edited = editing.with_recipe(edited.analysis, wanted.recipe)
    if wanted.data == before.data:
        return answer(request.asked["source"], edited)
    edited = editing.with_data(edited.analysis, wanted.data)
    return answer(request.asked["source"], edited) | {"view": {"zoom": None}}


def _editing(edit: Callable[..., Edited]) -> Callable[..., Answer]:
    return lambda request, *arguments: answer(
        request.asked["source"], edit(request.analysis, *arguments)
    )


def _opening(way: Callable[..., Answer]) -> Callable[..., Answer]:
    return lambda request, *arguments: way(request.workspace, *arguments)


def _link(request: Request) -> Answer:
    stored = project.state(request.analysis.settings, to_plain(request.view))
    return {"link": project.to_link(stored | {"source": request.asked["source"]})}


def _forget(request: Request, key: str) -> Answer:
    request.workspace.datasets.delete(key, request.visitor)
    return {"view": {"deleted": request.view.deleted + 1}}


def _append(request: Request, key: str) -> Answer:
    datasets = request.workspace.datasets
    edited = appended(request.analysis, datasets.get(key))
    extended = datasets.add(edited.analysis.source, request.visitor)
    return answer(extended, edited) | {"view": {"position": None}}


def _build(request: Request) -> Answer:
    source = blended("Simulated signal", {"Simulated": request.view.blend})
    opened = opening.open_source(
        request.workspace, request.workspace.datasets.add(source, request.visitor)
    )
    return opened | {"notices": [worded(TRUE_PARTS())]}


_COMMANDS: dict[str, Callable[..., Answer]] = {
    "open": _opening(opening.open_source),
    "inspect": _opening(opening.inspect),
    "restore": _opening(opening.restore),
    "lesson": _opening(opening.lesson),
    "build": _build,
    "append": _append,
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


def _run(request: Request) -> None:
    name, arguments = request.asked["name"], request.asked["args"]
    if name not in _COMMANDS:
        raise SsaError(f"There is no command {name!r}. Reload the page.")
    result = request.perform(
        lambda: _COMMANDS[name](request, *arguments), patience=0.6, urgent=True
    )
    request.answer.update(result or {})


PANEL = Panel("command", EVERYTHING, (), _run)
