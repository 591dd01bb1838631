"""What a file's cells say against the series read from them, whatever the stages took them for."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd

from ...text.formats import shortened
from ...text.kinds.reading import doubts as kinds
from ...text.notices import Notice
from ...text.shortlist import Shortlist
from ..formats.grid import Grid, is_comment
from ..layouts import Observations
from ..numbers import is_number
from ..options import ReadOptions, Separator
from ..times.stamps import looks_like_time
from .findings import DECISIVE, SLIGHT, Finding, first_few, weight_of
from .series_evidence import PLACEHOLDER, is_dated

_CELLS, _COLUMNS = 1200, 60  # of the sample
_END_ROWS = 3
_DIGIT = re.compile(r"[0-9]")
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)*(?:[eE][-+]?[0-9]+)?|[.,][0-9]+")
_FILL_CODE = re.compile(r"-?99+(?:[.,][09]*)?")
_MEASURE = re.compile(r"[<>~]?-?[0-9]+[.,][0-9]+ ?[^0-9]{1,6}")
_YEAR = r"(?:1[7-9]|2[01])[0-9]{2}"
_COMPACT_DATE = re.compile(rf"{_YEAR}(?:0[1-9]|1[0-2])(?:[0-3][0-9](?:[0-9]{{2}}){{0,3}})?")
_WORDED_DATE = re.compile(
    rf"(?=.*[^0-9.,eE+ -]).*{_YEAR}.*|{_YEAR}-[0-9-]+"
    r"|(?i:jan|fe[bv]|mar|a[pb]r|ma[iy]|ju[nl]|aug|ago|se[pt]|o[cu]t|nov|de[cz])\D{0,10}[0-9]{2}"
)


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]
    digits: list[int]  # the columns whose cells hold any


@dataclass(frozen=True)
class Sample:
    """Rows from both ends of a grid and from all over it. The `body` is those rich in digits."""

    rows: list[Row]
    body: list[Row]
    separator: Separator | None

    @classmethod
    def of(cls, grid: Grid) -> "Sample":
        cells = grid.cells[:, :_COLUMNS]
        filled = np.arange(len(cells))
        if len(cells) and not any(cells[-1]):  # spreadsheets leave thousands of empty rows
            filled = np.flatnonzero((cells[:, :4] != "").any(axis=1))
        third = min(40, max(12, _CELLS // max(1, 3 * cells.shape[1])))
        if len(filled) > 3 * third:
            middle = filled[third:-third]
            filled = np.r_[filled[:third], middle[:: len(middle) // third], filled[-third:]]
        rows = []
        for line, row in zip(grid.lines[filled].tolist(), cells[filled].tolist(), strict=True):
            digits = [column for column, cell in enumerate(row) if _DIGIT.search(cell)]
            rows.append(Row(line, [cell.strip() for cell in row], digits))
        numeric = [row for row in rows if row.digits and not is_comment(row.cells[0])]
        usual = np.median([len(row.digits) for row in numeric] or [0])
        return cls(rows, [row for row in numeric if 2 * len(row.digits) > usual], grid.separator)

    def column(self, column: int) -> list[str]:
        return [row.cells[column] for row in self.body if row.cells[column]]

    def wordy_lines(self) -> list[int]:
        """The last few lines above the numbers that have words in several cells."""
        numeric = (row.line for row in self.body if any(map(is_number, row.cells)))
        start = next(numeric, 0)
        above = [row for row in self.rows if row.line < start]
        return [row.line for row in above if sum(map(bool, row.cells)) > 1][:-4:-1]

    def date_columns(self) -> list[int]:
        width = len(self.body[0].cells) if self.body else 0
        return [column for column in range(min(width, 12)) if _are_dates(self.column(column))]


def cell_findings(
    sample: Sample, series: list[Observations], options: ReadOptions, notices: list[Notice]
) -> Iterator[Finding]:
    if not sample.body:
        return
    if not is_dated(series) and options.time is None:
        yield from _unread_dates(sample, series)
    yield from _names_out_of_line(sample, series)
    if not options.separator:
        yield from _split_decimals(sample, series)
    lost = list(_lost_cells(sample, series, options, notices))
    yield from lost
    if weight_of(lost) < DECISIVE and is_dated(series):
        yield from _lost_rows(sample, series)


def _are_dates(cells: list[str]) -> bool:
    if len(set(cells)) < 3:
        return False
    if sum(map(_is_date, cells)) >= 0.8 * len(cells):
        return True
    years = [int(cell) for cell in cells if re.fullmatch(_YEAR, cell)]
    if len(years) < max(6, 0.6 * len(cells)):
        return False
    steps = np.diff(years)
    in_order = max((steps >= 0).mean(), (steps <= 0).mean()) > 0.95
    return bool(in_order and (np.abs(steps) <= 1).mean() > 0.6)


def _is_date(cell: str) -> bool:
    if is_number(cell):
        return bool(_COMPACT_DATE.fullmatch(cell))
    return len(cell) < 40 and (looks_like_time(cell) or bool(_WORDED_DATE.fullmatch(cell)))


def _unread_dates(sample: Sample, series: list[Observations]) -> Iterator[Finding]:
    for row in sample.rows[:20]:
        cells = [row.cells[column] for column in row.digits]
        if len(cells) >= 6 and _are_dates(cells):
            yield Finding(kinds.DATES_IN_ROW(line=row.line, example=cells[1]), DECISIVE)
            return
    for column in sample.date_columns()[:1]:
        cells = sample.column(column)
        example = cells[len(cells) // 2]
        is_only_column = len(series) == 1 and len(sample.body[-1].digits) == 1
        weight = SLIGHT if is_only_column else DECISIVE
        yield Finding(kinds.DATES_IN_COLUMN(column=column + 1, example=example), weight)


def _names_out_of_line(sample: Sample, series: list[Observations]) -> Iterator[Finding]:
    unnamed = [one.name for one in series if PLACEHOLDER.fullmatch(one.name)]
    named = {one.name for one in series}.difference(unnamed)
    header = next((row for row in sample.rows if named.intersection(row.cells)), None)
    if not unnamed or not header:
        return
    below = [row for row in sample.body if row.line > header.line]
    for column, name in enumerate(header.cells):
        if name and not any(row.cells[column] for row in below):
            yield Finding(kinds.NAMES_OUT_OF_LINE(names=first_few(unnamed)), DECISIVE)
            return


def _split_decimals(sample: Sample, series: list[Observations]) -> Iterator[Finding]:
    unnamed = sum(bool(PLACEHOLDER.fullmatch(one.name)) for one in series)
    if sample.separator != "comma" or not 0 < unnamed < len(series):
        return
    if not any(np.nansum(one.values % 1) for one in series):
        yield Finding(kinds.MORE_FIELDS_THAN_NAMES(), DECISIVE)


def _lost_rows(sample: Sample, series: list[Observations]) -> Iterator[Finding]:
    """Rows at the foot whose time is written unlike the others', and whose value is nowhere."""
    usual = sample.body[len(sample.body) // 2].cells[0]
    lost = []
    for row in reversed(sample.rows[-_END_ROWS:]):
        first, text = row.cells[0], " ".join(row.cells).strip()
        if _form(first) == _form(usual) or re.search(r"[^\W\d]{4}", text):
            continue
        numbers = _NUMBER.findall(text)
        is_dated_row = first[:1].isdigit() or _is_date(first)
        if not is_dated_row or len(numbers) < 2 or looks_like_time(text):
            continue
        if not _FILL_CODE.fullmatch(numbers[-1]):
            wanted = _magnitudes(numbers[-1])
            if not any(np.isin(np.abs(one.values), wanted).any() for one in series):
                lost.append(kinds.CELL(text=shortened(text, 24), line=row.line))
    if lost:
        yield Finding(kinds.NEWEST_CELLS_LOST(cells=Shortlist(tuple(lost), len(lost))), DECISIVE)


def _form(cell: str) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"[0-9]+", "9", cell))


