"""Autocorrelations, and the Ljung-Box test on them."""

import numpy as np
from scipy import fft

from ..arrays import Array, magnitude, ratio


def autocorrelations(x: Array, lags: int) -> Array:
    """At lags 1..lags, about the mean, with the usual divisor n."""
    centred = x / magnitude(x)
    centred = centred - centred.mean()
    size = fft.next_fast_len(len(x) + lags, real=True)
    products = fft.irfft(np.abs(fft.rfft(centred, size)) ** 2, size)
    return ratio(products[1 : lags + 1], products[0])


def ljung_box(x: Array, lags: int) -> tuple[float, float]:
    """Q = n (n + 2) Σ r(k)² / (n − k), and its p-value on `lags` degrees of freedom."""
    from scipy.special import chdtrc

    n = len(x)
    statistic = n * (n + 2) * np.sum(autocorrelations(x, lags) ** 2 / (n - np.arange(1, lags + 1)))
    return float(statistic), float(chdtrc(lags, statistic))
