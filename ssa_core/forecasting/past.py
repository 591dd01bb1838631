"""What was known of a record at an earlier time."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from ..arrays import Array
from ..cache import Cache, no_cache
from ..lazy import lazy
from ..seasons.calendar import Seasons
from ..text.notices import Kind, Notice

T = TypeVar("T")

Columns = slice | list[int]  # some of the series
EVERY: Columns = slice(None)

_LEAST_OBSERVATIONS = 3


@dataclass(frozen=True, eq=False)
class Past:
    """All that a model may see: time × series up to the origin, with NaN at a series' ends only.

    `record_length` is the length that the settings were chosen for.
    """

    values: Array
    seasons: Seasons
    record_length: int
    names: tuple[str, ...] = ()
    filled: Array | None = None  # True where a value is no observation
    cache: Cache = no_cache
    # Shared with the record's other pasts, so its keys must name the data used.
    shared_cache: Cache = no_cache

    @property
    def period(self) -> int:
        return self.seasons.period

    @property
    def pooled(self) -> bool:
        return self.seasons.pooled(len(self.values))

    @lazy
    def never_negative(self) -> Array:
        """By series."""
        return np.fmin.reduce(np.ascontiguousarray(self.values.T), axis=1) >= 0

    @lazy
    def unobserved_seasons(self) -> Array:
        """Season × series: those that are treated on their own, yet were hardly ever observed."""
        n, width = self.values.shape
        if self.filled is None or self.pooled:
            return np.zeros((self.seasons.main.n_seasons, width), bool)
        seen = np.zeros((self.period, width), int)
        np.add.at(seen, self.seasons.of(0, n), ~np.isnan(self.values) & ~self.filled)
        return seen < _LEAST_OBSERVATIONS

    @lazy
    def observed(self) -> Array:
        """`values` with NaN where they were filled. Moments and errors are taken from these.

        In an unobserved season there is nothing else, so its filled values stay.
        """
        if self.filled is None:
            return self.values
        kept = self.unobserved_seasons[self.seasons.of(0, len(self.values))]
        return np.where(self.filled & ~kept, np.nan, self.values)

    def with_values(self, values: Array) -> "Past":
        """Of other, complete, series over the same rows: a signal, or a resampled copy."""
        return replace(self, values=values, filled=None, cache=no_cache)

    def of_series(self, series: Columns) -> "Past":
        if isinstance(series, slice) and len(self.values.T[series]) == self.values.shape[1]:
            return self
        values = self.values[:, series]
        filled = None if self.filled is None else self.filled[:, series]
        names = tuple(np.array(self.names, object)[series]) if self.names else ()
        return replace(self, values=values, names=names, filled=filled, cache=no_cache)

    def cached(self, compute: Callable[..., T], *arguments: Hashable) -> T:
        """`compute(self, *arguments)`, shared by all the models that see this past."""
        return self.cache((compute, *arguments), lambda: compute(self, *arguments))

    def notices(self, kind: Kind, concerned: Array | np.bool) -> tuple[Notice, ...]:
        """One for each series that is `concerned`, or one for them all."""
        if not concerned.any():
            return ()
        if concerned.all() or not self.names:
            return (kind(),)
        return tuple(
            kind(name) for name, so in zip(self.names, np.ravel(concerned), strict=True) if so
        )
