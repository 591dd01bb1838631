"""Smooth curves around a cycle, fitted to sums by phase."""

from functools import lru_cache

import numpy as np

from ..arrays import Array, frozen, ratio
from .calendar import Cycle

LEAST_HARMONICS = 3
_MOST_HARMONICS = {"year": 12}  # other cycles may have sharp edges, such as a working day's
_LEVEL = 0.002  # at which each further harmonic is tested
_ITERATIONS = 12


@lru_cache(maxsize=32)
def waves(phases: int, harmonics: int) -> Array:
    """Phase × (1, the cosines, the sines)."""
    angles = 2 * np.pi / phases * np.outer(np.arange(phases), np.arange(1, harmonics + 1))
    return frozen(np.c_[np.ones(phases), np.cos(angles), np.sin(angles)])


@lru_cache(maxsize=16)
def _projection(counts: bytes, harmonics: int) -> Array:
    """From sums by phase to the weights of the waves. Series without gaps share their counts."""
    weights = np.frombuffer(counts, int)
    basis, order = waves(len(weights), harmonics), np.arange(1, harmonics + 1)
    # The slight penalty bridges a part of the cycle that was never observed.
    penalty = np.diag(1e-7 * weights.sum() * np.r_[0, order, order] ** 2)
    return frozen(np.linalg.inv(basis.T * weights @ basis + penalty) @ basis.T)


def smooth(
    sums: Array, counts: Array, harmonics: int = LEAST_HARMONICS, log: bool = False
) -> Array:
    """The curve of means by least squares or, with `log`, by a gamma regression on a log link.

    The second stays positive, and is as close in relative terms in a low season as in a high one.
    """
    total = counts.sum()
    if not total or (log and not sums.any()):
        return np.zeros(len(sums))
    harmonics = min(harmonics, len(sums) // 2)
    basis = waves(len(sums), harmonics)
    projection = _projection(counts.astype(int).tobytes(), harmonics)
    if not log:
        return basis @ (projection @ sums)
    curve = np.full(len(sums), sums.sum() / total)
    for _ in range(_ITERATIONS):
        change = basis @ (projection @ (sums / curve - counts))
        largest = np.abs(change).max()
        curve = curve * np.exp(change / max(1, largest))
        if largest < 1e-3:
            break
    return curve


def harmonics_needed(rest: Array, phase: Array, turn: Array, cycle: Cycle) -> int:
    """The highest harmonic of `rest` that repeats from turn to turn by more than chance."""
    from scipy.special import fdtrc

    most = min(cycle.n_seasons // 2, _MOST_HARMONICS.get(cycle.name or "", 100))
    turns = int(turn.max()) + 1
    if most <= LEAST_HARMONICS or turns < 3:
        return LEAST_HARMONICS
    table = np.bincount(turn * cycle.n_phases + phase, rest, turns * cycle.n_phases)
    each = np.fft.rfft(table.reshape(turns, -1))[:, 1 : most + 1]
    common = each.mean(axis=0)
    scatter = (np.abs(each - common) ** 2).sum(axis=0) / (turns - 1)
    statistic = ratio(turns * np.abs(common) ** 2, scatter + 1e-24)
    repeating = np.flatnonzero(fdtrc(2, 2 * turns - 2, statistic) < _LEVEL)
    return max(LEAST_HARMONICS, int(repeating.max(initial=0)) + 1)
