"""The methods that compete to fill one series, and running them."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from ..arrays import Array, magnitude
from ..cache import Cache, unbounded_cache
from ..seasons.calendar import Seasons
from .conditional import from_components
from .seasonal import Anomalies

MethodName = Literal["lines", "seasonal", "drifting", "ssa", "mssa"]


@dataclass(frozen=True)
class Method:
    """ "drifting" is "seasonal" about a moving level, whose means are over `window` values."""

    name: MethodName
    log: bool = False
    window: int = 0
    companions: tuple[int, ...] = ()  # columns


LINES, SEASONAL = Method("lines"), Method("seasonal")


@dataclass(frozen=True, eq=False)
class Filler:
    """Fills time × series `values` by any method, and fits once what the methods share."""

    values: Array
    seasons: Seasons
    cache: Cache = field(default_factory=unbounded_cache)

    def fill(self, column: int, rows: Array, method: Method) -> Array:
        """The values for `rows`, which lie in the column's inner gaps."""
        x = self.values[:, column]
        if method.name == "lines":
            known = np.flatnonzero(~np.isnan(x))
            return np.asarray(np.interp(rows, known, x[known]))
        anomalies = self._anomalies(column, method.log)
        if method.name == "seasonal":
            filled = anomalies.decayed(rows)
        elif method.name == "drifting":
            filled = self._about_level(column, method).decayed(rows)
        else:
            filled = anomalies.restored(self._from_components(column, method)[rows], rows)
        filled, floor = filled * magnitude(x), np.nanmin(x)
        return np.where((floor >= 0) & (filled <= 0), floor, filled)  # no negative inflows

    def _anomalies(self, column: int, log: bool) -> Anomalies:
        x = self.values[:, column]
        key: Hashable = (column, log)
        return self.cache(key, lambda: Anomalies.of(x / magnitude(x), self.seasons, log))

    def _about_level(self, column: int, method: Method) -> Anomalies:
        steady = self._anomalies(column, method.log)
        return self.cache((column, method), lambda: steady.about_level(self.seasons, method.window))

    def _from_components(self, column: int, method: Method) -> Array:
        each = [self._anomalies(at, method.log).values for at in (column, *method.companions)]
        return self.cache((column, method), lambda: from_components(each, method.window))
