"""What a model says about the time after the record, and how far its bands can be trusted."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...arrays import Array
from ...forecasting.bands import LEVELS, limits_of, own_quantiles, quantiles_of
from ...forecasting.calibration import calibration, within_range
from ...forecasting.footprint import require_for_backtests, require_for_bands
from ...forecasting.models.interface import Forecast, Model
from ...forecasting.models.ssa import Ssa
from ...forecasting.past import Columns
from ...forecasting.record import Record
from ...forecasting.signal import Signal
from ...series.timestep import continuation
from ...text.group_names import shown_name
from ...text.kinds.forecasting import ARBITRARY_ZERO, MUCH_FILLED, ONE_GROUP, UNCHECKED
from ...text.notices import Notice
from ...text.translation import tr
from ...variants.recipe import Group
from .. import quantities
from ..analysis import Analysis
from ..caching import DATA, FORECASTS, result
from .models import backtests, build, horizon_of, judged, origins_of, seed_of, whole_past

_PATHS, _REFITS = 2000, 40
_MUCH_FILLED = 0.2  # of a series, from which its forecast says so

Drawing = Callable[[int, Columns], Array]  # so many paths of those series


@dataclass(frozen=True, eq=False)
class Outlook:
    """`values` and `means` are steps × series, and `quantiles` probability × steps × series."""

    history: pd.DataFrame
    index: pd.Index
    values: Array
    means: Array
    quantiles: Array
    notices: tuple[Notice, ...]

    @property
    def limits(self) -> Array:
        """Level × (lower, upper) × steps × series."""
        return limits_of(self.quantiles)


@result(*FORECASTS)
def outlook(analysis: Analysis, name: str) -> Outlook:
    """In the series' units, or as %MLT if the settings say so. `check` says whether to trust it."""
    found = in_own_units(analysis, name)
    n = len(found.history)
    unit = seasonal_unit(analysis, n + len(found.index))
    return replace(
        found,
        history=found.history / unit[:n],
        values=found.values / unit[n:],
        means=found.means / unit[n:],
        quantiles=found.quantiles / unit[n:],
    )


@result(*FORECASTS)
def in_own_units(analysis: Analysis, name: str) -> Outlook:
    model, steps, seed = build(analysis, name), horizon_of(analysis), seed_of(analysis)
    _require_room(analysis, steps)
    part = _chosen_group(analysis, model)
    found = _of_group(analysis, name)[0] if part else _of_series(analysis, model, steps, seed)
    if analysis.settings.forecast.point == "mean":
        return replace(found, values=found.means)
    return found


def drawing(analysis: Analysis, name: str) -> Drawing:
    """Draws the model's own joint paths, before calibration. Of one group they are its refits."""
    if continued_group(analysis, name):
        refits = _of_group(analysis, name)[1]
        return lambda _, series: refits[..., series]
    past = whole_past(analysis)
    forecast = build(analysis, name).forecast(past, horizon_of(analysis))
    random = np.random.default_rng([seed_of(analysis), len(past.values)])
    return lambda paths, series: forecast.futures(paths, random, series)


def _require_room(analysis: Analysis, steps: int) -> None:
    """For its check too, since a forecast comes with that check's warnings."""
    record = analysis.record
    require_for_bands(record, steps)
    if len(record.frame) > record.points_needed:
        require_for_backtests(record, 1, len(origins_of(analysis)), steps, bands=True)


@result(*DATA)
def _of_series(analysis: Analysis, model: Model, steps: int, seed: int) -> Outlook:
    record, past = analysis.record, whole_past(analysis)
    forecast, n = model.forecast(past, steps), len(past.values)
    own = own_quantiles(forecast, _PATHS, np.random.default_rng([seed, n]))
    quantiles = calibration(record, model, n, steps, seed).applied(own, forecast.values)
    found = _outlook(record.observed, forecast, within_range(quantiles, past))
    return replace(found, notices=(*found.notices, *_much_filled(record)))


def _much_filled(record: Record) -> list[Notice]:
    filled, observed = record.filled.sum(axis=0), record.observed.count().to_numpy()
    shares = zip(record.names, (filled / (filled + observed)).tolist(), strict=True)
    return [MUCH_FILLED(name, share=share) for name, share in shares if share >= _MUCH_FILLED]