@lru_cache(maxsize=1 << 12)
def _magnitudes(cell: str) -> tuple[float, ...]:
    """What the first number in a cell may be, by either decimal mark."""
    found = _NUMBER.search(cell)
    text = found[0] if found else ""
    forms = dict.fromkeys((text.replace(",", ""), text.replace(".", "").replace(",", ".")))
    return tuple(float(form) for form in forms if form and form.count(".") < 2)


def _lost_cells(
    sample: Sample, series: list[Observations], options: ReadOptions, notices: list[Notice]
) -> Iterator[Finding]:
    """Each value that came out accounts for one cell. What is left in a column that was read?"""
    names = {one.name for one in series}
    headers = [row.line for row in sample.rows[:40] if names.intersection(row.cells[1:]) - {""}]
    start = headers[0] if len(headers) == 1 else 0
    body = [row for row in sample.body if row.line > start]
    cells = [(row.line, column, row.cells[column]) for row in body for column in row.digits]
    unmatched = _unmatched(cells, series)
    sizes = Counter(column for _, column, _ in cells)
    codes = {abs(code) for code in (*(options.missing or ()), *_fill_codes(notices))}
    lost = []
    for column, left in unmatched.items():
        marked = [(line, text) for line, text in left if _MEASURE.fullmatch(text)]
        was_read = 2 * len(left) <= sizes[column]
        for line, text in left if was_read else marked:
            is_code = _FILL_CODE.fullmatch(text) or codes.intersection(_magnitudes(text))
            if not is_code and _is_spoilt_number(text):
                lost.append((line, text))
    if not lost:
        return
    lost.sort(reverse=True)
    entries = tuple(kinds.CELL(text=shortened(text, 24), line=line) for line, text in lost[:3])
    listed = Shortlist(entries, len(lost))
    newest = body[:_END_ROWS] if _newest_first(series[0]) else body[-_END_ROWS:]
    if {row.line for row in newest} & {line for line, _ in lost}:
        yield Finding(kinds.NEWEST_CELLS_LOST(cells=listed), DECISIVE)
    else:
        many = len(lost) > max(3, 0.05 * len(body))
        yield Finding(kinds.CELLS_LOST(cells=listed), DECISIVE if many else SLIGHT)


