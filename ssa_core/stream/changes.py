"""Change points: how far new windows lie from a subspace."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import Array, ratio
from ..errors import SsaError, positive_number, whole_number
from ..linalg.solvers import solve
from ..progress import tracked
from ..series.channels import Channels
from ..ssa.embedding import embed
from ..text.notices import warn
from ..text.translation import tr
from ..variants.absent_rows import on_full_grid
from .recursive import as_rows, finite, stamps_of, start_tracker
from .timeline import Timeline, spread
from .tracker import TOO_LARGE, Update, fit_windows

_MOST_CELLS = 25_000_000


class ChangeDetector:
    """Scores each new window by its squared distance from the leading tracked components.

    Parameters
    ----------
    initial : array_like, Series or DataFrame
        The stretch to start on: one series, or time × channel, stacked horizontally.
        It is at least two windows long.
    window : int
        L, at most 2000.
    rank : int
        How many leading components hold the signal; fewer than L.
    rate : float, default 0.01
        About this share of points score above `threshold` while nothing changes. Overlapping
        windows make those come in runs.
    update : {"first_order", "exact"}, default "first_order"
        "first_order" perturbs the eigenvectors; "exact" equals batch SSA on all data so far.
    forgetting : float, default 1.0
        The weight, up to 1, that the past keeps at each step.
    guard : bool, default True
        Take an exact step whenever the first-order one loses orthogonality.

    Notes
    -----
    The score of a window w is ‖w − U Uᵀ w‖², scaled to be about 1 while nothing changes. Each
    window is scored before it is learnt from.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
    >>> x += np.random.default_rng(0).normal(0, 0.1, 120)
    >>> detector = ssa.ChangeDetector(x[:100], window=12, rank=2)
    >>> bool(detector.append(x[100:] + 3).max() > detector.threshold)
    True
    """

    def __init__(
        self,
        initial: Any,
        window: int,
        rank: int,
        rate: float = 0.01,
        *,
        update: Update = "first_order",
        forgetting: float = 1.0,
        guard: bool = True,
    ) -> None:
        channels, notices = on_full_grid(Channels.of(finite(initial), "initial"))
        warn(notices)
        self._monitor = Monitor(
            channels, window, rank, rate, update=update, forgetting=forgetting, guard=guard
        )
        self._timeline = Timeline(channels.index)
        self._absent = np.zeros(self._monitor.tracker.windows.shape[1], dtype=bool)  # in the window

    @property
    def threshold(self) -> float:
        """The score above which a point is an alarm."""
        return self._monitor.threshold

    @threshold.setter
    def threshold(self, score: float) -> None:
        self._monitor.threshold = score

    def append(self, x: Any) -> Array:
        """Score new points, and learn from them.

        Parameters
        ----------
        x : float, array_like, Series or DataFrame
            One point or many. With several series, a point has one value for each.

        Returns
        -------
        ndarray
            The score of each; NaN while the window holds a NaN. Where dates skip steps, a window
            is scored on the points that it has, if they are more than `rank`.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
        >>> x += np.random.default_rng(0).normal(0, 0.1, 120)
        >>> detector = ssa.ChangeDetector(x[:100], window=12, rank=2)
        >>> (detector.append([x[100], 5.0]) > detector.threshold).tolist()
        [False, True]
        """
        monitor = self._monitor
        rows = as_rows(x, monitor.initial)
        slots, notices = self._timeline.advance(stamps_of(x, monitor.initial), len(rows))
        points = spread(rows, slots)
        absent = np.bincount(slots) == 0
        scores = np.empty(len(points))
        for slot, point in enumerate(points):
            self._absent = np.append(self._absent[1:], absent[slot])
            scores[slot] = monitor.step(point)
            if self._absent.any():
                scores[slot] = monitor.score_of_part(~self._absent)
        warn(notices)
        return np.asarray(scores[slots])


class Monitor:
    """A tracker that scores each window before it learns from it."""

    def __init__(
        self,
        initial: Any,
        window: int,
        rank: int,
        rate: float = 0.01,
        *,
        update: Update = "first_order",
        forgetting: float = 1.0,
        guard: bool = True,
    ) -> None:
        self.initial = Channels.of(finite(initial), "initial")
        self.tracker = start_tracker(self.initial, window, update, forgetting, guard)
        values, vectors = self.tracker.eigen()
        self._rank = whole_number(
            "rank", rank, 1, len(values) - 1, tr("some of the window must be left over")
        )
        whole_number(
            tr("The initial stretch"),
            len(self.initial.values),
            2 * len(values),
            why=tr("two windows"),
        )
        windows = sliding_window_view(self.initial.values / self.tracker.unit, len(values), axis=0)
        rest = windows @ vectors[:, self._rank :]
        self._usual, self.threshold = _calibrated(
            rest, len(values), positive_number("rate", rate, 0.5)
        )

    def step(self, point: Array) -> float:
        """The window is scored before it is learnt from."""
        tracker, basis = self.tracker, self.tracker.eigen()[1][:, : self._rank]
        tracker.slide(point)
        whole = np.abs(tracker.windows).max() < TOO_LARGE
        rest = tracker.windows - tracker.windows @ basis @ basis.T if whole else np.array(np.nan)
        tracker.learn()
        return float(np.vdot(rest, rest)) / self._usual

    def score_of_part(self, present: Array) -> float:
        """The score of some of the window's points, scaled by degrees of freedom to the whole."""
        windows = self.tracker.windows[:, present]
        freedom = windows.shape[1] - self._rank
        if freedom < 1 or not np.abs(windows).max() < TOO_LARGE:
            return np.nan
        basis = np.linalg.qr(self.tracker.eigen()[1][present, : self._rank])[0]
        rest = windows - windows @ basis @ basis.T
        return float(np.vdot(rest, rest)) * (len(present) - self._rank) / freedom / self._usual

    def filtered(self, at: Array | slice) -> Array:
        """Each channel's newest value, from the components at these positions."""
        tracker = self.tracker
        fitted = fit_windows(tracker.windows, tracker.eigen()[1][:, at])
        return np.asarray(fitted[:, -1] * tracker.unit)


