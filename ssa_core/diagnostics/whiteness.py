"""Autocorrelations, and the Ljung-Box test on them."""

import numpy as np

from ..arrays import Array, magnitude, ratio
from ..linalg.periodogram import lagged_products


def autocorrelations(x: Array, lags: int) -> Array:
    """At lags 1..lags, about the mean, with the usual divisor n."""
    centred = x / magnitude(x)
    products = lagged_products(centred - centred.mean(), lags + 1)
    return ratio(products[1:], products[0])


def ljung_box(x: Array, lags: int) -> tuple[float, float]:
    """Q = n (n + 2) Σ r(k)² / (n − k), and its p-value on `lags` degrees of freedom."""
    from scipy.special import chdtrc

    n = len(x)
    statistic = n * (n + 2) * np.sum(autocorrelations(x, lags) ** 2 / (n - np.arange(1, lags + 1)))
    return float(statistic), float(chdtrc(lags, statistic))
