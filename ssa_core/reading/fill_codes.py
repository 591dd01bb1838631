"""Telling fill codes such as -9999 from real values."""

import re
from dataclasses import dataclass

import numpy as np

from ..arrays import Array

_NINES = re.compile(r"-?(?:9{2,}(?:\.9+)?|9{3,}[08]|8{3,}(?:\.8+)?|7{3,}(?:\.7+)?|3276[78]|65535)")
_ROUND = re.compile(r"-[1-9]0{2,}")
_SMALL = re.compile(r"-(?:1|9(?:\.9+)?|0\.99+)")
_FEWEST_REPEATS = 3
_FEWEST_LEVELS = 8  # a series of fewer may be a scale, such as -1, 0, 1


@dataclass(frozen=True)
class Suspect:
    """A value that may be a code, though it lies close to the series' others."""

    code: float
    sure: bool


def find_fill_codes(values: Array) -> list[float]:
    """The values of a column that look like a code and lie apart from all the others.

    -200 among temperatures is a code, and -9.9 among winter temperatures is not. A code that
    could well be a measurement must also be far more frequent than the values next to it.
    """
    distinct, counts = np.unique(values[~np.isnan(values)], return_counts=True)
    if len(distinct) == 1:
        return [float(distinct[0])] if distinct[0] <= -99 and _looks(distinct[0]) else []
    codes: list[float] = []
    # Several codes may be stacked at one end, so the innermost is judged against the rest.
    low = next((i for i, value in enumerate(distinct[:4]) if not _looks(value)), 4)
    high = next((i for i, value in enumerate(distinct[:-5:-1]) if not _looks(value)), 4)
    top = max(len(distinct) - high, low + 1)
    for i in reversed(range(min(low, len(distinct) - 1))):
        if _stands_apart(distinct[i], counts[i], distinct[i + 1 : top], counts[i + 1 : top]):
            codes, low = distinct[: i + 1].tolist(), i + 1
            break
    else:
        low = 0
    for i in range(max(len(distinct) - high, low + 1), len(distinct)):
        if _stands_apart(distinct[i], counts[i], distinct[low:i][::-1], counts[low:i][::-1]):
            return codes + distinct[i:].tolist()
    return codes


def lone_negative(values: Array) -> Suspect | None:
    """The one negative value, repeated, of a series that has no other."""
    negative = values[values < 0]
    if len(negative) < _FEWEST_REPEATS or np.ptp(negative) > 0:
        return None
    code = float(negative[0])
    others, counts = np.unique(values[values >= 0], return_counts=True)
    if len(others) and code <= -9 and _NINES.fullmatch(f"{code:.7g}".replace(".", "")):
        return Suspect(code, sure=True)
    if len(others) < _FEWEST_LEVELS:
        return None
    resolution = np.median(np.diff(others[:10]))
    if others[0] - code > 5 * resolution:
        return Suspect(code, sure=_looks(code))
    if not _looks(code):
        return None
    # Counts pile up at zero, where whole degrees thin out towards their lowest. Below counts, -1
    # may still stand for a trace of rain and not for a gap.
    stops_at_zero = others[0] == 0 and counts[0] > 2 * counts[1:4].max()
    if stops_at_zero or len(negative) > 2 * counts[:3].max():
        return Suspect(code, sure=False)
    return None


def shared_code(values: Array, coded_rows: dict[float, Array]) -> Suspect | None:
    """A code of other columns that is this one's lowest or highest value.

    `coded_rows` is true, for each code, where another column has it. The same rows settle it.
    """
    for edge in (np.fmin.reduce(values, initial=np.inf), np.fmax.reduce(values, initial=-np.inf)):
        if edge not in coded_rows:
            continue
        hits, coded = values == edge, coded_rows[edge]
        if hits.sum() < _FEWEST_REPEATS or hits.all():
            continue
        if len(coded) == len(hits) and coded[hits].mean() >= 0.9 and hits[coded].mean() >= 0.5:
            return Suspect(float(edge), sure=True)
        if edge >= 999 or (edge < 0 and (values < 0).sum() == hits.sum()):
            return Suspect(float(edge), sure=False)
    return None


def starts_with_padding(values: Array) -> bool:
    """Whether a run of zeros jumps to the usual level, and zero never comes again."""
    known = values[~np.isnan(values)]
    later = np.trim_zeros(known, "f")
    if len(known) - len(later) < _FEWEST_REPEATS or len(later) < 24 or later.min() <= 0:
        return False
    return bool(later[0] > 0.25 * np.median(later) and np.ptp(later) > 0)


def _looks(value: float) -> bool:
    text = f"{value:.7g}"
    return abs(value) >= 1e15 or any(form.fullmatch(text) for form in (_NINES, _ROUND, _SMALL))


def _stands_apart(code: float, count: int, others: Array, counts: Array) -> bool:
    """`others` run from the value nearest the code to the farthest."""
    if not others.size or (code > 0) != (code > others[0]):
        return False
    if abs(code) >= 1e15:
        return bool(abs(code) / 1e9 > np.abs(others).max() > 0)
    gap, spread = abs(others[0] - code), abs(others[-1] - others[0])
    if len(others) < 3:
        return bool(code <= -99 and _NINES.fullmatch(f"{code:.7g}") and gap > 5 * spread)
    resolution = np.median(np.abs(np.diff(others[:10])))
    piled = count >= 5 * counts[:3].mean() and gap > 2 * resolution
    if code > 0:
        return bool(gap > (5 if count == 1 else 1) * spread or (piled and gap > spread / 4))
    if code > -99:
        return bool((piled and (others[0] >= 0 or gap > spread / 4)) or gap > 2 * spread)
    one_sign = others[0] >= 0 and (count > 1 or gap > 10 * resolution)
    return bool(one_sign or gap > spread / 2 or (piled and gap > spread / 10))
