"""Every candidate setting, fitted to the start of one series and tried on what follows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ...arrays import Array, mean
from ...seasons.calendar import Seasons
from ...seasons.climate import Climate, climate_of
from .ranks import Ranks, ranks_of

_MOST_POINTS = 4000  # that a decomposition sees; the climate sees all
_LIFT = 30.0  # standard deviations
_WIDEST_RANGE = 4.0  # in interquartile ranges; a line's is 2
_SLOPE, _MARGIN, _FARTHEST = 2.0, 0.25, 3.0  # in ranges of the series


class Form(NamedTuple):
    """What is decomposed: the series or its `anomalies`, and where forecasts then lead.

    Centred, they return to the mean. Lifted far above zero, the local level is the first component,
    so they stay where the series has wandered. Differenced, they keep its mean drift.
    """

    anomalies: bool
    level: Literal["centred", "lifted", "differenced"]


class Setting(NamedTuple):
    form: Form
    window: int
    rank: int


FORMS = (
    Form(False, "lifted"),
    Form(True, "lifted"),
    Form(True, "centred"),
    Form(True, "differenced"),
)


def settings_of(windows: Sequence[int], forms: Sequence[Form]) -> list[Setting]:
    settings = []
    for form in forms:
        for window in windows:
            settings += [Setting(form, window, int(rank)) for rank in ranks_of(window)]
    return settings


@dataclass(frozen=True, eq=False)
class Candidates:
    """`levels` is what each form subtracts, beside the climate."""

    climate: Climate
    levels: dict[Form, float]
    fits: dict[tuple[Form, int], Ranks]

    @classmethod
    def fitted(
        cls, observed: Array, seasons: Seasons, windows: Sequence[int], forms: Sequence[Form]
    ) -> "Candidates":
        climate = climate_of((observed - _trend(observed, seasons))[:, None], seasons)
        usual = climate.mean(0, len(observed))[:, 0]
        known = np.flatnonzero(~np.isnan(observed))
        rows = slice(max(known[0], known[-1] + 1 - _MOST_POINTS), known[-1] + 1)
        if rows.stop - rows.start < max(windows) + 3:
            rows = slice(max(0, len(observed) - _MOST_POINTS), len(observed))
        values = interpolated(observed, usual)
        levels, fits = {}, {}
        for form in forms:
            x = (values - usual if form.anomalies else values)[rows]
            if form.level == "differenced":
                x = np.diff(x)
            levels[form] = x.mean() - _LIFT * x.std() if form.level == "lifted" else x.mean()
            for window in windows:
                fits[form, window] = Ranks.fitted(x - levels[form], window)
        return cls(climate, levels, fits)

    def tried(self, observed: Array, origins: Array, ahead: Array) -> Array:
        """Setting × step `ahead` × origin. Each origin follows an observation, so no gap spans it."""
        steps = int(ahead[-1])
        usual = self.climate.mean(0, len(observed) + steps)[:, 0]
        values = interpolated(observed, usual[: len(observed)])
        made = [
            self._forecasts(key, values, usual, origins, steps)[:, ahead - 1] for key in self.fits
        ]
        return bounded(np.concatenate(made), values, origins, ahead)

    def forecasts(self, settings: Sequence[Setting], values: Array, steps: int) -> Array:
        """Setting × step, from the end of `values`, and not yet bounded."""
        usual, end = self.climate.mean(0, len(values) + steps)[:, 0], np.array([len(values)])
        keys = {(form, window) for form, window, _ in settings}
        made = {key: self._forecasts(key, values, usual, end, steps)[..., 0] for key in keys}
        return np.array(
            [made[form, window][ranks_of(window) == rank][0] for form, window, rank in settings]
        )

    def _forecasts(
        self, key: tuple[Form, int], values: Array, usual: Array, origins: Array, steps: int
    ) -> Array:
        form, fit, level = key[0], self.fits[key], self.levels[key[0]]
        if not form.anomalies:
            usual = np.zeros_like(usual)
        x = values - usual[: len(values)]
        with np.errstate(over="ignore", invalid="ignore"):
            if form.level == "differenced":
                changes = level + fit.forecasts(np.diff(x) - level, origins - 1, steps)
                made = x[origins - 1] + changes.cumsum(axis=1)
            else:
                made = level + fit.forecasts(x - level, origins, steps)
        return np.asarray(made + usual[origins + np.arange(steps)[:, None]])


def _trend(observed: Array, seasons: Seasons) -> Array:
    """The line that seasonal means would take for a sawtooth. A pooled climate allows for it itself."""
    n, period = len(observed), seasons.period
    if seasons.pooled(n) or n <= period:
        return np.zeros(n)
    slope = np.nan_to_num(mean(observed[period:] - observed[:-period])) / period
    return np.asarray(slope * np.arange(n))


def interpolated(observed: Array, usual: Array) -> Array:
    """Gaps are bridged by straight anomalies: the record's own filling has seen later rows."""
    known = np.flatnonzero(~np.isnan(observed))
    if len(known) == len(observed):
        return observed
    return usual + np.interp(np.arange(len(observed)), known, (observed - usual)[known])


def bounded(forecasts: Array, values: Array, origins: Array, ahead: Array) -> Array:
    """No forecast (… × step × origin) leaves the past's range much faster than that range grew."""
    low, high = (extreme.accumulate(values)[origins - 1] for extreme in (np.fmin, np.fmax))
    lengths = origins - np.isnan(values).argmin()
    # A spike or a late jump widens the range, yet is no sign of growth.
    lower, upper = np.nanquantile(values[: origins[0]], [0.25, 0.75])
    width = np.minimum(high - low, _WIDEST_RANGE * (upper - lower))
    room = width * np.minimum(_MARGIN + _SLOPE * ahead[:, None] / lengths, _FARTHEST)
    finite = np.where(np.isfinite(forecasts), forecasts, values[origins - 1])
    return np.asarray(np.clip(finite, low - room, high + room))
