"""How a card gets its content.

The browser holds the state. A panel names the parts of it that it `needs`; when one changes,
the browser dims the panel and asks again, with one request in flight and the latest state
winning (assets/framework/requests.js). A panel that is not on screen asks for nothing.
"""

import logging
from collections.abc import Callable, Hashable, Sequence
from contextlib import nullcontext
from dataclasses import asdict, dataclass
from typing import Any, TypeVar

from dash import Dash, Input, Output, dcc, no_update

from ssa_core import SsaError
from ssa_core.analysis import Analysis
from ssa_core.analysis.caching import Result, only
from ssa_core.lazy import lazy
from ssa_core.plain import from_plain
from ssa_core.text.language import ENGLISH, language_named, speaking
from ssa_core.text.throughout import said_throughout
from ssa_core.text.translation import tr

from ..workspace import Workspace
from ..workspace.jobs import Progress
from ..workspace.visitors import visitor
from .languages import preferred_language
from .messages import Answer, Asked
from .refusals import for_the_page
from .view import View
from .widgets import Widget

T = TypeVar("T")

_HEAD_START = 2.0  # seconds in which work that is shown in stages may reach its first

DATA = ("source", "settings.data")
DECOMPOSITION = (*DATA, "settings.recipe")
GROUPS = (*DECOMPOSITION, "settings.groups")
FORECASTS = (*GROUPS, "settings.forecast", "settings.units")
EVERYTHING = ("source", "settings")


class Request:
    """One ask from a browser. `answer` goes back to it beside the panel's outputs."""

    def __init__(self, workspace: Workspace, panel: "Panel", asked: Asked) -> None:
        self.workspace, self.asked, self._needs = workspace, asked, panel.needs
        self.visitor = visitor()
        self._slot = (self.visitor, asked.client, panel.name)
        self.answer: Answer = {}
        self._advanced = False  # whether unfinished work has more to show than at the last poll

    @lazy
    def analysis(self) -> Analysis:
        """With the settings withheld that the panel does not need, so it cannot go stale unseen."""
        source = self.workspace.datasets.get(self.asked.source)
        settings = self.asked.settings
        if "settings" not in self._needs:
            settings = only(settings, [path.removeprefix("settings.") for path in self._needs])
        return Analysis(source, settings, self.workspace.cache)

    @lazy
    def view(self) -> View:
        return from_plain(View, self.asked.view)

    @property
    def channel(self) -> int:
        return min(max(self.view.channel, 0), len(self.analysis.record.names) - 1)

    @property
    def unchanged(self) -> bool:
        """Whether this only polled work that is unfinished and has nothing new to show."""
        return self.asked.poll and "progress" in self.answer and not self._advanced

    def background(
        self,
        result: Result[..., T],
        *arguments: Hashable,
        patience: float = 0.01,
        urgent: bool = False,
    ) -> T | None:
        """A result that may take long, or None while it runs; the browser then shows progress and polls.

        The work goes on for as long as the settings that the result uses stay as they are.
        """
        key = result.key(self.analysis, *arguments)
        return self._poll(key, lambda: result(self.analysis, *arguments), patience, urgent)

    def in_stages(
        self, work: Callable[[Analysis, Callable[[T], None]], T], key: Hashable, patience: float
    ) -> T | None:
        """As `background`, for work that hands what it has so far to the function that it is given.

        Until it ends, the latest of that is returned, or None before the first.
        """
        jobs, analysis = self.workspace.jobs, self.analysis
        done = self._poll(key, lambda: work(analysis, jobs.publish), patience, False, _HEAD_START)
        if done is not None:
            return done
        interim = jobs.interim(self._slot)
        self._advanced = interim.new
        latest: T | None = interim.value
        return latest

    def perform(self, work: Callable[[], T], patience: float, urgent: bool = False) -> T | None:
        """As `background`, for work that depends on all that was asked, such as a command."""
        asked = self.asked
        key = repr(
            [asked.name, asked.args, asked.source, asked.settings, asked.view, asked.language]
        )
        return self._poll(key, work, patience, urgent)

    def cancel(self) -> None:
        """Stop the long work that this panel began for this browser tab, if there is any."""
        self.workspace.jobs.cancel(self._slot)

    def _poll(
        self,
        key: Hashable,
        work: Callable[[], T],
        patience: float,
        urgent: bool,
        head_start: float = 0.0,
    ) -> T | None:
        result = self.workspace.jobs.poll(
            self._slot, key, work, patience, urgent, self.asked.hidden, head_start
        )
        if isinstance(result, Progress):
            self.answer["progress"] = asdict(result)
            return None
        return result


@dataclass(frozen=True)
class Panel:
    """`render` returns one value for each output, "id.property", or None to leave them."""

    name: str
    needs: tuple[str, ...]
    outputs: tuple[str, ...]
    render: Callable[[Request], Sequence[Any] | None]

    def live(self, *children: Any, **props: Any) -> Widget:
        """The place on the page that this panel keeps current."""
        return Widget("Live", list(children), name=self.name, needs=list(self.needs), **props)

    def stores(self) -> list[dcc.Store]:
        return [dcc.Store(f"ask-{self.name}"), dcc.Store(f"answer-{self.name}")]

    def register(self, app: Dash, workspace: Workspace) -> None:
        places = (place.split(".") for place in (f"answer-{self.name}.data", *self.outputs))
        outputs = [Output(component, prop) for component, prop in places]

        @app.callback(outputs, Input(f"ask-{self.name}", "data"), prevent_initial_call=True)
        def respond(sent: Any) -> list[Any]:
            unchanged = [no_update] * len(self.outputs)
            try:
                asked = from_plain(Asked, sent, tr("The request"))
            except SsaError as error:
                with speaking(preferred_language()):
                    refusal = tr(
                        "The server refused the page's request: {error} Reload the page.",
                        error=error,
                    )
                return [Answer(error=refusal), *unchanged]
            request = Request(workspace, self, asked)
            with speaking(language_named(asked.language) or ENGLISH):
                values = self._rendered(request)
                if values is None or request.unchanged:
                    values = unchanged
                return said_throughout([request.answer, *values])

    def _rendered(self, request: Request) -> Sequence[Any] | None:
        if request.asked.cancel:
            request.cancel()
            return None
        try:
            with nullcontext() if request.asked.poll else request.workspace.jobs.request():
                return self.render(request)
        except SsaError as error:
            request.answer["error"] = for_the_page(error)
        except MemoryError:
            request.answer["error"] = tr("The server ran out of memory. Choose a shorter range.")
        except Exception as error:
            logging.getLogger(__name__).exception("The %s panel failed", self.name)
            request.answer["error"] = tr(
                "This failed unexpectedly ({error}); see the server's log.",
                error=type(error).__name__,
            )
        return None
