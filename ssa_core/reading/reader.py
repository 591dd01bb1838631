"""Reading a source, step by step."""

import io
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..errors import SsaError, whole_number
from ..series.reading import Reading
from ..series.source import File, Source
from ..text.kinds import reading_times as kinds
from ..text.notices import Notice
from .calendar_tables import family_names, find_spreads
from .formats import newave
from .formats.decoding import decode, is_binary
from .formats.splitting import Grid, split
from .formats.workbook import is_workbook, read_sheet
from .joining import join_files, to_frame
from .layouts import Observations, read_layout
from .options import ReadOptions
from .table import find_table

APPENDED = ".appended.csv"  # ends the name of a file of rows that were added to a dataset

_PREVIEW_LINES = 80
_OTHER_FORMATS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"\x1f\x8b": "compressed",
}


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
    files = [file for file in files if file not in later]
    stations = {file: newave.station_names(file.content) for file in files}
    names = next((names for names in stations.values() if names), None)
    files = [file for file in files if not stations[file]]
    if not files:
        raise SsaError(
            f"{source.title} holds station names only. Open it together with vazoes.dat."
        )

    said: dict[Notice, list[str]] = {}
    series = []
    for file in files:
        file_notices: list[Notice] = []
        try:
            with np.errstate(all="ignore"):  # cells may hold any number at all
                observations = _read_file(file, names, options, file_notices)
        except SsaError as error:
            raise SsaError(f"{file.name}: {error}") from None
        series.append((file.name, observations))
        for notice in file_notices:
            said.setdefault(notice, []).append(file.name)
    notices = [
        notice if len(where) >= len(files) else replace(notice, files=tuple(where))
        for notice, where in said.items()
    ]
    with np.errstate(all="ignore"):
        frame = to_frame(join_files(series, notices), options.repeats, notices)
    for file in later:
        frame = _extended(frame, file, notices)
    return Reading(frame, tuple(notices))


def _extended(frame: pd.DataFrame, file: File, notices: list[Notice]) -> pd.DataFrame:
    """Appended rows are in the reader's own form, so no option applies. They overwrite nothing."""
    dated = isinstance(frame.index, pd.DatetimeIndex)
    try:
        rows = pd.read_csv(io.BytesIO(file.content), index_col=0).astype(float)
        times = np.asarray(rows.index, dtype="M8[us]" if dated else float)
    except ValueError:
        raise SsaError(f"{file.name} is not a table of appended rows.") from None
    both = np.r_[frame.index.to_numpy(times.dtype), times]
    rows = rows.reindex(columns=frame.columns)
    said: list[Notice] = []
    extended = to_frame(
        [Observations(name, both, np.r_[frame[name], rows[name]]) for name in frame], None, said
    )
    notices.append(kinds.APPENDED_ROWS(count=len(rows), file=file.name))
    for notice in said:
        if notice.doubt or notice.kind.option == "time":
            notices.append(kinds.ABOUT_APPENDED_ROWS(notice=notice).doubted(notice.doubt))
    return extended


def _read_file(
    file: File, names: list[str] | None, options: ReadOptions, notices: list[Notice]
) -> list[Observations]:
    for mark, kind in _OTHER_FORMATS.items():
        if file.content.startswith(mark):
            raise SsaError(f"The file is {kind}. Open a CSV, text, xlsx, xls or ods file.")
    if is_workbook(file.content):
        grid = read_sheet(file.content, options.sheet, notices)[0]
    elif is_binary(file.content):
        return newave.read_inflows(file.content, names, options.first_year, notices)
    else:
        text = decode(file.content, options.encoding, notices)
        if not text.strip():
            raise SsaError("The file is empty.")
        grid = split(text, options.separator, notices)
    return read_layout(find_table(grid, options.header, notices), grid.separator, options, notices)


def preview(file: File, options: ReadOptions) -> Preview:
    """As much as can be shown of a file, also of one that cannot be read."""
    lines, columns, sheets, families = (list[str]() for _ in range(4))
    with suppress(SsaError), np.errstate(all="ignore"):
        grid: Grid | None = None
        if is_workbook(file.content):
            grid, sheets = read_sheet(file.content, options.sheet, [])
            top = grid.cells[:_PREVIEW_LINES]
            lines = ["\t".join(cell.removesuffix("e0") for cell in row) for row in top]
        elif not is_binary(file.content):
            text = decode(file.content, options.encoding, [])[:300_000]
            lines = text.split("\n") if text.strip() else []
            grid = split(text, options.separator, [])
        if grid:
            table = find_table(grid, options.header, [])
            columns, families = table.labels, family_names(find_spreads(table))
    shown = tuple(line[:400] for line in lines[:_PREVIEW_LINES])
    return Preview(file.name, shown, tuple(columns), tuple(sheets), tuple(families))
