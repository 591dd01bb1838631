"""SSA with no settings: the median forecast of the windows and ranks that did best in the past."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, magnitude, mean, ratio
from ...series.channels import spans
from ...text.kinds.ssa_auto import CHOSEN, HELD, UNTRIED
from ...text.notices import Notice
from ..automatic.candidates import Setting, bounded
from ..automatic.selection import select
from ..automatic.uncertainty import Uncertainty
from ..past import EVERY, Columns, Past
from .interface import Forecast, Random, at_least_zero, non_negative

_LARGEST_FACTOR = 1e3  # by which logarithms may take a forecast beyond the largest value
_WIDEST_SPREAD = 1.5  # of logarithms; a wider one's mean would rest on its farthest tail
_LEAST_ZEROS, _LEAST_POOLED_ZEROS = 4, 20


@dataclass(frozen=True)
class SsaAuto:
    def forecast(self, past: Past, steps: int) -> Forecast:
        each = [_of_series(past, at, steps) for at in range(past.values.shape[1])]
        zero = _always_zero(past, steps)

        def futures(paths: int, random: Random, series: Columns = EVERY) -> Array:
            # The same draws for all series keep the correlation between their errors.
            seed = random.integers(2**63)
            chosen = [each[at] for at in np.arange(len(each))[series]]
            drawn = np.dstack([one.futures(paths, np.random.default_rng(seed)) for one in chosen])
            return np.where(zero[:, series], 0.0, at_least_zero(drawn, past.of_series(series))[0])

        values = np.where(zero, 0.0, np.column_stack([one.in_units(one.centre) for one in each]))
        means = np.where(zero, 0.0, np.column_stack([one.mean for one in each]))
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
            return self.in_units(
                self.centre + np.minimum(self.uncertainty.spread, _WIDEST_SPREAD) ** 2 / 2
            )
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
    members = bounded(free[..., None], values, np.array([stop]), np.arange(1, ahead + 1))[..., 0]
    centre = np.median(members, axis=0)
    notices = []
    if len(past.values) == past.record_length:  # a backtest would list another at every origin
        notices.append(_chosen(name, selection.settings))
    if (~np.isclose(members, free)).mean(axis=0).max() > 0.5:
        notices.append(HELD(name))
    uncertainty = Uncertainty.of(selection, values, members).last(steps)
    return _SeriesForecast(centre[-steps:], uncertainty, unit, logged, tuple(notices))


def _chosen(name: str | None, settings: list[Setting]) -> Notice:
    _, windows, ranks = zip(*settings, strict=True)
    return CHOSEN(
        name,
        count=len(settings),
        shortest=min(windows),
        longest=max(windows),
        lowest=min(ranks),
        highest=max(ranks),
        window=windows[0],
        rank=ranks[0],
    )


def _always_zero(past: Past, steps: int) -> Array:
    """Steps × series: the coming seasons that have held nothing but zeros, as a dry river's do."""
    n = len(past.values)
    season = past.seasons.of(0, n + steps)
    seen, zeros = np.zeros((2, past.seasons.main.n_seasons, past.values.shape[1]))
    np.add.at(seen, season[:n], ~np.isnan(past.observed))
    np.add.at(zeros, season[:n], past.observed == 0)
    enough = seen >= (_LEAST_POOLED_ZEROS if past.pooled else _LEAST_ZEROS)
    return np.asarray(enough & (zeros == seen))[season[n:]]


def _suits_logarithms(observed: Array) -> bool:
    """Unless the changes from step to step are clearly likelier in units (Box and Cox)."""
    if not np.fmin.reduce(observed) > 0:
        return False
    logs = np.log(observed)
    in_logs, in_units = (mean(np.abs(np.diff(x, 2))) for x in (logs, observed))
    return bool(ratio(in_logs * np.exp(mean(logs)), in_units, np.inf) < 1.05)
