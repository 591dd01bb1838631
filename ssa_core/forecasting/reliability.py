"""What a backtest says against a model: it loses badly to a naive forecast, or its band fails."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Array, magnitude, mean, ratio, root_mean_square
from ..budget import pieces
from ..text.kinds import forecasting as kinds
from ..text.notices import Notice
from .backtest import Backtest

BASELINES = ("naive", "seasonal-naive", "climatology")
_TIMES_WORSE = 2
_LEAST_COVERAGE = 0.85  # of the 95% band
_DIVERGED = 10  # times the RMSE of the worse of the last value and climatology


def loses_to_naive(
    run: Backtest, baselines: dict[str, Backtest], names: Sequence[str]
) -> list[Notice]:
    """Where the MAE or the RMSE one step ahead is over twice the best baseline's, on the same cases."""
    errors = run.forecasts[:, 0] - run.observed[:, 0]
    rounding = 1e-9 * magnitude(run.observed[:, 0], axis=0)
    times = {}
    for name, baseline in baselines.items():
        theirs = baseline.forecasts[:, 0] - run.observed[:, 0]
        both = ~np.isnan(errors + theirs)
        ours, theirs = np.where(both, errors, np.nan), np.where(both, theirs, np.nan)
        for measure, size in (("MAE", _mean_absolute), ("RMSE", root_mean_square)):
            times[name, measure] = np.nan_to_num(ratio(size(ours), size(theirs) + rounding))
    notices = []
    for at, series in enumerate(names):
        name, measure = max(times, key=lambda key: times[key][at])
        if times[name, measure][at] > _TIMES_WORSE:
            notices.append(
                kinds.LOSES_TO[name](series, measure=measure, times=float(times[name, measure][at]))
            )
    return notices


def _mean_absolute(errors: Array) -> Array:
    return mean(np.abs(errors))


def failing_bands(run: Backtest, names: Sequence[str]) -> list[Notice]:
    wide = run.coverage[-1]
    return [
        kinds.BAND_FAILS(series, share=float(share))
        for series, share in zip(names, wide, strict=True)
        if share < _LEAST_COVERAGE
    ]


def diverged(run: Backtest, baselines: dict[str, Backtest]) -> Array:
    """By series: whether the forecasts ran away."""

    def size(of: Backtest) -> Array:
        count, steps, width = of.observed.shape
        sizes = np.empty(width)
        for series in pieces(width, count * steps):
            errors = of.forecasts[..., series] - of.observed[..., series]
            sizes[series] = root_mean_square(errors.reshape(count * steps, -1))
        return sizes

    rounding = 1e-9 * magnitude(run.observed)
    return (
        size(run)
        > _DIVERGED * np.fmax(size(baselines["naive"]), size(baselines["climatology"])) + rounding
    )
