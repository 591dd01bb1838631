"""Reading the same files under any options, and gathering the evidence against each result."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from ...errors import SsaError
from ...series.source import File
from ...text.notices import Notice
from ...text.translation import said, tr
from ..formats.catalogue import check_supported, format_of
from ..formats.decoding import is_binary
from ..formats.grid import Grid
from ..formats.interface import Input
from ..formats.unpacking import data_files, told_apart
from ..formats.workbooks.workbook import is_workbook
from ..header import find_table
from ..joining import join_files, to_frame
from ..layouts import Observations, read_layout
from ..options import ReadOptions
from .cell_evidence import Sample, cell_findings
from .findings import DECISIVE, Finding, weight_of
from .series_evidence import series_findings
from .size import check_length, check_width

_SAMPLE_BYTES, _SAMPLE_ROWS = 40_000, 600

_Contents = Grid | list[Observations]
Change = tuple[str, Any]  # an option and its value


@dataclass(frozen=True, eq=False)
class Attempt:
    """One reading, and the evidence against it."""

    frame: pd.DataFrame
    notices: list[Notice]
    findings: list[Finding]
    units: dict[str, str] = field(default_factory=dict)

    @property
    def dated(self) -> bool:
        return isinstance(self.frame.index, pd.DatetimeIndex)

    @property
    def suspect(self) -> bool:
        return weight_of(self.findings) >= DECISIVE

    @property
    def weight(self) -> int:
        """Of all that speaks against it, the stages' own doubts included."""
        return weight_of(self.findings) + DECISIVE * sum(notice.doubt for notice in self.notices)


class Trials:
    """What is slow to unpack or to open is kept from one trial to the next.

    Results are judged by the options that the user has `given`. These settle the questions that
    they answer, and an option that is only tried does not.
    """

    def __init__(self, files: list[File], given: ReadOptions) -> None:
        self._given = given
        self._files = files
        self._unpacked: dict[str | None, tuple[list[Input], list[Notice]]] = {}
        self._sheets: dict[tuple[bytes, str | None], tuple[_Contents, list[Notice]] | SsaError] = {}

    def check_sizes(self) -> None:
        """A table that is too long or too wide is refused before any trial reads it whole."""
        for file in self._inputs(self._given)[0]:
            try:
                check_length(file)
                check_width(file)
            except SsaError as error:
                raise _naming(file, error) from None

    def whole(self, options: ReadOptions) -> Attempt:
        return self._attempt(*self._inputs(options), rows=None)

    def sample(self, options: ReadOptions) -> Attempt:
        """The reading of the first rows of the first file."""
        inputs, notices = self._inputs(options)
        return self._attempt([_top(inputs[0])], notices, _SAMPLE_ROWS)

    def has_cells(self, options: ReadOptions) -> bool:
        """False for a format that gives finished series, which leave nothing to guess."""
        top = _top(self._inputs(options)[0][0])
        try:
            found, _ = self._open(top)
        except SsaError:
            return not is_binary(top.content)  # in a text, another separator may give them
        return isinstance(found, Grid)

    def suggested(self, options: ReadOptions) -> list[Change]:
        """Other sheets, the lines that may be the header, and the columns that look like dates."""
        changes: list[Change] = []
        with suppress(SsaError):
            grid, notices = self._open(_top(self._inputs(options)[0][0]))
            if not isinstance(grid, Grid):
                return []
            for notice in notices:
                if notice.kind.option == "sheet":
                    others: Any = dict(notice.figures).get("others", ())
                    changes += [("sheet", name) for name in others[:3]]
            grid = _first_rows(grid, _SAMPLE_ROWS)
            changes += [("header", line) for line in (*Sample.of(grid).wordy_lines(), 0)]
            table = find_table(grid, options.header, [])
            dates = Sample.of(Grid(table.cells, table.lines)).date_columns()
            changes += [("time", (table.labels[column],)) for column in dates[:3]]
        return changes

    def _inputs(self, options: ReadOptions) -> tuple[list[Input], list[Notice]]:
        if options.sheet not in self._unpacked:
            told: list[Notice] = []
            self._unpacked[options.sheet] = data_files(self._files, options, told), told
        inputs, notices = self._unpacked[options.sheet]
        # An archive may have taken the sheet for the name of one of its records.
        inputs = [replace(one, options=replace(options, sheet=one.options.sheet)) for one in inputs]
        return inputs, list(notices)

    def _attempt(self, inputs: list[Input], notices: list[Notice], rows: int | None) -> Attempt:
        told: dict[Notice, list[str]] = {}
        worst: list[Finding] = []  # slight signs in many files do not add up
        series = []
        for file in inputs:
            try:
                observations, file_notices, findings = self._read_file(file, rows)
            except SsaError as error:
                raise _naming(file, error) from None
            series.append((file.name, observations))
            for notice in file_notices:
                told.setdefault(notice, []).append(file.name)
            if weight_of(findings) > weight_of(worst):
                where = (file.name,) if len(inputs) > 1 else ()
                worst = [replace(one, notice=replace(one.notice, files=where)) for one in findings]
        notices += [
            notice if len(where) >= len(inputs) else replace(notice, files=tuple(where))
            for notice, where in told.items()
        ]
        joined = join_files(told_apart(inputs, series), notices)
        units = {one.name: one.unit for one in joined if one.unit}
        return Attempt(
            to_frame(joined, inputs[0].options.repeats, notices), notices, worst, units=units
        )

    def _read_file(
        self, file: Input, rows: int | None
    ) -> tuple[list[Observations], list[Notice], list[Finding]]:
        options = file.options
        found, notices = self._open(file)
        if not isinstance(found, Grid):
            return found, notices, list(series_findings(found, self._given))
        grid = _first_rows(found, rows)
        table = find_table(grid, options.header, notices)
        series = read_layout(table, grid.separator, options, notices)
        findings = list(series_findings(series, self._given))
        findings += cell_findings(Sample.of(grid), series, self._given, notices)
        return series, notices, findings

    def _open(self, file: Input) -> tuple[_Contents, list[Notice]]:
        if not is_workbook(file.content):
            return _contents(file)
        key = file.content, file.options.sheet
        if key not in self._sheets:
            try:
                self._sheets[key] = _contents(file)
            except SsaError as error:
                self._sheets[key] = error
        opened = self._sheets[key]
        if isinstance(opened, SsaError):
            raise opened
        return opened[0], list(opened[1])


def _naming(file: Input, error: SsaError) -> SsaError:
    return type(error)(tr("{file}: {error}", file=file.name, error=said(error)))


def _contents(file: Input) -> tuple[_Contents, list[Notice]]:
    check_supported(file.content)
    notices: list[Notice] = []
    return format_of(file.content).read(file, notices), notices


def _top(file: Input) -> Input:
    """The first lines of a long text file; any other file whole."""
    end = file.content.find(b"\n", _SAMPLE_BYTES)
    if end < 0 or is_binary(file.content) or b"\0" in file.content[:end]:
        return file
    return replace(file, content=file.content[: end + 1])


def _first_rows(grid: Grid, count: int | None) -> Grid:
    return replace(grid, cells=grid.cells[:count], lines=grid.lines[:count])
