"""Reading a source, step by step."""

import io
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..errors import SsaError, whole_number
from ..series.examples import example_unit
from ..series.reading import Reading
from ..series.source import File, Source
from ..text.kinds.reading import times as kinds
from ..text.notices import Notice
from ..text.translation import tr
from .formats import verbatim
from .formats.catalogue import format_of
from .formats.interface import Excerpt
from .formats.unpacking import first_inside
from .header import find_table
from .joining import to_frame
from .judging.choosing import best_reading
from .judging.trials import Trials
from .layouts import Observations
from .layouts.calendar_tables import family_names, find_spreads
from .options import ReadOptions
from .unit_names import unit_in_name

APPENDED = ".appended.csv"  # ends the name of a file of rows that were added to a dataset


@dataclass(frozen=True)
class Preview:
    """The top of a file as it is, and what its options can be set to."""

    name: str
    lines: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()
    families: tuple[str, ...] = ()  # the sets of columns that run through a calendar


def read(source: Source, options: ReadOptions) -> Reading:
    """All the series in a source, and what was assumed to get them."""
    if options.first_year is not None:
        whole_number("first_year", options.first_year, 1, 3000)
    files = list(dict.fromkeys(source.files))
    later = [file for file in files[1:] if file.name.endswith(APPENDED)]
    original = [file for file in files if file not in later]
    reading = _reading_of(original, options)
    frame, notices = reading.frame, list(reading.notices)
    for rows in later:
        frame = _extended(frame, rows, notices)
    unit = example_unit(original)
    units = dict.fromkeys(frame, unit) if unit else reading.units
    return Reading(frame, tuple(notices), units=units)


def _reading_of(files: list[File], options: ReadOptions) -> Reading:
    """A table from Python is taken as it is, unless an option asks for another reading."""
    if len(files) == 1 and options == ReadOptions():
        frame = verbatim.from_file(files[0])
        if frame is not None:
            return Reading(frame, units={name: unit_in_name(name) for name in frame})
    trials = Trials(files, options)
    with np.errstate(all="ignore"):  # cells may hold any number at all
        trials.check_sizes()
        return best_reading(trials, options)


def _extended(frame: pd.DataFrame, file: File, notices: list[Notice]) -> pd.DataFrame:
    """Appended rows are in the reader's own form, so no option applies. They overwrite nothing."""
    dated = isinstance(frame.index, pd.DatetimeIndex)
    try:
        rows = pd.read_csv(io.BytesIO(file.content), index_col=0).astype(float)
        times = np.asarray(rows.index, dtype="M8[us]" if dated else float)
    except ValueError:
        raise SsaError(tr("{file} is not a table of appended rows.", file=file.name)) from None
    both = np.r_[frame.index.to_numpy(times.dtype), times]
    rows = rows.reindex(columns=frame.columns)
    told: list[Notice] = []
    extended = to_frame(
        [Observations(name, both, np.r_[frame[name], rows[name]]) for name in frame], None, told
    )
    notices.append(kinds.APPENDED_ROWS(count=len(rows), file=file.name))
    for notice in told:
        if notice.doubt or notice.kind.option == "time":
            notices.append(kinds.ABOUT_APPENDED_ROWS(notice=notice).doubted(notice.doubt))
    return extended


def preview(file: File, options: ReadOptions) -> Preview:
    """As much as can be shown of a file, also of one that cannot be read."""
    excerpt = Excerpt()
    columns: list[str] = []
    families: list[str] = []
    shown, records = first_inside(file, options)
    file_format = format_of(shown.content)
    with suppress(SsaError), np.errstate(all="ignore"):
        if file_format.excerpt:
            excerpt = file_format.excerpt(shown)
        if excerpt.grid:
            table = find_table(excerpt.grid, options.header, [])
            columns, families = table.labels, family_names(find_spreads(table))
    lines = tuple(line[:400] for line in excerpt.lines)
    return Preview(file.name, lines, tuple(columns), records or excerpt.sheets, tuple(families))