@result(*FORECASTS)
def _of_group(analysis: Analysis, name: str) -> tuple[Outlook, Array]:
    """The chosen group's forecast, and its refits."""
    model = build(analysis, name)
    part = _chosen_group(analysis, model)
    assert part
    assert isinstance(model, Ssa)
    group, series = part
    together = tuple(sorted({*analysis.settings.signal, *group.components}))
    whole = replace(model.signal, components=together)
    alone = replace(model, signal=Signal(whole.recipe.last_stage_only(), group.components))
    forecast = alone.of_part(whole_past(analysis), horizon_of(analysis), whole)
    random = np.random.default_rng([seed_of(analysis), len(series)])
    refits = forecast.futures(_REFITS, random)
    return _outlook(series, forecast, quantiles_of(refits)), refits


def _outlook(history: pd.DataFrame, forecast: Forecast, quantiles: Array) -> Outlook:
    index = continuation(history.index, len(forecast.values))
    means = forecast.values if forecast.mean is None else forecast.mean
    return Outlook(history, index, forecast.values, means, quantiles, forecast.notices)


def continued_group(analysis: Analysis, name: str) -> str:
    """The name of the one group that this model continues in place of the series, if any."""
    part = _chosen_group(analysis, build(analysis, name))
    return part[0].name if part else ""


def group_notices(analysis: Analysis, name: str) -> list[Notice]:
    """That the model continues one group, for a table whose lines name only the series."""
    group = continued_group(analysis, name)
    return [ONE_GROUP(name=shown_name(group))] if group else []


def _chosen_group(analysis: Analysis, model: Model) -> tuple[Group, pd.DataFrame] | None:
    """The one group of the last stage that is to be continued, with its series."""
    name = analysis.settings.forecast.group
    if not name or not isinstance(model, Ssa):
        return None
    last_stage = analysis.parts.groups[len(analysis.run.earlier) :]
    return next((part for part in last_stage if part[0].name == name), None)


def why_no_percent(analysis: Analysis) -> str:
    """The reason, if values cannot be given as per cent of the season's long-term mean."""
    if (analysis.record.climate.mean(0, len(analysis.record.frame)) > 0).all():
        return ""
    return tr("%MLT needs every season's mean above zero.")


def in_percent(analysis: Analysis) -> bool:
    return analysis.settings.forecast.percent and not why_no_percent(analysis)


def has_arbitrary_zero(analysis: Analysis, channel: int) -> bool:
    """As logarithms and degrees have, whose ratios change with the unit."""
    name, unit = analysis.record.names[channel], analysis.units[channel]
    return analysis.settings.data.selection.log or quantities.has_arbitrary_zero(name, unit)


def percent_notices(analysis: Analysis) -> tuple[Notice, ...]:
    """Of the series that are given as %MLT, as asked, though it means nothing for them.

    No cached result holds these, since a unit can be typed without computing anything again.
    """
    if not in_percent(analysis):
        return ()
    names = enumerate(analysis.record.names)
    return tuple(ARBITRARY_ZERO(name) for at, name in names if has_arbitrary_zero(analysis, at))


def shown_unit(analysis: Analysis, channel: int) -> str:
    """The unit of a series' forecasts as they are shown: "%MLT", its own, or "" if unknown."""
    return "%MLT" if in_percent(analysis) else analysis.units[channel]


def seasonal_unit(analysis: Analysis, rows: int) -> Array:
    """Rows × series, from the record's start: what one unit shown is, 1 or 1% of the season's mean."""
    if not in_percent(analysis):
        return np.ones((rows, len(analysis.record.names)))
    return analysis.record.climate.mean(0, rows) / 100


@dataclass(frozen=True, eq=False)
class Check:
    """How a model did out of sample. `coverage` is level × series: how often each band held."""

    coverage: Array
    origins: int
    failures: tuple[Notice, ...]


@result(*FORECASTS)
def check(analysis: Analysis, name: str) -> Check:
    record = analysis.record
    if len(record.frame) <= record.points_needed:
        return Check(np.full((len(LEVELS), len(record.names)), np.nan), 0, (UNCHECKED(),))
    run = judged(analysis, backtests(analysis, [name], horizon_of(analysis), bands=True))[name]
    return Check(run.coverage, len(run.origins), run.failures)


def warnings(analysis: Analysis, name: str) -> tuple[Notice, ...]:
    """All that goes with a model's forecast: how it failed its backtest, then what its guards did."""
    failures = check(analysis, name).failures
    return failures + outlook(analysis, name).notices + percent_notices(analysis)
