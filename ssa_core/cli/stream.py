"""Filter standard input line by line with recursive SSA, and flag change points.

A line holds one value for each series, after a time if there is one. A header is optional.
Every line is answered at once; the filtered values begin after the initial stretch.
"""

import argparse
import csv
import re
import sys
from collections.abc import Iterator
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
from .common import tell


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--window", type=int, default=24, metavar="L", help="default %(default)s")
    add("--signal", metavar="1-3", help="the components to keep; default the first three, or L − 1")
    add("--initial", type=int, metavar="N", help="points to start on; default five windows")
    add("--update", choices=get_args(Update), default="first_order")
    add("--forgetting", type=float, default=1.0, metavar="F", help="such as 0.995")
    add("--no-guard", action="store_true", help="never replace a first-order step by an exact one")
    add("--rate", type=float, default=0.01, help="of false alarms, a point")
    add("--decimal", choices=["point", "comma"], default="point")


def _cells(line: str, decimal: str) -> list[str]:
    mark = next((mark for mark in ";\t|" + "," * (decimal == ".") if mark in line), None)
    if mark:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=mark))]
    return re.split(r"\s+(?!\d\d?:)", line.strip())


def _rows(decimal: str) -> Iterator[tuple[list[str], str, Array]]:
    """For each line of data: the series' names, its time, and its values."""
    names: list[str] = []
    timed, count = False, 0
    for number, raw in enumerate(sys.stdin, 1):
        line = raw.strip("\r\n\ufeff")
        cells = _cells(line, decimal)
        if line.startswith("#") or (not line.strip() and len(names) + timed != 1):
            continue
        if not names:
            header = not any(
                is_number(cell) or looks_like_time(cell) or (is_missing(cell) and cell != "x")
                for cell in cells
                if cell
            )
            timed = len(cells) > 1 and (
                names_time(cells[0]) or (names_counter(cells[0]) and cells[0] != "T")
                if header
                else not is_number(cells[0]) and looks_like_time(cells[0])
            )
            names = (
                cells[timed:]
                if header
                else [f"series {at + 1}" for at in range(len(cells) - timed)]
            )
            if header:
                continue
        values = [to_number(cell, decimal) for cell in cells[timed:]]
        if len(values) != len(names):
            tell(
                f"warning: line {number} has {len(values)} values for {len(names)} series; taken as missing."
            )
            values = [None] * len(names)
        elif any(
            value is None and not is_missing(cell)
            for value, cell in zip(values, cells[timed:], strict=True)
        ):
            tell(f"warning: line {number} has a value that is not a number; taken as missing.")
        count += 1
        yield names, cells[0] if timed else str(count), np.array(values, dtype=float)


def run(arguments: argparse.Namespace) -> None:
    window = whole_number("The window L", arguments.window, 2)
    length = whole_number(
        "The initial stretch", arguments.initial or 5 * window, 2 * window, why="two windows"
    )
    kept = positions(parse_components(arguments.signal or f"1-{min(3, window - 1)}"), window)
    out, initial, monitor = csv.writer(sys.stdout, lineterminator="\n"), list[Array](), None
    for names, time, point in _rows("," if arguments.decimal == "comma" else "."):
        if not initial:
            filtered = [f"{name} filtered" for name in names] if len(names) > 1 else ["filtered"]
            out.writerow(map(inert, ["time", *names, *filtered, "score", "alarm"]))
        results = np.full(len(names) + 2, np.nan)
        if monitor:
            score = monitor.step(point)
            results = np.r_[monitor.filtered(kept), score, score > monitor.threshold]
        else:
            initial.append(point)
        out.writerow(
            [
                inert(time),
                *("" if np.isnan(value) else f"{value:.12g}" for value in (*point, *results)),
            ]
        )
        sys.stdout.flush()
        if not monitor and len(initial) == length:
            rank = min(int(kept.max()) + 1, window - 1)
            options = {
                "update": arguments.update,
                "forgetting": arguments.forgetting,
                "guard": not arguments.no_guard,
            }
            monitor = Monitor(np.array(initial), window, rank, arguments.rate, **options)
            tell(
                f"note: Started on {length} points. A score above {monitor.threshold:.3g} is an alarm."
            )
    if not monitor:
        raise SsaError(
            f"The input ended after {len(initial)} points, within the initial stretch of {length}."
        )
