"""The PAR(p) model laid open."""

import numpy as np
import pandas as pd

from ...arrays import Array
from ...forecasting.par.checks import residual_checks, standard_errors
from ...forecasting.par.estimation import estimate
from ...forecasting.par.fit import ParFit
from ...forecasting.par.orders import band
from ...series.selection import logarithmic
from ...text.notices import Notice
from ..analysis import Analysis
from ..caching import DATA, result
from .models import whole_past
from .outlook import in_percent, percent_notices, shown_unit


@result(*DATA, "forecast.par", "forecast.par_model")
def fitted(analysis: Analysis) -> ParFit:
    return estimate(whole_past(analysis), analysis.settings.forecast.par_model_spec)


def notices(analysis: Analysis) -> tuple[Notice, ...]:
    fit = fitted(analysis)
    return fit.notices if fit.spec.log else fit.notices + percent_notices(analysis)


def season_names(analysis: Analysis) -> list[str]:
    labels, period = analysis.record.columns[1], analysis.record.seasons.main.n_seasons
    return labels if len(labels) == period else [str(season + 1) for season in range(period)]


def parameter_units(analysis: Analysis) -> list[str]:
    """For each series, the unit of the mean and the deviation in `parameters`."""
    if fitted(analysis).spec.log:
        return [logarithmic(unit) for unit in analysis.units]
    return [shown_unit(analysis, channel) for channel in range(len(analysis.units))]


def parameters(analysis: Analysis) -> pd.DataFrame:
    """One line for each series and season. `phi` acts on standardised values; `se` is its error."""
    fit = fitted(analysis)
    model, checks, errors = fit.coefficients, residual_checks(fit), standard_errors(fit)
    phi, psi, lags = model.phi, model.psi, np.arange(1, model.phi.shape[2] + 1)
    unit: Array | float = 1.0
    if in_percent(analysis) and not fit.spec.log:
        unit = analysis.record.climate.season_means.T / 100
    columns = {
        "mean": fit.climate.season_means.T / unit,
        "std": fit.stds / unit,
        "order": fit.orders,
    }
    for name, values in (("phi", phi), ("se", errors)):
        columns |= {
            f"{name}{k}": np.where(k <= fit.orders, values[..., k - 1], np.nan) for k in lags
        }
    columns |= {"psi": psi} if fit.spec.annual else {}
    columns |= {"noise_variance": model.noise_variance, "residual_acf1": checks.acf[..., 0]}
    columns |= {"portmanteau": checks.statistic, "portmanteau_pvalue": checks.pvalue}
    for name, values in (("acf", fit.acf), ("pacf", fit.pacf)):
        columns |= {f"{name}{k}": values[..., k - 1] for k in lags}
    columns["band"] = np.repeat(band(fit.equations.years), fit.orders.shape[1])
    columns["estimator"] = np.repeat(fit.choice.estimators, fit.orders.shape[1])
    index = pd.MultiIndex.from_product(
        [analysis.record.names, season_names(analysis)], names=["series", "season"]
    )
    return pd.DataFrame(
        {name: values.ravel() for name, values in columns.items()}, index
    ).reset_index()
