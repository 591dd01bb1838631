"""What was known of a record at an earlier time."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import TypeVar

from ..arrays import Array
from ..cache import Cache, no_cache
from ..text.notices import Kind, Notice

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Past:
    """All that a model may see: time × series up to the origin, with NaN at a series' ends only.

    `record_length` is the length that the settings were chosen for.
    """

    values: Array
    period: int
    first_season: int
    record_length: int
    names: tuple[str, ...] = ()
    cache: Cache = no_cache

    def cached(self, compute: Callable[..., T], *arguments: Hashable) -> T:
        """`compute(self, *arguments)`, shared by all the models that see this past."""
        return self.cache((compute, *arguments), lambda: compute(self, *arguments))

    def notices(self, kind: Kind, concerned: Array) -> tuple[Notice, ...]:
        """One for each series that is `concerned`, or one for them all."""
        if not concerned.any():
            return ()
        if concerned.all() or not self.names:
            return (kind(),)
        return tuple(kind(name) for name, so in zip(self.names, concerned, strict=True) if so)
