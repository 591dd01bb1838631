"""What every way of filling a record offers."""

from collections.abc import Hashable
from itertools import compress
from typing import Protocol

from ..arrays import Array
from ..text.notices import Notice


class Filling(Protocol):
    """A way of filling, with all its choices made."""

    def apply(self, values: Array) -> Array:
        """Fill the inner gaps of any time × series that has the gaps it was chosen for."""

    def notices(self, gaps: Array, names: tuple[str, ...]) -> tuple[Notice, ...]:
        """How those gaps are filled."""


def counted(gaps: Array, names: tuple[str, ...]) -> dict[str, Hashable]:
    """A notice's figures: how many values are missing, and in which series."""
    return {"count": int(gaps.sum()), "names": tuple(compress(names, gaps.sum(axis=0)))}
