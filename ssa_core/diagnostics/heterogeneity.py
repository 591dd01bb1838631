"""The heterogeneity matrix of a series with gaps."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import Array, magnitude, mean, ratio
from ..gaps.iterative import iterate
from ..progress import tracked
from ..text.translation import tr

_LEAST_OBSERVED = 0.5  # of a stretch
_WINDOWS_TESTED = 12  # in each stretch, evenly spread
_TOLERANCE, _ITERATIONS = 1e-4, 10


def heterogeneity_of_observations(
    x: Array, length: int, window: int, rank: int, step: int
) -> Array:
    """Test × base for stretches of one length; NaN where either is observed too little.

    A base's subspace is fitted to its own observations, and a test window is fitted to that
    subspace at its observed points. Fewer points are fitted more closely, so the misfit is scaled
    up to a whole window's degrees of freedom.
    """
    stretches = sliding_window_view(x / magnitude(x), length)[::step]
    usable = np.flatnonzero((~np.isnan(stretches)).mean(axis=1) >= _LEAST_OBSERVED)
    matrix = np.full((len(stretches), len(stretches)), np.nan)
    spacing = max(1, (length - window) // _WINDOWS_TESTED)
    windows = sliding_window_view(stretches[usable], window, axis=1)[:, ::spacing]
    known, values = (~np.isnan(windows)).astype(float), np.nan_to_num(windows)
    freedom = np.maximum(known.sum(axis=2) - rank, 0)
    energy = (values**2).sum(axis=2)
    window_energy = window * ratio(energy.sum(axis=1), known.sum(axis=(1, 2)))

    def compare(base: int) -> None:
        basis = _basis(stretches[base], window, rank)
        outer = (basis[:, :, None] * basis[:, None, :]).reshape(window, -1)
        gram = (known @ outer).reshape(*energy.shape, rank, rank) + 1e-12 * np.eye(rank)
        projections = values @ basis
        inside = (projections * np.linalg.solve(gram, projections[..., None])[..., 0]).sum(axis=2)
        misfit = np.where(freedom > 0, energy - inside, 0).sum(axis=1)
        outside = (window - rank) * ratio(misfit, freedom.sum(axis=1), np.nan)
        matrix[usable, base] = np.clip(ratio(outside, window_energy), 0, 1)

    tracked(tr("Comparing stretches"), usable.tolist(), compare)
    return matrix


def _basis(stretch: Array, window: int, rank: int) -> Array:
    """Window × rank: the leading vectors of the stretch, completed by its own low-rank fit."""
    gaps = np.isnan(stretch)[:, None]
    values = np.where(gaps, mean(stretch), stretch[:, None])
    if gaps.any() and values.any():
        values = iterate(
            values, gaps, window, rank, _TOLERANCE, _ITERATIONS, tr("Comparing stretches")
        )[0]
    trajectory = sliding_window_view(values[:, 0], window).T
    return np.asarray(np.linalg.svd(trajectory, full_matrices=False)[0][:, :rank])
