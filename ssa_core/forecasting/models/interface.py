"""The one interface behind which backtests, tables and the command line treat models alike."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ...arrays import Array
from ...text.kinds.forecasting import NEGATIVE_FORECAST
from ...text.notices import Notice
from ..past import Past

Random = np.random.Generator


@dataclass(frozen=True, eq=False)
class Forecast:
    """Steps × series, and what any guard did to get there."""

    values: Array
    notices: tuple[Notice, ...] = ()


class Model(Protocol):
    """Models are frozen dataclasses, so that they can be the keys of their results."""

    def __hash__(self) -> int: ...

    def forecast(self, past: Past, steps: int) -> Forecast:
        """Raises SsaError where no sound forecast exists."""

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        """About `paths` possible futures × steps × series, from which bands are read."""


def non_negative(values: Array, past: Past, notices: tuple[Notice, ...] = ()) -> Forecast:
    """A series that has never been negative, such as an inflow, is not forecast to be."""
    wrong = (values < 0) & (np.fmin.reduce(past.values, axis=0) >= 0)
    raised = past.notices(NEGATIVE_FORECAST, wrong.reshape(-1, wrong.shape[-1]).any(axis=0))
    return Forecast(np.where(wrong, 0.0, values), notices + raised)
