"""Synthetic scenarios, and their statistics beside history's."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Array, mean, ratio, std
from ...budget import pieces
from ...errors import SsaError, whole_number
from ...forecasting.scenarios.drawing import Drawn, draw
from ...forecasting.scenarios.drift import has_trend, local_lines
from ...forecasting.scenarios.droughts import drought_statistics, run_lengths
from ...series.timestep import continuation
from ...text.notices import Notice
from ...text.translation import tr
from ..analysis import Analysis
from ..caching import DATA, result
from .models import seed_of
from .outlook import in_percent, percent_notices, seasonal_unit
from .par import fitted

MOST_SIMULATED = 10_000_000
_COMPARED, _LEAST_COMPARED = 200, 40  # scenarios as long as the record
_MOST_COMPARED_ROWS = 20_000
_MODEL = (
    *DATA,
    "forecast.par",
    "forecast.par_model",
    "forecast.noise",
    "forecast.seed",
    "forecast.percent",
)
_USES = (*_MODEL, "forecast.scenarios", "forecast.cycles")


@dataclass(frozen=True, eq=False)
class Scenarios:
    """`values` is scenario × time × series, and follows the record."""

    index: pd.Index
    values: Array
    notices: tuple[Notice, ...]


@result(*_USES)
def scenarios(analysis: Analysis) -> Scenarios:
    """In the series' units, or as %MLT if the settings say so."""
    choices, record = analysis.settings.forecast, analysis.record
    count = whole_number(tr("The number of scenarios"), choices.scenarios, 2)
    steps = whole_number(tr("The number of cycles"), choices.cycles, 1, 200) * max(record.period, 2)
    if (size := count * steps * len(record.names)) > MOST_SIMULATED:
        raise SsaError(
            tr(
                "That is {size:,} values, over the limit of {most:,}. Ask for fewer scenarios or cycles.",
                size=size,
                most=MOST_SIMULATED,
            )
        )
    drawn = _draw(analysis, steps, count)
    unit = seasonal_unit(analysis, len(record.frame) + steps)[-steps:]
    values = np.divide(drawn.values, unit, out=drawn.values)
    return Scenarios(continuation(record.frame.index, steps), values, drawn.notices)


def notices(analysis: Analysis) -> tuple[Notice, ...]:
    return scenarios(analysis).notices + percent_notices(analysis)


def _draw(analysis: Analysis, steps: int, count: int) -> Drawn:
    random = np.random.default_rng(seed_of(analysis))
    return draw(fitted(analysis), analysis.settings.forecast.noise, steps, count, random)


def _both(analysis: Analysis) -> dict[str, tuple[Array, Array]]:
    """For history and the scenarios: run × time × series, and each time's column by season."""
    record, drawn = analysis.record, scenarios(analysis)
    n = len(record.frame)
    season = record.seasons.columns(0, n + len(drawn.index))[0]
    observed = record.observations / seasonal_unit(analysis, n)
    return {"history": (observed[None], season[:n]), "scenarios": (drawn.values, season[n:])}


def _by_season(values: Array, season: Array, count: int, moment: Callable[[Array], Array]) -> Array:
    return np.array(
        [moment(values[:, season == at].reshape(-1, values.shape[2])) for at in range(count)]
    )


def _standardised(values: Array, season: Array, count: int) -> tuple[Array, Array, Array]:
    means, spreads = (_by_season(values, season, count, moment) for moment in (mean, std))
    return ratio(values - means[season], spreads[season], np.nan), means, spreads


def _few_series(values: Array) -> list[slice]:
    return pieces(values.shape[2], values[..., 0].size)


def _moments(values: Array, season: Array, count: int) -> Array:
    """Moment × season × series."""
    z, means, spreads = _standardised(values, season, count)
    skewness = _by_season(z * z * z, season, count, mean)
    lag1 = _by_season(z[:, 1:] * z[:, :-1], season[1:], count, mean)
    return np.array([means, spreads, skewness, lag1])


