"""What the series themselves say against the reading that gave them."""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...arrays import Array
from ...errors import SsaError
from ...text.kinds.reading import doubts as kinds
from ...text.translation import tr
from ..layouts import Observations
from ..numbers import is_number
from ..options import ReadOptions
from ..times.stamps import looks_like_time
from ..words import MONTH_NUMBERS, fold
from .findings import DECISIVE, SLIGHT, STRONG, Finding, first_few

_MOST_SERIES = 60  # whose values are looked at
_FEWEST_POINTS = 8  # for a pattern in them not to be chance
_MANY_SERIES = 6
_SEASONS = "djfmamjjasondj"
_NUMBERED = re.compile(r"(\D*)([0-9]{1,8})(\D*)")
_QUARTERS = re.compile(r"i ii iii iv|(q|t|qtr|trim) ?1 \1 ?2 \1 ?3 \1 ?4")
PLACEHOLDER = re.compile(r"column \d+")


def is_dated(series: list[Observations]) -> bool:
    return bool(series[0].times.dtype.kind == "M")


def series_findings(series: list[Observations], options: ReadOptions) -> Iterator[Finding]:
    yield from _shape(series, options)
    yield from _names(series, options)
    yield from _patterns([one for one in series[:_MOST_SERIES] if one.name not in options.keep])
    yield from _zeros_at_end(series)


def _shape(series: list[Observations], options: ReadOptions) -> Iterator[Finding]:
    if len(series) < _MANY_SERIES or options.layout or options.id_column:
        return
    counts = [int(np.count_nonzero(~np.isnan(one.values))) for one in series]
    points = int(np.median([count for count in counts if count] or [0]))
    if max(counts) == 1 and not is_dated(series):
        raise SsaError(
            tr(
                "The table would be {count:,} series of one point each. If time runs along a row, "
                "write the times in a form such as 2024-01, or turn the table.",
                count=len(series),
            )
        )
    if points < min(len(series), 13):
        weight = DECISIVE if max(counts) < 6 and 4 * points <= len(series) else STRONG
        yield Finding(kinds.FEW_POINTS(series_count=len(series), count=points), weight)
    axes = {id(one.times): one.times for one in series}
    if len(axes) > 1:
        share = np.mean(counts) / len(np.unique(np.concatenate(list(axes.values()))))
        if share < 0.2:
            yield Finding(kinds.MOSTLY_EMPTY(count=len(series), share=float(share)), STRONG)


def _names(series: list[Observations], options: ReadOptions) -> Iterator[Finding]:
    names = [re.sub(r" \(\d+\)$", "", one.name) for one in series if one.name]
    if not names:
        return
    if not options.layout and _are_times(names, series[0].times):
        yield Finding(kinds.NAMED_LIKE_TIMES(names=first_few(names)), DECISIVE)
        return
    if options.header is not None:
        return
    commonest, count = Counter(names).most_common(1)[0]
    is_repeated = any(one.name == commonest for one in series)  # unlike "Station (1)", "(2)"
    if count >= _MANY_SERIES and is_repeated and not is_number(commonest):
        yield Finding(kinds.ONE_NAME(count=count, name=commonest), DECISIVE)
    numbers = [name for name in names if is_number(name)]
    if 2 * len(numbers) >= len(names):
        are_codes = all(name.isdigit() for name in numbers)  # as stations have
        weight = SLIGHT if are_codes else STRONG if len(set(numbers)) == len(numbers) else DECISIVE
        yield Finding(kinds.NAMED_LIKE_VALUES(names=first_few(numbers)), weight)
    marked = [name for name in names if re.match(r"(?:[#%!*]+|//|[-=_]{2,})(?: |$)", name)]
    if marked:
        only_marks = any(not re.search(r"\w", name) for name in marked)
        weight = DECISIVE if only_marks and len(names) > 1 else SLIGHT
        yield Finding(kinds.NAMED_LIKE_COMMENTS(names=first_few(marked)), weight)


