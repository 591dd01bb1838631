"""SSA's own forecasts, recurrent and vector."""

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from ...ssa.continuation import Direction, ForecastMethod
from ...ssa.decomposition import expansion
from ..past import Past
from ..signal import Signal
from .interface import Forecast, Random, non_negative


@dataclass(frozen=True)
class Ssa:
    """The signal, continued by its own recurrence. With `whole`, it is one group of that signal."""

    signal: Signal
    method: ForecastMethod = "recurrent"
    direction: Direction = "column"
    whole: Signal | None = None

    def forecast(self, past: Past, steps: int) -> Forecast:
        values, notices = np.zeros((steps, past.values.shape[1])), self.signal.notices(past)
        for d, components in self.signal.pieces(past):
            part, warnings = expansion(d).continued(components, steps, self.method, self.direction)
            values = values + part
            notices = tuple(dict.fromkeys(notices + warnings))
        return Forecast(values, notices) if self.whole else non_negative(values, past, notices)

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        def refitted(copy: Past, signal: Signal) -> Array:
            return replace(self, signal=signal).forecast(copy, steps).values

        return self.signal.bootstrap(past, refitted, paths, random, not self.whole, self.whole)
