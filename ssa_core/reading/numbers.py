"""Cells to numbers: decimal and thousands marks, and words for a missing value."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import Array
from .words import fold

_MISSING = {
    "na", "n/a", "n.a.", "<na>", "nan", "nat", "null", "none", "nil", "\\n", "m", "x",
    "missing", "no data", "nodata", "no data reported", "not available", "not applicable",
    "nd", "n/d", "n.d.", "sd", "s/d", "sem dado", "sem dados", "nao disponivel",
    "falha", "nulo", "ausente",
}  # fmt: skip
_LOOKALIKES = str.maketrans("−–０１２３４５６７８９．，－", "--0123456789.,-")
_DRESSING = re.compile(r"^(?:R\$|US\$|[$€£'])\s*|\s*(?:%|[°º]\s?[CF]?)$")
# Estimated, provisional, revised and the like. Letters that scale a number (k, M, B) are not marks.
_QUALITY_MARK = re.compile(
    r"(?<=[0-9])\s*(?:[*#†‡]{1,3}|[ACDEFPRUVepr]|\s[bcdefprsu]{1,2}|[(\[][A-Za-z*]{1,2}[)\]]"
    r"|[*#†‡]{0,3}\s+(?i:provisional|preliminary|estimated|provis[oó]rio|preliminar|estimado))$"
)


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?:[{thousands} '’\xa0\u202f\u2009][0-9]{{3}})+"
    whole = rf"(?:{grouped}|[0-9]+)(?:[{decimal}][0-9]*)?"
    return re.compile(rf"[+-]?(?:{whole}|[{decimal}][0-9]+)")


_FORMS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_SCIENTIFIC = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)[eED][+-]?[0-9]{1,3}")


def is_missing(cell: str) -> bool:
    """Blank, a word such as "null", a run such as "***", or a spreadsheet error such as #N/A."""
    cell = cell.strip()
    return (
        not cell.strip("*-–—?._/#:")
        or fold(cell) in _MISSING
        or bool(re.fullmatch(r"#[A-ZÚ/0]+[!?]?|: [a-z]{1,2}", cell))
    )


def quality_mark(cell: str) -> str:
    """The mark that follows a number, such as the * of 12.5*; "" if there is none."""
    found = _QUALITY_MARK.search(cell.strip())
    return found[0].strip() if found else ""


def _bare(cell: str) -> str:
    cell = cell.strip()
    if not cell[-1:].isdigit():
        cell = _QUALITY_MARK.sub("", cell)
    if not cell.isascii():
        cell = cell.translate(_LOOKALIKES)
    if cell[:1] == "(" and cell[-1:] == ")":
        cell = "-" + cell[1:-1]
    elif cell[:2] == '="' and cell[-1] == '"':
        cell = cell[2:-1]
    elif cell[-1:] == "-":
        cell = "-" + cell[:-1]
    return _DRESSING.sub("", cell)


def to_number(cell: str, decimal: str) -> float | None:
    """The value under this decimal mark, or None if the cell is not such a number."""
    cell = _bare(cell)
    if _SCIENTIFIC.fullmatch(cell):
        value = float(cell.replace(",", ".").replace("D", "e"))
    elif _FORMS[decimal].fullmatch(cell):
        value = float(re.sub(rf"[^0-9+\-{decimal}]", "", cell).replace(",", "."))
    else:
        return None
    return value if math.isfinite(value) else None


def is_number(cell: str) -> bool:
    cell = _bare(cell)
    return any(form.fullmatch(cell) for form in (*_FORMS.values(), _SCIENTIFIC))


@dataclass(frozen=True)
class MarkEvidence:
    """What a column's cells say about the decimal mark."""

    votes: Counter[str]  # cells that are numbers under one mark only
    unclear: str | None  # a cell such as 1.234, which is a number under both
    plain: bool  # whether some cells are whole numbers of three digits, with no mark

    @classmethod
    def of(cls, cells: Iterable[str]) -> "MarkEvidence":
        votes: Counter[str] = Counter()
        unclear, plain = None, False
        for cell in map(_bare, cells):
            marks = [mark for mark, form in _FORMS.items() if form.fullmatch(cell)]
            if len(marks) == 1:
                votes[marks[0]] += 1
            elif marks and ("." in cell or "," in cell):
                unclear = cell
            elif marks:
                plain |= len(cell) == 3 and cell.isdigit() and cell != "999"
        return cls(votes, unclear, plain)


@dataclass(frozen=True, eq=False)
class Numbers:
    """A column's values; `unreadable` marks cells that are neither numbers nor missing."""

    values: Array
    unreadable: Array
    marked: list[str]  # the distinct numbers that have a quality mark


def parse_numbers(cells: Array, decimal: str) -> Numbers:
    """A cell that is a number only under the other decimal mark is read that way."""
    other = "," if decimal == "." else "."
    marked = []

    def value(cell: str) -> float:
        if other not in cell and "_" not in cell:
            try:
                if math.isfinite(number := float(cell.replace(",", "."))):
                    return number
            except ValueError:
                pass
        if is_missing(cell):
            return math.nan
        found = (to_number(cell, mark) for mark in (decimal, other))
        number = next((number for number in found if number is not None), math.inf)
        if math.isfinite(number) and quality_mark(cell):
            marked.append(cell.strip())
        return number

    codes, distinct = pd.factorize(cells)
    values = np.fromiter(map(value, distinct), float, len(distinct))[codes]
    unreadable = np.isinf(values)
    values[unreadable] = np.nan
    return Numbers(values, unreadable, marked)
