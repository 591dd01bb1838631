"""The PAR(p) model laid open."""

import numpy as np
import pandas as pd

from ...arrays import ratio
from ...forecasting.par.checks import residual_checks, standard_errors
from ...forecasting.par.estimation import ParFit, estimate
from ...forecasting.par.orders import band
from ..analysis import Analysis
from ..caching import DATA, result
from .models import whole_past
from .outlook import seasonal_unit


@result(*DATA, "forecast.par")
def fitted(analysis: Analysis) -> ParFit:
    return estimate(whole_past(analysis), analysis.settings.forecast.par)


def season_names(analysis: Analysis) -> list[str]:
    labels, period = analysis.record.columns[1], analysis.record.period
    return labels if len(labels) == period else [str(season + 1) for season in range(period)]


def parameters(analysis: Analysis) -> pd.DataFrame:
    """One line for each series and season. `phi` acts on standardised values; `se` is its error."""
    fit = fitted(analysis)
    phi, psi = fit.coefficients
    checks, std = residual_checks(fit), fit.moments.std
    lags = np.arange(1, phi.shape[2] + 1)
    earlier = std[:, (np.arange(fit.period)[:, None] - lags) % fit.period]
    errors = standard_errors(fit) * ratio(earlier, std[..., None])
    unit = (
        1.0
        if fit.spec.log
        else np.roll(seasonal_unit(analysis, fit.period), fit.past.first_season - 1, 0).T
    )
    columns = {"mean": fit.moments.mean / unit, "std": std / unit, "order": fit.orders}
    for name, values in (("phi", phi), ("se", errors)):
        columns |= {
            f"{name}{k}": np.where(k <= fit.orders, values[..., k - 1], np.nan) for k in lags
        }
    columns |= {"psi": psi} if fit.spec.annual else {}
    columns |= {"noise_variance": fit.noise_variance, "residual_acf1": checks.acf[..., 0]}
    columns |= {"portmanteau": checks.statistic, "portmanteau_pvalue": checks.pvalue}
    for name, values in (("acf", fit.acf), ("pacf", fit.pacf)):
        columns |= {f"{name}{k}": values[..., k - 1] for k in lags}
    columns["band"] = np.repeat(band(fit.moments.years), fit.period)
    index = pd.MultiIndex.from_product(
        [analysis.record.names, season_names(analysis)], names=["series", "season"]
    )
    return pd.DataFrame(
        {name: values.ravel() for name, values in columns.items()}, index
    ).reset_index()
