"""PAR(p) as a forecast model."""

from dataclasses import dataclass

from ...arrays import Array
from ..par.estimation import estimate
from ..par.fit import ParFit
from ..par.simulation import simulate
from ..par.spec import ParSpec
from ..par.trend import fit_notices
from ..past import Past
from .interface import Forecast, Random, non_negative


@dataclass(frozen=True)
class Par:
    """PAR(p) on each series."""

    spec: ParSpec = ParSpec()  # noqa: RUF009

    def fit(self, past: Past) -> ParFit:
        return estimate(past, self.spec)

    def forecast(self, past: Past, steps: int) -> Forecast:
        fit = self.fit(past)
        return non_negative(fit.forecast(steps), past, fit_notices(fit))

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        return simulate(self.fit(past), steps, paths, random, widen=True)[0]
