"""What a model says about the time after the record, and how far its bands can be trusted."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...arrays import Array, mean
from ...errors import SsaError, whole_number
from ...forecasting.bands import LEVELS, bands, held
from ...forecasting.models.catalogue import MODELS, Ssa
from ...forecasting.models.interface import Model, floored
from ...forecasting.par.estimation import points_needed
from ...forecasting.signal import Signal
from ...progress import tracked
from ...series.timestep import continuation
from ..analysis import Analysis
from .models import build, horizon_of, origins_of, whole_past

# A bootstrap refits the model for every 25 paths, so it gets fewer of them, and fewer origins.
_PATHS = {False: 2000, True: 1000}
_CHECK_PATHS = {False: 400, True: 200}
_CHECK_ORIGINS = {False: 240, True: 17}


@dataclass(frozen=True, eq=False)
class Outlook:
    """`values` is steps × series, and `limits` level × (lower, upper) × steps × series."""

    title: str
    history: pd.DataFrame
    index: pd.Index
    values: Array
    limits: Array
    flags: tuple[str, ...]


def outlook(analysis: Analysis, name: str) -> Outlook:
    """In the series' units, or as %MLT if the settings say so."""
    choices, record = analysis.settings.forecast, analysis.record
    model, history, title = build(analysis, name), record.observed, MODELS[name].title
    parts = analysis.parts.groups[len(analysis.run.earlier) :] if choices.group else []
    part = next((pair for pair in parts if pair[0].name == choices.group), None)
    if part and isinstance(model, Ssa):
        group, history = part
        whole = replace(
            model.signal, components=tuple(sorted({*analysis.settings.signal, *group.components}))
        )
        alone = Signal(whole.recipe.last_stage_only(), group.components)
        model, title = replace(model, signal=alone, whole=whole), f"{title}, of {group.name}"
    past, steps, seed = whole_past(analysis), horizon_of(analysis), seed_of(analysis)

    def compute() -> tuple[Array, Array, tuple[str, ...]]:
        forecast = model.forecast(past, steps)
        limits = bands(model, past, steps, _PATHS[MODELS[name].needs_signal], seed)
        limits = limits if history is not record.observed else floored(limits, past.values).values
        return forecast.values, limits, forecast.flags

    values, limits, flags = analysis.remember(("outlook", model, steps, seed), compute)
    n = len(history)
    unit = seasonal_unit(analysis, n + steps)
    index = continuation(history.index, steps)
    return Outlook(title, history / unit[:n], index, values / unit[n:], limits / unit[n:], flags)


def seed_of(analysis: Analysis) -> int:
    return whole_number("The seed", analysis.settings.forecast.seed, 0)


def why_no_percent(analysis: Analysis) -> str:
    """The reason, if values cannot be given as per cent of the season's long-term mean."""
    return (
        ""
        if (analysis.record.seasonal_means > 0).all()
        else "%MLT needs every season's mean above zero."
    )


def unit_name(analysis: Analysis, channel: int) -> str:
    percent = analysis.settings.forecast.percent and not why_no_percent(analysis)
    return analysis.record.names[channel] + (", %MLT" if percent else "")


def seasonal_unit(analysis: Analysis, rows: int) -> Array:
    """Rows × series, from the record's start: what one unit shown is, 1 or 1% of the season's mean."""
    means = analysis.record.seasonal_means
    if not analysis.settings.forecast.percent or why_no_percent(analysis):
        return np.ones((rows, means.shape[1]))
    return means[np.arange(rows) % len(means)] / 100


def coverage(analysis: Analysis, name: str) -> tuple[Array, int]:
    """Level × series: how often each band held the observation. Also the number of origins."""
    model, slow = build(analysis, name), MODELS[name].needs_signal
    every, steps, seed = origins_of(analysis), horizon_of(analysis), seed_of(analysis)
    spaced = np.linspace(every[0], every[-1], min(len(every), _CHECK_ORIGINS[slow])).astype(int)

    def compute() -> Array:
        checks = tracked(
            "Checking the bands",
            spaced.tolist(),
            lambda n: _held(analysis, model, n, steps, _CHECK_PATHS[slow], seed),
        )
        return mean(np.concatenate(checks, axis=1), axis=1)

    return analysis.remember(("coverage", model, every, steps, seed), compute), len(spaced)


def _held(
    analysis: Analysis, model: Model, origin: int, steps: int, paths: int, seed: int
) -> Array:
    history = analysis.record.history
    observed = history.observed[origin : origin + steps]
    result = np.full((len(LEVELS), *observed.shape), np.nan)
    try:
        past, usable = history.until(origin, points_needed(history.period))
        limits = bands(model, past, steps, paths, seed)[:, :, : len(observed)]
        result[..., usable] = held(floored(limits, past.values).values, observed[:, usable])
    except SsaError:
        pass  # a refusal is counted and shown by the backtest
    return result


def as_table(analysis: Analysis, names: list[str]) -> pd.DataFrame:
    """One line for each model, series and step."""
    tables = []
    for name in names:
        result = outlook(analysis, name)
        for channel, series in enumerate(analysis.record.names):
            steps = np.arange(1, len(result.index) + 1)
            table = {"model": name, "series": series, "step": steps, "time": result.index}
            table["forecast"] = result.values[:, channel]
            for level, (lower, upper) in zip(LEVELS, result.limits[..., channel], strict=True):
                table |= {f"lower{level}": lower, f"upper{level}": upper}
            tables.append(pd.DataFrame(table | {"flags": " ".join(result.flags)}))
    return pd.concat(tables, ignore_index=True)


def coverage_table(analysis: Analysis, names: list[str]) -> pd.DataFrame:
    rows = []
    for name in names:
        shares, origins = coverage(analysis, name)
        for series, pair in zip(analysis.record.names, shares.T, strict=True):
            held_by_level = {
                f"held{level}": share for level, share in zip(LEVELS, pair, strict=True)
            }
            rows.append(
                {"scoring": "out of sample", "model": name, "series": series, "origins": origins}
                | held_by_level
            )
    return pd.DataFrame(rows)
