"""Filling all series together by MSSA, with a window and a rank that follow from fixed rules."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..arrays import Array, mean, std
from ..errors import whole_number
from ..linalg.solvers import solve
from ..seasons.calendar import Seasons
from ..series.channels import Channels, inner_gaps, spans
from ..series.timestep import Step
from ..ssa.embedding import embed
from ..text.dates import DAY, YEAR
from ..text.kinds import gaps as kinds
from ..text.notices import Notice
from ..text.translation import tr
from .interface import counted
from .interpolation import interpolate
from .iterative import iterate
from .subspace import from_subspace, gap_runs

JointMethod = Literal["iterative", "subspace"]

_MOST_VALUES = 300_000  # beyond this, refilling at every origin of a backtest takes too long
# Iteration can afford nearly every component; a fit to part of a window needs far fewer.
_VARIANCE_KEPT = {"iterative": 0.999, "subspace": 0.9}
# Stopping early keeps a long gap near its seasonal first guess, rather than letting it drift.
_ITERATIONS = 6


@dataclass(frozen=True)
class JointFilling:
    method: JointMethod
    period: int
    window: int
    rank: int

    @classmethod
    def of(
        cls, observed: Array, method: JointMethod, period: int, window: int | None, rank: int | None
    ) -> "JointFilling":
        """A window or a rank that is None follows from the record."""
        shortest = int(np.diff(spans(observed), axis=0).min())
        if window is None:
            usual = int(np.clip(2 * period, 24, 60))
            if method == "subspace":
                runs = gap_runs(inner_gaps(observed).T.ravel())
                usual = max(usual, 2 * int(np.diff(runs).max()))
            window = min(usual, shortest // 3)
        window = whole_number(tr("The window for filling"), window, 2, shortest - 1)
        if rank is None:
            start = _seasonal_guess(_standardised(observed)[0], period)
            rank = _rank(start, window, _VARIANCE_KEPT[method])
        return cls(
            method, period, window, whole_number(tr("The rank for filling"), rank, 1, window - 1)
        )

    def apply(self, values: Array) -> Array:
        gaps = inner_gaps(values)
        standard, level, spread = _standardised(values)
        if self.method == "subspace":
            filled = from_subspace(Channels(standard), self.window, self.rank, gaps, "simultaneous")
        else:
            start = _seasonal_guess(standard, self.period)
            filled = iterate(start, gaps, self.window, self.rank, 0.01, _ITERATIONS)[0]
        filled = filled * spread + level
        floor = np.nanmin(values, axis=0)
        filled = np.where((floor >= 0) & (filled <= 0), floor, filled)  # no negative inflows
        return np.where(gaps, filled, values)

    def notices(self, gaps: Array, names: tuple[str, ...]) -> tuple[Notice, ...]:
        ssa = "MSSA" if gaps.shape[1] > 1 else "SSA"
        how = {"ssa": ssa, "window": self.window, "rank": self.rank}
        return (kinds.FILLED_BY_SSA[self.method](None, **counted(gaps, names), **how),)


def obstacles(values: Array, gaps: Array) -> tuple[Notice, ...]:
    """Why these series cannot be filled together, if they cannot."""
    known = (~np.isnan(values)).sum(axis=0)
    if known.min() < 18:
        return (kinds.TOO_SHORT_FOR_SSA_FILLING(),)
    if (gaps.sum(axis=0) > known).any():
        return (kinds.TOO_SPARSE_FOR_SSA_FILLING(),)
    if values.size > _MOST_VALUES:
        return (kinds.TOO_LARGE_FOR_SSA_FILLING(),)
    return ()


def _standardised(values: Array) -> tuple[Array, Array, Array]:
    """With their level and spread. In standard units, a large series does not drown a small one."""
    level, spread = mean(values), std(values)
    spread = np.where(spread > 0, spread, 1)
    return (values - level) / spread, level, spread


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


def period_by_length(step: Step, n: int) -> int:
    """The period of n rows a number of seconds apart, as projects of format 1 took it."""
    if step.seconds < DAY:
        return int(DAY // step.seconds) if DAY % step.seconds == 0 else 1
    if step.seconds == DAY and n < 4 * 365:
        return 7
    return max(1, round(YEAR / step.seconds))


def joint_period(seasons: Seasons) -> int:
    """Unless it was given, it follows from the dates alone, so stored projects keep their filling."""
    index = seasons.calendar.index
    if seasons.by_evidence and index is not None:
        return period_by_length(seasons.calendar.step, len(index))
    return seasons.period
