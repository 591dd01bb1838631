"""Telling fill codes such as -9999 from real values."""

import re

import numpy as np

from ..arrays import Array

_NINES = re.compile(r"-?(?:9{2,}(?:\.9+)?|9{3,}[08]|8{3,}(?:\.8+)?|7{3,}(?:\.7+)?|3276[78]|65535)")
_ROUND = re.compile(r"-[1-9]0{2,}")
_SMALL = re.compile(r"-(?:1|9(?:\.9+)?|0\.99+)")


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
