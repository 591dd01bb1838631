"""What the reader asks of a format."""

from collections.abc import Callable
from dataclasses import dataclass

from ...series.source import MAX_SERIES
from ...text.notices import Notice
from ..layouts import Observations
from ..options import ReadOptions
from .grid import Grid

PREVIEW_LINES = 80
SURVEY_TOP, SURVEY_RUNS, SURVEY_RUN = 2500, 40, 200  # rows, runs, and rows in each
CORNER_ROWS, CORNER_COLUMNS = 40, 2 * MAX_SERIES + 100  # room for a flag beside each series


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
class Survey:
    """A sample of a table that has more rows than a series may have points."""

    rows: int
    filled_rows: Callable[[], int]  # those with a number, counted no further than the limit
    top: Grid
    throughout: Grid  # the top, then runs of consecutive rows from there to the end


@dataclass(frozen=True)
class Format:
    """`read` gives a grid, whose table and layout the reader then finds, or else finished series.

    A format with nothing to show in a preview has no `excerpt`. `survey` gives None for a table
    of ordinary length, and `corner` for one of ordinary width.
    """

    recognises: Callable[[bytes], bool]
    read: Callable[[Input, list[Notice]], Grid | list[Observations]]
    excerpt: Callable[[Input], Excerpt] | None = None
    survey: Callable[[Input], Survey | None] | None = None
    corner: Callable[[Input], Grid | None] | None = None
