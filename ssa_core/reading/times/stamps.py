"""Dates and clock times written as text.

Cells that differ only in their digits share a template, such as 99/99/9999. Each template is
matched once, and its digits are then read for all its cells by array arithmetic.
"""

import re
from collections.abc import Callable
from functools import lru_cache

import numpy as np
import pandas as pd

from ...arrays import Array
from ..words import MONTH_NUMBERS, SEASON_NUMBERS, fold

Fields = dict[str, Array]  # NaN where a cell does not have the field
_Recipe = dict[str, tuple[int, int] | float]  # a field is a span of digits, or a constant

_NAMED_MONTHS = MONTH_NUMBERS | SEASON_NUMBERS
_NINES = str.maketrans("012345678", "9" * 9)
_ZONE = r" ?(?:z|utc|gmt|brt)? ?(?:(?P<sign>[+-])(?P<zone_h>99?):?(?P<zone_m>99)?)?"
_CLOCK = (
    r"(?P<hour>99?)(?:(?:[:.h])(?P<minute>99)(?:[:.](?P<second>99)(?:[.,](?P<fraction>9{1,9}))?)?)?"
    rf" ?(?:h|hs|min)? ?(?P<half>[ap]\.?m\.?)?{_ZONE}"
)
_PACKED_CLOCK = rf"(?P<hour>99)(?P<minute>99)(?P<second>99)?{_ZONE}"
_GAP, _NAME, _YEAR = r"(?: de |[-/. _,]{1,2})", r"(?P<name>[a-z]{3,10})\.?", r"(?P<year>9999|99)"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|sab|dom)[a-z-]*\.?,? )?"
_DAYS = (
    r"(?P<year>9999)[-/._](?P<month>99?)[-/._](?P<day>99?)",
    r"(?P<first>99?)(?P<mark>[-/.])(?P<middle>99?)(?P=mark)(?P<last>9999|99)",
    rf"(?P<day>99?)(?:st|nd|rd|th|o)?{_GAP}?{_NAME}{_GAP}?{_YEAR}",
    rf"{_NAME}{_GAP}(?P<day>99?)(?:st|nd|rd|th)?{_GAP}{_YEAR}",
    rf"(?P<year>9999){_GAP}{_NAME}{_GAP}(?P<day>99?)",
    r"(?P<year>9999)(?P<month>99)(?P<day>99)",
)
_MONTHS = (
    r"(?P<year>9999)[-/_m](?P<month>99?)",
    r"(?P<month>99?)[-/](?P<year>9999)",
    r"(?P<month>99)/(?P<year>99)",
    rf"{_NAME}{_GAP}?'?{_YEAR}",
    rf"{_YEAR}{_GAP}?{_NAME}",
    r"(?P<year>9999)[-/ ]?[qt](?P<quarter>9)",
    r"[qt](?P<quarter>9)[-/ ](?P<year>9999)",
    rf"(?P<quarter>9)[qt][-/ ]?{_YEAR}",
    r"(?P<year>9999)[-/_ ]?w(?P<week>99?)",
    r"w(?P<week>99?)[-/_ ](?P<year>9999)",
)
_DATES = [
    *(
        f"{_WEEKDAY}{day}(?:(?:t|,? +|_| - | as ){c})?"
        for day in _DAYS
        for c in (_CLOCK, _PACKED_CLOCK)
    ),
    r"(?P<year>9999)(?P<month>99)(?P<day>99)(?P<hour>99)(?P<minute>99)?(?P<second>99)?",
    *_MONTHS,
    r"(?P<year>9999) \[yr9999\]",  # the World Bank's
]
# Other columns hold numbers like these too, so they are dates only where a header says so.
_BARE_DATES = [r"(?P<year>9999)\.?(?P<month>99)", r"(?P<month>99)\.(?P<year>9999)"]
_CLOCKS = [_CLOCK, _PACKED_CLOCK, r"(?P<hour>9)(?P<minute>99)"]


