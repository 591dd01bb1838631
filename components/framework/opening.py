"""Bringing a source on screen: new, from a lesson, or as it was stored."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ssa_core import SsaError
from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.edits import editing
from ssa_core.analysis.edits.editing import Edited
from ssa_core.analysis.lessons.ena_paper.setting_up import set_up
from ssa_core.errors import one_of
from ssa_core.export import project
from ssa_core.plain import from_stored, to_plain
from ssa_core.series.source import Source
from ssa_core.text.kinds.project import MANY_DOUBTS, MANY_SERIES_FILLED, PAPER_SIMULATED
from ssa_core.text.notices import sentences
from ssa_core.text.translation import said, tr

from ..lessons import LESSONS, PAPER
from ..workspace import Workspace
from .facts import about, document, unreadable
from .messages import Answer, Offer
from .refusals import for_the_page
from .view import View

_MOST_NOTICES = 2  # of one sort; more would cover the page that they are about
_FRESH_VIEW: dict[str, Any] = {
    "channel": 0,
    "all_channels": False,
    "zoom": None,
    "page": 0,
    "file": 0,
    "chosen": None,
    "position": None,
    "level": None,
    "lesson": None,
    "dialog": None,
}


def answer(key: str, edited: Edited) -> Answer:
    return {"document": document(key, edited.analysis), "notices": sentences(edited.notices)}


def receive(workspace: Workspace, source: Source, visitor: str) -> list[Any]:
    """Store what was uploaded, and return the command that opens it."""
    if not any(map(project.is_project, source.files)):
        return ["open", workspace.datasets.add(source, visitor)]
    if len(source.files) > 1:
        raise SsaError(tr("A project holds its own data. Open it on its own."))
    saved = project.unpack(source.files[0])
    _check(Analysis(saved.source, saved.settings, workspace.cache), source.title, deep=False)
    key = workspace.datasets.add(saved.source, visitor)
    stored = project.state(saved.settings, saved.view) | {"source": key, "format": saved.format}
    return ["restore", stored, source.title, list(saved.unknown)]


def _analysis(workspace: Workspace, key: str, settings: Settings | None = None) -> Analysis:
    return Analysis(workspace.datasets.get(key), settings or Settings(), workspace.cache)


def _first_view(key: str, analysis: Analysis) -> Answer:
    """On the Group tab with a cycle active or, if the reading is in doubt, on the Data tab."""
    edited = editing.opened(analysis)
    groups = edited.analysis.settings.groups
    notes = edited.analysis.record.notices
    doubts = [note for note in notes if note.doubt]
    gaps = [note for note in notes if note.kind.option == "gaps"]
    if len(doubts) > _MOST_NOTICES:
        doubts = [MANY_DOUBTS(count=len(doubts))]
    if len(gaps) > _MOST_NOTICES:
        gaps = [MANY_SERIES_FILLED(count=int(edited.analysis.record.filled.sum()))]
    view = {
        "tab": "data" if doubts else "group",
        "active": int(len(groups) > 1 and groups[0].name == "Trend"),
    }
    return answer(key, replace(edited, notices=(*doubts, *edited.notices, *gaps))) | {
        "view": _FRESH_VIEW | view
    }


def describe(workspace: Workspace, key: str) -> Answer:
    return {"about": about(workspace.datasets.get(key))}


def open_source(workspace: Workspace, key: str) -> Answer:
    analysis = _analysis(workspace, key)
    try:
        return _first_view(key, analysis)
    except SsaError as error:
        offer = Offer(label=tr("Adjust the reading"), command=["inspect", key])
        return {"error": for_the_page(error), "offer": offer if analysis.preview(0).lines else None}


def inspect(workspace: Workspace, key: str, settings: Settings | None = None) -> Answer:
    """Show a source on the Data tab, whether or not it can be read."""
    analysis = _analysis(workspace, key, settings)
    try:
        shown = _first_view(key, analysis)
    except SsaError as error:
        shown = {"document": unreadable(key, analysis, for_the_page(error))}
    return shown | {"view": _FRESH_VIEW | {"tab": "data"}}


def restore(workspace: Workspace, stored: Any, what: str, left_out: Sequence[str] = ()) -> Answer:
    """From a project, a link or the browser's storage; `what` names it in messages.

    `left_out` holds the unknown settings that were found when a project's file was read.
    """
    stored = project.from_link(stored) if isinstance(stored, str) else stored
    settings, view, unknown = project.read_state(stored, what)
    key = str(stored.get("source"))
    if stored.get("unread"):
        shown = inspect(workspace, key, settings)
    elif project.is_bare(settings, view):
        shown = open_source(workspace, key)
    else:
        edited = project.up_to_date(_analysis(workspace, key, settings), stored["format"], view)
        shown = _as_stored(key, edited, view, what)
    if notices := project.unknown_notices([*left_out, *unknown]):
        shown["notices"] = [*sentences(notices), *shown.get("notices", [])]
        shown["lasting"] = True
    return shown


def _as_stored(key: str, edited: Edited, view: dict[str, Any], what: str) -> Answer:
    _check(edited.analysis, what, deep=True)
    try:
        shown, _ = from_stored(View, view)
    except SsaError:
        shown = View()
    return answer(key, edited) | {
        "view": to_plain(shown) | {"dialog": None},
        "lasting": bool(edited.notices),
    }


def _check(analysis: Analysis, what: str, deep: bool) -> None:
    try:
        _ = analysis.parts if deep else analysis.reading
    except SsaError as error:
        raise SsaError(tr("{what} cannot be opened: {error}", what=what, error=error)) from None


def lesson(workspace: Workspace, name: str) -> Answer:
    settings, key = LESSONS[one_of(tr("The lesson"), name, LESSONS)].settings, f"lesson-{name}"
    view = {"tab": "group", "gallery": "pairs", "lesson": name, "active": len(settings.groups) - 1}
    view["reach"] = LESSONS[name].reach
    return answer(key, Edited(_analysis(workspace, key, settings))) | {"view": _FRESH_VIEW | view}


def paper_lesson(workspace: Workspace, key: str, settings: Settings) -> Answer:
    """On the open source if it suits, and else on simulated ENA, with the reason."""
    try:
        edited = Edited(set_up(_analysis(workspace, key, settings)))
    except SsaError as error:
        key = "ena"
        edited = Edited(set_up(_analysis(workspace, key)), (PAPER_SIMULATED(reason=said(error)),))
    view = {"tab": "learn", "learning": "paper", "lesson": PAPER, "gallery": "pairs", "active": 1}
    return answer(key, edited) | {"view": _FRESH_VIEW | view, "lasting": bool(edited.notices)}
