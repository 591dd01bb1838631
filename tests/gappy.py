"""Simulated noise of several shapes, and patterns of gaps."""

import numpy as np
from scipy.signal import lfilter

PATTERNS = ("scattered", "block", "months", "weekends")


def shaped_noise(shape, n, phi, seed):
    random = np.random.default_rng([seed, 1])
    shocks = random.gamma(0.5, size=n + 100) if shape == "shocks" else random.normal(size=n + 100)
    x = lfilter([np.sqrt(1 - phi**2)], [1, -phi], shocks)[100:]
    return {"lognormal": np.exp(x), "dry": np.maximum(x - 0.3, 0) ** 1.5}.get(shape, x)


def with_gaps(x, pattern, seed=0):
    """About 30% of x is NaN, but neither end."""
    t = np.arange(len(x))
    gaps = {
        "none": t < 0,
        "scattered": np.random.default_rng([seed, 2]).random(len(t)) < 0.3,
        "block": (t >= 0.35 * len(t)) & (t < 0.65 * len(t)),
        "months": np.isin(t % 12, (5, 6, 7)),
        "weekends": t % 7 >= 5,
    }[pattern]
    gaps[[0, -1]] = False
    return np.where(gaps, np.nan, x)
