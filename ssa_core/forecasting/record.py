"""The series as analysed: read, selected and filled."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np
import pandas as pd

from ..arrays import Array, frozen
from ..cache import Cache, scoped, unbounded_cache
from ..errors import whole_number
from ..gaps.plan import GapPlan
from ..lazy import lazy
from ..seasons.calendar import Calendar, Cycle, Seasons
from ..seasons.choice import SeasonChoice
from ..seasons.climate import Climate, climate_of
from ..series import timestep
from ..series.channels import Channels, inner_gaps
from ..series.reading import Reading
from ..text.notices import Notice
from ..text.translation import tr
from .par.estimation import points_needed
from .past import Past

_LARGE = 100_000  # values
# What is computed from a past, chiefly its decomposition, takes about ten times its room, or 1 MB.
_KEPT_BYTES, _COPIES, _LEAST_BYTES = 180_000_000, 10, 1_000_000


@dataclass(frozen=True, eq=False)
class Record:
    """`observed` has NaN at gaps; `frame` has them filled, except at a series' ends."""

    observed: pd.DataFrame
    frame: pd.DataFrame
    incomplete: pd.DataFrame
    seasons: Seasons
    choice: SeasonChoice
    gaps: GapPlan
    notices: tuple[Notice, ...]
    cache: Cache  # for what is computed from its pasts

    @classmethod
    def of(
        cls,
        reading: Reading,
        choice: SeasonChoice | None = None,
        gaps: GapPlan | None = None,
        cache: Cache | None = None,
    ) -> "Record":
        """By default the seasons and the filling are chosen from the data."""
        observed, gaps = reading.frame, gaps or GapPlan()
        channels = Channels.of(observed)
        channels.spans()
        choice, cache = choice or SeasonChoice(), cache or unbounded_cache()
        if choice.period is not None:
            whole_number(
                tr("The seasonal period"),
                choice.period,
                1,
                len(observed),
                tr("the record's length"),
            )
        seasons, reasons = choice.apply(channels.values, Calendar(observed.index))
        values, filling = gaps.apply(channels.values, seasons, tuple(observed.columns), cache)
        notices = (*reading.notices, *reasons, *filling)
        return cls(
            observed,
            channels.like(values),
            reading.incomplete,
            seasons,
            choice,
            gaps,
            notices,
            cache,
        )

    @property
    def period(self) -> int:
        """The main cycle's length in steps."""
        return self.seasons.period

    @lazy
    def names(self) -> list[str]:
        return list(self.frame.columns)

    @lazy
    def observations(self) -> Array:
        """`observed` as time × series."""
        return frozen(np.array(self.observed, dtype=float))

    @lazy
    def step(self) -> timestep.Step:
        return timestep.step_of(self.frame.index)

    @lazy
    def filled(self) -> Array:
        """Time × series: True at the points that were filled."""
        return inner_gaps(self.observations)

    @lazy
    def columns(self) -> tuple[Array, list[str]]:
        """Each row's column in tables by season, and the columns' labels."""
        return self.seasons.columns(0, len(self.frame))

    @lazy
    def climate(self) -> Climate:
        return climate_of(self.whole.observed, self.seasons)

    @lazy
    def points_needed(self) -> int:
        return points_needed(self.seasons, self.choice)

    @property
    def whole(self) -> Past:
        """The past of a forecast from the record's end."""
        values, filled = self.frame.to_numpy(), self.filled if self.filled.any() else None
        return Past(
            values,
            self.seasons,
            len(values),
            tuple(self.names),
            filled,
            scoped(self.cache, "whole"),
            self.cache,
        )

    @property
    def is_large(self) -> bool:
        """Whether a forecast from it is so costly that checks make do with fewer origins."""
        return self.observations.size > _LARGE

    def after(self, origins: Sequence[int], steps: int, stop: int | None = None) -> Array:
        """Origin × step × series: what was observed after each origin, and before row `stop`."""
        stop = len(self.frame) if stop is None else stop
        rows = np.array(origins)[:, None] + np.arange(steps)
        return np.where(
            (rows < stop)[..., None], self.observations[np.minimum(rows, stop - 1)], np.nan
        )

    def head(self, n: int) -> "Record":
        """Its first n rows, for a backtest that must see none of the later ones."""
        return replace(
            self,
            observed=self.observed.iloc[:n],
            frame=self.frame.iloc[:n],
            incomplete=self.incomplete.iloc[:n],
        )

    def seasons_until(self, n: int, least: int = 1) -> Seasons:
        """As they would have been chosen from the first n points of the series that have `least`."""
        calendar, usable = self.seasons.calendar, self._usable(n, least)
        if not self.choice.by_evidence(calendar):
            return self.seasons

        def cycles() -> tuple[Cycle, ...]:
            return self.choice.apply(self.observations[:n, usable], calendar)[0].cycles

        return replace(self.seasons, cycles=self.cache(("cycles", n, usable.tobytes()), cycles))

    def until(self, n: int, least: int = 1) -> tuple[Past, Array]:
        """The first n points of the series that have `least` by then, and which those are.

        Their cycles and their filling are chosen from those points alone.
        """
        usable, seasons = self._usable(n, least), self.seasons_until(n, least)
        seen = self.observations[:n] if usable.all() else self.observations[:n, usable]
        cache = scoped(self.cache, (n, usable.tobytes()))
        values, filled = seen, None
        if np.isnan(seen).any() and inner_gaps(seen).any():
            values, filled = seen.copy(), inner_gaps(seen)
            values[filled] = cache(
                "filled", lambda: self.gaps.apply(seen, seasons, cache=self.cache)[0][filled]
            )
        names = tuple(compress(self.names, usable))
        if not self._keeps(n):
            cache = unbounded_cache()  # which goes with the past
        return Past(values, seasons, len(self.frame), names, filled, cache, self.cache), usable

    @lazy
    def _kept(self) -> set[int]:
        return set()

    def _keeps(self, n: int) -> bool:
        """Whether what is computed from that past is kept, as it is for the first that there is room for."""
        room = _KEPT_BYTES // max(_COPIES * self.observations.nbytes, _LEAST_BYTES)
        if len(self._kept) < room:
            self._kept.add(n)
        return n in self._kept

    def _usable(self, n: int, least: int) -> Array:
        return np.asarray(self._counts[min(n, len(self._counts) - 1)] >= least)

    @lazy
    def _counts(self) -> Array:
        """Row n × series: how many of the first n points were observed."""
        return np.pad(
            np.cumsum(~np.isnan(self.observations), axis=0, dtype=np.int32), ((1, 0), (0, 0))
        )
