"""What a model says about the time after the record, and how far its bands can be trusted."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...arrays import Array, mean
from ...errors import SsaError, whole_number
from ...forecasting.bands import LEVELS, bands, covered
from ...forecasting.models.catalogue import MODELS
from ...forecasting.models.interface import Forecast, Model, non_negative
from ...forecasting.models.ssa import Ssa
from ...forecasting.signal import Signal
from ...progress import tracked
from ...series.timestep import continuation
from ...text.notices import Notice
from ...variants.recipe import Group
from ..analysis import Analysis
from ..caching import DATA, FORECASTS, result
from .models import build, horizon_of, origins_of, whole_past

# A bootstrap refits the model for every 25 paths, so it gets fewer of them, and fewer origins.
_PATHS = {False: 2000, True: 1000}
_CHECK_PATHS = {False: 400, True: 200}
_CHECK_ORIGINS = {False: 240, True: 17}


@dataclass(frozen=True, eq=False)
class Outlook:
    """`values` is steps × series, and `limits` level × (lower, upper) × steps × series."""

    history: pd.DataFrame
    index: pd.Index
    values: Array
    limits: Array
    notices: tuple[Notice, ...]


@result(*FORECASTS)
def outlook(analysis: Analysis, name: str) -> Outlook:
    """In the series' units, or as %MLT if the settings say so."""
    model, history = build(analysis, name), analysis.record.observed
    part = _chosen_group(analysis) if isinstance(model, Ssa) else None
    if part and isinstance(model, Ssa):
        group, history = part
        together = tuple(sorted({*analysis.settings.signal, *group.components}))
        whole = replace(model.signal, components=together)
        alone = Signal(whole.recipe.last_stage_only(), group.components)
        model = replace(model, signal=alone, whole=whole)
    n, steps = len(history), horizon_of(analysis)
    paths = _PATHS[MODELS[name].needs_signal]
    forecast, limits = _forecast_and_bands(analysis, model, steps, paths, seed_of(analysis))
    if not part:
        limits = non_negative(limits, whole_past(analysis)).values
    unit = seasonal_unit(analysis, n + steps)
    index = continuation(history.index, steps)
    return Outlook(
        history / unit[:n], index, forecast.values / unit[n:], limits / unit[n:], forecast.notices
    )


def _chosen_group(analysis: Analysis) -> tuple[Group, pd.DataFrame] | None:
    """The one group of the last stage that is to be continued, with its series."""
    name = analysis.settings.forecast.group
    if not name:
        return None
    last_stage = analysis.parts.groups[len(analysis.run.earlier) :]
    return next((part for part in last_stage if part[0].name == name), None)


@result(*DATA)
def _forecast_and_bands(
    analysis: Analysis, model: Model, steps: int, paths: int, seed: int
) -> tuple[Forecast, Array]:
    past = whole_past(analysis)
    return model.forecast(past, steps), bands(model, past, steps, paths, seed)


def seed_of(analysis: Analysis) -> int:
    return whole_number("The seed", analysis.settings.forecast.seed, 0)


def why_no_percent(analysis: Analysis) -> str:
    """The reason, if values cannot be given as per cent of the season's long-term mean."""
    if (analysis.record.climate.mean(0, len(analysis.record.frame)) > 0).all():
        return ""
    return "%MLT needs every season's mean above zero."


def in_percent(analysis: Analysis) -> bool:
    return analysis.settings.forecast.percent and not why_no_percent(analysis)


def seasonal_unit(analysis: Analysis, rows: int) -> Array:
    """Rows × series, from the record's start: what one unit shown is, 1 or 1% of the season's mean."""
    if not in_percent(analysis):
        return np.ones((rows, len(analysis.record.names)))
    return analysis.record.climate.mean(0, rows) / 100


@dataclass(frozen=True, eq=False)
class Coverage:
    """`shares` is level × series: how often each band held the observation, out of sample."""

    shares: Array
    origins: int


@result(*FORECASTS)
def coverage(analysis: Analysis, name: str) -> Coverage:
    slow, every = MODELS[name].needs_signal, origins_of(analysis)
    places = np.linspace(0, len(every) - 1, min(len(every), _CHECK_ORIGINS[slow])).astype(int)
    model, steps, seed = build(analysis, name), horizon_of(analysis), seed_of(analysis)
    return _coverage(
        analysis, model, tuple(every[at] for at in places), steps, _CHECK_PATHS[slow], seed
    )


@result(*DATA)
def _coverage(
    analysis: Analysis, model: Model, origins: tuple[int, ...], steps: int, paths: int, seed: int
) -> Coverage:
    record = analysis.record

    def check(origin: int) -> Array:
        observed = record.observations[origin : origin + steps]
        inside = np.full((len(LEVELS), *observed.shape), np.nan)
        try:
            past, usable = record.until(origin, record.points_needed)
            limits = bands(model, past, steps, paths, seed)[:, :, : len(observed)]
            inside[..., usable] = covered(non_negative(limits, past).values, observed[:, usable])
        except SsaError:
            pass  # a refusal is counted and shown by the backtest
        return inside

    checks = tracked("Checking the bands", origins, check)
    return Coverage(mean(np.concatenate(checks, axis=1), axis=1), len(origins))
