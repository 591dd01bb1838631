"""Where new points fall on the grid of a stream's dates."""

import numpy as np
import pandas as pd

from ..arrays import Array
from ..series.placement import dated
from ..series.timestep import continuation, dates_of, step_of
from ..text.kinds.reading import times as kinds
from ..text.notices import Notice

_MOST_ABSENT = 100_000
_REMEMBERED = 200  # stamps, enough to continue any grid


class Timeline:
    """Keeps only the latest stamps, so that its cost does not grow with the record."""

    def __init__(self, grid: pd.Index | None) -> None:
        self._step = step_of(grid)
        self._recent = grid[-_REMEMBERED:] if grid is not None and self._step.dated else None
        self._unstamped = 0  # points since the last of `_recent`

    def advance(self, stamps: pd.Index | None, count: int) -> tuple[Array, tuple[Notice, ...]]:
        """Each new point's place, from 0 for the step after the last point so far."""
        dates = None if stamps is None else dated(stamps)
        if dates is None or self._recent is None or not count:
            self._unstamped += count
            return np.arange(count), ()
        slots = self._located(dates, self._recent)
        if slots is None:
            self._unstamped += count
            return np.arange(count), (kinds.NEW_POINTS_OFF_GRID(),)
        absent = int(slots.max()) + 1 - count
        notices = [kinds.NEW_POINTS_SKIP_STEPS(count=absent)] if absent else []
        if (np.diff(slots) < 0).any():
            notices.append(kinds.INDEX_OUT_OF_ORDER())
        return slots, tuple(notices)

    def _located(self, stamps: pd.Index, recent: pd.Index) -> Array | None:
        """Moves on past the stamps; None if they do not each have a step of their own to come."""
        times = _seconds(stamps)
        steps = (times.max() - _seconds(recent[-1:])[0]) / self._step.length
        if stamps.hasnans or not 0 < steps < _MOST_ABSENT + self._unstamped + len(stamps):
            return None
        grid = recent.append(continuation(recent, max(int(steps), self._unstamped) + 3))
        nearest = pd.Index(_seconds(grid)).get_indexer(times, method="nearest")
        slots = np.asarray(nearest - len(recent) - self._unstamped)
        if slots.min() < 0 or len(np.unique(slots)) < len(slots):
            return None
        self._recent, self._unstamped = grid[: nearest.max() + 1][-_REMEMBERED:], 0
        return slots


def _seconds(index: pd.Index) -> Array:
    dates = dates_of(index)
    assert dates is not None
    return np.asarray(dates.as_unit("us").asi8 / 1e6)


def spread(rows: Array, slots: Array) -> Array:
    """The rows at their places, with NaN between."""
    spaced = np.full((slots.max(initial=-1) + 1, rows.shape[1]), np.nan)
    spaced[slots] = rows
    return spaced
