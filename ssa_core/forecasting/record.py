"""The series as analysed: read, selected and filled."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..arrays import Array, frozen, mean
from ..cache import Cache, no_cache, scoped
from ..errors import whole_number
from ..gaps.plan import GapPlan
from ..lazy import lazy
from ..seasons.calendar import Calendar, Seasons
from ..seasons.choice import SeasonChoice
from ..series import timestep
from ..series.channels import Channels, inner_gaps
from ..series.reading import Reading
from ..text.notices import Notice
from .par.yule_walker import by_year
from .past import Past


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
        cache: Cache = no_cache,
    ) -> "Record":
        """By default the seasons and the filling are chosen from the data."""
        observed, gaps = reading.frame, gaps or GapPlan()
        channels = Channels.of(observed)
        channels.spans()
        choice = choice or SeasonChoice()
        if choice.period is not None:
            whole_number(
                "The seasonal period", choice.period, 1, len(observed), "the record's length"
            )
        seasons, reasons = choice.apply(channels.values, Calendar(observed.index))
        values, filling = gaps.apply(channels.values, seasons, tuple(observed.columns))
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
    def first_season(self) -> int:
        return timestep.first_season(self.frame.index, self.period) or 1

    @lazy
    def columns(self) -> tuple[Array, list[str]]:
        """Each row's column in tables by season, and the columns' labels."""
        return self.seasons.columns(0, len(self.frame))

    @lazy
    def seasonal_means(self) -> Array:
        """Period × series, from the season of the first row."""
        return mean(by_year(self.observations, self.period, 1), axis=1).T

    @property
    def whole(self) -> Past:
        """The past of a forecast from the record's end."""
        cache = scoped(self.cache, "whole")
        return Past(
            self.frame.to_numpy(),
            self.period,
            self.first_season,
            len(self.frame),
            tuple(self.names),
            cache,
        )

    def head(self, n: int) -> "Record":
        """Its first n rows, for a backtest that must see none of the later ones."""
        return replace(
            self,
            observed=self.observed.iloc[:n],
            frame=self.frame.iloc[:n],
            incomplete=self.incomplete.iloc[:n],
        )

    def until(self, n: int, least: int = 1) -> tuple[Past, Array]:
        """The first n points, filled from those alone, of the series that have `least` by then.

        Also returns which series those are.
        """
        seen = self.observations[:n]
        usable = (~np.isnan(seen)).sum(axis=0) >= least
        cache = scoped(self.cache, (n, usable.tobytes()))
        values = seen if usable.all() else seen[:, usable]
        if np.isnan(values).any():
            values = cache("filled", lambda: self.gaps.apply(seen[:, usable], self.seasons)[0])
        names = tuple(name for name, used in zip(self.names, usable, strict=True) if used)
        return Past(values, self.period, self.first_season, len(self.frame), names, cache), usable
