"""Putting times on a regular grid, so that absent rows become gaps and never shift the dates."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Array
from ...errors import SsaError
from ...series.source import MAX_POINTS

_DAY = 86_400_000_000


@dataclass(frozen=True, eq=False)
class Lattice:
    """Each time is `origin + slot × step`, in months, microseconds or plain numbers."""

    unit: str
    origin: float
    step: float
    slots: Array
    off: Array  # whether a time lies too far from its slot to be taken for it
    moved: int  # how many other times are not exactly on their slots

    @property
    def size(self) -> int:
        return int(self.slots.max()) + 1

    def index(self) -> pd.Index:
        if self.size > MAX_POINTS:
            raise SsaError(
                f"The times span {self.size:,} steps, over the limit of {MAX_POINTS:,} points a "
                "series. Look for a mistyped date, or use a shorter record."
            )
        if self.unit == "number":
            values = self.origin + self.step * np.arange(self.size)
            whole = (values % 1 == 0).all() and np.abs(values).max() < 2**53
            return pd.Index(values.astype("int64") if whole else values.round(12), name="time")
        counts = int(self.origin) + int(self.step) * np.arange(self.size)
        return pd.DatetimeIndex(counts.astype(f"M8[{self.unit}]").astype("M8[us]"), name="time")


def rising(values: Array) -> Array:
    """The distinct values in order. For times, mostly in order already, it beats np.unique."""
    ordered = np.sort(values, kind="stable")
    return ordered[np.r_[True, ordered[1:] != ordered[:-1]][: len(ordered)]]


def is_known(times: Array) -> Array:
    return ~np.isnat(times) if times.dtype.kind == "M" else ~np.isnan(times)


def lattice(times: Array) -> Lattice:
    """The grid that known times, in any order and with repeats, lie on."""
    if times.dtype.kind != "M":
        return _fitted("number", times)
    counts = times.astype("M8[us]").astype("int64")
    gaps = np.diff(rising(counts))
    monthly = len(gaps) and (gaps > 20 * _DAY).mean() > 0.9 and np.median(gaps) > 28.5 * _DAY
    if monthly and not (len(gaps) > 3 and _fixed_days(gaps)):
        return _fitted("M", times.astype("M8[M]").astype("int64"))
    return _fitted("us", counts)


def _fixed_days(gaps: Array) -> bool:
    """A step of, say, exactly 30 days is not a month, and drifts against the calendar."""
    return bool((gaps == gaps[0]).all() and gaps[0] < 360 * _DAY)


def _fitted(unit: str, counts: Array) -> Lattice:
    distinct = rising(counts)
    gaps = np.diff(distinct)
    step = _step(gaps, unit) if len(gaps) else _DAY if unit == "us" else 1
    phases, often = np.unique((distinct - distinct[0]) % step, return_counts=True)
    origin = distinct[0] + (0 if unit == "number" else phases[often.argmax()])
    slots = np.rint((counts - origin) / step).clip(-2, 1e15).astype("int64")
    miss = np.abs(counts - origin - slots * step) / step
    first = int(slots.min())
    moved = int(((miss > 1e-6) & (miss <= 0.3)).sum())
    return Lattice(unit, origin + first * step, step, slots - first, miss > 0.3, moved)


def _step(gaps: Array, unit: str) -> float:
    middle = np.sort(gaps)[(len(gaps) - 1) // 2]
    if unit == "number":
        return float(f"{gaps[np.abs(gaps - middle) <= 0.3 * middle].mean():.10g}")
    sizes, often = np.unique(gaps, return_counts=True)
    usual = int(sizes[often.argmax()])
    if often.max() < len(gaps) / 3:  # a logger's jitter: take the round step near the middle
        rounds = [1_000_000 * seconds for seconds in (86400, 3600, 300, 60, 1)]
        near = (round(middle / size) * size for size in rounds)
        usual = next((size for size in near if abs(size - middle) < 0.05 * middle), usual)
    # Readings at 0, 12 and 18 hours lie on a finer grid than their usual distance.
    common = int(np.gcd.reduce(sizes[often >= 0.02 * len(gaps)], initial=usual))
    return common if 4 * common >= usual else usual


def regularity(times: Array) -> float:
    """From 0 to 1: how fully the times fill their grid, a little less if they are out of order."""
    times = times[is_known(times)]
    if len(times) < 2 or (times == times[0]).all():
        return 0.0
    grid = lattice(times)
    slots = len(rising(grid.slots[~grid.off]))
    filled = slots / grid.size * slots / len(rising(times))
    steps = np.diff(grid.slots)
    return float(filled * (1 - 0.1 * min((steps > 0).mean(), (steps < 0).mean())))
