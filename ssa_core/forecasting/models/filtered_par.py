"""PAR(p) on the SSA signal: the method of Menezes and Pessanha."""

from dataclasses import dataclass, replace

from ...arrays import Array
from ..par.estimation import estimate
from ..par.spec import ParSpec
from ..par.trend import trend_notices
from ..past import Past
from ..signal import Signal
from .interface import Forecast, Random, non_negative


@dataclass(frozen=True)
class FilteredPar:
    """PAR(p) on each series' SSA signal."""

    signal: Signal
    spec: ParSpec = ParSpec()  # noqa: RUF009

    def forecast(self, past: Past, steps: int) -> Forecast:
        fit = estimate(past.with_values(self.signal.of(past)), self.spec)
        notices = fit.guards + trend_notices(past) + self.signal.notices(past)
        return non_negative(fit.forecast(steps), past, notices)

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        def refitted(copy: Past, signal: Signal) -> Array:
            return replace(self, signal=signal).forecast(copy, steps).values

        return self.signal.bootstrap(past, refitted, paths, random)
