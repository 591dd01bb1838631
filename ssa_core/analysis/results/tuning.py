"""The window and number of components that forecast best, by rolling validation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...arrays import Array, mean, ratio, root_mean_square
from ...errors import SsaError
from ...forecasting.backtest import backtest
from ...forecasting.models.catalogue import MODELS, Ingredients
from ...forecasting.models.interface import Model
from ...forecasting.models.par import Par
from ...forecasting.origins import through_all_seasons
from ...forecasting.record import Record
from ...forecasting.signal import Signal
from ...progress import tracked
from ...text.translation import tr
from ...variants.recipe import Recipe
from ..analysis import Analysis
from ..caching import DATA, DECOMPOSITION, result
from .models import horizon_of, origins_of

_RANKS = (1, 2, 3, 4, 5, 7, 9, 12, 16, 20, 30)
_WINDOWS, _ORIGINS = 8, 24
_USES = (
    "forecast.tuned",
    "forecast.par",
    "forecast.direction",
    "forecast.origins",
    "forecast.horizon",
)


@dataclass(frozen=True, eq=False)
class Tuning:
    """Errors are RMSE over PAR(p)'s, averaged over series and steps; under 1 is better."""

    windows: list[int]
    ranks: list[int]
    errors: Array  # rank × window, on the tuning years; NaN where there is no forecast
    best: tuple[int, int]  # window and rank
    scored: float  # of the best, on the later years
    tuned_on: pd.Index
    scored_on: pd.Index


@result(*DECOMPOSITION, *_USES)
def tune(analysis: Analysis) -> Tuning:
    """Tuned on a record cut before the backtest's origins, then scored on those."""
    searched = replace(
        analysis.settings.recipe, window=2, n_components=max(_RANKS), separations=(), cadzow=False
    )
    return _tune(analysis, searched)


@result(*DATA, *_USES)
def _tune(analysis: Analysis, recipe: Recipe) -> Tuning:
    record, choices = analysis.record, analysis.settings.forecast
    later, horizon = origins_of(analysis), horizon_of(analysis)
    cut = later[0]
    first = max(record.points_needed, cut - max(len(record.frame) - cut, 2 * horizon), cut // 2)
    if cut - first < 4:
        raise SsaError(
            tr(
                "The record is too short to tune on years before the scored ones. Lower the origins."
            )
        )
    early = record.head(cut)
    stride = through_all_seasons(math.ceil((cut - first) / _ORIGINS), record.period)
    origins, windows = range(first, cut, stride), _windows(first // 2, record.period)

    def model(window: int, rank: int) -> Model:
        signal = Signal(replace(recipe, window=window), tuple(range(1, rank + 1)))
        return MODELS[choices.tuned].build(Ingredients(signal, choices.par, choices.direction))

    def rmse(within: Record, of: Model, at: Sequence[int]) -> Array:
        run = backtest(within, of, at, horizon)
        refused = np.isnan(run.forecasts).all(axis=(1, 2)).any()
        return root_mean_square(run.forecasts - run.observed) * (np.nan if refused else 1)

    def relative(errors: Array, baseline: Array) -> float:
        return float(mean(ratio(errors, baseline, np.nan).ravel()))

    par = Par(choices.par)
    baseline = rmse(early, par, origins)
    settings = [(window, rank) for window in windows for rank in _RANKS]
    errors = np.array(
        tracked(
            tr("Trying windows and ranks"),
            settings,
            lambda s: (
                relative(rmse(early, model(*s), origins), baseline) if s[1] < s[0] else np.nan
            ),
        )
    )
    if np.isnan(errors).all():
        raise SsaError(tr("No setting gave a forecast at every origin."))
    best = settings[int(np.nanargmin(errors))]
    scored = relative(*(rmse(record, of, later) for of in (model(*best), par)))
    index = record.frame.index
    grid = errors.reshape(len(windows), -1).T
    return Tuning(windows, list(_RANKS), grid, best, scored, index[first:cut], index[cut:])


def _windows(longest: int, period: int) -> list[int]:
    """Whole periods, evenly spread on a logarithmic scale."""
    unit = period if longest >= 2 * period else 1
    counts = np.geomspace(min(max(1, 4 // unit), longest // unit), longest // unit, _WINDOWS)
    return sorted({max(2, unit * round(count)) for count in counts})