def moments(analysis: Analysis) -> pd.DataFrame:
    """Mean, standard deviation, skewness and lag-1 correlation by season, of history and of the scenarios."""
    names, labels = analysis.record.names, analysis.record.columns[1]
    columns: dict[str, Array] = {}
    for source, (values, season) in _both(analysis).items():
        found = np.dstack(
            [_moments(values[..., series], season, len(labels)) for series in _few_series(values)]
        )
        for name, moment in zip(("mean", "std", "skewness", "lag1"), found, strict=True):
            columns[f"{name}_{source}"] = moment.T.ravel()
    index = pd.MultiIndex.from_product([names, labels], names=["series", "season"])
    return pd.DataFrame(columns, index).reset_index()


def correlations(analysis: Analysis) -> pd.DataFrame:
    """Between the series' standardised anomalies, in history and in the scenarios."""
    names = np.array(analysis.record.names, dtype=object)
    first, second = np.triu_indices(len(names), 1)
    table = {"series": names[first], "other": names[second]}
    for source, (values, season) in _both(analysis).items():
        z, count = np.empty(values.shape), len(analysis.record.columns[1])
        for series in _few_series(values):
            z[..., series] = _standardised(values[..., series], season, count)[0]
        anomalies = pd.DataFrame(z.reshape(-1, len(names)), copy=False)
        table[source] = anomalies.corr().to_numpy()[first, second]
    return pd.DataFrame(table)


@result(*_MODEL)
def droughts(analysis: Analysis) -> pd.DataFrame:
    """History's droughts among those of scenarios that have its length and its gaps.

    The worst of ten years is milder than the worst of ninety, so these scenarios are drawn apart.
    """
    record = analysis.record
    n, width = record.frame.shape
    most = min(_MOST_COMPARED_ROWS, MOST_SIMULATED // (_LEAST_COMPARED * width))
    cycles = max(min(n, most) // record.period, 1)
    steps = cycles * record.period
    count = int(np.clip(MOST_SIMULATED // (steps * width), 2, _COMPARED))
    drawn = _draw(analysis, steps, count).values
    history = record.observations[-steps:]
    usual = record.climate.mean(n - steps, n + steps)
    lines = []
    for at, name in enumerate(record.names):
        # History is the first run.
        runs = np.vstack([history[:, at], drawn[..., at] + 0 * history[:, at]])
        anomalies = np.vstack([runs[:1] - usual[:steps, at], runs[1:] - usual[steps:, at]])
        seen = np.count_nonzero(~np.isnan(history[:, at]))
        if seen > 1 and has_trend(record.observations[:, at], record.seasons):
            anomalies -= local_lines(anomalies, record.period)[0]
        found = drought_statistics(anomalies, record.period)
        if np.fmin.reduce(runs[0]) == 0:
            found["longest_zero_run"] = run_lengths(runs == 0).max(axis=1)
        level = usual[:steps, at].mean()
        unit = level / 100 if in_percent(analysis) else 1
        for statistic, values in found.items():
            shown = (level + values) / unit if statistic.startswith("worst") else values
            lines.append({"series": name, "statistic": statistic, "cycles": cycles} | _among(shown))
    return pd.DataFrame(lines)


def _among(values: Array) -> dict[str, float]:
    """The first value, history's, among the rest. Ties count half."""
    history, drawn = values[0], values[1:][~np.isnan(values[1:])]
    lower = median = upper = percentile = np.nan
    if len(drawn) and not np.isnan(history):
        lower, median, upper = np.percentile(drawn, [5, 50, 95])
        percentile = 50 * (np.mean(drawn < history) + np.mean(drawn <= history))
    return {
        "history": history,
        "median": median,
        "lower90": lower,
        "upper90": upper,
        "percentile": percentile,
    }


@result(*_USES)
def beside_history(
    analysis: Analysis,
) -> tuple[Scenarios, pd.DataFrame, pd.DataFrame, pd.DataFrame]:
    """The scenarios, their moments, their correlations and their droughts."""
    return scenarios(analysis), moments(analysis), correlations(analysis), droughts(analysis)
