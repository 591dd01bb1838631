"""Autocorrelations, the Ljung-Box test on them, and the periodogram. NaN are gaps."""

import numpy as np

from ..arrays import Array, magnitude, mean, ratio
from ..linalg.periodogram import lagged_products, periodogram


def _centred(x: Array) -> Array:
    """With zeros at the gaps, which then add nothing to a sum of products."""
    scaled = x / magnitude(x)
    return np.nan_to_num(scaled - mean(scaled))


def pair_counts(x: Array, lags: int) -> Array:
    """How many pairs of observations lie 1..lags apart."""
    return np.rint(lagged_products((~np.isnan(x)).astype(float), lags + 1)[1:])


def _product_shares(x: Array, lags: int) -> Array:
    products = lagged_products(_centred(x), lags + 1)
    return ratio(products[1:], products[0])


def _pair_shares(x: Array, lags: int) -> Array:
    """The pairs at each lag, as a share of a complete series'; NaN where there are none."""
    pairs = pair_counts(x, lags)
    return np.where(pairs > 0, pairs, np.nan) / (len(x) - np.arange(1, lags + 1))


def autocorrelations(x: Array, lags: int) -> Array:
    """At lags 1..lags, about the mean, with the usual divisor n; NaN where no pair is observed."""
    observed = np.mean(~np.isnan(x))
    return np.asarray(np.clip(_product_shares(x, lags) * observed / _pair_shares(x, lags), -1, 1))


def white_noise_band(x: Array, lags: int) -> Array:
    """At each lag, the size that white noise's autocorrelation stays under 95% of the time."""
    return np.asarray(1.96 / np.sqrt(len(x) * _pair_shares(x, lags)))


def ljung_box(x: Array, lags: int) -> tuple[float, float]:
    """Q = n (n + 2) Σ r(k)² / (n − k), and its p-value, with a degree of freedom for each lag.

    With gaps, n counts the observations and n − k their pairs. A lag with no pair is left out,
    and if all are, both numbers are NaN.
    """
    from scipy.special import chdtrc

    n, pairs = np.count_nonzero(~np.isnan(x)), pair_counts(x, lags)
    if not pairs.any():
        return np.nan, np.nan
    statistic = n * (n + 2) * ratio(_product_shares(x, lags) ** 2, pairs).sum()
    return float(statistic), float(chdtrc(np.count_nonzero(pairs), statistic))


def relative_power(x: Array) -> Array:
    """The periodogram at frequencies 1/n, 2/n, … over its mean, so white noise lies about 1."""
    power = periodogram(_centred(x))[1:]
    return np.asarray(power / power.mean())
