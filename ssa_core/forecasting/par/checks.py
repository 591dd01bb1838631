"""How sure a PAR(p) fit is, and whether its residuals look like noise."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, ratio
from .estimation import ParFit, in_units
from .orders import impulse_weights
from .yule_walker import by_year, moments

PORTMANTEAU_LAGS = 10


def standard_errors(fit: ParFit) -> Array:
    """Of the coefficients in units, series × season × lag; 0 beyond a season's order."""
    inverse = np.linalg.inv(fit.fits.lower)
    used = np.arange(inverse.shape[-1]) < (fit.orders + fit.spec.annual)[..., None]
    diagonal = (inverse**2 * used[..., None]).sum(axis=-2)[..., int(fit.spec.annual) :]
    variance = diagonal * ratio(fit.noise_variance, fit.moments.counts)[..., None]
    return in_units(np.sqrt(variance), fit.moments.std)


def forecast_standard_errors(fit: ParFit, steps: int) -> Array:
    """Steps × series: the forecast error's standard deviation, on the model's scale."""
    noise = np.sqrt(fit.noise_variance) * fit.moments.std
    weights, n = impulse_weights(fit.gains, steps), len(fit.values)
    shocks = (
        weights[:, season, : step + 1] * noise[:, (season - np.arange(step + 1)) % fit.period]
        for step, season in enumerate(fit.seasons(n, n + steps))
    )
    return np.array([np.hypot.reduce(np.abs(terms), axis=1) for terms in shocks])


@dataclass(frozen=True, eq=False)
class ResidualChecks:
    """By series × season: the residuals' periodic ACF, and McLeod's portmanteau test on it."""

    acf: Array
    statistic: Array
    freedom: Array
    pvalue: Array


def residual_checks(fit: ParFit, lags: int = PORTMANTEAU_LAGS) -> ResidualChecks:
    from scipy.special import chdtrc

    residuals = np.where(np.isnan(fit.values), np.nan, np.nan_to_num(fit.values - fit.expected()))
    acf = moments(by_year(residuals, fit.period, fit.past.first_season)).correlations(lags)[..., 1:]
    s, n = fit.period, np.maximum(fit.moments.counts, 1)[..., None]
    lag, month = np.arange(1, lags + 1), np.arange(1, s + 1)[:, None]
    variance = np.where(lag % s, (n - (lag - month + s) // s) / n**2, (n - lag / s) / (n * (n + 2)))
    statistic = ratio(acf**2, np.maximum(variance, 0)).sum(axis=2)
    freedom = lags - fit.orders - fit.spec.annual
    pvalue = np.where(freedom > 0, chdtrc(np.maximum(freedom, 1), statistic), np.nan)
    return ResidualChecks(acf, statistic, freedom, pvalue)
