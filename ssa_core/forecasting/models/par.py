"""PAR(p) as a forecast model."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ..par.checks import forecast_standard_errors
from ..par.estimation import estimate
from ..par.fit import ParFit
from ..par.simulation import simulate
from ..par.spec import ParSpec
from ..past import EVERY, Columns, Past
from .interface import Forecast, Random, non_negative

_MOST_SKEW = 50  # in logarithms; it only keeps a runaway model's mean finite


@dataclass(frozen=True)
class Par:
    """PAR(p) on each series."""

    spec: ParSpec = ParSpec()  # noqa: RUF009

    def forecast(self, past: Past, steps: int) -> Forecast:
        return non_negative(of_fit(estimate(past, self.spec), steps), past)


def of_fit(fit: ParFit, steps: int) -> Forecast:
    def futures(paths: int, random: Random, series: Columns = EVERY) -> Array:
        return simulate(fit, steps, paths, random, widen=True, series=series)[0]

    values, mean = fit.forecast(steps), None
    if fit.spec.log:
        mean = values * np.exp(
            np.minimum(forecast_standard_errors(fit, steps) ** 2 / 2, _MOST_SKEW)
        )
    return Forecast(values, futures, fit.notices, mean)
