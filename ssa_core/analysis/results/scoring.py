"""PAR(p), the paper's method and the hybrid, scored by season in three ways."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd

from ...arrays import Array, ratio
from ...errors import SsaError
from ...forecasting.backtest import Backtest
from ...forecasting.measures import (
    Measure,
    Scores,
    diebold_mariano,
    on_common_ground,
    score,
    why_no_mape,
)
from ...forecasting.models.interface import at_least_zero
from ...forecasting.par.choice import choose
from ...forecasting.par.estimation import estimate, too_short
from ...forecasting.par.spec import Estimator
from ...forecasting.past import Past
from ...text import verdicts
from ...text.kinds import forecasting as kinds
from ...text.notices import Notice
from ...text.translation import tr
from .. import quantities
from ..analysis import Analysis
from ..caching import DATA, GROUPS, result
from .models import available, backtests, judged, origins_of, whole_past

Scoring = Literal["out of sample", "in sample", "in sample against the signal"]
_Fitted = tuple[Array, tuple[Notice, ...]]
_USED = ("auto_signal", "par", "direction", "origins", "point")


@dataclass(frozen=True, eq=False)
class Row:
    """One model under one scoring. The scores run by season, and last over all seasons."""

    scoring: Scoring
    model: str
    scores: Scores
    notices: tuple[Notice, ...] = ()

    def diverged(self, series: str) -> bool:
        return kinds.DIVERGED(series) in self.notices


@dataclass(frozen=True, eq=False)
class Comparison:
    """The Group tab's rows out of sample, and the last value's beside them.

    `misses` holds each model's errors, origin × step × series, for tests of the gaps between them.
    """

    rows: list[Row]
    naive: Row
    misses: dict[str, Array]
    observed: Array


def filtered_models(analysis: Analysis) -> list[str]:
    """PAR(p) on the series and, if there is a signal, the paper's method and the hybrid."""
    return available(analysis, ["par", "par+ssa", "hybrid"])


def judged_backtests(
    analysis: Analysis, names: list[str], horizon: int, bands: bool = False
) -> dict[str, Backtest]:
    return with_verdicts(analysis, backtests(analysis, names, horizon, bands))


def with_verdicts(analysis: Analysis, runs: dict[str, Backtest]) -> dict[str, Backtest]:
    """With their failures, and with what guards did now and then as plain notes."""
    return {
        name: replace(run, notices=tuple(map(_weighed, run.notices)))
        for name, run in judged(analysis, runs).items()
    }


def _weighed(notice: Notice) -> Notice:
    """The errors already count what a guard did at under half of the origins, so that is a note.

    They do not count a forecast that was never made.
    """
    if notice.origins is None or notice.kind in (kinds.REFUSED, kinds.LEFT_OUT):
        return notice
    arose, origins = notice.origins
    return replace(notice, severity="note") if 2 * arose < origins else notice


@result(*GROUPS, *(f"forecast.{name}" for name in _USED))
def comparison(analysis: Analysis, horizon: int) -> Comparison:
    """Over steps 1 to `horizon`, with everything redone on the past alone at each origin."""
    runs = judged_backtests(analysis, [*filtered_models(analysis), "naive"], horizon)
    *rows, naive = rows_by_season(analysis, runs, horizon)
    misses = on_common_ground([run.forecasts - run.observed for run in runs.values()])
    return Comparison(rows, naive, dict(zip(runs, misses, strict=True)), runs["naive"].observed)


def out_of_sample(analysis: Analysis) -> list[Row]:
    """One step ahead."""
    return comparison(analysis, 1).rows


@dataclass(frozen=True)
class Ranking:
    """The best row, the row that it is set against, and whether their gap is more than chance.

    That is PAR(p) or, where PAR(p) is the best, the next. `pvalue` is NaN where there is no test:
    the `origins` that were scored are too few, or the two are `alike` in every error.
    """

    best: str
    rival: str
    errors: dict[str, float]
    pvalue: float
    origins: int
    alike: bool


def ranking(compared: Comparison, measure: Measure, channel: int) -> Ranking | None:
    """None where under two rows could be scored."""
    scored = zip(compared.rows, overall(compared.rows, measure, channel), strict=True)
    errors = {row.model: error for row, error in scored if not np.isnan(error)}
    if len(errors) < 2:
        return None
    best, second, *_ = sorted(errors, key=lambda model: errors[model])
    rival = "par" if best != "par" and "par" in errors else second
    losses = [compared.misses[model][..., channel] for model in (best, rival)]
    if measure == "mape":
        losses = [ratio(miss, compared.observed[..., channel], np.nan) for miss in losses]
    if measure != "rmse":  # the test squares them
        losses = [np.sqrt(np.abs(miss)) for miss in losses]
    pvalue = diebold_mariano(*losses)[1]
    return Ranking(
        best,
        rival,
        errors,
        pvalue,
        origins=int((~np.isnan(losses[0])).any(axis=1).sum()),
        alike=np.allclose(losses[0], losses[1], rtol=1e-9, atol=0, equal_nan=True),
    )


