"""Filling gaps: by iteration, from the subspace of the complete windows, or by straight lines."""

import warnings
from typing import Any, Literal, get_args

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import Array, mean, ratio
from ..errors import SsaError, SsaWarning, one_of, positive_number, whole_number
from ..linalg.solvers import solve
from ..progress import report
from ..series.channels import Channels, inner_gaps
from ..ssa.embedding import embed
from ..ssa.recurrence import recurrence, run_on

FillMethod = Literal["iterative", "simultaneous", "sequential"]
Base = Literal["original", "reconstructed"]


def fill_gaps(
    x: Any,
    window: int,
    rank: int,
    tol: float = 1e-6,
    *,
    method: FillMethod = "iterative",
    base: Base = "original",
    max_iterations: int = 5000,
) -> Any:
    """x with every NaN, those at the ends too, filled from its leading `rank` components.

    "iterative" starts gaps at their channel's mean, then reconstructs and overwrites them until
    none moves by `tol` (absolute). Channels are stacked horizontally.

    The other two decompose the complete windows once. "simultaneous" fits each incomplete window
    in that subspace. "sequential" forecasts into a gap from both sides, starting from the `base`
    series, and blends the two.
    """
    channels = Channels.of(x)
    channels.spans()
    one_of("method", method, get_args(FillMethod))
    one_of("base", base, get_args(Base))
    n, width = channels.values.shape
    window = whole_number("The window L", window, 2, n - 1, f"the series has {n} points")
    most = min(window, width * (n - window + 1)) - 1
    rank = whole_number("rank", rank, 1, most, "with every component kept, a gap could be anything")
    tol, limit = positive_number("tol", tol), whole_number("max_iterations", max_iterations, 1)
    gaps = np.isnan(channels.values)
    if not gaps.any():
        return channels.like(channels.values)
    if method != "iterative":
        return channels.like(from_subspace(channels, window, rank, gaps, method, base))
    start = np.where(gaps, mean(channels.values), channels.values)
    filled, moved = iterate(start, gaps, window, rank, tol, limit)
    if moved >= tol:
        warnings.warn(
            f"Gap filling did not converge in {limit} iterations: a value still moved by "
            f"{moved:.3g}. Lower the rank, or raise tol or max_iterations.",
            SsaWarning,
            stacklevel=2,
        )
    return channels.like(filled)


def interpolate(values: Array) -> Array:
    """Straight lines across each column's inner gaps; the ends stay as they are."""
    filled, gaps = np.array(values), inner_gaps(values)
    for column in np.flatnonzero(gaps.any(axis=0)):
        known, wanted = (
            np.flatnonzero(~np.isnan(values[:, column])),
            np.flatnonzero(gaps[:, column]),
        )
        filled[wanted, column] = np.interp(wanted, known, values[known, column])
    return filled


def low_rank(values: Array, window: int, rank: int) -> Array:
    """The reconstruction of time × channel values from their leading components."""
    embedding = embed(Channels(values), window, "horizontal", scale=False)
    triples = solve(embedding.trajectory, rank)
    left = triples.left * triples.sigma[:, None]
    return embedding.to_values(embedding.trajectory.average(left, triples.right))


def iterate(
    start: Array,
    free: Array,
    window: int,
    rank: int,
    tol: float,
    limit: int,
    label: str = "Filling gaps",
) -> tuple[Array, float]:
    """Overwrite the `free` points by their reconstruction, and return how far they last moved."""
    values, moved = np.array(start), np.inf
    for count in range(limit):
        report(label, count / limit)
        new = low_rank(values, window, rank)[free]
        moved = float(np.abs(new - values[free]).max())
        values[free] = new
        if moved < max(tol, 1e-14 * np.abs(new).max()):
            return values, 0.0
    return values, moved


def from_subspace(
    channels: Channels,
    window: int,
    rank: int,
    wanted: Array,
    method: FillMethod,
    base: Base = "original",
) -> Array:
    """Fill the `wanted` points from the leading components of the complete windows."""
    embedding = embed(channels, window, "horizontal", scale=False)
    triples = solve(embedding.trajectory, rank)
    source = channels.values
    if base == "reconstructed":
        line = embedding.trajectory.average(triples.left * triples.sigma[:, None], triples.right)
        smooth = embedding.to_values(line)
        source = np.where(np.isnan(smooth), source, smooth)
    filled = np.array(channels.values)
    fill = _simultaneous if method == "simultaneous" else _sequential
    for column in np.flatnonzero(wanted.any(axis=0)):
        filled[wanted[:, column], column] = fill(source[:, column], triples.left)[wanted[:, column]]
        if (left := wanted[:, column] & ~np.isfinite(filled[:, column])).any():
            raise SsaError(
                f"{channels.label(int(column))} has too few values around point {left.argmax() + 1} for "
                f"subspace filling with L = {window}. Change the window, or fill by iteration."
            )
    return filled


def _simultaneous(x: Array, basis: Array) -> Array:
    """Each incomplete window becomes the vector of the subspace that fits its known points."""
    rank, window = basis.shape
    windows = sliding_window_view(x, window)
    missing = np.r_[0, np.cumsum(np.isnan(x))]
    sums, counts = np.zeros((2, len(x)))
    for start in np.flatnonzero(missing[window:] > missing[:-window]):
        known = ~np.isnan(windows[start])
        gram = basis[:, known] @ basis[:, known].T
        if not rank or np.linalg.eigvalsh(gram)[0] > 1e-6:
            weights = np.linalg.solve(gram, basis[:, known] @ windows[start, known])
            sums[start : start + window] += weights @ basis
            counts[start : start + window] += 1
    return ratio(sums, counts, np.nan)


def _sequential(x: Array, basis: Array) -> Array:
    """The right-hand forecast's weight rises from 0 at a gap's first point to 1 at its last."""
    forward = _forecast_across(x, recurrence(basis))
    backward = _forecast_across(x[::-1], recurrence(basis[:, ::-1]))[::-1]
    weight = np.zeros(len(x))
    for start, stop in gap_runs(np.isnan(x)):
        weight[start:stop] = np.linspace(0, 1, stop - start) if stop - start > 1 else 0.5
    blend = (1 - weight) * forward + weight * backward
    return np.where(np.isnan(blend), np.fmax(forward, backward), blend)


def _forecast_across(x: Array, coefficients: Array) -> Array:
    filled = np.array(x)
    for start, stop in gap_runs(np.isnan(x)):
        if start >= len(coefficients):
            filled[start:stop] = run_on(filled[:start], coefficients, stop - start)
    return filled


def gap_runs(gaps: Array) -> Array:
    """Rows of (start, stop) for each run of True."""
    return np.flatnonzero(np.diff(gaps, prepend=False, append=False)).reshape(-1, 2)
