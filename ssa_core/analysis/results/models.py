"""Forecast models and backtests, as an analysis's settings define them."""

from collections.abc import Iterable, Sequence

from ...errors import SsaError, one_of, whole_number
from ...forecasting.backtest import Backtest, backtest
from ...forecasting.models.catalogue import MODELS, Ingredients
from ...forecasting.models.interface import Model
from ...forecasting.origins import choose_origins
from ...forecasting.par.estimation import too_short
from ...forecasting.past import Past
from ...progress import tracked
from ...text.formats import quoted
from ..analysis import Analysis
from ..caching import DATA, result

MAX_HORIZON = 1000


def build(analysis: Analysis, name: str) -> Model:
    entry, choices = MODELS[one_of("The model", name, MODELS)], analysis.settings.forecast
    if entry.needs_signal and analysis.signal.empty:
        raise SsaError(f"{name} needs a signal. Put components in a group, or give --signal 1-5.")
    return entry.build(Ingredients(analysis.signal, choices.par, choices.direction))


def available(analysis: Analysis, names: Iterable[str]) -> list[str]:
    """Those of the models that the settings allow: SSA models need a signal."""
    return [name for name in names if not analysis.signal.empty or not MODELS[name].needs_signal]


def horizon_of(analysis: Analysis) -> int:
    """By default one seasonal cycle, or 12 steps where that is very short or long."""
    given, period = analysis.settings.forecast.horizon, analysis.record.period
    usual = period if 12 <= period <= 52 else 12
    return usual if given is None else whole_number("The horizon", given, 1, MAX_HORIZON)


def origins_of(analysis: Analysis) -> Sequence[int]:
    return choose_origins(analysis.record, analysis.settings.forecast.origins)


def whole_past(analysis: Analysis) -> Past:
    record = analysis.record
    counts = record.observed.count()
    if counts.min() < record.points_needed:
        raise too_short(
            f"The series {quoted(counts.idxmin())}",
            int(counts.min()),
            record.points_needed,
            record.period,
        )
    return record.whole


def backtests(analysis: Analysis, names: Iterable[str], horizon: int) -> dict[str, Backtest]:
    models, origins = {name: build(analysis, name) for name in names}, origins_of(analysis)
    runs = tracked(
        "Refitting at each origin",
        list(models.values()),
        lambda model: _backtest(analysis, model, origins, horizon),
    )
    return dict(zip(models, runs, strict=True))


@result(*DATA)
def _backtest(analysis: Analysis, model: Model, origins: Sequence[int], horizon: int) -> Backtest:
    return backtest(analysis.record, model, origins, horizon)
