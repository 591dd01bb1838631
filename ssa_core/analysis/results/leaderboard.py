"""The chosen models against one another, out of sample."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...arrays import Array, mean, ratio
from ...errors import SsaError
from ...forecasting.backtest import Backtest
from ...forecasting.measures import diebold_mariano, on_common_ground, origins_for_test, score
from ...text.kinds.forecasting import DIVERGED
from ...text.notices import Notice
from ...text.translation import tr
from ..analysis import Analysis
from ..caching import FORECASTS, result
from . import scoring
from .models import available, backtests, horizon_of, quickest_first

Untested = Literal["reference", "pending", "no forecast", "no reference", "few origins", "alike"]


@dataclass(frozen=True)
class Standing:
    """One model's errors on one series, over all steps.

    `skill` is 1 − MSE / climatology's MSE. `dm` and `dm_pvalue` test against PAR(p); where they
    are NaN, `untested` says why. `held80` and `held95` are the bands' coverage.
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
    untested: Untested | None = None


@dataclass(frozen=True, eq=False)
class Board:
    """The leaderboard, whole or in the making: the models that are `finished`, and those `pending`.

    `references` stand in for climatology and PAR(p) where those are not among the finished.
    """

    finished: dict[str, Backtest]
    references: dict[str, Backtest]
    pending: tuple[str, ...] = ()


def _chosen(analysis: Analysis, bands: bool) -> list[str]:
    names = available(analysis, analysis.settings.forecast.models)
    if not names:
        raise SsaError(tr("No model is chosen. Choose some under Models."))
    if bands and "naive" not in names:
        names.append("naive")
    return names


@result(*FORECASTS)
def chosen_backtests(analysis: Analysis, bands: bool = False) -> dict[str, Backtest]:
    """With `bands`, as on the leaderboard, which always has the last value too."""
    return scoring.judged_backtests(analysis, _chosen(analysis, bands), horizon_of(analysis), bands)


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


@result(*FORECASTS, "units")
def leaderboard(analysis: Analysis) -> list[Standing]:
    """For each series, best RMSE first."""
    return standings(analysis, _whole_board(analysis), range(len(analysis.record.names)))


def empty_board(analysis: Analysis) -> Board:
    """With the models in the order in which they will finish."""
    return Board({}, {}, tuple(quickest_first(_chosen(analysis, True))))


def filled_board(analysis: Analysis, show: Callable[[Board], None]) -> Board:
    """The whole board. On the way, `show` gets it as it stands after each model but the last."""
    names, horizon = empty_board(analysis).pending, horizon_of(analysis)
    finished: dict[str, Backtest] = {}

    def enter(name: str, run: Backtest) -> None:
        pending = names[names.index(name) + 1 :]
        if pending:
            finished.update(scoring.with_verdicts(analysis, {name: run}))
            show(Board(dict(finished), _references(analysis, finished, "climatology"), pending))

    backtests(analysis, names, horizon, True, enter)
    return _whole_board(analysis)


def _whole_board(analysis: Analysis) -> Board:
    chosen = chosen_backtests(analysis, True)
    return Board(chosen, _references(analysis, chosen, "climatology", "par"))


def _references(analysis: Analysis, runs: dict[str, Backtest], *names: str) -> dict[str, Backtest]:
    return backtests(analysis, [name for name in names if name not in runs], horizon_of(analysis))


def standings(analysis: Analysis, board: Board, channels: Sequence[int]) -> list[Standing]:
    """On the cases that all of the board's finished models forecast; for each series, best RMSE first."""
    if not board.finished:
        return []
    runs = board.references | board.finished
    scores = {row.model: row.scores for row in rows_by_step(runs)}
    misses = on_common_ground([run.forecasts - run.observed for run in runs.values()])
    errors = dict(zip(runs, misses, strict=True))

    def standing(channel: int, model: str) -> Standing:
        run, series = runs[model], analysis.record.names[channel]
        assert run.crps is not None
        common = ~np.isnan(errors[model][..., channel])
        own, climatology = scores[model], scores["climatology"]
        dm, dm_pvalue, untested = _against_par(errors, model, channel)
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
            untested=untested,
        )

    lines: list[Standing] = []
    for channel in channels:
        own = [standing(channel, model) for model in board.finished]
        lines += sorted(own, key=lambda one: np.nan_to_num(one.rmse, nan=np.inf))
    return lines


def _against_par(
    errors: dict[str, Array], model: str, channel: int
) -> tuple[float, float, Untested | None]:
    """Diebold and Mariano's statistic and its p-value, or why there are none."""
    if model == "par":
        return np.nan, np.nan, "reference"
    if "par" not in errors:
        return np.nan, np.nan, "pending"
    own, par = errors[model][..., channel], errors["par"][..., channel]
    if np.isnan(own).all():
        return np.nan, np.nan, "no forecast"
    if np.isnan(par).all():
        return np.nan, np.nan, "no reference"
    if (~np.isnan(own)).any(axis=1).sum() < origins_for_test(own.shape[1]):
        return np.nan, np.nan, "few origins"
    statistic, pvalue = diebold_mariano(own, par)
    return statistic, pvalue, "alike" if np.isnan(pvalue) else None
