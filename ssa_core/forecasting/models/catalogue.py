"""The forecast models, by name."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ...arrays import Array, mean
from ...ssa.continuation import Direction, ForecastMethod
from ...ssa.decomposition import expansion
from ...text.notices import sentences
from ..history import Past
from ..par.estimation import ParFit, ParSpec, estimate
from ..par.simulation import simulate
from ..par.yule_walker import by_year
from ..signal import Signal
from .interface import Forecast, Model, floored
from .recommended import Recommended

ModelName = Literal[
    "recommended",
    "climatology",
    "seasonal-naive",
    "par",
    "par-log",
    "par-a",
    "par+ssa",
    "ssa-recurrent",
    "ssa-vector",
]
Random = np.random.Generator


def _same_season(past: Past, steps: int) -> tuple[Array, Array]:
    """Series × year × step: the past values in each step's season. Also each step's year."""
    years, seasons = np.divmod(np.arange(steps) + len(past.values), past.period)
    return by_year(past.values, past.period, 1)[..., seasons], years


def _drawn(table: Array, where: Array) -> Array:
    """Paths × step × series: the known values of series × year × step at fractions `where`."""
    known = (~np.isnan(table)).sum(axis=1).T
    ordered = np.sort(table, axis=1).transpose(1, 2, 0)
    return np.take_along_axis(ordered, (where[..., None] * known).astype(int), axis=0)


@dataclass(frozen=True)
class Climatology:
    """Each season's mean."""

    def forecast(self, past: Past, steps: int) -> Forecast:
        return Forecast(mean(_same_season(past, steps)[0], axis=1).T)

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        return _drawn(_same_season(past, steps)[0], random.random((paths, steps)))


@dataclass(frozen=True)
class SeasonalNaive:
    """Each season's latest value."""

    def forecast(self, past: Past, steps: int) -> Forecast:
        table = _same_season(past, steps)[0][:, ::-1]
        latest = (~np.isnan(table)).argmax(axis=1)[:, None]
        return Forecast(np.take_along_axis(table, latest, axis=1)[:, 0].T)

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        """Adds past changes, of either sign, over as many cycles as each step lies ahead."""
        table = _same_season(past, steps)[0]
        apart = np.minimum(np.arange(steps) // past.period + 1, table.shape[1] // 2)
        later = np.arange(table.shape[1])[:, None] + apart
        ahead = np.take_along_axis(table, np.minimum(later, table.shape[1] - 1)[None], axis=1)
        changes = np.where(later < table.shape[1], ahead - table, np.nan)
        drawn = _drawn(np.concatenate([changes, -changes], axis=1), random.random((paths, steps)))
        return self.forecast(past, steps).values + drawn


@dataclass(frozen=True)
class Par:
    """PAR(p) on each series."""

    spec: ParSpec = ParSpec()  # noqa: RUF009

    def fit(self, past: Past) -> ParFit:
        return estimate(past.values, past.period, past.first_season, self.spec)

    def forecast(self, past: Past, steps: int) -> Forecast:
        fit = self.fit(past)
        return floored(fit.forecast(steps), past.values, fit.notes)

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        return simulate(self.fit(past), steps, paths, random, widen=True)[0]


@dataclass(frozen=True)
class FilteredPar:
    """PAR(p) on each series' SSA signal."""

    signal: Signal
    spec: ParSpec = ParSpec()  # noqa: RUF009

    def forecast(self, past: Past, steps: int) -> Forecast:
        fit = Par(self.spec).fit(replace(past, values=self.signal.of(past)))
        return floored(fit.forecast(steps), past.values, fit.guards + self.signal.notes(past))

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        def refitted(copy: Past, signal: Signal) -> Array:
            return replace(self, signal=signal).forecast(copy, steps).values

        return self.signal.bootstrap(past, refitted, paths, random)


@dataclass(frozen=True)
class Ssa:
    """The signal, continued by its own recurrence. With `whole`, it is one group of that signal."""

    signal: Signal
    method: ForecastMethod = "recurrent"
    direction: Direction = "column"
    whole: Signal | None = None

    def forecast(self, past: Past, steps: int) -> Forecast:
        values, flags = np.zeros((steps, past.values.shape[1])), self.signal.notes(past)
        for d, components in self.signal.pieces(past):
            part, notices = expansion(d).continued(components, steps, self.method, self.direction)
            values, flags = values + part, tuple(dict.fromkeys((*flags, *sentences(notices))))
        return Forecast(values, flags) if self.whole else floored(values, past.values, flags)

    def simulate(self, past: Past, steps: int, paths: int, random: Random) -> Array:
        def refitted(copy: Past, signal: Signal) -> Array:
            return replace(self, signal=signal).forecast(copy, steps).values

        return self.signal.bootstrap(past, refitted, paths, random, not self.whole, self.whole)


@dataclass(frozen=True)
class Ingredients:
    """The settings that models are made from."""

    signal: Signal
    par: ParSpec
    direction: Direction


@dataclass(frozen=True)
class Entry:
    title: str
    build: Callable[[Ingredients], Model]
    needs_signal: bool = False


MODELS: dict[str, Entry] = {
    "recommended": Entry("Recommended", lambda _: Recommended()),
    "climatology": Entry("Climatology", lambda _: Climatology()),
    "seasonal-naive": Entry("Seasonal naive", lambda _: SeasonalNaive()),
    "par": Entry("PAR(p)", lambda i: Par(i.par)),
    "par-log": Entry("PAR(p) on logarithms", lambda i: Par(replace(i.par, log=True))),
    "par-a": Entry("PAR(p)-A", lambda i: Par(replace(i.par, annual=True))),
    "par+ssa": Entry("PAR(p) + SSA", lambda i: FilteredPar(i.signal, i.par), True),
    "ssa-recurrent": Entry(
        "SSA, recurrent", lambda i: Ssa(i.signal, "recurrent", i.direction), True
    ),
    "ssa-vector": Entry("SSA, vector", lambda i: Ssa(i.signal, "vector", i.direction), True),
}