def winning_last_value(compared: Comparison, measure: Measure, channel: int) -> float | None:
    """The last value's error, if it is below that of every row that could be scored."""
    naive, *errors = overall([compared.naive, *compared.rows], measure, channel)
    return naive if naive < np.fmin.reduce(errors) else None


def rows_by_season(analysis: Analysis, runs: dict[str, Backtest], steps: int = 1) -> list[Row]:
    """The first `steps` of each backtest by the season forecast, on the cases that all of them forecast."""
    first, width = next(iter(runs.values())), len(analysis.record.names)
    season, labels = analysis.record.columns
    cells = season[np.minimum(first.targets[:, :steps], len(season) - 1)].ravel()
    observed = first.observed[:, :steps].reshape(-1, width)
    forecasts = on_common_ground(
        [run.forecasts[:, :steps].reshape(-1, width) for run in runs.values()]
    )
    return [
        Row(
            "out of sample",
            name,
            score(values, observed, cells, len(labels)),
            run.failures + run.notices,
        )
        for (name, run), values in zip(runs.items(), forecasts, strict=True)
    ]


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
        raise too_short(tr("The series"), int(lengths.max()), needed, record.period)
    return np.where(lengths >= needed, record.observations, np.nan)


def _fitted(analysis: Analysis, past: Past) -> _Fitted:
    """The signal is fitted with the estimator that is chosen for the series."""
    spec = analysis.settings.forecast.par
    fit = estimate(past, spec, choose(analysis.record.whole, spec))
    values, raised = at_least_zero(fit.fitted(), analysis.record.whole)
    # These values are only scored, so that one was raised puts nothing in question.
    return values, fit.guards + tuple(replace(notice, severity="note") for notice in raised)


def _row(analysis: Analysis, scoring: Scoring, model: str, fitted: _Fitted, against: Array) -> Row:
    season, labels = analysis.record.columns
    return Row(scoring, model, score(fitted[0], against, season, len(labels)), fitted[1])


def estimators(analysis: Analysis) -> dict[str, Estimator]:
    """By series, that of PAR(p) on the whole record; none where PAR(p) cannot be fitted."""
    try:
        choice = choose(whole_past(analysis), analysis.settings.forecast.par)
    except SsaError:
        return {}
    return dict(zip(analysis.record.names, choice.estimators, strict=True))


def estimator_notices(analysis: Analysis, models: Iterable[str]) -> list[Notice]:
    """Where one of the models rests on it: once if all series have the same, and else for each."""
    if not {"par", "par-a", "par+ssa"} & set(models):
        return []
    by_series: dict[str | None, Estimator] = dict(estimators(analysis).items())
    used = set(by_series.values())
    if len(used) == 1:
        by_series = {None: used.pop()}
    return [
        kinds.ESTIMATOR(series, verdict=verdicts.estimator(name))
        for series, name in by_series.items()
    ]


def overall(rows: list[Row], measure: Measure, channel: int) -> list[float]:
    """Each row's error over all seasons."""
    return [float(row.scores[measure][-1, channel]) for row in rows]


def scored_times(analysis: Analysis) -> pd.Index:
    """From the first time that is forecast out of sample to the last."""
    return analysis.record.frame.index[origins_of(analysis)[0] :]


def shown_measure(analysis: Analysis, channel: int, chosen: Measure = "mape") -> Measure:
    """The one chosen, or MAE in place of a MAPE that means nothing for this series."""
    return "mae" if chosen == "mape" and mape_objection(analysis, channel) else chosen


def mape_objection(analysis: Analysis, channel: int) -> Notice | None:
    """Why MAPE means nothing for this series, if so."""
    if analysis.settings.data.selection.log:
        return kinds.MAPE_OF_LOGARITHMS()
    objection = why_no_mape(analysis.record.observations[:, channel])
    name, unit = analysis.record.names[channel], analysis.units[channel]
    if objection or not quantities.has_arbitrary_zero(name, unit):
        return objection
    scale = quantities.degree_scale(name, unit)
    return kinds.MAPE_OF_DEGREES(scale=scale) if scale else kinds.MAPE_OF_OTHER_DEGREES()
