"""The signal continued by SSA, plus PAR(p) on what the signal leaves."""

from dataclasses import dataclass, replace

from ...arrays import Array
from ...cache import no_cache
from ..par.estimation import estimate
from ..par.spec import ParSpec
from ..past import EVERY, Columns, Past
from .interface import Forecast, Random, non_negative
from .par import of_fit
from .ssa import Ssa


@dataclass(frozen=True)
class Hybrid:
    ssa: Ssa
    spec: ParSpec = ParSpec()  # noqa: RUF009

    def forecast(self, past: Past, steps: int) -> Forecast:
        signal, notices = self.ssa.continued(past, steps)
        residual = replace(past, values=past.values - self.ssa.fitted(past), cache=no_cache)
        rest = of_fit(estimate(residual, replace(self.spec, log=False)), steps)

        def futures(paths: int, random: Random, series: Columns = EVERY) -> Array:
            return signal[:, series] + rest.futures(paths, random, series)

        return non_negative(Forecast(signal + rest.values, futures, notices + rest.notices), past)
