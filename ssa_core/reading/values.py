"""A table's columns as numbers, with the decimal mark and the fill codes settled and reported."""

from collections import Counter

import numpy as np

from ..arrays import Array
from ..text.kinds.reading import tables as kinds
from ..text.notices import Notice
from ..text.shortlist import Shortlist
from .fill_codes import find_fill_codes, lone_negative, shared_code, starts_with_padding
from .numbers import MarkEvidence, is_number, parse_numbers
from .options import ReadOptions, Separator
from .table import Table
from .units import has_unit

_MARK_NAMES = {".": "point", ",": "comma"}
_OTHER_MARK = {".": ",", ",": "."}
_MOST_EXAMPLES = 10


def holds_numbers(table: Table, column: int) -> bool:
    sample = table.sample(column, 20)
    return 2 * sum(map(is_number, sample)) >= len(sample) > 0


def read_values(
    table: Table,
    columns: list[int],
    separator: Separator | None,
    options: ReadOptions,
    notices: list[Notice],
) -> Array:
    """Rows × columns, with NaN for what is missing or unreadable."""
    marks = _decimal_marks(table, columns, separator, options, notices)
    values = np.empty((len(table.cells), len(columns)), order="F")
    unreadable, labels = 0, table.labels
    examples: list[Notice] = []
    marked: dict[str, str] = {}
    scaled = False
    for at, (column, mark) in enumerate(zip(columns, marks, strict=True)):
        numbers = parse_numbers(table.cells[:, column], mark)
        values[:, at] = numbers.values
        rows = np.flatnonzero(numbers.unreadable)
        unreadable += len(rows)
        if numbers.marked:
            marked[labels[column]] = numbers.marked[0]
        scaled |= sum(map(has_unit, table.cells[rows[:50], column])) > 1
        for row in rows[: _MOST_EXAMPLES - len(examples)]:
            text, line = table.cells[row, column], int(table.lines[row])
            examples.append(kinds.CELL(text=text, row=line, column=labels[column]))
    if unreadable:
        cells = Shortlist(tuple(examples), unreadable, semicolons=True)
        many = unreadable > 0.05 * values.size
        notices.append(kinds.NOT_NUMBERS(cells=cells).doubted(many or scaled))
    if marked:
        names = Shortlist(tuple(marked)[:3], len(marked))
        notices.append(kinds.QUALITY_MARKS(example=next(iter(marked.values())), columns=names))
    return values


def _decimal_marks(
    table: Table,
    columns: list[int],
    separator: Separator | None,
    options: ReadOptions,
    notices: list[Notice],
) -> list[str]:
    """Each column's own evidence comes first, then the other columns'."""
    if options.decimal:
        notices.append(kinds.DECIMAL_MARK[options.decimal]())
        return ["." if options.decimal == "point" else ","] * len(columns)
    size = max(10, min(300, 5000 // len(columns)))
    evidence = [MarkEvidence.of(table.sample(column, size)) for column in columns]
    votes = sum((column.votes for column in evidence), Counter[str]())
    unclear = next((column.unclear for column in evidence if column.unclear), None)
    if votes:
        usual = votes.most_common(1)[0][0]
        notices.append(kinds.DECIMAL_MARK[_MARK_NAMES[usual]]())
    elif unclear:
        usual = _guessed_mark(unclear, evidence, separator, notices)
    else:
        return ["."] * len(columns)
    marks, labels = [], table.labels
    for column, own in zip(columns, evidence, strict=True):
        if own.votes:
            marks.append(own.votes.most_common(1)[0][0])
        elif own.plain and own.unclear and usual in own.unclear:
            marks.append(_OTHER_MARK[usual])
            notices.append(
                kinds.COLUMN_GUESSED_THOUSANDS(column=labels[column], example=own.unclear)
            )
        else:
            marks.append(usual)
    return marks


def _guessed_mark(
    example: str, evidence: list[MarkEvidence], separator: Separator | None, notices: list[Notice]
) -> str:
    """The decimal mark of a table in which every marked number is like `example`, such as 1.234."""
    written = "." if "." in example else ","
    # With 987 beside 1.234 and never 1.23, the mark groups thousands.
    if any(column.unclear and column.plain for column in evidence):
        notices.append(kinds.READ_AS_THOUSANDS(example=example))
        return _OTHER_MARK[written]
    if written == "," and separator == "comma":
        notices.append(kinds.GUESSED_THOUSANDS(example=example))
        return "."
    ambiguous = written == "," or separator == "semicolon"
    kind = kinds.GUESSED_DECIMAL if ambiguous else kinds.READ_AS_DECIMAL
    notices.append(kind(example=example))
    return written


def blank_fill_codes(
    series: dict[str, Array], given: tuple[float, ...] | None, notices: list[Notice]
) -> None:
    """Turn fill codes into NaN, in place."""
    found = {name: find_fill_codes(x) if given is None else given for name, x in series.items()}
    # A code as unmistakable as -9999, once seen in one series, holds in the file's others.
    sure = {code for codes in found.values() for code in codes if code <= -99}
    cells: dict[float, Counter[str]] = {}
    coded_rows: dict[float, Array] = {}
    for name, values in series.items():
        lowest = np.fmin.reduce(values, initial=np.inf)
        for code in {*found[name], *(sure & {lowest})}:
            if (hits := values == code).any():
                values[hits] = np.nan
                cells.setdefault(code, Counter())[name] = int(hits.sum())
                earlier = coded_rows.get(code, hits)
                coded_rows[code] = hits | earlier if len(earlier) == len(hits) else earlier
    for code, counts in sorted(cells.items()):
        names, count = tuple(counts), counts.total()
        if len(series) == 1:
            notices.append(kinds.FILL_CODE(code=code, count=count))
        elif len(names) == 1:
            notices.append(kinds.FILL_CODE_IN_ONE(names[0], code=code, count=count))
        else:
            first = Shortlist(names[:3], len(names))
            notices.append(kinds.FILL_CODE_IN_SEVERAL(code=code, count=count, names=first))
    if given is None:
        _blank_close_codes(series, coded_rows, notices)
        padded = tuple(name or "column 1" for name, x in series.items() if starts_with_padding(x))
        if padded:
            notices.append(kinds.LEADING_ZEROS(names=Shortlist(padded[:3], len(padded))))


def _blank_close_codes(
    series: dict[str, Array], coded_rows: dict[float, Array], notices: list[Notice]
) -> None:
    """Codes that do not lie apart from the values. One that is not sure stays, with a doubt."""
    lone = {name: lone_negative(values) for name, values in series.items()}
    for name, negative in lone.items():
        if negative and negative.sure:
            coded_rows.setdefault(negative.code, series[name] == negative.code)
    blanked: dict[float, Counter[str]] = {}
    doubted: dict[float, Counter[str]] = {}
    for name, values in series.items():
        suspects = [one for one in (shared_code(values, coded_rows), lone[name]) if one]
        if not suspects:
            continue
        suspect = max(suspects, key=lambda one: one.sure)
        hits = values == suspect.code
        if suspect.sure:
            values[hits] = np.nan
        tally = blanked if suspect.sure else doubted
        tally.setdefault(suspect.code, Counter())[name or "column 1"] = int(hits.sum())
    for kind, tally in ((kinds.CLOSE_FILL_CODE, blanked), (kinds.POSSIBLE_FILL_CODE, doubted)):
        for code, counts in sorted(tally.items()):
            names = Shortlist(tuple(counts)[:3], len(counts))
            notices.append(kind(code=code, count=counts.total(), names=names))
