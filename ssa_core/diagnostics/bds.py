"""The BDS test of independence (Brock, Dechert and Scheinkman), in linear memory."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array, magnitude, std
from ..errors import SsaError, positive_number, whole_number
from ..progress import report
from ..series.channels import Channels, inner_gaps
from ..text.kinds.reading.times import ABSENT_FROM_INDEX, ABSENT_ROWS_SKIPPED
from ..text.notices import warn
from ..text.translation import tr

MAX_POINTS = 100_000  # the time grows with the square of the length
DEFAULT_DISTANCE = 1.5
_BLOCK = 1 << 17  # comparisons at a time, which keeps them in the processor's cache


@dataclass(frozen=True, eq=False)
class BdsResult:
    """The result of `bds`. Each array has one entry for each embedding dimension m.

    Attributes
    ----------
    dimensions : ndarray
        2 to `max_dim`.
    effect : ndarray
        Cₘ − C₁ᵐ, where Cₘ is the share of pairs of runs of m points that are close throughout.
    statistic : ndarray
        The effect over its standard error: standard normal, if the series is independent.
    pvalue : ndarray
        Two-sided.
    epsilon : float
        The distance under which two points counted as close.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = np.random.default_rng(0).normal(size=500)
    >>> ssa.bds(x, max_dim=4).dimensions.tolist()
    [2, 3, 4]
    """

    dimensions: Array
    effect: Array
    statistic: Array
    pvalue: Array
    epsilon: float


def bds(
    x: Any, max_dim: int = 6, epsilon: float | None = None, distance: float = DEFAULT_DISTANCE
) -> BdsResult:
    """Test whether a series is independent and identically distributed.

    Parameters
    ----------
    x : array_like or Series
        One series without inner gaps, of at most 100,000 points.
    max_dim : int, default 6
        The highest embedding dimension, from 2 to 20.
    epsilon : float, optional
        Two points are close if they differ by less than this.
    distance : float, default 1.5
        Without `epsilon`, it is this many standard deviations.

    Returns
    -------
    BdsResult
        The statistic and its p-value in each dimension.

    Notes
    -----
    This is the test of Brock, Dechert and Scheinkman, as statsmodels defines it. With Cₘ the
    correlation integral in m dimensions, the statistic is √(n − m + 1) (Cₘ − C₁ᵐ) / σₘ.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = np.random.default_rng(0).normal(size=500)
    >>> bool(ssa.bds(x).pvalue[0] < 0.05), bool(ssa.bds(x.cumsum()).pvalue[0] < 0.05)
    (False, True)
    """
    channels, notices = Channels.of(x).on_grid()
    warn(notice for notice in notices if notice.kind != ABSENT_FROM_INDEX)
    if channels.absent.any():  # filling them would make the dependence that is tested for
        warn([ABSENT_ROWS_SKIPPED(count=int(channels.absent.sum()))])
    values = channels.values[~channels.absent]
    if values.shape[1] > 1 or inner_gaps(values).any():
        raise SsaError(tr("BDS takes one series without gaps."))
    values = values[~np.isnan(values)]
    n, max_dim = len(values), whole_number("max_dim", max_dim, 2, 20)
    if not max_dim + 3 < n <= MAX_POINTS:
        raise SsaError(
            tr(
                "The series has {n:,} points, but BDS takes {least} to {most:,}, since it "
                "compares every pair. Test a stretch of that length.",
                n=n,
                least=max_dim + 4,
                most=MAX_POINTS,
            )
        )
    spread = float(std(values)) * np.sqrt(n / (n - 1))
    if spread <= 1e-14 * magnitude(values):
        raise SsaError(tr("The series is constant, so BDS has nothing to test."))
    if epsilon is None:
        distance = positive_number("distance", distance)
        epsilon = distance * spread
    else:
        epsilon = positive_number("epsilon", epsilon)

    joint, later, earlier = close_pairs(values, epsilon, max_dim)
    m = np.arange(2, max_dim + 1)
    pairs = (n - m + 1) * (n - m) / 2
    c, neighbours = later.sum() / (n * (n - 1) / 2), (later + earlier).astype(float)
    k = neighbours @ (neighbours - 1) / (n * (n - 1) * (n - 2))
    effect = joint / pairs - ((later.sum() - np.cumsum(later)[m - 2]) / pairs) ** m
    between = np.array([sum(k ** (dim - j) * c ** (2 * j) for j in range(1, dim)) for dim in m])
    variance = 4 * (k**m + 2 * between + (m - 1) ** 2 * c ** (2 * m) - m**2 * k * c ** (2 * m - 2))
    if not 0 < c < 1 or variance.min() <= 0:
        raise unsuited_epsilon(epsilon, c)
    from scipy.special import ndtr

    statistic = effect * np.sqrt((n - m + 1) / variance)
    return BdsResult(m, effect, statistic, 2 * ndtr(-np.abs(statistic)), float(epsilon))


def unsuited_epsilon(epsilon: float, share: float) -> SsaError:
    return SsaError(
        tr(
            "With ε = {epsilon:.3g}, {share:.0%} of all pairs are close, so BDS can tell "
            "nothing. Change ε.",
            epsilon=epsilon,
            share=share,
        )
    )


def close_pairs(x: Array, epsilon: float, max_dim: int) -> tuple[Array, Array, Array]:
    """Close pairs of runs of 2..max_dim points; and each point's close later and earlier points."""
    n = len(x)
    joint, later, earlier = np.zeros(max_dim - 1), np.zeros(n, dtype=int), np.zeros(n, dtype=int)
    padded = np.r_[x, np.full(n, np.inf)]
    lag = 1
    while lag < n:
        report(tr("Testing independence"), 1 - (1 - lag / n) ** 2)
        length = n - lag
        count = min(length, max(1, _BLOCK // length))
        # Row d compares each point with the one lag + d later; a close run is a run of True.
        shifted = np.lib.stride_tricks.sliding_window_view(padded[lag:], length)[:count]
        difference = shifted - x[:length]
        close = run = np.abs(difference, out=difference) < epsilon
        later[:length] += close.sum(axis=0, dtype=np.int32)
        for dim in range(2, min(max_dim, length) + 1):
            run = run[:, :-1] & close[:, dim - 1 :]
            joint[dim - 2] += np.count_nonzero(run)
        for row, flags in enumerate(close, lag):
            earlier[row:] += flags[: n - row]
        lag += count
    return joint, later, earlier
