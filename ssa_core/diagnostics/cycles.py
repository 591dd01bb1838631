"""What a group is made of: damped or growing sinusoids, by ESPRIT."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, magnitude

_FITTED_POINTS = 5000


@dataclass(frozen=True)
class Mode:
    """amplitude × (1 + growth)ᵗ × cos(2πt / period + phase), with t = 0 at the first point."""

    period: float
    growth: float
    amplitude: float
    phase: float  # degrees


def modes(roots: Array, series: Array) -> list[Mode]:
    """One mode for each real root or conjugate pair, fitted to the series by least squares."""
    t = np.flatnonzero(~np.isnan(series))
    if len(t) > _FITTED_POINTS:
        t = np.random.default_rng(0).choice(t, _FITTED_POINTS, replace=False)
    logs = np.log(np.where(roots == 0, 1e-300, roots))
    # A growing term is measured from the end, where it is largest, so that nothing overflows.
    origin, unit = np.where(logs.real > 0, t.max(), t.min()), magnitude(series)
    weights = np.linalg.lstsq(np.exp(logs * (t[:, None] - origin)), series[t] / unit)[0]
    with np.errstate(over="ignore", invalid="ignore"):
        weights = weights * np.exp(-logs * origin) * unit
    slowest = 2 * np.pi / len(series)  # what does not come round once is a trend, with no period
    found = [
        Mode(
            2 * np.pi / abs(log.imag) if abs(log.imag) > slowest else np.inf,
            abs(root) - 1,
            abs(weight) * (2 if root.imag else 1),
            np.degrees(np.angle(weight)),
        )
        for root, log, weight in zip(roots, logs, weights, strict=True)
        if root.imag >= 0
    ]
    return sorted(found, key=lambda mode: -mode.period)


def polygon_period(first: Array, second: Array) -> float:
    """The period from the median turn between the sides of a pair plot."""
    sides = np.diff(first) + 1j * np.diff(second)
    cosine = np.median(np.cos(np.angle(sides[1:] * sides[:-1].conj()))) if len(sides) > 1 else 1
    return float(2 * np.pi / np.arccos(cosine)) if cosine < 1 else np.inf
