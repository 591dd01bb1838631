"""Filling a record's inner gaps with settings chosen from the record."""

from dataclasses import dataclass
from itertools import compress
from typing import Any, Literal, get_args

import numpy as np

from ..arrays import Array, mean, std
from ..errors import one_of, whole_number
from ..linalg.solvers import solve
from ..seasons.calendar import Seasons
from ..series.channels import Channels, inner_gaps, spans
from ..ssa.embedding import embed
from ..text.kinds import forecasting as kinds
from ..text.notices import Notice
from .interpolation import interpolate
from .iterative import iterate
from .subspace import from_subspace, gap_runs

GapMethod = Literal["iterative", "subspace", "interpolation"]

_MOST_VALUES = 300_000  # beyond this, refilling at every origin of a backtest takes too long
# Iteration can afford nearly every component; a fit to part of a window needs far fewer.
_VARIANCE_KEPT = {"iterative": 0.999, "subspace": 0.9}
# Stopping early keeps a long gap near its seasonal first guess, rather than letting it drift.
_ITERATIONS = 6


@dataclass(frozen=True)
class GapPlan:
    """None means "choose from the data"."""

    method: GapMethod | None = None
    window: int | None = None
    rank: int | None = None

    def apply(
        self, values: Array, seasons: Seasons, names: tuple[str, ...] = ()
    ) -> tuple[Array, tuple[Notice, ...]]:
        """Time × series with the inner gaps filled, and how that was done."""
        gaps, period = inner_gaps(values), seasons.period
        if not gaps.any():
            return values, ()
        count, gapped = int(gaps.sum()), tuple(compress(names, gaps.sum(axis=0)))
        obstacles = () if self.method else _obstacles(values, gaps)
        if obstacles or self.method == "interpolation":
            return interpolate(values), (
                kinds.FILLED_BY_LINES(count=count, names=gapped),
                *obstacles,
            )

        # In standard units, a large series does not drown a small one.
        level, spread = mean(values), std(values)
        spread = np.where(spread > 0, spread, 1)
        standard = (values - level) / spread
        start = _seasonal_guess(standard, period)
        shortest = int(np.diff(spans(values), axis=0).min())
        method = self.method or "iterative"
        usual = int(np.clip(2 * period, 24, 60))
        if method == "subspace":
            usual = max(usual, 2 * int(np.diff(gap_runs(gaps.T.ravel())).max()))
        window = min(usual, shortest // 3) if self.window is None else self.window
        window = whole_number("The window for filling", window, 2, shortest - 1)
        rank = _rank(start, window, _VARIANCE_KEPT[method]) if self.rank is None else self.rank
        rank = whole_number("The rank for filling", rank, 1, window - 1)
        if method == "subspace":
            filled = from_subspace(Channels(standard), window, rank, gaps, "simultaneous")
        else:
            filled = iterate(start, gaps, window, rank, 0.01, _ITERATIONS)[0]
        filled = filled * spread + level
        floor = np.nanmin(values, axis=0)
        filled = np.where((floor >= 0) & (filled <= 0), floor, filled)  # no negative inflows
        ssa = "MSSA" if values.shape[1] > 1 else "SSA"
        notice = kinds.FILLED_BY_SSA(
            count=count, names=gapped, method=method, ssa=ssa, window=window, rank=rank
        )
        return np.where(gaps, filled, values), (notice,)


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


def _obstacles(values: Array, gaps: Array) -> tuple[Notice, ...]:
    known = (~np.isnan(values)).sum(axis=0)
    if known.min() < 18:
        return (kinds.TOO_SHORT_FOR_SSA_FILLING(),)
    if (gaps.sum(axis=0) > known).any():
        return (kinds.TOO_SPARSE_FOR_SSA_FILLING(),)
    if values.size > _MOST_VALUES:
        return (kinds.TOO_LARGE_FOR_SSA_FILLING(),)
    return ()


def _seasonal_guess(values: Array, period: int) -> Array:
    """Each season's mean, plus departures from those means drawn straight across the gaps."""
    n, width = values.shape
    if n < 3 * period:
        return interpolate(values)
    padded = np.pad(values, ((0, -n % period), (0, 0)), constant_values=np.nan)
    seasonal = np.nan_to_num(mean(padded.reshape(-1, period, width)))[np.arange(n) % period]
    return np.asarray(seasonal + interpolate(values - seasonal))


def _rank(values: Array, window: int, share: float) -> int:
    trajectory = embed(Channels(values), window, "horizontal", scale=False).trajectory
    energy = np.cumsum(solve(trajectory, max(1, min(window // 2, 50))).sigma ** 2)
    return max(1, min(len(energy), int(np.searchsorted(energy, share * trajectory.energy)) + 1))