def _are_times(names: list[str], times: Array) -> bool:
    """Whether most are dates, months or seasons, a run of years, or the numbered parts of a step."""
    if len(names) < 4:
        return False
    if 2 * sum(map(_is_time_label, names[:_MOST_SERIES])) > len(names[:_MOST_SERIES]):
        return True
    if _QUARTERS.fullmatch(" ".join(map(fold, names[:4]))):
        return True
    numbered = [found for found in map(_NUMBERED.fullmatch, names) if found]
    numbers = sorted({int(found[2]) for found in numbered})
    stems = {(found[1], found[3]) for found in numbered}
    if 2 * len(numbered) <= len(names) or len(stems) > 1 or len(numbers) < 4:
        return False
    if len(set(np.diff(numbers))) > 1:
        return False
    return (numbers[0] >= 1700 and numbers[-1] <= 2200) or len(numbers) in _parts_of_step(times)


def _parts_of_step(times: Array) -> tuple[int, ...]:
    """Into how many parts the calendar divides the time from one row to the next."""
    if times.dtype.kind != "M":
        return ()
    steps = np.diff(np.unique(times[:200])) / np.timedelta64(1, "D")
    days = np.median(steps) if len(steps) else 0
    if 365 <= days <= 366:
        return (12, 24, 36, 52, 53, 365, 366)
    if 28 <= days <= 31:
        return (31,)
    return (24, 25, 48, 96, 144) if days == 1 else ()


def _is_time_label(name: str) -> bool:
    folded = fold(name)
    is_season = len(folded) == 3 and folded in _SEASONS
    return is_season or folded in MONTH_NUMBERS or (looks_like_time(name) and not is_number(name))


def _patterns(series: list[Observations]) -> Iterator[Finding]:
    counting, constant, calendar, unnamed = [], [], [], []
    for one in series:
        name = one.name or "column 1"
        if PLACEHOLDER.fullmatch(one.name):
            unnamed.append(name)
        known = ~np.isnan(one.values)
        values = one.values[known]
        if len(values) < _FEWEST_POINTS:
            continue
        if values.min() == values.max():
            if values[0]:  # a dry gauge is all zeros
                constant.append(name)
        elif _restates_time(values, one.times[known]):
            calendar.append(name)
        elif values[1] - values[0] == 1 and (np.diff(values) == 1).all():
            counting.append(name)
    if calendar:
        yield Finding(kinds.RESTATES_CALENDAR(names=first_few(calendar)), DECISIVE)
    if counting:
        yield Finding(kinds.COUNTS(names=first_few(counting)), SLIGHT)
    if constant:
        yield Finding(kinds.CONSTANT(names=first_few(constant)), SLIGHT)
    if unnamed:
        yield Finding(kinds.UNNAMED(names=first_few(unnamed)), SLIGHT)


def _restates_time(values: Array, times: Array) -> bool:
    """Whether they are the year of their own time, whole or decimal, or its YYYYMM or YYYYMMDD."""
    if times.dtype.kind != "M" or values.min() < 1000:
        return False
    years = times.astype("M8[Y]").astype(int) + 1970
    if years.min() == years.max():
        return False
    return any((np.floor(values / scale) == years).all() for scale in (1, 100, 10_000))


def _zeros_at_end(series: list[Observations]) -> Iterator[Finding]:
    """Rivers run dry by degrees, and have mostly done so before. Padding starts at full flow."""
    lengths: list[int] = []
    sudden = []
    for one in series:
        known = ~np.isnan(one.values)
        values, times = one.values[known], one.times[known]
        if not values.any():
            continue
        if values[times.argmax()]:
            return
        values = values[np.argsort(times, kind="stable")]
        before = np.abs(np.trim_zeros(values, "b"))
        lengths.append(len(values) - len(before))
        flowing = len(before) >= _FEWEST_POINTS and before.all()
        sudden.append(flowing and before[-1] > 0.25 * np.median(before))
    if lengths and 0 not in lengths and 2 * sum(sudden) > len(sudden):
        weight = DECISIVE if sum(sudden) > 1 else STRONG
        yield Finding(kinds.ZERO_AT_END(count=min(lengths)), weight)
