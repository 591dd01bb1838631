"""Periodic moments and the periodic Yule-Walker equations, for all series and seasons at once.

Arrays run series × season × lag, with season 0 the first of the calendar.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Array, magnitude, ratio
from .equations import Equations


@dataclass(frozen=True, eq=False)
class Moments:
    """Seasonal means and standard deviations, and the standardised series.

    Every variance and lagged product is divided by the number of years, ⌈T / period⌉, also
    where a lag loses a pair. That keeps each correlation matrix positive semi-definite.
    """

    mean: Array
    std: Array
    years: Array  # by series
    counts: Array
    z: Array  # series × year × season; 0 outside the record and in seasons that never vary

    def correlations(self, lags: int, of: Array | None = None) -> Array:
        """Between z(t), or `of`(t), and z(t − k) for k = 0..lags, over the t of each season."""
        count, cycles, period = self.z.shape
        padded = np.concatenate([np.zeros((count, lags)), self.z.reshape(count, -1)], axis=1)
        windows = np.lib.stride_tricks.sliding_window_view(padded, lags + 1, axis=1)
        lagged = windows.reshape(count, cycles, period, lags + 1)
        sums = np.einsum("cys,cysk->csk", self.z if of is None else of, lagged)
        return np.asarray(sums[..., ::-1] / self.years[:, None, None])


def by_year(values: Array, period: int, first_season: int) -> Array:
    """Time × series as series × year × season, padded with NaN."""
    n, count = values.shape
    start = first_season - 1
    padded = np.full((count, -(-(start + n) // period) * period), np.nan)
    padded[:, start : start + n] = values.T
    return padded.reshape(count, -1, period)


def moments(table: Array, own_counts: ArrayLike = False) -> Moments:
    """Of a series × year × season table.

    The variances of the series marked in `own_counts` are divided by each season's own count.
    """
    known = ~np.isnan(table)
    counts = known.sum(axis=1)
    years = -(-counts.sum(axis=1) // table.shape[2])
    divisor = np.where(np.reshape(own_counts, (-1, 1)), counts, years[:, None])
    unit = magnitude(table.reshape(len(table), -1), axis=1)[:, None]
    scaled = np.where(known, table, 0.0) / unit[:, None]
    mean = ratio(scaled.sum(axis=1), counts)
    anomalies = (scaled - mean[:, None]) * known
    std = np.sqrt(ratio((anomalies**2).sum(axis=1), divisor))
    std[std < 1e-13] = 0  # rounding, on a scale where the largest value is about 1
    return Moments(mean * unit, std * unit, years, counts, ratio(anomalies, std[:, None]))


def lag_matrix(acf: Array, order: int) -> Array:
    """Correlations among z(t − 1), …, z(t − order) for t in each season."""
    lag = np.arange(1, order + 1)
    season = (np.arange(acf.shape[1])[:, None, None] - np.minimum.outer(lag, lag)) % acf.shape[1]
    matrix = acf[:, season, np.abs(lag[:, None] - lag)]
    matrix[..., lag - 1, lag - 1] = 1
    return matrix


def annual_moments(values: Array, period: int, first_season: int) -> Moments:
    """Of the mean of the `period` values before each point."""
    before = np.full(values.shape, np.nan)
    before[period:] = np.lib.stride_tricks.sliding_window_view(values[:-1], period, axis=0).mean(
        axis=2
    )
    table = by_year(np.where(np.isnan(values), np.nan, before), period, first_season)
    return moments(table, own_counts=True)


def _with_annual_first(matrix: Array, target: Array, cross: Array) -> tuple[Array, Array]:
    """With the annual term as the first regressor, the fits of each order are again nested."""
    wider = np.pad(matrix, ((0, 0), (0, 0), (1, 0), (1, 0)), constant_values=1)
    wider[..., 0, 1:] = wider[..., 1:, 0] = cross[..., 1:]
    return wider, np.concatenate([cross[..., :1], target], axis=2)


def equations(stats: Moments, annual: Moments | None, lags: int) -> Equations:
    acf = stats.correlations(lags)
    matrix, target = lag_matrix(acf, lags), acf[..., 1:]
    if annual:
        matrix, target = _with_annual_first(matrix, target, stats.correlations(lags, annual.z))
    shape = (*target.shape[:2], target.shape[2] + 1)
    return Equations(
        matrix,
        target,
        np.zeros(shape),
        np.ones(shape),
        stats.counts,
        stats.years,
        np.full(len(acf), lags),
    )
