"""`RecursiveSSA`: a tracker, with the record that it has been fed."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import SsaError, whole_number
from ..series.channels import Channels
from ..series.placement import Placement
from ..series.timestep import continuation
from ..ssa.embedding import embed
from ..ssa.numbering import Components, positions
from ..text.notices import warn
from ..text.translation import tr
from ..variants.absent_rows import on_full_grid, with_absent_rows_filled
from .timeline import Timeline, spread
from .tracker import Tracker, Update, fit_windows

MAX_WINDOW = 2000


def finite(x: Any) -> Any:
    """x with NaN in place of infinities."""
    if isinstance(x, Channels):
        return x
    if isinstance(x, pd.Series | pd.DataFrame):
        return x.replace([np.inf, -np.inf], np.nan)
    try:
        return np.where(np.isinf(x), np.nan, x)
    except (TypeError, ValueError):
        return x


def start_tracker(
    initial: Channels, window: int, update: Update, forgetting: float, guard: bool
) -> Tracker:
    whole_number(
        tr("The window L"), window, 2, MAX_WINDOW, tr("each step works on an L × L matrix")
    )
    return Tracker(embed(initial, window, "horizontal", scale=False), update, forgetting, guard)


def as_rows(x: Any, like: Channels) -> Array:
    """One point or many, as time × channel."""
    width = like.values.shape[1]
    if like.columns is not None and width > 1 and isinstance(x, pd.Series | pd.DataFrame):
        names = x.columns if isinstance(x, pd.DataFrame) else x.index
        x = x[like.columns] if set(names) == set(like.columns) else x
    try:
        values = np.asarray(x, dtype=float)
    except (TypeError, ValueError) as error:
        raise SsaError(tr("New points must be numbers: {error}.", error=error)) from None
    has_channel_axis = values.size > 0 and (values.ndim == 2 or width > 1)
    if values.ndim > 2 or (has_channel_axis and values.shape[-1:] != (width,)):
        raise SsaError(
            tr(
                "The new points have shape {shape!r}, but there are {width} series.",
                shape=values.shape,
                width=width,
            )
        )
    return values.reshape(-1, width)


def stamps_of(x: Any, like: Channels) -> pd.Index | None:
    """The index of new points. With several series, a Series is one point, and has none."""
    one_series = isinstance(x, pd.Series) and like.values.shape[1] == 1
    return x.index if one_series or isinstance(x, pd.DataFrame) else None


def reconstruct_with(basis: Array, channels: Channels) -> Array:
    """Time × channel: the complete windows projected on `basis`'s columns, and averaged."""
    embedding = embed(channels, len(basis), "horizontal", scale=False)
    matrix = embedding.trajectory
    return embedding.to_values(
        matrix.diagonal_average(basis.T, matrix.multiply_transposed(basis.T))
    )


