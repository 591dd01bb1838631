"""Replaying a record through recursive SSA, beside batch SSA."""

import copy
import time
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...arrays import Array, root_mean_square, std
from ...diagnostics.heterogeneity import heterogeneity_of_observations
from ...errors import SsaError, whole_number
from ...gaps.iterative import low_rank
from ...grouping.trend_and_cycles import signal_rank
from ...linalg.solvers import solve
from ...progress import report
from ...series.channels import Channels, inner_gaps, spans
from ...ssa.embedding import embed
from ...stream.changes import Monitor, heterogeneity
from ...stream.recursive import reconstruct_with
from ...stream.tracker import Tracker
from ...text.translation import tr
from ...variants.methods import decompose
from ..analysis import Analysis
from ..caching import DATA, result

MOST_WINDOW, MOST_POINTS, MOST_VALUES = 200, 50_000, 2_000_000
_CHECKPOINTS, _TIMED_STEPS, _MATRIX_SIDE = 100, 300, 150


@dataclass(frozen=True)
class ReplayPlan:
    """The rows first..stop − 1 are replayed, and those before `start` begin the tracker."""

    window: int
    rank: int
    first: int
    start: int
    stop: int


@dataclass(frozen=True, eq=False)
class Replay:
    """Arrays have a row for each replayed point, and NaN within the initial stretch."""

    plan: ReplayPlan
    filtered: Array
    eigenvalues: Array  # the leading ones, as shares of the trace
    scores: Array
    threshold: float
    checkpoints: dict[int, Tracker]
    exact_steps: int

    @property
    def alarms(self) -> Array:
        return self.scores > self.threshold


