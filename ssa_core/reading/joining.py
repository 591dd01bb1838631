"""From the series of all files to one frame on a regular index."""

from pathlib import PurePath

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import SsaError
from ..series.lattice import MOST_OFF, Lattice, lattice
from ..series.source import MAX_CELLS
from ..series.timestep import SECONDS, Step, empty_weekends, step_of
from ..text.dates import DAY, WEEK, Stamp
from ..text.kinds.reading import times as kinds
from ..text.notices import Notice
from ..text.shortlist import Shortlist
from ..text.translation import in_english, tr
from .layouts import Observations, check_series_count
from .options import Repeats
from .table import distinct
from .words import fold


def join_files(
    files: list[tuple[str, list[Observations]]], notices: list[Notice]
) -> list[Observations]:
    """Series of one name are joined in time, unless they disagree where they overlap."""
    _check_same_step(files)
    chains: dict[str, list[list[tuple[str, Observations]]]] = {}
    for file, series in files:
        for one in series:
            rivals = chains.setdefault(fold(one.name) if len(files) > 1 else one.name, [])
            fits = (chain for chain in rivals if all(_continues(o, one) for _, o in chain))
            chain = next(fits, None)
            if chain is None:
                rivals.append([(file, one)])
            else:
                chain.append((file, one))
    joined = []
    for rivals in chains.values():
        for chain in rivals:
            stem, name = PurePath(chain[0][0]).stem, chain[0][1].name
            if not name:
                name = stem
            elif len(rivals) > 1:
                name = f"{name} ({stem})"
            parts = [one for _, one in chain]
            times = parts[0].times if len(parts) == 1 else np.concatenate([p.times for p in parts])
            values = np.concatenate([p.values for p in parts])
            unit = next((part.unit for part in parts if part.unit), "")
            joined.append(Observations(name, times, values, unit))
    if len(files) > 1:
        in_time = len(joined) < sum(len(series) for _, series in files)
        kind = kinds.JOINED_IN_TIME if in_time else kinds.JOINED_AS_CHANNELS
        notices.append(kind(files=len(files)))
    check_series_count(len(joined))
    return joined


def _continues(a: Observations, b: Observations) -> bool:
    """Whether two stretches can be one series: in one unit, and apart or mostly agreeing."""
    if a.unit and b.unit and fold(a.unit) != fold(b.unit):
        return False
    known_a, known_b = ~np.isnan(a.values), ~np.isnan(b.values)
    _, in_a, in_b = np.intersect1d(a.times[known_a], b.times[known_b], return_indices=True)
    same = a.values[known_a][in_a] == b.values[known_b][in_b]
    return bool(len(same) <= 0.1 * min(known_a.sum(), known_b.sum()) or same.mean() > 0.98)


def _check_same_step(files: list[tuple[str, list[Observations]]]) -> None:
    if len(files) < 2:
        return
    steps: dict[str, tuple[Step, str]] = {}  # by their words, so that near ones count as one
    for file, series in files:
        times = series[0].times
        if times.dtype.kind != "M":
            step = Step()
        elif len(np.unique(times)) > 2:
            step = _step_to_join(lattice(times))
        else:
            continue
        steps.setdefault(in_english(step.adjective), (step, file))
    if len(steps) > 1:
        (one_step, one_file), (other_step, other_file) = list(steps.values())[:2]
        raise SsaError(
            tr(
                "The files have different time steps: {one_file} is {one_step} but {other_file} "
                "is {other_step}. Open them one at a time.",
                one_file=one_file,
                one_step=one_step.adjective,
                other_file=other_file,
                other_step=other_step.adjective,
            )
        )
    undated = [file for file, series in files if series[0].times.dtype.kind != "M"]
    if 0 < len(undated) < len(files):
        raise SsaError(
            tr(
                "The files have different time steps: {file} is undated. Open them one at a time.",
                file=undated[0],
            )
        )


def _step_to_join(grid: Lattice) -> Step:
    """Weekdays can be joined to days, and one kind of week to another."""
    if grid.unit == "M":
        return Step(months=int(grid.step))
    return Step(seconds={"weekday": DAY, "yearweek": WEEK}.get(grid.unit, grid.step / 1e6))