class RecursiveSSA:
    """SSA that is updated point by point, at a cost that does not grow with the record.

    Parameters
    ----------
    initial : array_like, Series or DataFrame
        The stretch to start on: one series, or time × channel, stacked horizontally.
    window : int
        L, at most 2000.
    update : {"first_order", "exact"}, default "first_order"
        "first_order" perturbs the eigenvectors; "exact" equals batch SSA on all data so far.
    forgetting : float, default 1.0
        The weight, up to 1, that the past keeps at each step.
    guard : bool, default True
        Take an exact step whenever the first-order one loses orthogonality.

    Notes
    -----
    Each new window w turns X Xᵀ into forgetting × X Xᵀ + w wᵀ. A window with a missing or
    non-finite point is left out. The first-order update is that of Erdogmus et al. (2004).

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
    >>> s = ssa.RecursiveSSA(x[:60], window=12)
    >>> s.append(x[60:])
    >>> np.allclose(s.reconstruct([1, 2]), x)
    True
    """

    def __init__(
        self,
        initial: Any,
        window: int,
        update: Update = "first_order",
        *,
        forgetting: float = 1.0,
        guard: bool = True,
    ) -> None:
        self._initial, notices = on_full_grid(Channels.of(finite(initial), "initial"))
        warn(notices)
        self._tracker = start_tracker(self._initial, window, update, forgetting, guard)
        self._pieces, self._stamps = [self._initial.values], list[pd.Index | None]()
        self._timeline, self._length = Timeline(self._initial.index), len(self._initial.values)
        self._slots: list[Array] = []  # of the appended points, on the record's grid

    def append(self, x: Any) -> None:
        """Take in new points.

        Parameters
        ----------
        x : float, array_like, Series or DataFrame
            One point or many. With several series, a point has one value for each.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
        >>> s = ssa.RecursiveSSA(x[:60], window=12)
        >>> s.append(x[60])
        >>> len(s.reconstruct([1, 2]))
        61
        """
        rows, stamps = as_rows(x, self._initial), stamps_of(x, self._initial)
        slots, notices = self._timeline.advance(stamps, len(rows))
        rows = spread(rows, slots)
        for point in rows:
            self._tracker.slide(point)
            self._tracker.learn()
        self._pieces.append(rows)
        self._stamps.append(stamps)
        self._slots.append(self._length + slots)
        self._length += len(rows)
        warn(notices)

    @property
    def singular_values(self) -> Array:
        """All L of them as they now stand, in falling order."""
        return np.sqrt(self._tracker.eigen()[0]) * self._tracker.unit

    @property
    def left_vectors(self) -> Array:
        """L × L, one column a component."""
        return self._tracker.eigen()[1]

    @property
    def exact_steps(self) -> int:
        """How often the guard has replaced a first-order step."""
        return self._tracker.exact_steps

    def latest(self, components: Components) -> Any:
        """The newest filtered value: the end of the latest window, projected on some components.

        Parameters
        ----------
        components : int or iterable of int
            Component numbers, counted from 1.

        Returns
        -------
        float, ndarray or Series
            One value, or one for each series. It uses the past only.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
        >>> s = ssa.RecursiveSSA(x[:60], window=12)
        >>> s.append(x[60:64])
        >>> round(s.latest([1, 2]), 6)
        1.0
        """
        fitted = fit_windows(self._tracker.windows, self._basis(components))
        values = fitted[:, -1] * self._tracker.unit
        if self._initial.one_dimensional:
            return float(values[0])
        return values if self._initial.columns is None else pd.Series(values, self._initial.columns)

    def reconstruct(self, components: Components) -> Any:
        """The whole record so far, from the eigenvectors as they now stand.

        Parameters
        ----------
        components : int or iterable of int
            Component numbers, counted from 1.

        Returns
        -------
        ndarray, Series or DataFrame
            The diagonal average of U Uᵀ X, with U those eigenvectors, in the form of `initial`.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
        >>> s = ssa.RecursiveSSA(x[:60], window=12)
        >>> np.allclose(s.reconstruct([1, 2]), x[:60])
        True
        """
        record = with_absent_rows_filled(self._record())
        return record.like(reconstruct_with(self._basis(components), record))

    def _record(self) -> Channels:
        """All points so far, on their grid."""
        initial, values = self._initial, finite(np.concatenate(self._pieces))
        index, n = initial.index, len(initial.values)
        if index is None or len(values) == n:
            return replace(initial, values=values)
        first = initial.placement or Placement(index, index, np.arange(n))
        grid = index.append(continuation(index, len(values) - n))
        slots = np.concatenate(self._slots)
        stamps = [stamps for stamps in self._stamps if stamps is not None]
        given = first.given.append(stamps if len(stamps) == len(self._stamps) else grid[slots])
        placement = Placement(given, grid, np.r_[first.slots, slots])
        return replace(initial, values=values, index=grid, placement=placement)

    def _basis(self, components: Components) -> Array:
        vectors = self.left_vectors
        return vectors[:, positions(components, len(vectors))]
