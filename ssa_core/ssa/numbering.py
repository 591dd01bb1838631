"""Component numbers, counted from 1: checking them, and reading text such as "1-3, 6"."""

import numbers
import re
from collections.abc import Iterable

import numpy as np

from ..arrays import Array
from ..errors import SsaError, whole_number
from ..text.translation import tr, tr_n

Components = int | Iterable[int]

_HIGHEST_TYPED = 100_000


def positions(components: Components, available: int) -> Array:
    """The distinct array positions of component numbers, in the order given."""
    if isinstance(components, str) or not isinstance(components, Iterable | numbers.Real):
        raise SsaError(
            tr(
                "The components are {components}, but must be a list such as [2, 3].",
                components=repr(components),
            )
        )
    listed = components if isinstance(components, Iterable) else [components]
    checked = dict.fromkeys(_checked(number, available) for number in listed)
    return np.array(list(checked), dtype=int) - 1


def _checked(number: object, available: int) -> int:
    if not available:
        raise SsaError(
            tr("There is no component {number}: the series is all zeros.", number=number)
        )
    why = tr_n(
        "components count from 1, and {count} is available",
        "components count from 1, and {count} are available",
        available,
    )
    return whole_number(tr("A component number"), number, 1, available, why)


def _typed(number: int) -> int:
    if number > _HIGHEST_TYPED:
        raise SsaError(
            tr(
                "A component number is {number}, but none over {most:,} is computed.",
                number=number,
                most=_HIGHEST_TYPED,
            )
        )
    return whole_number(tr("A component number"), number, 1, why=tr("components count from 1"))


def parse_components(text: str) -> tuple[int, ...]:
    """The sorted numbers in text such as "1-3, 6"."""
    found: set[int] = set()
    for part in re.sub(r"\s*[-–:]\s*", "-", re.sub("[,;]", " ", text)).split():
        match = re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", part)
        if not match:
            raise SsaError(
                tr("{part!r} is not a component number or range. Write, say, 1-3, 6.", part=part)
            )
        ends = sorted(_typed(int(end)) for end in match.groups() if end)
        found.update(range(ends[0], ends[-1] + 1))
    return tuple(sorted(found))