def _calibrated(rest: Array, window: int, rate: float) -> tuple[float, float]:
    """The usual distance and the threshold, from time × channel × what the subspace leaves.

    A distance is about a scaled χ², with Satterthwaite's degrees of freedom. Its scale is only
    estimated, from overlapping windows, so the threshold is a quantile of F.
    """
    from scipy.special import fdtri

    rest = rest[~np.isnan(rest).any(axis=(1, 2))]
    count, width, left = rest.shape
    if count < window // 2 + 1:
        raise SsaError(tr("The initial stretch has too few windows without a gap. Make it longer."))
    points, distances = count + window - 1, (rest**2).sum(axis=(1, 2))
    usual = max(
        distances.mean() * points / max(points - (window - left) / width, points / 2), 1e-20
    )

    def freedom(covariance: Array) -> float:
        return max(1.0, float(ratio(np.trace(covariance) ** 2, (covariance**2).sum())))

    within = freedom(np.einsum("tci,tcj->ij", rest, rest))
    across = freedom(np.einsum("tci,tdi->cd", rest, rest))
    # Sample eigenvalues scatter, which lowers the count by about this much.
    within = min(left, 1 / max(1 / within - 1 / (count * across), 1 / left))
    degrees = within * across
    threshold = fdtri(degrees, degrees * count / window, 1 - rate)
    if rate * count >= window:  # enough separate windows to see a heavier tail
        threshold = max(threshold, np.quantile(distances, 1 - rate) / usual)
    return float(usual), float(threshold)


def heterogeneity(x: Any, base: int, test: int, window: int, rank: int, *, step: int = 1) -> Array:
    """The heterogeneity matrix, in which blocks of low values are stretches of one kind.

    Parameters
    ----------
    x : array_like or Series
        One series without gaps.
    base : int
        The length of the stretches that are decomposed; more than `window`.
    test : int
        The length of the stretches that are compared with them; at least `window`.
    window : int
        L.
    rank : int
        How many leading components of a base stretch are kept.
    step : int, default 1
        How far apart the stretches start.

    Returns
    -------
    ndarray
        Test positions × base positions, from 0 to 1.

    Notes
    -----
    An entry is Σ ‖w − U Uᵀ w‖² / Σ ‖w‖² over the windows w of the test stretch, with U the
    leading left vectors of the base stretch.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> t = np.arange(60)
    >>> x = np.r_[np.sin(2 * np.pi * t / 12), np.sin(2 * np.pi * t / 4)]
    >>> ssa.heterogeneity(x, base=60, test=60, window=12, rank=2, step=60).round(6).tolist()
    [[0.0, 1.0], [1.0, 0.0]]
    """
    channels, notices = on_full_grid(Channels.of(x))
    warn(notices)
    n, width = channels.values.shape
    if width > 1 or np.isnan(channels.values).any():
        raise SsaError(tr("The heterogeneity matrix takes one series without gaps."))
    embedding = embed(channels, window, "horizontal", scale=False)
    matrix, window = embedding.trajectory, embedding.window
    base, test = whole_number("base", base, window + 1, n), whole_number("test", test, window, n)
    rank, step = whole_number("rank", rank, 1, window - 1), whole_number("step", step, 1)
    if (n / step) ** 2 > _MOST_CELLS:
        raise SsaError(
            tr("The matrix would have {side:,}² entries. Give a larger step.", side=int(n / step))
        )

    def by_piece(energies: Array, length: int) -> Array:
        sums = np.r_[0, np.cumsum(energies)]
        return np.asarray(sums[length:] - sums[:-length])

    windows = test - window + 1
    total = by_piece(by_piece(matrix.series**2, window), windows)[::step]

    def column(start: int) -> Array:
        piece = embed(
            Channels(channels.values[start : start + base]), window, "horizontal", scale=False
        )
        inside = (matrix.multiply_transposed(solve(piece.trajectory, rank).left) ** 2).sum(axis=0)
        return np.clip(1 - ratio(by_piece(inside, windows)[::step], total, 1), 0, 1)

    return np.column_stack(tracked(tr("Comparing stretches"), range(0, n - base + 1, step), column))
