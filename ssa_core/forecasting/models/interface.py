"""The one interface behind which backtests, tables and the command line treat models alike."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ...arrays import Array
from ..history import Past


@dataclass(frozen=True, eq=False)
class Forecast:
    """Steps × series, and what any guard did to get there."""

    values: Array
    flags: tuple[str, ...] = ()


class Model(Protocol):
    """Models are frozen dataclasses, so that they can be the keys of their results."""

    def __hash__(self) -> int: ...

    def forecast(self, past: Past, steps: int) -> Forecast:
        """Raises SsaError where no sound forecast exists."""

    def simulate(self, past: Past, steps: int, paths: int, random: np.random.Generator) -> Array:
        """About `paths` possible futures × steps × series, from which bands are read."""


def floored(values: Array, past: Array, flags: tuple[str, ...] = ()) -> Forecast:
    """A series that has never been negative, such as an inflow, is not forecast to be."""
    wrong = (values < 0) & (np.fmin.reduce(past, axis=0) >= 0)
    if wrong.any():
        return Forecast(
            np.where(wrong, 0.0, values), (*flags, "A negative forecast was raised to zero.")
        )
    return Forecast(values, flags)
