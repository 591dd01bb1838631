"""Filling a record's inner gaps with settings chosen from the record."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, get_args

from ..arrays import Array
from ..cache import Cache, no_cache
from ..errors import one_of, whole_number
from ..seasons.calendar import Calendar, CycleName, Seasons
from ..seasons.choice import SeasonChoice, cycle_names
from ..series.channels import Channels, inner_gaps
from ..text.notices import Notice, warn
from .interface import Filling
from .interpolation import LineFilling
from .joint import JointFilling, JointMethod, joint_period, obstacles
from .separate import SeparateFilling

GapMethod = Literal["iterative", "subspace", "interpolation", "seasonal", "joint"]


@dataclass(frozen=True)
class GapPlan:
    """With nothing given, each series' filling is chosen by trial.

    "joint" is "iterative" where the record allows it, and else straight lines. A window or a rank
    without a method asks for that too.
    """

    method: GapMethod | None = None
    window: int | None = None
    rank: int | None = None

    @property
    def by_series(self) -> bool:
        """Whether each series has trials of its own."""
        return self.method == "seasonal" or self == GapPlan()

    def apply(
        self,
        observed: Array,
        seasons: Seasons,
        names: tuple[str, ...] = (),
        cache: Cache = no_cache,
    ) -> tuple[Array, tuple[Notice, ...]]:
        """Time × series with the inner gaps filled, and how that was done."""
        gaps = inner_gaps(observed)
        if not gaps.any():
            return observed, ()
        filling = self.chosen(observed, seasons, cache)
        return filling.apply(observed), filling.notices(gaps, names)

    def chosen(self, observed: Array, seasons: Seasons, cache: Cache = no_cache) -> Filling:
        """The way that time × series `observed` is filled."""
        if self.by_series:
            return SeparateFilling.of(observed, seasons, self.method == "seasonal", cache)
        gaps = inner_gaps(observed)
        if self.method == "interpolation" or not gaps.any():
            return LineFilling()
        reasons = obstacles(observed, gaps) if self.method in (None, "joint") else ()
        if reasons:
            return LineFilling(reasons)
        method: JointMethod = "subspace" if self.method == "subspace" else "iterative"
        return JointFilling.of(observed, method, joint_period(seasons), self.window, self.rank)


def fill_inner_gaps(
    x: Any,
    period: int = 1,
    method: GapMethod | None = None,
    window: int | None = None,
    rank: int | None = None,
    *,
    seasons: Sequence[CycleName] | None = None,
) -> Any:
    """Fill the gaps inside x as the dashboard does. NaN at a series' ends stay.

    Parameters
    ----------
    x : array, Series or DataFrame
        One series, or time × series, with NaN for gaps.
    period : int, default 1
        Seasons in a cycle. Above 1, it overrules what the dates and the data show.
    method : {"interpolation", "seasonal", "iterative", "subspace", "joint"}, optional
        By default each series gets the method that best restores stretches hidden from it.
        The last three fill all series together, and know of no cycle but `period` or `seasons`.
    window, rank : int, optional
        Of those three; without a method, they ask for "joint". By default they follow from the data.
    seasons : sequence of {"day", "week", "year"}, optional
        The cycles of a dated series, in place of `period`; ``()`` looks for none.

    Returns
    -------
    array, Series or DataFrame
        Shaped like x.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> ssa.fill_inner_gaps([np.nan, 1, np.nan, 3], method="interpolation").tolist()
    [nan, 1.0, 2.0, 3.0]
    """
    plan = GapPlan(one_of("method", method, (None, *get_args(GapMethod))), window, rank)
    period = whole_number("period", period, 1)
    channels, notices = Channels.of(x).on_grid()
    warn(notices)
    found = Seasons.counted(period)
    if seasons or plan.by_series:
        found, _ = _choice(period, seasons).apply(channels.values, Calendar(channels.index))
    return channels.like(plan.apply(channels.values, found)[0])


def _choice(period: int, seasons: Sequence[CycleName] | None) -> SeasonChoice:
    if seasons:
        return SeasonChoice(cycles=cycle_names(seasons))
    if period > 1 or seasons is not None:
        return SeasonChoice(period)
    return SeasonChoice()
