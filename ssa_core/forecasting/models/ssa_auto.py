"""SSA with no settings: the median forecast of the windows and ranks that did best in the past."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, magnitude, mean, ratio
from ...series.channels import spans
from ...text.kinds.ssa_auto import CHOSEN, HELD, UNTRIED
from ...text.notices import Notice
from ..automatic.candidates import bounded
from ..automatic.selection import select
from ..automatic.uncertainty import Uncertainty
from ..past import Past
from .interface import Forecast, Random, non_negative

_LARGEST_FACTOR = 1e3  # by which logarithms may take a forecast beyond the largest value


@dataclass(frozen=True)
class SsaAuto:
    def forecast(self, past: Past, steps: int) -> Forecast:
        each = [_of_series(past, at, steps) for at in range(past.values.shape[1])]

        def futures(paths: int, random: Random) -> Array:
            # The same draws for all series keep the correlation between their errors.
            seed = random.integers(2**63)
            return np.dstack([one.futures(paths, np.random.default_rng(seed)) for one in each])

        values = np.column_stack([one.in_units(one.centre) for one in each])
        means = np.column_stack([one.mean for one in each])
        notices = tuple(notice for one in each for notice in one.notices)
        return non_negative(Forecast(values, futures, notices, means), past)


@dataclass(frozen=True, eq=False)
class _SeriesForecast:
    """`centre` and its uncertainty are in `unit`s, or in their logarithms."""

    centre: Array
    uncertainty: Uncertainty
    unit: float
    logged: bool
    notices: tuple[Notice, ...]

    def in_units(self, values: Array) -> Array:
        if self.logged:
            return self.unit * np.exp(np.minimum(values, np.log(_LARGEST_FACTOR)))
        return self.unit * values

    @property
    def mean(self) -> Array:
        if self.logged:
            return self.in_units(self.centre + np.minimum(self.uncertainty.spread, 1.5) ** 2 / 2)
        return self.in_units(self.centre)

    def futures(self, paths: int, random: Random) -> Array:
        return self.in_units(self.centre + self.uncertainty.draw(paths, random))


def _of_series(past: Past, at: int, steps: int) -> _SeriesForecast:
    """A series that ends early is forecast from its own end, across the rows that it lacks."""
    stop = int(spans(past.values)[1][at])
    ahead, name = len(past.values) - stop + steps, past.names[at] if past.names else None
    unit = float(magnitude(past.observed[:, at]))
    values, observed = past.values[:stop, at] / unit, past.observed[:stop, at] / unit
    logged = _suits_logarithms(observed)
    if logged:
        values, observed = np.log(np.maximum(values, np.nanmin(observed))), np.log(observed)
    selection = select(observed, past.seasons, past.shared_cache)
    if selection is None:
        uncertainty = Uncertainty.of_last_value(values, ahead).last(steps)
        centre = np.full(steps, values[-1])
        return _SeriesForecast(centre, uncertainty, unit, logged, (UNTRIED(name),))
    free = selection.candidates.forecasts(selection.settings, values, ahead)
    members = bounded(free[..., None], values, np.array([stop]))[..., 0]
    centre = np.median(members, axis=0)
    _, windows, ranks = zip(*selection.settings, strict=True)
    notices = [CHOSEN(name, windows=tuple(sorted(set(windows))), ranks=tuple(sorted(set(ranks))))]
    if (~np.isclose(members, free)).mean(axis=0).max() > 0.5:
        notices.append(HELD(name))
    uncertainty = Uncertainty.of(selection, values, members).last(steps)
    return _SeriesForecast(centre[-steps:], uncertainty, unit, logged, tuple(notices))


def _suits_logarithms(observed: Array) -> bool:
    """Unless the changes from step to step are clearly likelier in units (Box and Cox)."""
    if not np.fmin.reduce(observed) > 0:
        return False
    logs = np.log(observed)
    in_logs, in_units = (mean(np.abs(np.diff(x, 2))) for x in (logs, observed))
    return bool(ratio(in_logs * np.exp(mean(logs)), in_units, np.inf) < 1.05)
