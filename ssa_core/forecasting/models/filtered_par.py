"""PAR(p) on the SSA signal: the method of Menezes and Pessanha."""

from dataclasses import dataclass

from ..par.choice import choose
from ..par.estimation import estimate
from ..par.spec import ParSpec
from ..past import Past
from ..resampling import with_residuals
from ..signal import Signal
from .interface import Forecast, non_negative


@dataclass(frozen=True)
class FilteredPar:
    """PAR(p) on each series' SSA signal."""

    signal: Signal
    spec: ParSpec = ParSpec()  # noqa: RUF009

    def forecast(self, past: Past, steps: int) -> Forecast:
        signal = self.signal.of(past)
        fit = estimate(past.with_values(signal), self.spec, choose(past, self.spec))
        values, notices = fit.forecast(steps), fit.notices + self.signal.notices(past)
        return non_negative(Forecast(values, with_residuals(values, past, signal), notices), past)
