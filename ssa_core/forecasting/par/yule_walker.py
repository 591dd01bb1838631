"""Periodic moments and the periodic Yule-Walker equations, for all series and seasons at once.

Arrays run series × season × lag, with season 0 the first of the calendar.
"""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, magnitude, ratio

# A regressor of which less than this share of variance is new is a copy of those before it.
_SINGULAR = 1e-10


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


def moments(table: Array, divisor: Array | None = None) -> Moments:
    """Of a series × year × season table; `divisor` replaces the number of years in variances."""
    known = ~np.isnan(table)
    counts = known.sum(axis=1)
    years = -(-counts.sum(axis=1) // table.shape[2])
    unit = magnitude(table.reshape(len(table), -1), axis=1)[:, None]
    scaled = np.where(known, table, 0.0) / unit[:, None]
    mean = ratio(scaled.sum(axis=1), counts)
    anomalies = (scaled - mean[:, None]) * known
    std = np.sqrt(ratio((anomalies**2).sum(axis=1), years[:, None] if divisor is None else divisor))
    std[std < 1e-13] = 0  # rounding, on a scale where the largest value is about 1
    return Moments(mean * unit, std * unit, years, counts, ratio(anomalies, std[:, None]))


def lag_matrix(acf: Array, order: int) -> Array:
    """Correlations among z(t − 1), …, z(t − order) for t in each season."""
    lag = np.arange(1, order + 1)
    season = (np.arange(acf.shape[1])[:, None, None] - np.minimum.outer(lag, lag)) % acf.shape[1]
    matrix = acf[:, season, np.abs(lag[:, None] - lag)]
    matrix[..., lag - 1, lag - 1] = 1
    return matrix


@dataclass(frozen=True, eq=False)
class NestedFits:
    """The regressions on the first 1, 2, … regressors, all from one Cholesky factor R = L Lᵀ."""

    lower: Array
    projected: Array  # L⁻¹ r; zero from the first regressor that is not usable
    usable: Array  # how many regressors come before the system turns singular

    @classmethod
    def of(cls, matrix: Array, target: Array) -> "NestedFits":
        """`matrix` holds the regressors' correlations, and `target` theirs with z(t)."""
        size = target.shape[-1]
        lower = np.concatenate([matrix, target[..., None, :]], axis=-2)
        regular = np.ones(target.shape[:-1], dtype=bool)
        usable = np.zeros(regular.shape, dtype=int)
        for k in range(size):
            column = lower[..., k:, k] - np.einsum(
                "...ij,...j", lower[..., k:, :k], lower[..., k, :k]
            )
            regular &= column[..., 0] > _SINGULAR
            usable += regular
            root = np.sqrt(np.where(regular, column[..., 0], 1))
            lower[..., k:, k] = column * (regular / root)[..., None]
            lower[..., k, k] = root
        return cls(np.tril(lower[..., :-1, :]), lower[..., -1, :], usable)

    @property
    def last_coefficients(self) -> Array:
        """φ_kk, the last coefficient of each fit."""
        return np.asarray(self.projected / np.diagonal(self.lower, axis1=-2, axis2=-1))

    @property
    def variances(self) -> Array:
        """The noise variance left by 0, 1, 2, … regressors."""
        explained = np.cumsum(self.projected**2, axis=-1)
        return np.maximum(1 - np.concatenate([0 * explained[..., :1], explained], axis=-1), 0)

    @property
    def partial_correlations(self) -> Array:
        """Of z(t) with each regressor, given those before it."""
        return ratio(self.projected, np.sqrt(self.variances[..., :-1]))

    def coefficients(self, counts: Array) -> Array:
        """Of the fit on the first `counts` regressors, padded with zeros."""
        phi = self.projected * (np.arange(self.projected.shape[-1]) < counts[..., None])
        for k in reversed(range(phi.shape[-1])):
            phi[..., k] /= self.lower[..., k, k]
            phi[..., :k] -= self.lower[..., k, :k] * phi[..., k, None]
        return np.asarray(phi)