def plan(analysis: Analysis) -> ReplayPlan:
    """From where all series have begun; of a very long record, its last part."""
    choices, record = analysis.settings.stream, analysis.record
    observed = record.observations
    stop = len(observed)
    first = max(
        int(spans(observed)[0].max()), stop - min(MOST_POINTS, MOST_VALUES // observed.shape[1])
    )
    n = stop - first
    if n < 8:
        raise SsaError(tr("The series have {n} points in common, too few to replay.", n=n))
    usual = max(2, min(int(np.clip(2 * record.period, 12, 48)), n // 6))
    window = whole_number(
        tr("The stream's window"), choices.window or usual, 2, min(MOST_WINDOW, (n - 1) // 2)
    )
    start = choices.start or max(2 * window, min(n // 4, 20 * window))
    start = first + whole_number(
        tr("The initial stretch"), start, 2 * window, n - 1, tr("two windows or more")
    )
    rank = choices.rank or _initial_rank(analysis, window, first, start)
    return ReplayPlan(window, rank, first, start, stop)


@result(*DATA)
def _initial_rank(analysis: Analysis, window: int, first: int, start: int) -> int:
    past, usable = analysis.record.until(start)
    initial = past.values[first:]
    filled = inner_gaps(analysis.record.observations[:start, usable])[first:]
    return max(1, signal_rank(decompose(initial, window), filled))


def _require_whole_window(initial: Array, window: int) -> None:
    broken = sliding_window_view(np.isnan(initial), window, axis=0).any(axis=-1)
    if broken.all(axis=0).any():
        raise SsaError(
            tr(
                "The initial stretch has no {window} points in a row without a gap, and filling "
                "gaps here would look ahead. Choose a shorter window or a longer initial stretch.",
                window=window,
            )
        )


@result(*DATA, "stream")
def replay(analysis: Analysis) -> Replay:
    """Gaps stay gaps: filling them would look ahead."""
    choices, at = analysis.settings.stream, plan(analysis)
    values = analysis.record.observations[at.first :]
    start = at.start - at.first
    _require_whole_window(values[:start], at.window)
    monitor = Monitor(
        values[:start],
        at.window,
        at.rank,
        choices.rate,
        update=choices.update,
        forgetting=choices.forgetting,
        guard=choices.guard,
    )
    tracker, shown = monitor.tracker, min(at.window, at.rank + 2, 12)
    filtered, scores = np.full(values.shape, np.nan), np.full(len(values), np.nan)
    eigenvalues, checkpoints = np.full((len(values), shown), np.nan), {}
    spacing = max(20, len(values) // _CHECKPOINTS)
    for t in range(start, len(values)):
        if (t - start) % spacing == 0:
            report(tr("Replaying"), t / len(values))
            checkpoints[t] = copy.copy(tracker)
        scores[t] = monitor.step(values[t])
        filtered[t] = monitor.filtered(slice(at.rank))
        spectrum = tracker.eigen()[0]
        eigenvalues[t] = spectrum[:shown] / (spectrum.sum() or 1)
    return Replay(
        at, filtered, eigenvalues, scores, monitor.threshold, checkpoints, tracker.exact_steps
    )


def _tracker_after(analysis: Analysis, run: Replay, seen: int) -> Tracker:
    since = max(t for t in run.checkpoints if t <= seen)
    tracker = copy.copy(run.checkpoints[since])
    for point in analysis.record.observations[run.plan.first :][since:seen]:
        tracker.slide(point)
        tracker.learn()
    return tracker


def as_it_stood(analysis: Analysis, run: Replay, seen: int) -> Array:
    """The recursive reconstruction of the first `seen` replayed points, when those were all it had."""
    basis = _tracker_after(analysis, run, seen).eigen()[1][:, : run.plan.rank]
    return reconstruct_with(basis, Channels(analysis.record.observations[run.plan.first :][:seen]))


@result(*DATA)
def batch(analysis: Analysis, at: ReplayPlan) -> Array:
    """Batch SSA of the whole replayed record, with the same window and rank."""
    values = analysis.record.observations[at.first :]
    return low_rank(values, at.window, at.rank)


@dataclass(frozen=True)
class Costs:
    """Seconds a step at the record's end, and RMS differences from batch over the series' deviation."""

    recursive: float
    batch: float
    reconstruction: float
    newest: float


def costs(analysis: Analysis, run: Replay, channel: int) -> Costs:
    at = run.plan
    values = analysis.record.observations[at.first :]
    since = max(at.start - at.first, len(values) - _TIMED_STEPS)
    tracker, steps, batches = _tracker_after(analysis, run, since), [], []
    for point in values[since:]:
        began = time.perf_counter()
        tracker.slide(point)
        tracker.learn()
        tracker.eigen()
        steps.append(time.perf_counter() - began)
    for _ in range(5):
        began = time.perf_counter()
        solve(embed(Channels(values), at.window, "horizontal", scale=False).trajectory, at.rank)
        batches.append(time.perf_counter() - began)
    whole, spread = batch(analysis, at), std(values)[channel] or 1
    errors = (as_it_stood(analysis, run, len(values)) - whole, run.filtered - whole)
    reconstruction, newest = (float(root_mean_square(error)[channel] / spread) for error in errors)
    return Costs(float(np.median(steps)), float(np.median(batches)), reconstruction, newest)


@result(*DATA, "stream")
def heterogeneity_map(analysis: Analysis, channel: int) -> tuple[Array, Array]:
    """The matrix for stretches of two windows, and the row at the middle of each stretch."""
    at = plan(analysis)
    values = analysis.record.observations[at.first :, channel]
    values = values[~np.isnan(values) | analysis.record.filled[at.first :, channel]]
    length, step = 2 * at.window, -(-len(values) // _MATRIX_SIDE)
    if np.isnan(values).any():
        matrix = heterogeneity_of_observations(values, length, at.window, at.rank, step)
    else:
        matrix = heterogeneity(values, length, length, at.window, at.rank, step=step)
    return matrix, at.first + at.window + step * np.arange(len(matrix))


@result(*DATA, "stream")
def against_batch(analysis: Analysis, channel: int) -> tuple[Replay, Costs, tuple[Array, Array]]:
    """The replay, its costs, and the heterogeneity map."""
    run = replay(analysis)
    return run, costs(analysis, run, channel), heterogeneity_map(analysis, channel)
