"""Simulated futures of PAR(p) models, correlated across series."""

import numpy as np

from ...arrays import Array, ratio
from ...text.kinds.forecasting import NEGATIVE_EXPECTATION
from ...text.notices import Notice
from .estimation import ParFit
from .orders import impulse_weights

# Where the autoregression alone would give zero or less, this share of the mean is expected.
_LEAST_EXPECTED = 0.02
_MEMORY = 48  # steps after which a shock has died away


def simulate(
    fit: ParFit, steps: int, paths: int, random: np.random.Generator, widen: bool = False
) -> tuple[Array, tuple[Notice, ...]]:
    """Paths × steps × series, and what any guard did.

    A series that has never been negative gets three-parameter lognormal noise, which keeps it
    positive; any other, and logarithms, get normal noise. `widen` adds the error of having
    estimated the model, as forecast bands need and scenarios do not.
    """
    variance = fit.noise_variance
    if widen:
        n, fitted = fit.moments.counts, fit.orders + fit.spec.annual + 1
        variance = variance * (n + fitted) / np.maximum(n - fitted, 1)
    noise = np.sqrt(variance) * fit.moments.std
    positive = (np.fmin.reduce(fit.values, axis=0) >= 0) & (not fit.spec.log)
    mixing, lifted = _mixing(fit), np.zeros(len(positive), bool)

    def draw(expected: Array, season: int) -> Array:
        normal = random.standard_normal(expected.shape) @ mixing
        floor = _LEAST_EXPECTED * np.abs(fit.moments.mean[:, season])
        centre = np.where(expected > 0, expected, floor)
        lifted[positive & (expected < centre).any(axis=0)] = True
        # With Δ = −centre and θ = 1 + v / Δ², this is exp(½ ln(v / (θ (θ − 1))) + W √ln θ).
        log_theta = np.log1p(np.minimum(ratio(noise[:, season], centre), 1e6) ** 2)
        lognormal = centre * np.exp(normal * np.sqrt(log_theta) - log_theta / 2)
        return np.where(positive, lognormal, expected + noise[:, season] * normal)

    futures = fit.run(steps, paths, draw)
    return futures, fit.past.notices(NEGATIVE_EXPECTATION, lifted)


def _mixing(fit: ParFit) -> Array:
    """A square root of the noise correlations that give the series their correlations in history.

    The residuals' own correlations would give about half of that on ENA, since a wet year
    reaches the basins in different months.
    """
    count, lags = len(fit.orders), np.arange(_MEMORY + 1)
    noise = np.sqrt(fit.noise_variance) * fit.moments.std
    shocks = noise[:, (np.arange(fit.period)[:, None] - lags) % fit.period]
    responses = ratio(impulse_weights(fit.gains, _MEMORY) * shocks, fit.moments.std[..., None])
    wanted, passed_on = (_cosines(rows.reshape(count, -1)) for rows in (fit.moments.z, responses))
    correlation = np.clip(ratio(wanted, passed_on), -1, 1)
    np.fill_diagonal(correlation, 1)
    values, vectors = np.linalg.eigh(correlation)
    root = vectors * np.sqrt(np.maximum(values, 0)) @ vectors.T
    return np.asarray(root / np.linalg.norm(root, axis=0))


def _cosines(rows: Array) -> Array:
    unit = ratio(rows, np.linalg.norm(rows, axis=1, keepdims=True))
    return np.asarray(unit @ unit.T)
