"""PAR(p) with and without the filter, scored by season in three ways."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from ...arrays import Array
from ...forecasting.backtest import Backtest
from ...forecasting.measures import Measure, Scores, on_common_ground, score, why_no_mape
from ...forecasting.models.interface import Forecast, non_negative
from ...forecasting.par.estimation import estimate, too_short
from ...forecasting.past import Past
from ...text.kinds.forecasting import MAPE_OF_LOGARITHMS
from ...text.notices import Notice
from ..analysis import Analysis
from ..caching import DATA, GROUPS, result
from .models import available, backtests, origins_of

Scoring = Literal["out of sample", "in sample", "in sample against the signal"]


@dataclass(frozen=True, eq=False)
class Row:
    """One model under one scoring. The scores run by season, and last over all seasons."""

    scoring: Scoring
    model: str
    scores: Scores
    notices: tuple[Notice, ...] = ()


def filtered_models(analysis: Analysis) -> list[str]:
    """PAR(p) on the series and, if there is a signal, on that."""
    return available(analysis, ["par", "par+ssa"])


@result(*GROUPS, "forecast.auto_signal", "forecast.par", "forecast.direction", "forecast.origins")
def out_of_sample(analysis: Analysis) -> list[Row]:
    """One step ahead, with everything redone on the past alone at each origin."""
    return rows_by_season(analysis, backtests(analysis, filtered_models(analysis), 1))


def rows_by_season(analysis: Analysis, runs: dict[str, Backtest]) -> list[Row]:
    """The first step of each backtest, on the cases that all of them forecast."""
    season, labels = analysis.record.columns
    forecasts = on_common_ground([run.forecasts[:, 0] for run in runs.values()])
    rows = []
    for (name, run), values in zip(runs.items(), forecasts, strict=True):
        scores = score(values, run.observed[:, 0], season[run.origins], len(labels))
        rows.append(Row("out of sample", name, scores, run.notices))
    return rows


def in_sample(analysis: Analysis) -> list[Row]:
    """One step ahead from fits to the whole record, against observations and the signal."""
    rows = [_unfiltered_in_sample(analysis)]
    if analysis.has_signal:
        signal, observed = analysis.parts.signal.to_numpy(), _scored_in_sample(analysis)
        fitted = _fitted(analysis, analysis.record.whole.with_values(signal))
        rows.append(_row(analysis, "in sample", "par+ssa", fitted, observed))
        where_observed = np.where(np.isnan(observed), np.nan, signal)
        rows.append(
            _row(analysis, "in sample against the signal", "par+ssa", fitted, where_observed)
        )
    return rows


@result(*DATA, "forecast.par")
def _unfiltered_in_sample(analysis: Analysis) -> Row:
    observed = _scored_in_sample(analysis)
    fitted = _fitted(analysis, analysis.record.whole)
    return _row(analysis, "in sample", "par", fitted, observed)


def _scored_in_sample(analysis: Analysis) -> Array:
    """The observations of the series that are long enough for PAR(p)."""
    record = analysis.record
    lengths, needed = record.frame.count(), record.points_needed
    if lengths.max() < needed:
        raise too_short("The series", int(lengths.max()), needed, record.period)
    return np.where(lengths >= needed, record.observations, np.nan)


def _fitted(analysis: Analysis, past: Past) -> Forecast:
    fit = estimate(past, analysis.settings.forecast.par)
    return non_negative(fit.fitted(), analysis.record.whole, fit.guards)


def _row(analysis: Analysis, scoring: Scoring, model: str, fitted: Forecast, against: Array) -> Row:
    season, labels = analysis.record.columns
    return Row(scoring, model, score(fitted.values, against, season, len(labels)), fitted.notices)


def overall(rows: list[Row], measure: Measure, channel: int) -> list[float]:
    """Each row's error over all seasons."""
    return [float(row.scores[measure][-1, channel]) for row in rows]


def scored_times(analysis: Analysis) -> pd.Index:
    """From the first time that is forecast out of sample to the last."""
    return analysis.record.frame.index[origins_of(analysis)[0] :]


def mape_objection(analysis: Analysis, channel: int) -> Notice | None:
    """Why MAPE means nothing for this series, if so."""
    if analysis.settings.data.selection.log:
        return MAPE_OF_LOGARITHMS()
    record = analysis.record
    return why_no_mape(record.observations[:, channel], record.names[channel])
