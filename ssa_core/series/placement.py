"""The rows of a user's pandas object on the regular grid of their dates."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import Array
from ..text.dates import Stamp
from ..text.kinds.reading import times as kinds
from ..text.notices import Notice
from ..text.shortlist import Shortlist
from .lattice import MOST_OFF, Lattice, lattice, rising
from .timestep import SECONDS, stamped_like, step_of, wall_clock

_LEAST_COVER = 1 / 3  # of the grid; sparser times, such as office hours, are not a series with gaps


@dataclass(frozen=True, eq=False)
class Placement:
    """Row i of the `given` index is row `slots[i]` of the `grid`."""

    given: pd.Index
    grid: pd.Index
    slots: Array

    @property
    def counts(self) -> Array:
        """How many given rows each row of the grid has."""
        return np.bincount(self.slots, minlength=len(self.grid))

    def spread(self, values: Array) -> Array:
        """The given rows' values on the grid: NaN where there is none, the mean of several."""
        known = ~np.isnan(values)
        sums = np.zeros((len(self.grid), values.shape[1]), dtype=values.dtype)
        counts = np.zeros(sums.shape)
        np.add.at(sums, self.slots, np.where(known, values, 0))
        np.add.at(counts, self.slots, known)
        return np.where(counts > 0, sums / np.maximum(counts, 1), np.nan)


def place(index: pd.Index, values: Array) -> tuple[Placement | None, tuple[Notice, ...]]:
    """No placement where the rows are to be taken as they are: undated, regular, or on no grid."""
    dates = dated(index)
    if dates is None or len(dates) < 2:
        return None, ()
    if dates.hasnans:
        return None, (kinds.INDEX_LACKS_TIMES(),)
    if _evenly_rising(dates):
        return (None if dates is index else Placement(index, dates, np.arange(len(index)))), ()
    grid, in_utc = _lattice(dates)
    if not _fits(grid, values):
        return None, (kinds.UNEVEN_INDEX(),)
    in_place = np.array_equal(grid.slots, np.arange(grid.size))
    if in_place and dates is index and not grid.misses:
        return None, ()
    placement = Placement(index, _stamps(dates, grid, in_utc), grid.slots)
    return placement, _notices(placement, grid.off)


def place_numbered(index: pd.Index, values: Array) -> tuple[Placement | None, tuple[Notice, ...]]:
    """As `place`, for years or row numbers. Numbers that do not rise are labels, and not times."""
    if len(index) < 3 or index.hasnans or not (index.is_monotonic_increasing and index.is_unique):
        return None, ()
    grid = lattice(index.to_numpy(float))
    if not _fits(grid, values):
        return None, (kinds.UNEVEN_INDEX(),)
    if np.array_equal(grid.slots, np.arange(grid.size)):
        return None, ()
    placement = Placement(index, grid.index().rename(index.name), grid.slots)
    return placement, _notices(placement, grid.off)


def dated(index: pd.Index) -> pd.Index | None:
    """The index as dates or periods; None if it holds neither."""
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        return index
    if index.inferred_type not in ("date", "datetime"):
        return None
    try:
        return pd.DatetimeIndex(index)
    except (TypeError, ValueError):  # offsets from UTC that differ
        return pd.to_datetime(index, utc=True)


def _evenly_rising(index: pd.Index) -> bool:
    """A declared frequency is taken at its word, unless it leaves out holidays."""
    declared = index.freq if isinstance(index, pd.DatetimeIndex) else None
    if declared is not None and not isinstance(declared, pd.offsets.CustomBusinessDay):
        return bool(declared.n > 0)
    gaps = np.diff(index.asi8)
    return bool(gaps[0] > 0 and (gaps == gaps[0]).all())


def _lattice(index: pd.Index) -> tuple[Lattice, bool]:
    """The grid, and whether it is in UTC: hours run through a change of clocks, days follow it."""
    local = lattice(wall_clock(index))
    if getattr(index, "tz", None) is None:
        return local, False
    universal = lattice(wall_clock(index.tz_convert("UTC")))
    under_a_day = local.unit == "us" and local.step < pd.Timedelta(days=1) / pd.Timedelta("1us")
    if universal.misses < local.misses or (universal.misses == local.misses and under_a_day):
        return universal, True
    return local, False


def _fits(grid: Lattice, values: Array) -> bool:
    """Whether the rows are one series on the grid. Copies of a row do not count against that."""
    taken = len(rising(grid.slots))
    if grid.off.mean() > MOST_OFF or taken < max(2, _LEAST_COVER * grid.size):
        return False
    if taken == len(values):
        return True
    different = len(pd.DataFrame(np.column_stack([grid.slots, values])).drop_duplicates())
    return different - taken <= MOST_OFF * different


def _stamps(index: pd.Index, grid: Lattice, in_utc: bool) -> pd.Index:
    """The whole grid, in the manner of the index."""
    times = grid.times(np.arange(grid.size))
    if grid.unit == "M":
        own = wall_clock(index.tz_convert("UTC") if in_utc else index)
        times = _within_months(times, pd.DatetimeIndex(own))
    if in_utc:
        return pd.DatetimeIndex(times, tz="UTC", name=index.name).tz_convert(index.tz)
    return stamped_like(index, times)


def _within_months(starts: Array, own: pd.DatetimeIndex) -> Array:
    """The months' stamps, on the day and at the time that is usual in `own`."""
    usual_day = 31 if own.is_month_end.all() else np.bincount(own.day).argmax()
    days = np.minimum(usual_day, pd.DatetimeIndex(starts).days_in_month.to_numpy()) - 1
    clock = (own[0] - own[0].normalize()).to_timedelta64()
    return np.asarray(starts + days.astype("m8[D]") + clock)


def _notices(placement: Placement, off: Array) -> tuple[Notice, ...]:
    step, counts = step_of(placement.grid), placement.counts

    def times(mask: Array) -> Shortlist:
        first = tuple(Stamp(time, step) for time in placement.grid[mask][:4])
        return Shortlist(first, int(mask.sum()))

    notices = []
    if (counts == 0).any():
        notices.append(kinds.ABSENT_FROM_INDEX(times=times(counts == 0)))
    if (np.diff(placement.slots) < 0).any():
        notices.append(kinds.INDEX_OUT_OF_ORDER())
    if (counts > 1).any():
        notices.append(kinds.INDEX_REPEATS(times=times(counts > 1)))
    if off.any():
        example = Stamp(placement.given[off][0], SECONDS)
        notices.append(kinds.INDEX_BETWEEN_STEPS(count=int(off.sum()), example=example))
    return tuple(notices)
