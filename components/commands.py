"""Edits that need the server. The browser adopts the answer, or keeps what it has on an error."""

import copy
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ssa_core import SsaError
from ssa_core.analysis import Analysis, Settings, editing
from ssa_core.analysis.editing import Edited
from ssa_core.plain import from_plain

from .facts import document, unreadable
from .panel import Panel, Request
from .workspace import Workspace

Answer = dict[str, Any]


def open_source(workspace: Workspace, key: str) -> Answer:
    return _first_view(key, Analysis(workspace.datasets.get(key), memory=workspace.cache))


def _first_view(key: str, analysis: Analysis) -> Answer:
    """On the Group tab with a cycle active or, if the reading is in doubt, on the Data tab."""
    edited = editing.opened(analysis)
    groups = edited.analysis.settings.groups
    notes = [*edited.analysis.reading.notes, *edited.analysis.record.notes]
    doubts = [note.text for note in notes if note.doubt]
    gaps = [note.text for note in notes if note.option == "gaps"]
    view = {
        "tab": "data" if doubts else "group",
        "active": int(len(groups) > 1 and groups[0].name == "Trend"),
        **{"channel": 0, "all_channels": False, "zoom": None, "page": 0, "file": 0},
    }
    return _answer(key, replace(edited, notices=(*doubts, *edited.notices, *gaps))) | {"view": view}


def _answer(key: str, edited: Edited) -> Answer:
    return {"document": document(key, edited.analysis), "notices": list(edited.notices)}


def _open(request: Request, key: str) -> Answer:
    analysis = Analysis(request.workspace.datasets.get(key), memory=request.workspace.cache)
    try:
        return _first_view(key, analysis)
    except SsaError as error:
        offer = {"label": "Adjust the reading", "command": ["inspect", key]}
        return {"error": str(error), "offer": offer if analysis.preview(0).lines else None}


def _inspect(request: Request, key: str, settings: Settings | None = None) -> Answer:
    """Show a source on the Data tab, whether or not it can be read."""
    workspace = request.workspace
    analysis = Analysis(workspace.datasets.get(key), settings or Settings(), workspace.cache)
    try:
        answer = _first_view(key, analysis)
    except SsaError as error:
        answer = {"document": unreadable(key, analysis, str(error)), "view": {"file": 0}}
    answer["view"]["tab"] = "data"
    return answer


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
        return _inspect(request, request.asked["source"], wanted)
    before = request.analysis.settings
    edited = Edited(
        replace(request.analysis, settings=replace(wanted, data=before.data, recipe=before.recipe))
    )
    if wanted.recipe != before.recipe:
        edited = editing.with_recipe(edited.analysis, wanted.recipe)
    if wanted.data == before.data:
        return _answer(request.asked["source"], edited)
    edited = editing.with_data(edited.analysis, wanted.data)
    return _answer(request.asked["source"], edited) | {"view": {"zoom": None}}


def _editing(edit: Callable[..., Edited]) -> Callable[..., Answer]:
    return lambda request, *arguments: _answer(
        request.asked["source"], edit(request.analysis, *arguments)
    )


_COMMANDS: dict[str, Callable[..., Answer]] = {
    "open": _open,
    "inspect": lambda request, key: _inspect(request, key),
    "change": _change,
    "components": _editing(editing.with_components),
    "move": _editing(editing.with_moved),
    "leading": _editing(editing.with_leading),
    "suggest": _editing(editing.with_suggestions),
}


def _run(request: Request) -> None:
    name, arguments = request.asked["name"], request.asked["args"]
    if name not in _COMMANDS:
        raise SsaError(f"There is no command {name!r}. Reload the page.")
    key = repr((name, arguments, request.asked["settings"]))
    answer = request.background(key, lambda: _COMMANDS[name](request, *arguments), 0.6, urgent=True)
    request.answer.update(answer or {})


PANEL = Panel("command", (), (), _run)