def _match(template: str, patterns: list[str]) -> _Recipe | None:
    for pattern in patterns:
        match = re.fullmatch(pattern, template)
        if not match or match.groupdict().get("name", "jan") not in _NAMED_MONTHS:
            continue
        found = {name: text for name, text in match.groupdict().items() if text}
        recipe: _Recipe = {name: match.span(name) for name, text in found.items() if text[0] == "9"}
        if "name" in found:
            recipe["month"] = _NAMED_MONTHS[found["name"]]
        if "half" in found:
            recipe["afternoon"] = found["half"][0] == "p"
        if "sign" in found or re.search("z$|utc|gmt", template):
            recipe["zone_sign"] = -1 if found.get("sign") == "-" else 1
        if "fraction" in found:
            recipe["fraction_unit"] = 10.0 ** -len(found["fraction"])
        if year := found.get("year") or found.get("last"):
            recipe["short_year"] = len(year) == 2
        return recipe
    return None


@lru_cache(maxsize=4096)
def _date_recipe(template: str) -> _Recipe | None:
    return _match(template, _DATES) if "9" in template and len(template) < 60 else None


def looks_like_date(cell: str) -> bool:
    return bool(_date_recipe(_plain(cell).translate(_NINES)))


def looks_like_time(cell: str) -> bool:
    """Whether a cell has the form of a date or of a clock time."""
    template = _plain(cell).translate(_NINES)
    return bool(_date_recipe(template) or re.fullmatch(_CLOCK, template) or template == "9999 utc")


def date_fields(cells: Array, bare: bool = False) -> Fields:
    """The digits of each date. `first`, `middle` and `last` still await an order."""
    fields = _fields(cells, lambda t: _date_recipe(t) or (_match(t, _BARE_DATES) if bare else None))
    if "month" not in fields or "day" in fields:
        return fields
    if _span_two_years(fields):
        del fields["month"]
    elif are_week_numbers(fields["month"]):
        fields["week"] = fields.pop("month")  # 2020-37 or 202037
    return fields


def _span_two_years(fields: Fields) -> bool:
    """Whether what passed for a month is always the next year, as in 2003/04, 2004/05."""
    known = ~np.isnan(fields["month"])
    years = fields.get("year", np.full(len(known), np.nan))[known]
    return bool(((years + 1) % 100 == fields["month"][known]).all() and len(np.unique(years)) > 2)


def are_week_numbers(numbers: Array) -> bool:
    """Whether they run from 1 to at most 53, and well beyond the months."""
    known = numbers[~np.isnan(numbers)]
    beyond_months = np.unique(known[known > 12])
    return bool(len(beyond_months) >= 5 and known.min() >= 1 and known.max() <= 53)


def clock_fields(cells: Array) -> Fields:
    """The digits of clock times such as 18:00, 18.00.00, 1800 UTC or 6 PM."""
    return _fields(cells, lambda template: _match(template, _CLOCKS))


def _plain(cell: str) -> str:
    return " ".join(fold(cell).split()).strip("'")


def _fields(cells: Array, recipe_of: Callable[[str], _Recipe | None]) -> Fields:
    codes, distinct = pd.factorize(cells)
    texts = [
        cell.strip(" '").lower() if cell.isascii() and cell.isprintable() else _plain(cell)
        for cell in distinct
    ]
    kinds, templates = pd.factorize(
        np.array("\n".join(texts).translate(_NINES).split("\n"), object)
    )
    order = np.argsort(kinds, kind="stable")
    bounds = np.searchsorted(kinds[order], np.arange(len(templates) + 1))
    fields: Fields = {}
    for kind, template in enumerate(templates):
        recipe = recipe_of(template)
        if recipe is None:
            continue
        rows = order[bounds[kind] : bounds[kind + 1]]
        joined = "".join([texts[row] for row in rows.tolist()]).encode("ascii", "replace")
        digits = np.frombuffer(joined, np.uint8).reshape(len(rows), -1) - ord("0")
        for name, source in recipe.items():
            if name not in fields:
                fields[name] = np.full(len(texts), np.nan)
            if isinstance(source, tuple):
                powers = 10.0 ** np.arange(source[1] - source[0])[::-1]
                fields[name][rows] = digits[:, source[0] : source[1]] @ powers
            else:
                fields[name][rows] = source
    return {name: values[codes] for name, values in fields.items()}
