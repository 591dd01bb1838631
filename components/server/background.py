"""A dashboard served by a thread of the user's own Python, which can ask what is on screen."""

import secrets
import tempfile
import threading
from pathlib import Path
from typing import Any

from ssa_core import SsaError
from ssa_core.analysis import Analysis, Settings
from ssa_core.export import project
from ssa_core.plain import from_plain
from ssa_core.series.source import Source
from ssa_core.text.language import speaking
from ssa_core.text.throughout import said_throughout
from ssa_core.text.translation import said, tr

from ..framework import opening
from ..framework.languages import preferred_language
from ..framework.messages import Answer
from ..framework.panel import EVERYTHING, Panel, Request
from ..workspace import Workspace
from . import page
from .access import NotebookAccess
from .application import starting_state, without_layout
from .listening import listen

_HOST = "127.0.0.1"
_running: set["BackgroundServer"] = set()


class BackgroundServer:
    """`analysis` is what the page last showed, or will show first."""

    def __init__(self, source: Source, port: int) -> None:
        # Only what is uploaded on its page is written there.
        self._home = tempfile.TemporaryDirectory(prefix="ssa-workbench-")
        self._workspace = Workspace(Path(self._home.name))
        try:
            self._serve(source, port)
        except BaseException:
            self._home.cleanup()
            raise
        _running.add(self)

    def _serve(self, source: Source, port: int) -> None:
        workspace, access = self._workspace, NotebookAccess()
        self._key = workspace.datasets.hold(source)
        first = opening.open_source(workspace, self._key)
        if "error" in first:
            raise SsaError(first["error"])
        settings = from_plain(Settings, first["document"]["settings"])
        self.analysis = Analysis(source, settings, workspace.cache)
        self._on_screen: dict[str, Any] | None = None
        # A card asks only while it is in view, and for the settings that it draws. This one always
        # asks, one request at a time, so the last that arrives is the page's present state.
        self._mirror = Panel("mirror", (*EVERYTHING, "view.tab"), (), self._note)
        app = without_layout(workspace, access)
        self._mirror.register(app, workspace)
        app.layout = self._layout
        try:
            self._listener = listen(app.server, _HOST, port)
        except OSError as error:
            raise SsaError(
                tr(
                    "Cannot listen on {host}:{port} ({error}). Choose another port, or 0 for any.",
                    host=_HOST,
                    port=port,
                    error=error,
                )
            ) from None
        self.url = f"http://{_HOST}:{self._listener.effective_port}{access.prefix}"
        self._thread = threading.Thread(target=self._listener.run, daemon=True)
        self._thread.start()

    @property
    def running(self) -> bool:
        return self in _running

    def close(self) -> None:
        if not self.running:
            return
        _running.discard(self)
        self._listener.stop()
        self._thread.join()
        self._workspace.jobs.close()
        self._home.cleanup()

    def _note(self, request: Request) -> None:
        asked = request.asked
        self.analysis = request.analysis
        self._on_screen = project.state(asked.settings, asked.view) | {"source": asked.source}

    def _layout(self) -> Any:
        with speaking(preferred_language()):
            start = starting_state(self._opened(), asked=secrets.token_hex(8), project=True)
            return said_throughout(page.layout(start, self._mirror))

    def _opened(self) -> Answer:
        """Every load of the page goes on from the last state, whatever its browser has kept.

        A cell is loaded again whenever the notebook redraws it, and may have no storage.
        """
        if self._on_screen is None:
            return opening.open_source(self._workspace, self._key)
        try:
            return opening.restore(self._workspace, self._on_screen, tr("The work so far"))
        except SsaError as error:
            first = opening.open_source(self._workspace, self._key)
            return first | {"notices": [said(error)], "lasting": True}


def _close_all() -> None:
    for server in list(_running):
        server.close()


# Python waits for a pool's threads before it runs `atexit`, and a job goes on for as long as a
# page polls it. This hook, which the pools use too, runs before that wait.
threading._register_atexit(_close_all)  # type: ignore[attr-defined]
