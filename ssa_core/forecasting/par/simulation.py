"""Simulated futures of PAR(p) models, correlated across series."""

import numpy as np

from ...arrays import Array, ratio
from ...text.kinds.forecasting import NEGATIVE_EXPECTATION
from ...text.notices import Notice
from ..past import EVERY, Columns
from .fit import ParFit, earlier
from .orders import impulse_weights

# Where the autoregression alone would give zero or less, this share of the mean is expected.
_LEAST_EXPECTED = 0.02
_MEMORY = 48  # steps after which a shock has died away


def simulate(
    fit: ParFit,
    steps: int,
    paths: int,
    random: np.random.Generator,
    widen: bool = False,
    correlations: Array | None = None,
    series: Columns = EVERY,
) -> tuple[Array, tuple[Notice, ...]]:
    """Paths × steps × series, and what any guard did.

    A series that has never been negative gets three-parameter lognormal noise, which keeps it
    positive; any other, and logarithms, get normal noise. `widen` adds the error of having
    estimated the model, as forecast bands need and scenarios do not. `correlations` are those
    wanted between the series' anomalies, by default history's.
    """
    wider = np.ones(fit.orders.shape)
    if widen:
        n, fitted = fit.equations.counts, fit.orders + fit.spec.annual + 1
        wider = np.sqrt((n + fitted) / np.maximum(n - fitted, 1))
    wider, past = wider[series], fit.past.of_series(series)
    positive = past.never_negative & (not fit.spec.log)
    mixing, lifted = _mixing(fit, series, correlations), np.zeros(len(positive), bool)

    some, every = positive.any(), positive.all()

    def draw(expected: Array, mean: Array, noise: Array, season: int) -> Array:
        normal = mixing.T @ random.standard_normal(expected.shape[::-1]).T
        noise = noise * wider[:, season, None]
        if not some:
            return np.asarray(expected + noise * normal)
        centre = expected
        if not expected.min() > 0:
            centre = np.where(expected > 0, expected, _LEAST_EXPECTED * np.abs(mean))
            lifted[positive & (expected < centre).any(axis=1)] = True
        # With Δ = −centre and θ = 1 + v / Δ², this is exp(½ ln(v / (θ (θ − 1))) + W √ln θ).
        log_theta = np.log1p(np.minimum(ratio(noise, centre), 1e6) ** 2)
        lognormal = centre * np.exp(normal * np.sqrt(log_theta) - log_theta / 2)
        if every:
            return np.asarray(lognormal)
        return np.where(positive[:, None], lognormal, expected + noise * normal)

    futures = fit.run(steps, paths, draw, series)
    return futures, past.notices(NEGATIVE_EXPECTATION, lifted)


def anomaly_correlations(fit: ParFit) -> Array:
    """Between each two series, over the rows where both were observed."""
    return _cosines(fit.z.T, np.isnan(fit.past.observed))


def _mixing(fit: ParFit, series: Columns, wanted: Array | None) -> Array:
    """A square root of the noise correlations that give the series the `wanted` correlations.

    The residuals' own correlations would give about half of that on ENA, since a wet year
    reaches the basins in different months.
    """
    model, width = fit.coefficients, len(fit.orders[series])
    if width == 1:
        return np.ones((1, 1))
    if wanted is None:
        wanted = _cosines(fit.z.T[series], fit.past.of_series(series).filled)
    noise, varies = np.sqrt(model.noise_variance[series]), fit.stds[series, :, None] > 0
    shocks = np.concatenate([noise[..., None], earlier(noise, _MEMORY)], axis=2)
    responses = impulse_weights(model.weights[series], _MEMORY) * shocks * varies
    passed_on = _cosines(responses.reshape(width, -1))
    correlation = np.clip(ratio(wanted, passed_on), -1, 1)
    np.fill_diagonal(correlation, 1)
    values, vectors = np.linalg.eigh(correlation)
    root = vectors * np.sqrt(np.maximum(values, 0)) @ vectors.T
    return np.asarray(root / np.linalg.norm(root, axis=0))


def _cosines(rows: Array, filled: Array | None = None) -> Array:
    """Between each two rows, over the places where neither was `filled`."""
    if filled is None:
        products = rows @ rows.T
        return ratio(products, np.sqrt(np.outer(products.diagonal(), products.diagonal())))
    kept = 1.0 - filled.T
    rows = rows * kept
    energies = rows**2 @ kept.T
    return ratio(rows @ rows.T, np.sqrt(energies * energies.T))
