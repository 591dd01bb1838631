"""What the reader asks of a format."""

from collections.abc import Callable
from dataclasses import dataclass

from ...text.notices import Notice
from ..layouts import Observations
from ..options import ReadOptions
from .grid import Grid

PREVIEW_LINES = 80


@dataclass(frozen=True)
class Input:
    """One file, and what is known about it from outside."""

    content: bytes
    options: ReadOptions
    station_names: list[str] | None = None  # from a postos.dat opened with it
    name: str = ""
    record: str = ""  # its station or table, in an archive of which several are read


@dataclass(frozen=True)
class Excerpt:
    """The top of a file as it is, and its cells if they could be told apart."""

    lines: tuple[str, ...] = ()
    grid: Grid | None = None
    sheets: tuple[str, ...] = ()


@dataclass(frozen=True)
class Format:
    """`read` gives a grid, whose table and layout the reader then finds, or else finished series.

    A format with nothing to show in a preview has no `excerpt`.
    """

    recognises: Callable[[bytes], bool]
    read: Callable[[Input, list[Notice]], Grid | list[Observations]]
    excerpt: Callable[[Input], Excerpt] | None = None
