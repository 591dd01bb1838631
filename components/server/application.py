"""The Dash application and its routes."""

import functools
import logging
import mimetypes
from collections.abc import Callable, Sequence
from typing import Any

import flask
from dash import Dash, Input

from ssa_core import SsaError
from ssa_core.export.project import FORMAT
from ssa_core.plain import to_plain
from ssa_core.series.examples import DEFAULT_EXAMPLE
from ssa_core.series.source import Source
from ssa_core.text.language import Language, language_named, speaking, spoken
from ssa_core.text.throughout import said_throughout
from ssa_core.text.translation import said, tr

from ..asset_folder import asset_folder
from ..framework import dash_hooks, opening
from ..framework.languages import preferred_language
from ..framework.messages import Answer
from ..framework.view import View
from ..workspace import Workspace
from ..workspace.datasets import EVERYONE
from ..workspace.visitors import visitor
from . import page
from .access import Access
from .document import Workbench, vary_by_language
from .limits import limit_requests, uploaded

# Python takes these from the Windows registry, where other programs may have made them
# text/plain, and a browser then refuses the script or the style sheet.
_MEDIA_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".woff2": "font/woff2",
}
_NOT_KEPT = tr(
    "The server cannot write to its data folder, so this upload lasts only until the server stops. "
    "Save a project to keep your work."
)


def create_app(workspace: Workspace, access: Access, files: Sequence[str] = ()) -> Dash:
    """The dashboard, opening on `files` or else on the default example."""
    app = without_layout(workspace, access)
    start = _start(workspace, files)

    @functools.cache
    def layout(language: Language) -> Any:
        with speaking(language):
            return said_throughout(page.layout(start()))

    layout(spoken())  # files that cannot be opened are refused now
    app.layout = lambda: layout(preferred_language())
    for warning in workspace.datasets.warnings:
        logging.getLogger(__name__).warning(warning)
    return app


def without_layout(workspace: Workspace, access: Access) -> Dash:
    """The application with its panels and routes, for a caller that says how the page starts."""
    for extension, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, extension)
    workspace.datasets.shared = access.token is not None
    app = Workbench(
        __name__,
        assets_folder=str(asset_folder()),
        url_base_pathname=access.prefix,
        title="SSA Workbench",
        update_title=None,
        suppress_callback_exceptions=True,
        hooks=dash_hooks.RENDERER_HOOKS,
    )
    for panel in page.PANELS:
        panel.register(app, workspace)
    app.clientside_callback(
        "value => { window.ssa.slid(value); }",
        Input("window-slider", "value"),
        prevent_initial_call=True,
    )
    _add_routes(app.server, workspace, access)
    limit_requests(app.server)
    app.server.after_request(vary_by_language)
    access.guard(app.server)
    return app


def _start(workspace: Workspace, files: Sequence[str]) -> Callable[[], dict[str, Any]]:
    """What a browser with no work of its own begins with. Files that were `asked` for come first, once."""
    source = Source.from_paths(files) if files else None
    name, *arguments = (
        opening.receive(workspace, source, EVERYONE) if source else ["open", DEFAULT_EXAMPLE]
    )
    way = opening.open_source if name == "open" else opening.restore
    asked = source.key if source else None
    return lambda: starting_state(way(workspace, *arguments), asked, project=name != "open")


def starting_state(opened: Answer, asked: str | None, project: bool) -> dict[str, Any]:
    """As `boot` takes it, in assets/framework/work.js.

    Work on screen that the browser has kept comes first if it was begun under the same `asked`.
    Else its latest work on the same data does, unless this is a `project`.
    """
    if "error" in opened:
        raise SsaError(opened["error"])
    return {
        **opened,
        "view": to_plain(View()) | opened["view"],
        "asked": asked,
        "project": project,
        "format": FORMAT,
    }


def _add_routes(server: flask.Flask, workspace: Workspace, access: Access) -> None:
    @server.get("/health")
    def health() -> str:
        return "ok"

    @server.post(f"{access.prefix}_upload")
    def upload() -> dict[str, Any]:
        with speaking(preferred_language()):
            try:
                command = opening.receive(workspace, uploaded(), visitor())
            except SsaError as error:
                return {"error": said(error)}
            if workspace.datasets.temporary:
                return {"command": command, "warning": said(_NOT_KEPT)}
            return {"command": command}

    @server.post(f"{access.prefix}_language")
    def choose_language() -> flask.Response:
        language = language_named(flask.request.form.get("language", ""))
        if language is None:
            return flask.Response(status=400)
        response = flask.Response(status=204)
        access.remember_language(response, language)
        return response