def to_frame(
    series: list[Observations], repeats: Repeats | None, notices: list[Notice]
) -> pd.DataFrame:
    """Float columns on a regular index, without empty series or empty rows at the ends."""
    if empty := [one.name for one in series if np.isnan(one.values).all()]:
        series = [one for one in series if not np.isnan(one.values).all()]
        if not series:
            raise SsaError(tr("Every value is missing."))
        if len(empty) == 1:
            notices.append(kinds.ONE_EMPTY_SERIES(empty[0]))
        else:
            notices.append(kinds.EMPTY_SERIES(names=tuple(empty)))
    axes = {id(one.times): one.times for one in series}  # a wide table's series share theirs
    all_times = np.concatenate(list(axes.values()))
    grid = lattice(all_times)
    _report_unevenness(grid, all_times, notices)
    index = grid.index()
    if len(index) * len(series) > MAX_CELLS:
        raise SsaError(
            tr(
                "{count:,} series of {points:,} points are over the limit of {limit:,} values. "
                "Look for a mistyped date, or use fewer series.",
                count=len(series),
                points=len(index),
                limit=MAX_CELLS,
            )
        )
    bounds = np.cumsum([len(times) for times in axes.values()])[:-1]
    slots = dict(zip(axes, np.split(np.where(grid.off, -1, grid.slots), bounds), strict=True))
    values = np.full((len(index), len(series)), np.nan, order="F")
    repeated, clashing, contested = np.zeros((3, len(index)), dtype=bool)
    for column, one in zip(values.T, series, strict=True):
        places = slots[id(one.times)]
        if grid.moved and grid.unit not in ("M", "number") and repeats is None:
            places = _exact_first(one, places, grid, contested)
        _place(column, places, one.values, repeats, repeated, clashing)
    if contested.any():
        often = bool(contested.sum() > 1 + 0.05 * len(index))
        notices.append(kinds.DISPLACED_ROWS(times=_stamps(index, contested)).doubted(often))

    known = ~np.isnan(values).all(axis=1)
    filled = np.flatnonzero(known)
    if not filled.size:
        raise SsaError(tr("No value lies on a regular time step."))
    kept = ~empty_weekends(index, known)
    if grid.unit == "weekday" or not kept.all():
        notices.append(kinds.WEEKDAYS_ONLY())
    kept[: filled[0]] = kept[filled[-1] + 1 :] = False
    absent = kept.copy()
    absent[grid.slots] = False
    _report_rows(index, absent, repeated, clashing, repeats, notices)
    first = slots[id(series[0].times)]
    if 2 * (np.diff(first) < 0).sum() > len(first):
        notices.append(kinds.NEWEST_FIRST())
    frame = pd.DataFrame(values, index=index, columns=distinct([one.name for one in series]))
    return frame[kept]


def _exact_first(one: Observations, slots: Array, grid: Lattice, contested: Array) -> Array:
    """The slots, with -1 for a row moved to where another is exactly. Marks those steps."""
    usable = ~np.isnan(one.values) & (slots >= 0)
    exact = usable & (grid.times(slots) == one.times)
    displaced = usable & ~exact & np.isin(slots, slots[exact])
    contested[slots[displaced]] = True
    return np.where(displaced, -1, slots)


def _stamps(index: pd.Index, mask: Array) -> Shortlist:
    step = step_of(index)
    return Shortlist(tuple(Stamp(time, step) for time in index[mask][:4]), int(mask.sum()))


def _place(
    column: Array,
    slots: Array,
    values: Array,
    repeats: Repeats | None,
    repeated: Array,
    clashing: Array,
) -> None:
    """Fill `column`, marking the slots that come twice and those whose values then differ."""
    usable = ~np.isnan(values) & (slots >= 0)
    slots, values = slots[usable], values[usable]
    counts = np.bincount(slots, minlength=len(column))
    column[slots] = values
    if counts.max(initial=0) > 1:
        repeated |= counts > 1
        clashing[slots[column[slots] != values]] = True
        chosen = pd.Series(values).groupby(slots).agg(repeats or "first")
        column[chosen.index] = chosen


def _report_unevenness(grid: Lattice, times: Array, notices: list[Notice]) -> None:
    if grid.off.any():
        example = Stamp(pd.Index(times[grid.off][:1])[0], SECONDS)
        if grid.off.mean() > MOST_OFF:
            raise SsaError(
                tr(
                    "The times are unevenly spaced ({example}, for one, fits no regular step), "
                    "and SSA needs equal steps. Resample them, or set time to none to take rows "
                    "in order.",
                    example=example,
                )
            )
        notices.append(kinds.BETWEEN_STEPS(count=int(grid.off.sum()), example=example))
    if grid.moved and grid.unit not in ("M", "number"):
        notices.append(kinds.MOVED_TIMES(count=grid.moved))


def _report_rows(
    index: pd.Index,
    absent: Array,
    repeated: Array,
    clashing: Array,
    repeats: Repeats | None,
    notices: list[Notice],
) -> None:
    if absent.any():
        notices.append(
            kinds.ABSENT_ROWS(times=_stamps(index, absent)).doubted(bool(absent.mean() > 0.5))
        )
    if clashing.any():
        kind = kinds.DIFFERENT_REPEATS[repeats or "first"]
        notices.append(kind(times=_stamps(index, clashing)).doubted(repeats is None))
    agreeing = repeated & ~clashing
    if agreeing.any():
        notices.append(kinds.EQUAL_REPEATS(times=_stamps(index, agreeing)))
