"""How sure a PAR(p) fit is, and whether its residuals look like noise."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, ratio
from .fit import ParFit
from .orders import impulse_weights
from .yule_walker import by_year, moments

PORTMANTEAU_LAGS = 10


def standard_errors(fit: ParFit) -> Array:
    """Of φ, series × season × lag; 0 beyond a season's order."""
    inverse, equations = np.linalg.inv(fit.fits.lower), fit.equations
    used = np.arange(inverse.shape[-1]) < (fit.orders + fit.spec.annual)[..., None]
    diagonal = ratio((inverse**2 * used[..., None]).sum(axis=-2), equations.scales[..., 1:] ** 2)
    variance = diagonal * ratio(fit.coefficients.noise_variance, equations.counts)[..., None]
    return np.sqrt(variance[..., int(fit.spec.annual) :])


def forecast_standard_errors(fit: ParFit, steps: int) -> Array:
    """Steps × series: the forecast error's standard deviation, on the model's scale."""
    model, n = fit.coefficients, len(fit.values)
    weights, seasons = impulse_weights(model.weights, steps), fit.past.seasons.of(n, n + steps)
    variances = [
        np.vecdot(weights[:, season, : step + 1] ** 2, model.noise_variance[:, seasons[step::-1]])
        for step, season in enumerate(seasons)
    ]
    return np.sqrt(variances) * fit.climate.std(n, n + steps)


@dataclass(frozen=True, eq=False)
class ResidualChecks:
    """By series × season: the residuals' periodic ACF, and McLeod's portmanteau test on it."""

    acf: Array
    statistic: Array
    freedom: Array
    pvalue: Array


def residual_checks(fit: ParFit) -> ResidualChecks:
    from scipy.special import chdtrc

    residuals = np.where(
        np.isnan(fit.past.observed), np.nan, np.nan_to_num(fit.values - fit.expected())
    )
    lags = PORTMANTEAU_LAGS
    s, first = fit.past.period, fit.past.seasons.main.first or 0
    if fit.past.pooled:
        residuals, s, first = ratio(residuals, fit.climate.std(0, len(residuals))), 1, 0
    stats = moments(by_year(residuals, s, first + 1))
    acf = stats.correlations(lags)[..., 1:]
    n = np.maximum(np.minimum(fit.equations.counts, stats.counts), 1)[..., None]
    lag, month = np.arange(1, lags + 1), np.arange(1, s + 1)[:, None]
    variance = np.where(lag % s, (n - (lag - month + s) // s) / n**2, (n - lag / s) / (n * (n + 2)))
    statistic = ratio(acf**2, np.maximum(variance, 0)).sum(axis=2)
    freedom = lags - fit.orders - fit.spec.annual
    pvalue = np.where(freedom > 0, chdtrc(np.maximum(freedom, 1), statistic), np.nan)
    return ResidualChecks(fit.by_season(acf), fit.by_season(statistic), freedom, pvalue)
