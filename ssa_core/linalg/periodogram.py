"""Periodograms, and the frequency at which one peaks."""

import numpy as np
from scipy import fft

from ..arrays import Array, ratio


def periodogram(series: Array) -> Array:
    """One-sided power at frequencies k/N along the last axis. It sums to Σx²."""
    return _power(fft.rfft(series), series.shape[-1])


def _power(spectrum: Array, n: int) -> Array:
    power = (spectrum.real**2 + spectrum.imag**2) / n
    power[..., 1 : (n + 1) // 2] *= 2
    return np.asarray(power)


def power_and_peak(series: Array) -> tuple[Array, Array]:
    """For component × channel × time: periodograms summed over channels, and their peaks.

    A peak is placed between bins from its complex neighbours in the strongest channel
    (Jacobsen's estimator), so a cycle need not divide the record.
    """
    n = series.shape[-1]
    spectrum = fft.rfft(series)
    by_channel = _power(spectrum, n)
    power = by_channel.sum(axis=1)
    rows, peak = np.arange(len(series)), power.argmax(axis=1)
    strongest = spectrum[rows, by_channel[rows, :, peak].argmax(axis=1)]
    last = strongest.shape[1] - 1
    before, at, after = (strongest[rows, np.clip(peak + d, 0, last)] for d in (-1, 0, 1))
    shift = np.clip(ratio(before - after, 2 * at - before - after).real, -0.5, 0.5)
    return power, (peak + np.where((peak > 0) & (peak < last), shift, 0)) / n


def lagged_products(series: Array, lags: int) -> Array:
    """Σ x(t) x(t + k) for k = 0..lags − 1, along the last axis."""
    size = fft.next_fast_len(series.shape[-1] + lags, real=True)
    return fft.irfft(np.abs(fft.rfft(series, size)) ** 2, size)[..., :lags]
