"""A table's columns as numbers, with the decimal mark and the fill codes settled and reported."""

from collections import Counter

import numpy as np

from ..arrays import Array
from ..text.formats import counted, listed, quoted
from ..text.kinds.reading import free_text
from ..text.notices import Notice
from .fill_codes import find_fill_codes
from .numbers import MarkEvidence, is_number, parse_numbers
from .options import ReadOptions, Separator
from .table import Table

_MARK_NAMES = {".": "point", ",": "comma"}


def holds_numbers(table: Table, column: int) -> bool:
    sample = table.sample(column, 20)
    return 2 * sum(map(is_number, sample)) >= len(sample) > 0


def read_values(
    table: Table,
    columns: list[int],
    separator: Separator | None,
    options: ReadOptions,
    notes: list[Notice],
) -> Array:
    """Rows × columns, with NaN for what is missing or unreadable."""
    marks = _decimal_marks(table, columns, separator, options, notes)
    values = np.empty((len(table.cells), len(columns)), order="F")
    unreadable, labels, examples = 0, table.labels, []
    for at, (column, mark) in enumerate(zip(columns, marks, strict=True)):
        numbers = parse_numbers(table.cells[:, column], mark)
        values[:, at] = numbers.values
        rows = np.flatnonzero(numbers.unreadable)
        unreadable += len(rows)
        examples += [
            f"{quoted(table.cells[row, column])} in row {table.lines[row]}, column {quoted(labels[column])}"
            for row in rows[:10]
        ]
    if unreadable:
        more = f"; and {unreadable - 10:,} more" if unreadable > 10 else ""
        text = f"Not a number, so read as a gap: {'; '.join(examples[:10])}{more}."
        notes.append(free_text(text, doubt=unreadable > 0.05 * values.size))
    return values


def _decimal_marks(
    table: Table,
    columns: list[int],
    separator: Separator | None,
    options: ReadOptions,
    notes: list[Notice],
) -> list[str]:
    """Each column's own evidence comes first, then the other columns'."""
    if options.decimal:
        notes.append(free_text(f"The decimal mark is a {options.decimal}.", "decimal"))
        return ["." if options.decimal == "point" else ","] * len(columns)
    size = max(10, min(300, 5000 // len(columns)))
    evidence = [MarkEvidence.of(table.sample(column, size)) for column in columns]
    votes = sum((column.votes for column in evidence), Counter[str]())
    unclear = next((column.unclear for column in evidence if column.unclear), None)
    doubt = False
    if votes:
        usual = votes.most_common(1)[0][0]
    elif unclear:
        written, other = (".", ",") if "." in unclear else (",", ".")
        # With 987 beside 1.234 and never 1.23, the mark groups thousands.
        groups = any(column.unclear and column.plain for column in evidence)
        usual = "." if separator == "comma" and not groups else other if groups else written
        doubt = not groups and (written == "," or separator == "semicolon")
    else:
        return ["."] * len(columns)
    text = f"The decimal mark is a {_MARK_NAMES[usual]}."
    if unclear and not votes:
        role = "decimal" if usual in unclear else "thousands"
        text = (
            f"Numbers such as {unclear} are {'ambiguous, and are ' * doubt}read with a {role} mark."
        )
    notes.append(free_text(text, "decimal", doubt))
    marks = []
    labels = table.labels
    for label, column in zip((labels[c] for c in columns), evidence, strict=True):
        marks.append(column.votes.most_common(1)[0][0] if column.votes else usual)
        if column.plain and usual in (column.unclear or "") and not column.votes:
            marks[-1] = "." if usual == "," else ","
            text = f"In {quoted(label)}, {column.unclear} is ambiguous, and is read as thousands."
            notes.append(free_text(text, "decimal", doubt=True))
    return marks


def blank_fill_codes(
    series: dict[str, Array], given: tuple[float, ...] | None, notes: list[Notice]
) -> None:
    """Turn fill codes into NaN, in place."""
    found = {name: find_fill_codes(x) if given is None else given for name, x in series.items()}
    # A code as unmistakable as -9999, once seen in one series, holds in the file's others.
    sure = {code for codes in found.values() for code in codes if code <= -99}
    cells: dict[float, Counter[str]] = {}
    for name, values in series.items():
        lowest = np.fmin.reduce(values, initial=np.inf)
        for code in {*found[name], *(sure & {lowest})}:
            if (hits := values == code).any():
                values[hits] = np.nan
                cells.setdefault(code, Counter())[name] = int(hits.sum())
    for code, counts in sorted(cells.items()):
        where = f" in {listed(map(quoted, counts), 3)}" if len(series) > 1 else ""
        text = (
            f"{code:g} is a fill code, so read as a gap: {counted(counts.total(), 'cell')}{where}."
        )
        notes.append(free_text(text, "missing"))
