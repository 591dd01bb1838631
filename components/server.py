"""The Dash application and its routes."""

from collections.abc import Sequence
from pathlib import Path, PurePosixPath
from typing import Any

import flask
from dash import Dash, Input

from ssa_core import SsaError
from ssa_core.plain import to_plain
from ssa_core.series.examples import DEFAULT_EXAMPLE
from ssa_core.series.source import MAX_BYTES, File, Source

from . import page
from .commands import open_source
from .view import View
from .workspace import Workspace

_ASSETS = Path(__file__).resolve().parent.parent / "assets"


def create_app(files: Sequence[str] = (), workspace: Workspace | None = None) -> Dash:
    """The dashboard, opening on `files` or else on the default example."""
    workspace = workspace or Workspace()
    first = workspace.datasets.add(Source.from_paths(files)) if files else DEFAULT_EXAMPLE
    start = open_source(workspace, first)
    start["view"] = to_plain(View()) | start["view"]

    app = Dash(
        __name__,
        assets_folder=str(_ASSETS),
        title="SSA Workbench",
        update_title=None,
        suppress_callback_exceptions=True,
        hooks={"callback_resolved": "(callback, result) => window.ssa.resolved(callback, result)"},
    )
    app.index_string = app.index_string.replace("<html>", '<html lang="en">')
    app.layout = page.layout(start)
    for panel in page.PANELS:
        panel.register(app, workspace)
    app.clientside_callback(
        "value => { window.ssa.slid(value); }",
        Input("window-slider", "value"),
        prevent_initial_call=True,
    )
    _add_routes(app.server, workspace)
    return app


def _add_routes(server: flask.Flask, workspace: Workspace) -> None:
    server.config["MAX_CONTENT_LENGTH"] = MAX_BYTES + 1_000_000

    @server.get("/health")
    def health() -> str:
        return "ok"

    @server.post("/_upload")
    def upload() -> dict[str, Any]:
        sent = flask.request.files.getlist("files")
        names = (PurePosixPath((file.filename or "file").replace("\\", "/")).name for file in sent)
        try:
            source = Source(
                tuple(File(name[:200], file.read()) for name, file in zip(names, sent, strict=True))
            )
            return {"key": workspace.datasets.add(source)}
        except SsaError as error:
            return {"error": str(error)}

    @server.errorhandler(413)
    def too_large(_: Exception) -> tuple[dict[str, str], int]:
        return {"error": f"The upload is over the size limit of {MAX_BYTES // 10**6} MB."}, 413