def _unmatched(
    cells: list[tuple[int, int, str]], series: list[Observations]
) -> dict[int, list[tuple[int, str]]]:
    """By column, the lines and texts of cells that no value accounts for; plain numbers go first."""
    odd = [cell for cell in cells if _is_spoilt_number(cell[2])]
    if not odd:
        return {}
    plain = [cell for cell in cells if _NUMBER.fullmatch(cell[2].lstrip("+-"))]
    wanted = [value for _, _, text in plain + odd for value in _magnitudes(text)]
    values = np.abs(np.concatenate([one.values for one in series]))
    found, counts = np.unique(values[pd.Index(values).isin(wanted)], return_counts=True)
    stock = Counter(dict(zip(found.tolist(), counts.tolist(), strict=True)))
    unmatched: dict[int, list[tuple[int, str]]] = {}
    # The time columns are on the left, and must not use up the values of others.
    for line, column, text in sorted(plain, key=lambda cell: -cell[1]) + odd:
        value = next((value for value in _magnitudes(text) if stock[value]), None)
        if value is None:
            unmatched.setdefault(column, []).append((line, text))
        else:
            stock[value] -= 1
    return unmatched


def _is_spoilt_number(cell: str) -> bool:
    """Mostly a number, with a mark, a unit or another number against it."""
    if _NUMBER.fullmatch(cell.lstrip("+-")) or not re.match(r"\W{0,2}[0-9]", cell):
        return False
    return not looks_like_time(cell) and not is_number(cell) and len(cell.split()) < 4


def _fill_codes(notices: list[Notice]) -> list[float]:
    figures = (dict(notice.figures).get("code") for notice in notices)
    return [float(code) for code in figures if isinstance(code, int | float)]


def _newest_first(series: Observations) -> bool:
    return bool(len(series.times) and series.times[0] > series.times[-1])
