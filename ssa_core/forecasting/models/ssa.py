"""SSA's own forecasts, recurrent and vector."""

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, frozen
from ...errors import SsaError
from ...progress import tracked
from ...ssa.continuation import Direction, ForecastMethod, Subspace
from ...ssa.decomposition import expansion
from ...ssa.recurrence import recurrence
from ...text.notices import Notice
from ...text.translation import tr
from ..past import EVERY, Columns, Past
from ..resampling import resampler, with_residuals
from ..signal import Signal
from .interface import Forecast, Random, non_negative


@dataclass(frozen=True)
class Ssa:
    """The signal, continued by its own recurrence."""

    signal: Signal
    method: ForecastMethod = "recurrent"
    direction: Direction = "column"

    def continued(self, past: Past, steps: int) -> tuple[Array, tuple[Notice, ...]]:
        """Computed once for this model and the hybrid."""
        return past.cached(_continued, self, steps)

    def fitted(self, past: Past) -> Array:
        """The signal as its recurrence gives it one step ahead, which the forecast joins smoothly.

        A reconstruction does not obey the recurrence, least of all at its end, so a forecast
        starts with a jump from it. It stands in for the first window, and in the row direction.
        """
        from scipy.fft import irfft, next_fast_len, rfft

        if self.direction == "row":
            return self.signal.of(past)
        total, n = 0 * past.values, len(past.values)
        for d, components in self.signal.pieces(past):
            parts = expansion(d)
            signal = parts.reconstruction(components)
            left = parts.factors(parts.positions(components))[0]
            weights = np.r_[0, recurrence(Subspace.spanning(left).basis)[::-1]]
            size = next_fast_len(n + len(weights), real=True)
            spectra = rfft(np.nan_to_num(signal.T), size) * rfft(weights, size)
            ahead = irfft(spectra, size)[:, :n].T
            reached = np.cumsum(~np.isnan(signal), axis=0) >= len(weights)
            total = total + np.where(reached, ahead, signal)
        return total

    def forecast(self, past: Past, steps: int) -> Forecast:
        values, notices = self.continued(past, steps)

        def futures(paths: int, random: Random, series: Columns = EVERY) -> Array:
            return with_residuals(values, past, self.signal.of(past))(paths, random, series)

        return non_negative(Forecast(values, futures, notices), past)

    def of_part(self, past: Past, steps: int, whole: Signal) -> Forecast:
        """Where the signal is one group of `whole`. No group is ever observed, so its futures are
        its forecasts from copies of the past: the whole signal plus resampled residuals.
        """
        fitted, lean = whole.of(past), replace(self, signal=self.signal.lean(past))

        def futures(paths: int, random: Random, series: Columns = EVERY) -> Array:
            draw = resampler(past.observed - fitted, past, random)

            def refit(_: int) -> Array | None:
                try:
                    copy = past.with_values(fitted + draw(0, len(fitted), 1)[0])
                    return lean.continued(copy, steps)[0][:, series]
                except SsaError:
                    return None

            sound = [
                values
                for values in tracked(tr("Refitting for the bands"), range(paths), refit)
                if values is not None
            ]
            if 2 * len(sound) < paths:
                raise SsaError(tr("Most bootstrap refits gave no forecast, so there are no bands."))
            return np.array(sound)

        values, notices = self.continued(past, steps)
        return Forecast(values, futures, notices)


def _continued(past: Past, model: Ssa, steps: int) -> tuple[Array, tuple[Notice, ...]]:
    values, notices = np.zeros((steps, past.values.shape[1])), model.signal.notices(past)
    for d, components in model.signal.pieces(past):
        part, warnings = expansion(d).continued(components, steps, model.method, model.direction)
        values = values + part
        notices = tuple(dict.fromkeys(notices + warnings))
    return frozen(values), notices
