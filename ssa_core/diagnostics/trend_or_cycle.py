"""Whether a reconstruction is a trend or one cycle, and its slow part or its period."""

import numpy as np
from scipy import fft

from ..arrays import Array, mean
from ..linalg.periodogram import power_and_peak
from ..seasons.waves import ONE_WAVE, fit_waves, refined_period

_NEAR = 1.5  # the factor within which a replicate's period is sought
_WAVY = 0.1  # of a trend's variance


def has_waves(trend: Array, mean_square: Array, window: int) -> bool:
    """Whether swings shorter than the window are a good part of it, and stand out of its band."""
    anomalies = trend - mean(trend)
    waves = anomalies - np.column_stack([slow_part(x, window) for x in anomalies.T])
    return bool(np.any(mean(waves**2) > np.maximum(_WAVY * mean(anomalies**2), mean(mean_square))))


def slow_part(x: Array, window: int) -> Array:
    """Of one series, by local straight lines over a window's length."""
    from scipy.signal import fftconvolve

    known = ~np.isnan(x)
    reach = max(min(window, int(known.sum()) - window + 1) // 2, 2)
    offsets = np.arange(-reach, reach + 1) / (reach + 1)

    def moment(values: Array, power: int) -> Array:
        return np.asarray(fftconvolve(values, (1 - np.abs(offsets)) * offsets**power, "same"))

    count, first, second = (moment(known.astype(float), power) for power in range(3))
    level, slope = (moment(np.nan_to_num(x), power) for power in range(2))
    # A slight ridge, so that a few points beside a gap set no steep line across it.
    count, second = count + 0.5, second + 0.1
    return np.asarray((second * level - first * slope) / (count * second - first**2))


def _peak(values: Array) -> float:
    return float(power_and_peak(np.nan_to_num(values.T)[None])[1][0])


def peak_near(values: Array, frequency: float) -> float:
    """Another cycle that has mixed in is not taken for this one."""
    frequencies = fft.rfftfreq(len(values))[:, None]
    near = (frequency / _NEAR <= frequencies) & (frequencies <= frequency * _NEAR)
    return _peak(fft.irfft(near * fft.rfft(np.nan_to_num(values), axis=0), len(values), axis=0))


def is_slow(values: Array) -> bool:
    """A cycle is seen at least twice."""
    return bool(_peak(values) * np.count_nonzero(~np.isnan(values), axis=0).max() < 2)


def cycle_frequency(values: Array) -> float | None:
    """None unless one cycle describes them."""
    if is_slow(values):
        return None
    frequency = _peak(values)
    return (
        frequency if fit_waves(values, refined_period(values, frequency)).fit >= ONE_WAVE else None
    )


def period_and_amplitudes(values: Array, frequency: float) -> Array:
    period = refined_period(values, max(frequency, 1 / len(values)))
    amplitudes = mean(np.abs(fit_waves(values, period).amplitudes))
    return np.asarray(np.r_[period, np.nan_to_num(amplitudes)])
