"""Filling gaps from the subspace of the complete windows, which are decomposed once."""

from typing import Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import Array, ratio
from ..errors import SsaError
from ..linalg.solvers import solve
from ..series.channels import Channels
from ..ssa.continuation import Base
from ..ssa.embedding import embed
from ..ssa.recurrence import recurrence, run_on
from ..text.translation import tr

SubspaceMethod = Literal["simultaneous", "sequential"]


def from_subspace(
    channels: Channels,
    window: int,
    rank: int,
    wanted: Array,
    method: SubspaceMethod,
    base: Base = "original",
) -> Array:
    """Fill the `wanted` points from the leading components of the complete windows."""
    embedding = embed(channels, window, "horizontal", scale=False)
    triples = solve(embedding.trajectory, rank)
    source = channels.values
    if base == "reconstructed":
        left = triples.left * triples.sigma[:, None]
        smooth = embedding.to_values(embedding.trajectory.diagonal_average(left, triples.right))
        source = np.where(np.isnan(smooth), source, smooth)
    filled = np.array(channels.values)
    fill = _simultaneous if method == "simultaneous" else _sequential
    for column in np.flatnonzero(wanted.any(axis=0)):
        rows = wanted[:, column]
        filled[rows, column] = fill(source[:, column], triples.left)[rows]
        unfilled = rows & ~np.isfinite(filled[:, column])
        if unfilled.any():
            raise SsaError(
                tr(
                    "{label} has too few values around point {point} for subspace filling with L "
                    "= {window}. Change the window, or fill by iteration.",
                    label=channels.label(int(column)),
                    point=unfilled.argmax() + 1,
                    window=window,
                )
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
