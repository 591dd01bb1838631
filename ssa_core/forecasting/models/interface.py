"""The one interface behind which backtests, tables and the command line treat models alike."""

from dataclasses import dataclass, replace
from typing import Literal, Protocol

import numpy as np

from ...arrays import Array
from ...text.kinds.forecasting import NEGATIVE_FORECAST
from ...text.notices import Notice
from ..past import EVERY, Columns, Past

Random = np.random.Generator
Point = Literal["median", "mean"]


class Futures(Protocol):
    def __call__(self, paths: int, random: Random, series: Columns = EVERY) -> Array:
        """About that many paths × steps × series, joint over the steps and the series asked for.

        The memory needed is that of those series alone.
        """


@dataclass(frozen=True, eq=False)
class Forecast:
    """`values` is steps × series: the median, or the expected value of a model that is linear.

    `futures` draws paths as the model itself sees them; calibration.py holds them to its past
    errors. `mean` is given where it is not `values`.
    """

    values: Array
    futures: Futures
    notices: tuple[Notice, ...] = ()
    mean: Array | None = None


class Model(Protocol):
    """Models are frozen dataclasses, so that they can be the keys of their results."""

    def __hash__(self) -> int: ...

    def forecast(self, past: Past, steps: int) -> Forecast:
        """Raises SsaError where no sound forecast exists."""


def at_least_zero(values: Array, past: Past) -> tuple[Array, tuple[Notice, ...]]:
    """A series that has never been negative, such as an inflow, is not forecast to be."""
    wrong = (values < 0) & past.never_negative
    raised = past.notices(NEGATIVE_FORECAST, wrong.reshape(-1, wrong.shape[-1]).any(axis=0))
    return np.where(wrong, 0.0, values), raised


def non_negative(forecast: Forecast, past: Past) -> Forecast:
    values, raised = at_least_zero(forecast.values, past)
    mean = None if forecast.mean is None else at_least_zero(forecast.mean, past)[0]
    return replace(forecast, values=values, mean=mean, notices=forecast.notices + raised)
