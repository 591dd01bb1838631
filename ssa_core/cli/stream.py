"""The command `stream`."""

import argparse
import csv
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import get_args

import numpy as np

from ..arrays import Array
from ..errors import SsaError, whole_number
from ..export.csv import inert
from ..reading.numbers import is_missing, is_number, to_number
from ..reading.times.stamps import looks_like_time
from ..reading.words import names_counter, names_time
from ..ssa.numbering import parse_components, positions
from ..stream.changes import Monitor
from ..stream.tracker import Update
from ..text.translation import tr
from .lines import input_lines
from .outputs import check_standard_output
from .streams import descriptor, tell_note, tell_warning

DESCRIPTION = tr(
    "Filter standard input line by line with recursive SSA, and flag change points. A "
    "line holds one value for each series, after a time if there is one. A header is "
    "optional. Every line is answered at once; the filtered values begin after the "
    "initial stretch."
)


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--window", type=int, default=24, metavar="L", help=tr("default 24"))
    add(
        "--signal",
        metavar="1-3",
        help=tr("the components to keep; default the first three, or L − 1"),
    )
    add("--initial", type=int, metavar="N", help=tr("points to start on; default five windows"))
    add("--update", choices=get_args(Update), default="first_order")
    add("--forgetting", type=float, default=1.0, metavar="F", help=tr("such as 0.995"))
    add(
        "--no-guard",
        action="store_true",
        help=tr("never replace a first-order step by an exact one"),
    )
    add("--rate", type=float, default=0.01, help=tr("of false alarms, a point"))
    add("--decimal", choices=["point", "comma"], default="point")
    add("--encoding", metavar=tr("NAME"), help=tr("of the input; default: detected"))


@dataclass(frozen=True)
class _Columns:
    names: list[str]
    timed: bool  # whether a time comes before the values

    @property
    def count(self) -> int:
        return len(self.names) + int(self.timed)


def _cells(line: str, decimal: str) -> list[str]:
    delimiters = ";\t|," if decimal == "." else ";\t|"
    for mark in delimiters:
        if mark in line:
            return [cell.strip() for cell in next(csv.reader([line], delimiter=mark))]
    # The space between a date and its time of day does not part two cells.
    return re.split(r"\s+(?!\d\d?:)", line.strip())


def _is_data(cell: str) -> bool:
    """An "x" can mark a missing value, but on a first line it is more likely a name."""
    return is_number(cell) or looks_like_time(cell) or (is_missing(cell) and cell != "x")


def _named_columns(header: list[str]) -> _Columns:
    first = header[0]
    counter = names_counter(first) and first != "T"  # a capital T is a temperature
    timed = len(header) > 1 and (names_time(first) or counter)
    return _Columns(header[1:] if timed else header, timed)


def _unnamed_columns(cells: list[str]) -> _Columns:
    timed = len(cells) > 1 and not is_number(cells[0]) and looks_like_time(cells[0])
    count = len(cells) - 1 if timed else len(cells)
    return _Columns([f"series {at + 1}" for at in range(count)], timed)


def _point(cells: list[str], width: int, decimal: str, line_number: int) -> Array:
    """One value for each series. What cannot be read is NaN, with a warning."""
    if len(cells) != width:
        tell_warning(
            tr(
                "line {line} has {count} values for {width} series; taken as missing.",
                line=line_number,
                count=len(cells),
                width=width,
            )
        )
        return np.full(width, np.nan)
    values = [to_number(cell, decimal) for cell in cells]
    unread = [cell for cell, value in zip(cells, values, strict=True) if value is None]
    if not all(map(is_missing, unread)):
        tell_warning(
            tr("line {line} has a value that is not a number; taken as missing.", line=line_number)
        )
    return np.array(values, dtype=float)


def _rows(lines: Iterable[str], decimal: str) -> Iterator[tuple[list[str], str, Array]]:
    """For each line of data: the series' names, its time, and its values."""
    columns: _Columns | None = None
    count = 0
    for line_number, line in enumerate(lines, 1):
        # In a single column, an empty line is a missing value.
        single = columns is not None and columns.count == 1
        if line.startswith("#") or not (line.strip() or single):
            continue
        cells = _cells(line, decimal)
        if columns is None:
            if not any(_is_data(cell) for cell in cells if cell):
                columns = _named_columns(cells)
                continue
            columns = _unnamed_columns(cells)
        count += 1
        time = cells.pop(0) if columns.timed else str(count)
        yield columns.names, time, _point(cells, len(columns.names), decimal, line_number)


def _header(names: list[str]) -> list[object]:
    filtered = [f"{name} filtered" for name in names] if len(names) > 1 else ["filtered"]
    return [inert(name) for name in ("time", *names, *filtered, "score", "alarm")]


def _written(value: float) -> str:
    return "" if np.isnan(value) else f"{value:.12g}"


def run(arguments: argparse.Namespace) -> None:
    check_standard_output([descriptor(sys.stdin)])
    window = whole_number(tr("The window L"), arguments.window, 2)
    length = whole_number(
        tr("The initial stretch"),
        arguments.initial or 5 * window,
        2 * window,
        why=tr("two windows"),
    )
    kept = positions(parse_components(arguments.signal or f"1-{min(3, window - 1)}"), window)
    out = csv.writer(sys.stdout, lineterminator="\n")
    initial: list[Array] = []
    monitor: Monitor | None = None
    decimal = "," if arguments.decimal == "comma" else "."
    for names, time, point in _rows(input_lines(arguments.encoding), decimal):
        if not initial:
            out.writerow(_header(names))
        if monitor:
            score = monitor.step(point)
            results = np.r_[monitor.filtered(kept), score, score > monitor.threshold]
        else:
            initial.append(point)
            results = np.full(len(names) + 2, np.nan)
        out.writerow([inert(time), *map(_written, point), *map(_written, results)])
        sys.stdout.flush()
        if not monitor and len(initial) == length:
            monitor = Monitor(
                np.array(initial),
                window,
                rank=min(int(kept.max()) + 1, window - 1),
                rate=arguments.rate,
                update=arguments.update,
                forgetting=arguments.forgetting,
                guard=not arguments.no_guard,
            )
            tell_note(
                tr(
                    "Started on {count} points. A score above {threshold:.3g} is an alarm.",
                    count=length,
                    threshold=monitor.threshold,
                )
            )
    if not monitor:
        raise SsaError(
            tr(
                "The input ended after {count} points, within the initial stretch of {length}.",
                count=len(initial),
                length=length,
            )
        )
