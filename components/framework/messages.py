"""What the browser asks of a panel, and what comes back beside the panel's outputs."""

from dataclasses import dataclass, field
from typing import Any, TypedDict

from ssa_core.analysis import Settings

from .facts import About, Document, Facts, UnreadableFacts


@dataclass(frozen=True)
class Asked:
    """As `send`, in assets/framework/requests.js, makes it."""

    source: str  # the dataset's key
    settings: Settings
    # Only the panels that read the view check it, so that a bad entry stops nothing else.
    view: dict[str, Any] = field(default_factory=dict)
    client: str = ""  # the browser tab
    hidden: bool = False  # whether that tab is out of sight
    language: str = "en"  # that the tab was loaded in, which another tab's switch leaves
    serial: int = 0
    poll: bool = False  # for the progress of work that an earlier request began
    cancel: bool = False
    name: str = ""  # of the command or the download
    args: tuple[Any, ...] = ()
    readable: bool = True  # whether the source gives an analysis with these settings


class Offer(TypedDict):
    """A button beside an error. `command` is a name and then its arguments."""

    label: str
    command: list[Any]


class Answer(TypedDict, total=False):
    document: Document
    view: dict[str, Any]  # the parts of the view to change
    notices: list[str]
    lasting: bool  # the notices stay until they are dismissed
    error: str
    offer: Offer | None
    link: str
    about: About
    facts: Facts | UnreadableFacts  # the document's own, in the tab's language
    lines: dict[str, Any]  # a preview that the browser cannot add up itself
    progress: dict[str, Any]
