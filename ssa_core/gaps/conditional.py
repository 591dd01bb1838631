"""Filling a series' anomalies by SSA, or by MSSA with companions stacked vertically.

The filled values minimise, over all windows, the sum of each component's squared score over its
eigenvalue. That is where iterating would settle, with a soft rank, and it takes one banded solve.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import Array

_MOST_WINDOWS = 1000  # from which the components are estimated
_SAMPLE = np.arange(_MOST_WINDOWS) * (np.sqrt(5) - 1) / 2 % 1  # even, and in step with no season
_WINDOWS_A_COMPONENT = 10  # fewer cannot tell one eigenvalue from the next
_LEAST_EIGENVALUE = 1e-8  # in variances; it keeps a series without noise solvable


def from_components(anomalies: list[Array], window: int) -> Array:
    """The first series, complete. The others are its companions. None is huge or tiny."""
    # What lies beyond the ends is unknown too; taking it for zero would pull on gaps near them.
    z = np.full((len(anomalies), len(anomalies[0]) + 2 * window), np.nan)
    z[:, window:-window] = anomalies
    missing, spreads = np.isnan(z), []
    for x, absent in zip(z, missing, strict=True):
        known, gaps = np.flatnonzero(~absent), np.flatnonzero(absent)
        values = x[known]
        spreads.append(np.sqrt(values @ values / len(known)) or 1)
        x[gaps] = np.interp(gaps, known, values)
        x /= spreads[-1]
    starts, complete = _fullest_windows(missing.any(axis=0), window)
    unknown = np.flatnonzero(missing[0])
    for _ in range(1 if complete else 2):  # the second round no longer learns from straight lines
        z[0, unknown] = _most_likely(z, unknown, _filters(z, starts, window))
    return np.asarray(z[0, window:-window] * spreads[0])


def _fullest_windows(missing: Array, window: int) -> tuple[Array, bool]:
    """Where the quarter with the fewest gaps start, and whether they have none."""
    so_far = np.cumsum(missing)
    lacking = so_far[window:] - so_far[:-window]  # in the window that starts one row later
    at_most = np.cumsum(np.bincount(lacking)[:window])
    limit = np.searchsorted(at_most, at_most[-1] / 4)
    starts = np.flatnonzero(lacking <= limit) + 1
    if len(starts) > _MOST_WINDOWS:
        starts = starts[(_SAMPLE * len(starts)).astype(int)]
    return starts, bool(limit == 0)


def _filters(z: Array, starts: Array, window: int) -> Array:
    """Series × lag, from 1 − L to L − 1: each value's weight in the first series' normal equation."""
    vectors = sliding_window_view(z.T, window, axis=0)[starts].reshape(len(starts), -1)
    eigenvalues, basis = np.linalg.eigh(vectors.T @ vectors / len(starts))
    noise = max(1, len(eigenvalues) - len(starts) // _WINDOWS_A_COMPONENT)
    eigenvalues[:noise] = eigenvalues[:noise].mean()
    precision = basis[:window] / np.maximum(eigenvalues, _LEAST_EIGENVALUE) @ basis.T
    lags = (np.arange(window) - np.arange(window)[:, None] + window - 1).ravel()
    blocks = np.split(precision, len(z), axis=1)
    return np.array([np.bincount(lags, block.ravel()) for block in blocks])


def _most_likely(z: Array, unknown: Array, filters: Array) -> Array:
    from scipy.linalg import solveh_banded

    window, given = (filters.shape[1] + 1) // 2, np.array(z)
    given[0, unknown] = 0
    pull = np.zeros(z.shape[1])
    for x, weights in zip(given, filters, strict=True):
        pull += np.correlate(x, weights, "same")
    by_distance = np.r_[filters[0, window - 1 :], 0]
    width = int((np.searchsorted(unknown, unknown + window) - np.arange(len(unknown))).max())
    bands = np.zeros((width, len(unknown)))
    for k in range(width):
        distances = unknown[k:] - unknown[: len(unknown) - k]
        bands[k, : len(distances)] = by_distance[np.minimum(distances, window)]
    return np.asarray(solveh_banded(bands, -pull[unknown], lower=True, check_finite=False))
