"""The PAR(p) model laid open, and scenarios drawn from it."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...arrays import Array, mean, ratio, std
from ...errors import SsaError, whole_number
from ...forecasting.models.catalogue import Par
from ...forecasting.par.checks import residual_checks, standard_errors
from ...forecasting.par.estimation import ParFit
from ...forecasting.par.orders import band
from ...forecasting.par.simulation import simulate
from ...series.timestep import continuation, season_columns
from ..analysis import Analysis
from .models import whole_past
from .outlook import seasonal_unit, seed_of

MOST_SIMULATED = 10_000_000


def fitted(analysis: Analysis) -> ParFit:
    spec = analysis.settings.forecast.par
    return analysis.remember(("par", spec), lambda: Par(spec).fit(whole_past(analysis)))


def season_names(analysis: Analysis) -> list[str]:
    labels, period = analysis.record.seasons[1], analysis.record.period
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
        else np.roll(seasonal_unit(analysis, fit.period), fit.first_season - 1, 0).T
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


@dataclass(frozen=True, eq=False)
class Scenarios:
    """`values` is scenario × time × series, and follows the record."""

    index: pd.Index
    values: Array
    flags: tuple[str, ...]


def scenarios(analysis: Analysis) -> Scenarios:
    """In the series' units, or as %MLT if the settings say so."""
    choices, record = analysis.settings.forecast, analysis.record
    count = whole_number("The number of scenarios", choices.scenarios, 2)
    steps = whole_number("The number of cycles", choices.cycles, 1, 200) * max(record.period, 2)
    if (size := count * steps * len(record.names)) > MOST_SIMULATED:
        raise SsaError(
            f"That is {size:,} values, over the limit of {MOST_SIMULATED:,}. Ask for fewer scenarios or cycles."
        )

    def draw() -> Scenarios:
        fit = fitted(analysis)
        values, flags = simulate(fit, steps, count, np.random.default_rng(seed_of(analysis)))
        return Scenarios(continuation(record.frame.index, steps), values, (*fit.notes, *flags))

    drawn = analysis.remember(("scenarios", choices.par, count, steps, choices.seed), draw)
    return replace(
        drawn, values=drawn.values / seasonal_unit(analysis, len(record.frame) + steps)[-steps:]
    )


def scenario_table(analysis: Analysis) -> pd.DataFrame:
    drawn = scenarios(analysis)
    count, steps, width = drawn.values.shape
    labels = {
        "scenario": np.repeat(np.arange(1, count + 1), steps),
        "time": np.tile(drawn.index, count),
    }
    values = pd.DataFrame(drawn.values.reshape(-1, width), columns=analysis.record.names)
    return pd.concat([pd.DataFrame(labels), values], axis=1)


def _both(analysis: Analysis) -> dict[str, tuple[Array, Array]]:
    """For history and the scenarios: run × time × series, and each time's column by season."""
    record, drawn = analysis.record, scenarios(analysis)
    n = len(record.frame)
    season = season_columns(record.frame.index.append(drawn.index), record.period)[0]
    observed = record.history.observed / seasonal_unit(analysis, n)
    return {"history": (observed[None], season[:n]), "scenarios": (drawn.values, season[n:])}


def _standardised(values: Array, season: Array, count: int) -> tuple[Array, Array, Array]:
    by_season = [values[:, season == at].reshape(-1, values.shape[2]) for at in range(count)]
    means, deviations = (np.array([moment(part) for part in by_season]) for moment in (mean, std))
    return ratio(values - means[season], deviations[season], np.nan), means, deviations


def scenario_moments(analysis: Analysis) -> pd.DataFrame:
    """Mean, standard deviation, skewness and lag-1 correlation by season, of history and of the scenarios."""
    names, labels = analysis.record.names, analysis.record.seasons[1]
    columns: dict[str, Array] = {}
    for source, (values, season) in _both(analysis).items():
        z, means, deviations = _standardised(values, season, len(labels))
        products = {"skewness": (z**3, season), "lag1": (z[:, 1:] * z[:, :-1], season[1:])}
        found = {"mean": means, "std": deviations}
        found |= {name: _standardised(*pair, len(labels))[1] for name, pair in products.items()}
        columns |= {f"{name}_{source}": moment.T.ravel() for name, moment in found.items()}
    index = pd.MultiIndex.from_product([names, labels], names=["series", "season"])
    return pd.DataFrame(columns, index).reset_index()


def scenario_correlations(analysis: Analysis) -> pd.DataFrame:
    """Between the series' standardised anomalies, in history and in the scenarios."""
    names = np.array(analysis.record.names, dtype=object)
    first, second = np.triu_indices(len(names), 1)
    table = {"series": names[first], "other": names[second]}
    for source, (values, season) in _both(analysis).items():
        z = _standardised(values, season, len(analysis.record.seasons[1]))[0]
        table[source] = pd.DataFrame(z.reshape(-1, len(names))).corr().to_numpy()[first, second]
    return pd.DataFrame(table)
