"""Filling a record's inner gaps with settings chosen from the record."""

from dataclasses import dataclass
from typing import Any, Literal, get_args

from ..arrays import Array
from ..cache import Cache, no_cache
from ..errors import one_of, whole_number
from ..seasons.calendar import Seasons
from ..series.channels import Channels, inner_gaps
from ..text.notices import Notice
from .interface import Filling
from .interpolation import LineFilling
from .joint import JointFilling, JointMethod, obstacles
from .seasonal import SeasonalFilling

__all__ = ["Filling", "GapMethod", "GapPlan", "fill_inner_gaps"]

GapMethod = Literal["iterative", "subspace", "interpolation", "seasonal", "joint"]


@dataclass(frozen=True)
class GapPlan:
    """None means "choose from the data". "joint" is "iterative" where that can be, or else lines."""

    method: GapMethod | None = None
    window: int | None = None
    rank: int | None = None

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
        gaps = inner_gaps(observed)
        if self.method == "interpolation" or not gaps.any():
            return LineFilling()
        if self.method == "seasonal":
            return SeasonalFilling(seasons)
        reasons = obstacles(observed, gaps) if self.method in (None, "joint") else ()
        if reasons:
            return LineFilling(reasons)
        method: JointMethod = "subspace" if self.method == "subspace" else "iterative"
        return JointFilling.of(observed, method, seasons.period, self.window, self.rank)


def fill_inner_gaps(
    x: Any,
    period: int = 1,
    method: GapMethod | None = None,
    window: int | None = None,
    rank: int | None = None,
) -> Any:
    """Fill the gaps inside x as the dashboard does. NaN at a series' ends stay.

    Parameters
    ----------
    x : array, Series or DataFrame
        One series, or time × series, with NaN for gaps.
    period : int
        Seasons in a cycle.
    method : {"iterative", "subspace", "interpolation"}, optional
        By default it is chosen from the data.
    window, rank : int, optional
        Of the SSA methods. By default they are chosen from the data.

    Returns
    -------
    array, Series or DataFrame
        Shaped like x.

    Examples
    --------
    >>> fill_inner_gaps([np.nan, 1, np.nan, 3], method="interpolation").tolist()
    [nan, 1.0, 2.0, 3.0]
    """
    channels = Channels.of(x)
    plan = GapPlan(one_of("method", method, (None, *get_args(GapMethod))), window, rank)
    return channels.like(
        plan.apply(channels.values, Seasons.counted(whole_number("period", period, 1)))[0]
    )
