"""Synthetic scenarios, and their statistics beside history's."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Array, mean, ratio, std
from ...errors import SsaError, whole_number
from ...forecasting.par.simulation import simulate
from ...forecasting.par.trend import fit_notices
from ...series.timestep import continuation
from ...text.notices import Notice
from ..analysis import Analysis
from ..caching import DATA, result
from .models import seed_of
from .outlook import seasonal_unit
from .par import fitted

MOST_SIMULATED = 10_000_000
_USES = (
    *DATA,
    "forecast.par",
    "forecast.par_model",
    "forecast.scenarios",
    "forecast.cycles",
    "forecast.seed",
    "forecast.percent",
)


@dataclass(frozen=True, eq=False)
class Scenarios:
    """`values` is scenario × time × series, and follows the record."""

    index: pd.Index
    values: Array
    notices: tuple[Notice, ...]


@result(*_USES)
def scenarios(analysis: Analysis) -> Scenarios:
    """In the series' units, or as %MLT if the settings say so."""
    choices, record = analysis.settings.forecast, analysis.record
    count = whole_number("The number of scenarios", choices.scenarios, 2)
    steps = whole_number("The number of cycles", choices.cycles, 1, 200) * max(record.period, 2)
    if (size := count * steps * len(record.names)) > MOST_SIMULATED:
        raise SsaError(
            f"That is {size:,} values, over the limit of {MOST_SIMULATED:,}. Ask for fewer scenarios or cycles."
        )
    fit = fitted(analysis)
    values, guards = simulate(fit, steps, count, np.random.default_rng(seed_of(analysis)))
    unit = seasonal_unit(analysis, len(record.frame) + steps)[-steps:]
    return Scenarios(
        continuation(record.frame.index, steps), values / unit, fit_notices(fit) + guards
    )


def _both(analysis: Analysis) -> dict[str, tuple[Array, Array]]:
    """For history and the scenarios: run × time × series, and each time's column by season."""
    record, drawn = analysis.record, scenarios(analysis)
    n = len(record.frame)
    season = record.seasons.columns(0, n + len(drawn.index))[0]
    observed = record.observations / seasonal_unit(analysis, n)
    return {"history": (observed[None], season[:n]), "scenarios": (drawn.values, season[n:])}


def _standardised(values: Array, season: Array, count: int) -> tuple[Array, Array, Array]:
    by_season = [values[:, season == at].reshape(-1, values.shape[2]) for at in range(count)]
    means, spreads = (np.array([moment(part) for part in by_season]) for moment in (mean, std))
    return ratio(values - means[season], spreads[season], np.nan), means, spreads


def moments(analysis: Analysis) -> pd.DataFrame:
    """Mean, standard deviation, skewness and lag-1 correlation by season, of history and of the scenarios."""
    names, labels = analysis.record.names, analysis.record.columns[1]
    columns: dict[str, Array] = {}
    for source, (values, season) in _both(analysis).items():
        z, means, spreads = _standardised(values, season, len(labels))
        products = {"skewness": (z**3, season), "lag1": (z[:, 1:] * z[:, :-1], season[1:])}
        found = {"mean": means, "std": spreads}
        found |= {name: _standardised(*pair, len(labels))[1] for name, pair in products.items()}
        columns |= {f"{name}_{source}": moment.T.ravel() for name, moment in found.items()}
    index = pd.MultiIndex.from_product([names, labels], names=["series", "season"])
    return pd.DataFrame(columns, index).reset_index()


def correlations(analysis: Analysis) -> pd.DataFrame:
    """Between the series' standardised anomalies, in history and in the scenarios."""
    names = np.array(analysis.record.names, dtype=object)
    first, second = np.triu_indices(len(names), 1)
    table = {"series": names[first], "other": names[second]}
    for source, (values, season) in _both(analysis).items():
        z = _standardised(values, season, len(analysis.record.columns[1]))[0]
        table[source] = pd.DataFrame(z.reshape(-1, len(names))).corr().to_numpy()[first, second]
    return pd.DataFrame(table)


@result(*_USES)
def beside_history(analysis: Analysis) -> tuple[Scenarios, pd.DataFrame, pd.DataFrame]:
    """The scenarios, their moments and their correlations."""
    return scenarios(analysis), moments(analysis), correlations(analysis)
