"""A record, and what was known of it at an earlier time."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..cache import Cache, no_cache, scoped
from ..gaps.interpolation import interpolate


@dataclass(frozen=True, eq=False)
class Past:
    """All that a model may see: time × series up to the origin, with NaN at a series' ends only.

    `record` is the length that the settings were chosen for. `remember` keeps results that
    depend on this past alone.
    """

    values: Array
    period: int
    first_season: int
    record: int
    remember: Cache = no_cache


@dataclass(frozen=True, eq=False)
class History:
    """`observed` is time × series with NaN for gaps; `fill` fills the inner gaps of any part."""

    observed: Array
    period: int
    first_season: int = 1
    fill: Callable[[Array], Array] = interpolate
    remember: Cache = no_cache

    def until(self, n: int, least: int = 1) -> tuple[Past, Array]:
        """The first n points, filled from those alone, of the series that have `least` by then.

        Also returns which series those are.
        """
        seen = self.observed[:n]
        usable = (~np.isnan(seen)).sum(axis=0) >= least
        remember = scoped(self.remember, (n, usable.tobytes()))
        values = seen if usable.all() else seen[:, usable]
        if np.isnan(values).any():
            values = remember("filled", lambda: self.fill(seen[:, usable]))
        return Past(values, self.period, self.first_season, len(self.observed), remember), usable
