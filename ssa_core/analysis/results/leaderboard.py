"""The chosen models against one another, out of sample."""

from dataclasses import dataclass

import numpy as np

from ...arrays import mean, ratio
from ...errors import SsaError
from ...forecasting.backtest import Backtest
from ...forecasting.measures import diebold_mariano, on_common_ground, score
from ...text.kinds.forecasting import DIVERGED
from ...text.notices import Notice
from ..analysis import Analysis
from ..caching import FORECASTS, result
from . import scoring
from .models import available, backtests, horizon_of


@dataclass(frozen=True)
class Standing:
    """One model's errors on one series, over all steps.

    `skill` is 1 − MSE / climatology's MSE. `dm` and `dm_pvalue` test against PAR(p).
    `held80` and `held95` are the bands' coverage.
    """

    series: str
    model: str
    n: int
    mape: float
    rmse: float
    mae: float
    bias: float
    skill: float
    dm: float
    dm_pvalue: float
    notices: tuple[Notice, ...]
    crps: float
    held80: float
    held95: float
    diverged: bool


@result(*FORECASTS)
def chosen_backtests(analysis: Analysis, bands: bool = False) -> dict[str, Backtest]:
    """With `bands`, as on the leaderboard, which always has the last value too."""
    names = available(analysis, analysis.settings.forecast.models)
    if not names:
        raise SsaError("No model is chosen. Choose some under Models.")
    if bands and "naive" not in names:
        names.append("naive")
    return scoring.judged_backtests(analysis, names, horizon_of(analysis), bands)


def rows_by_step(runs: dict[str, Backtest]) -> list[scoring.Row]:
    """Scores by step ahead and, last, over all steps."""
    first = next(iter(runs.values()))
    count, horizon, width = first.forecasts.shape
    steps, observed = np.tile(np.arange(horizon), count), first.observed.reshape(-1, width)
    forecasts = on_common_ground([run.forecasts.reshape(-1, width) for run in runs.values()])
    return [
        scoring.Row(
            "out of sample",
            name,
            score(values, observed, steps, horizon),
            run.failures + run.notices,
        )
        for (name, run), values in zip(runs.items(), forecasts, strict=True)
    ]


@result(*FORECASTS)
def leaderboard(analysis: Analysis) -> list[Standing]:
    """For each series, best RMSE first."""
    chosen = chosen_backtests(analysis, True)
    references = [name for name in ("climatology", "par") if name not in chosen]
    runs = backtests(analysis, references, horizon_of(analysis)) | chosen
    scores = {row.model: row.scores for row in rows_by_step(runs)}
    misses = on_common_ground([run.forecasts - run.observed for run in runs.values()])
    errors = dict(zip(runs, misses, strict=True))

    def standing(channel: int, series: str, model: str) -> Standing:
        run = runs[model]
        assert run.crps is not None
        common = ~np.isnan(errors[model][..., channel])
        own, climatology = scores[model], scores["climatology"]
        dm, dm_pvalue = diebold_mariano(errors[model][..., channel], errors["par"][..., channel])
        no_mape = scoring.mape_objection(analysis, channel)
        return Standing(
            series=series,
            model=model,
            n=int(own.count[-1, channel]),
            mape=np.nan if no_mape else own.mape[-1, channel],
            rmse=own.rmse[-1, channel],
            mae=own.mae[-1, channel],
            bias=own.bias[-1, channel],
            skill=1 - ratio(own.rmse, climatology.rmse, np.nan)[-1, channel] ** 2,
            dm=dm,
            dm_pvalue=dm_pvalue,
            crps=float(mean(run.crps[..., channel][common])),
            held80=run.coverage[0, channel],
            held95=run.coverage[1, channel],
            diverged=DIVERGED(series) in run.failures,
            notices=tuple(
                notice for notice in run.failures + run.notices if notice.series in (None, series)
            ),
        )

    standings: list[Standing] = []
    for channel, series in enumerate(analysis.record.names):
        own = [standing(channel, series, model) for model in chosen]
        standings += sorted(own, key=lambda one: np.nan_to_num(one.rmse, nan=np.inf))
    return standings
