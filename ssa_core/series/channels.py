"""Users' arrays and pandas objects as one time × channel array, and results back in their form."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Array, frozen
from ..errors import SsaError
from ..text.notices import Notice
from ..text.translation import said, tr, tr_as
from .placement import Placement, place
from .timestep import continuation


@dataclass(frozen=True, eq=False)
class Channels:
    """`values` is time × channel, with NaN for gaps. The rest remembers the input's form."""

    values: Array
    index: pd.Index | None = None
    columns: pd.Index | None = None
    one_dimensional: bool = False
    placement: Placement | None = None  # of the input's rows, where `index` is not its own

    @classmethod
    def of(cls, x: Any, name: str = "x", allow_complex: bool = False) -> "Channels":
        """Copy and check a 1-D or time × channel array, a Series or a DataFrame."""
        if isinstance(x, Channels):
            return x
        values = _numbers(x, name, allow_complex)
        if values.ndim not in (1, 2) or not values.size:
            raise SsaError(
                tr(
                    "{name:argument} has shape {shape}, but must be a series or a time × channel "
                    "table.",
                    name=name,
                    shape=str(values.shape),
                )
            )
        table = frozen(values.reshape(len(values), -1))
        if isinstance(x, pd.DataFrame):
            channels = cls(table, x.index, x.columns)
        elif isinstance(x, pd.Series):
            channels = cls(table, x.index, pd.Index([x.name], tupleize_cols=False), True)
        else:
            channels = cls(table, one_dimensional=values.ndim == 1)
        if np.isinf(table).any():
            row, column = np.argwhere(np.isinf(table))[0]
            raise SsaError(
                tr(
                    "{series} is infinite at point {point}. Replace that value by a number, or by "
                    "NaN for a gap.",
                    series=channels.label(column),
                    point=row + 1,
                )
            )
        return channels

    def on_grid(self) -> tuple["Channels", tuple[Notice, ...]]:
        """In time order on the regular grid of the dates, with NaN at absent rows.

        `like` still gives the input's own rows. A regular or undated input is returned as it is.
        """
        if self.index is None or self.placement is not None:
            return self, ()
        placement, notices = place(self.index, self.values)
        if placement is None:
            return self, notices
        values = frozen(placement.spread(self.values))
        return replace(self, values=values, index=placement.grid, placement=placement), notices

    @property
    def absent(self) -> Array:
        """True at the rows of the grid that the input does not have."""
        if self.placement is None:
            return np.zeros(len(self.values), dtype=bool)
        return np.asarray(self.placement.counts == 0)

    def label(self, channel: int) -> str:
        """How a message names a channel, as the subject that starts its sentence."""
        if self.columns is not None and self.columns[channel] is not None:
            return tr_as("subject", "Series {name!r}", name=str(self.columns[channel]))
        if self.values.shape[1] == 1:
            return tr_as("subject", "The series")
        return tr_as("subject", "Channel {number}", number=channel + 1)

    def spans(self) -> tuple[Array, Array]:
        """Where each channel starts and stops (exclusive); refuses a channel with no values."""
        starts, stops = spans(self.values)
        if (stops == starts).any():
            raise SsaError(
                tr("{series} has no values.", series=self.label(int(np.argmin(stops - starts))))
            )
        return starts, stops

    def like(self, values: Array) -> Any:
        """A time × channel result in the input's form."""
        if self.placement is not None:
            return self._wrap(values[self.placement.slots], self.placement.given)
        return self._wrap(values, self.index)

    def following(self, values: Array) -> Any:
        """New values in the input's form, stamped with the times that follow it."""
        index = None if self.index is None else continuation(self.index, len(values))
        return self._wrap(values, index)

    def _wrap(self, values: Array, index: pd.Index | None) -> Any:
        if self.columns is None:
            return np.array(values[:, 0] if self.one_dimensional else values)
        if self.one_dimensional:
            return pd.Series(values[:, 0], index=index, name=self.columns[0], copy=True)
        return pd.DataFrame(values, index=index, columns=self.columns, copy=True)


def spans(values: Array) -> tuple[Array, Array]:
    """The first known row of each column, and one past its last; equal where none is known."""
    known = ~np.isnan(values)
    stops = np.where(known.any(axis=0), len(values) - known[::-1].argmax(axis=0), 0)
    return known.argmax(axis=0), stops


def inner_gaps(values: Array) -> Array:
    """True at the NaN that have known values on both sides, column by column."""
    starts, stops = spans(values)
    rows = np.arange(len(values))[:, None]
    return np.asarray(np.isnan(values) & (rows >= starts) & (rows < stops))


def _numbers(x: Any, name: str, allow_complex: bool) -> Array:
    try:
        if isinstance(x, pd.Series | pd.DataFrame):
            kinds = {dtype.kind for dtype in pd.DataFrame(x).dtypes}
            if kinds & set("mM"):
                raise TypeError(tr("it holds dates; move them to the index"))
            x = x.to_numpy(dtype=complex if "c" in kinds else float, na_value=np.nan)
        if np.ma.isMaskedArray(x):
            x = np.ma.filled(x.astype(float), np.nan)
        if np.iscomplexobj(x) and not allow_complex:
            raise TypeError(tr("it holds complex numbers"))
        return np.array(x, dtype=complex if np.iscomplexobj(x) else float)
    except (TypeError, ValueError) as error:
        raise SsaError(
            tr(
                "{name:argument} must hold real numbers only: {reason}.",
                name=name,
                reason=said(error),
            )
        ) from None
