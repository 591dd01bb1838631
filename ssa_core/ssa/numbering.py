"""Component numbers, counted from 1: checking them, and reading and writing "1-3, 6"."""

import numbers
import re
from collections.abc import Iterable

import numpy as np

from ..arrays import Array
from ..errors import SsaError, whole_number

Components = int | Iterable[int]

_HIGHEST_TYPED = 100_000


def positions(components: Components, available: int) -> Array:
    """The distinct array positions of component numbers, in the order given."""
    if isinstance(components, str) or not isinstance(components, Iterable | numbers.Real):
        raise SsaError(f"The components are {components!r}, but must be a list such as [2, 3].")
    listed = components if isinstance(components, Iterable) else [components]
    checked = dict.fromkeys(_checked(number, available) for number in listed)
    return np.array(list(checked), dtype=int) - 1


def _checked(number: object, available: int) -> int:
    if not available:
        raise SsaError(f"There is no component {number}: the series is all zeros.")
    why = f"components count from 1, and {available} {'is' if available == 1 else 'are'} available"
    return whole_number("A component number", number, 1, available, why)


def _typed(number: int, available: int | None) -> int:
    if available is not None:
        return _checked(number, available)
    if number > _HIGHEST_TYPED:
        raise SsaError(
            f"A component number is {number}, but none over {_HIGHEST_TYPED:,} is computed."
        )
    return whole_number("A component number", number, 1, why="components count from 1")


def parse_components(text: str, available: int | None = None) -> tuple[int, ...]:
    """The sorted numbers in text such as "1-3, 6"."""
    found: set[int] = set()
    for part in re.sub(r"\s*[-–:]\s*", "-", re.sub("[,;]", " ", text)).split():
        match = re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", part)
        if not match:
            raise SsaError(f"{part!r} is not a component number or range. Write, say, 1-3, 6.")
        ends = sorted(_typed(int(end), available) for end in match.groups() if end)
        found.update(range(ends[0], ends[-1] + 1))
    return tuple(sorted(found))
