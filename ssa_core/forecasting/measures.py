"""Error measures."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..arrays import Array, magnitude, mean, ratio
from ..text.kinds import forecasting as kinds
from ..text.notices import Notice

Measure = Literal["mape", "rmse", "mae", "bias"]
MEASURES: tuple[Measure, ...] = ("mape", "rmse", "mae", "bias")

_NEAR_ZERO = 0.03  # of the median


@dataclass(frozen=True, eq=False)
class Scores:
    """Each measure as cell × series; NaN where nothing was scored. Bias is forecast − observed."""

    count: Array
    mape: Array
    rmse: Array
    mae: Array
    bias: Array

    def __getitem__(self, measure: Measure) -> Array:
        return np.asarray(getattr(self, measure))


def score(forecast: Array, observed: Array, cells: Array, n_cells: int) -> Scores:
    """Errors of case × series in each cell, such as a season, and last in all together."""
    error = forecast - observed
    width, unit = error.shape[1], magnitude(error, axis=0)
    places = (cells[:, None] * width + np.arange(width)).ravel()

    def totals(values: Array) -> Array:
        sums = np.bincount(places, values.ravel(), n_cells * width).reshape(n_cells, width)
        return np.vstack([sums, sums.sum(axis=0)])

    def means(values: Array) -> Array:
        known = ~np.isnan(values)
        return ratio(totals(np.where(known, values, 0)), totals(known), np.nan)

    return Scores(
        count=totals(~np.isnan(error)).astype(int),
        mape=means(100 * np.abs(ratio(error, observed, np.nan))),
        rmse=unit * np.sqrt(means((error / unit) ** 2)),
        mae=means(np.abs(error)),
        bias=means(error),
    )


def on_common_ground(forecasts: list[Array]) -> list[Array]:
    """Keep the cases that every model forecast, leaving aside a model that forecast none."""
    missing = [np.isnan(values) for values in forecasts]
    axes = tuple(range(forecasts[0].ndim - 1))
    lost = np.any([gaps & ~gaps.all(axis=axes) for gaps in missing], axis=0)
    return [np.where(lost, np.nan, values) for values in forecasts]


def why_no_mape(values: Array) -> Notice | None:
    """The reason, if percentage errors mean nothing for these values."""
    known = values[~np.isnan(values)]
    if not known.size or known.min() <= 0 <= known.max():
        return kinds.MAPE_AT_ZERO()
    if np.abs(known).min() < _NEAR_ZERO * np.median(np.abs(known)):
        return kinds.MAPE_NEAR_ZERO()
    return None


def origins_for_test(steps: int) -> int:
    """The fewest from which `diebold_mariano` tests forecasts of so many steps."""
    return max(8, 3 * steps)


def diebold_mariano(errors: Array, rival: Array) -> tuple[float, float]:
    """Whether two models' squared errors (origin × step) differ by more than chance.

    Returns the statistic, negative where `errors` are the smaller, and its two-sided p-value.
    Forecasts h steps ahead overlap, so the variance of the mean loss is taken from the loss's ν
    slowest cosine terms, and the statistic is Student's with ν degrees of freedom. With the
    usual lag windows the test rejects about twice too often on a hundred origins.
    """
    from scipy.fft import dct
    from scipy.special import stdtr

    unit = magnitude(np.array([errors, rival]))
    loss = mean((errors / unit) ** 2 - (rival / unit) ** 2, axis=1)
    loss, h = loss[~np.isnan(loss)], errors.shape[1]
    n = len(loss)
    if n < origins_for_test(h) or np.ptp(loss) < 1e-24:
        return np.nan, np.nan
    terms = max(2, int(min(0.4 * n ** (2 / 3), n / (2 * h))))
    statistic = loss.mean() / np.sqrt(np.mean(dct(loss, norm="ortho")[1 : terms + 1] ** 2) / n)
    return float(statistic), float(2 * stdtr(terms, -abs(statistic)))
