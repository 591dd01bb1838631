"""Filling gaps by straight lines."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..series.channels import inner_gaps
from ..text.kinds.gaps import FILLED_BY_LINES
from ..text.notices import Notice
from .interface import counted


@dataclass(frozen=True)
class LineFilling:
    """`reasons` say why nothing better was used."""

    reasons: tuple[Notice, ...] = ()

    def apply(self, values: Array) -> Array:
        return interpolate(values)

    def notices(self, gaps: Array, names: tuple[str, ...]) -> tuple[Notice, ...]:
        return (FILLED_BY_LINES(None, **counted(gaps, names)), *self.reasons)


def interpolate(values: Array) -> Array:
    """Straight lines across each column's inner gaps; the ends stay as they are."""
    filled, gaps = np.array(values), inner_gaps(values)
    for column in np.flatnonzero(gaps.any(axis=0)):
        known = np.flatnonzero(~np.isnan(values[:, column]))
        wanted = np.flatnonzero(gaps[:, column])
        filled[wanted, column] = np.interp(wanted, known, values[known, column])
    return filled
