"""Forecast models and backtests, as an analysis's settings define them."""

from collections.abc import Iterable

from ...errors import SsaError, one_of, whole_number
from ...forecasting.backtest import Backtest, backtest, choose_origins
from ...forecasting.history import Past
from ...forecasting.models.catalogue import MODELS, Ingredients
from ...forecasting.models.interface import Model
from ...forecasting.par.estimation import points_needed, too_short
from ...progress import tracked
from ...text.formats import quoted
from ..analysis import Analysis

MAX_HORIZON = 1000


def build(analysis: Analysis, name: str) -> Model:
    entry, choices = MODELS[one_of("The model", name, MODELS)], analysis.settings.forecast
    if entry.needs_signal and analysis.signal.empty:
        raise SsaError(f"{name} needs a signal. Put components in a group, or give --signal 1-5.")
    return entry.build(Ingredients(analysis.signal, choices.par, choices.direction))


def available(analysis: Analysis, names: Iterable[str]) -> list[str]:
    """Those of the models that the settings allow: SSA models need a signal."""
    return [name for name in names if not analysis.signal.empty or not MODELS[name].needs_signal]


def title_of(analysis: Analysis, name: str) -> str:
    title = MODELS[name].title.replace("SSA", "MSSA" if len(analysis.record.names) > 1 else "SSA")
    logged = analysis.settings.forecast.par.log and name in ("par", "par-a", "par+ssa")
    return title + ", log" * logged


def horizon_of(analysis: Analysis) -> int:
    """By default one seasonal cycle, or 12 steps where that is very short or long."""
    given, period = analysis.settings.forecast.horizon, analysis.record.period
    usual = period if 12 <= period <= 52 else 12
    return usual if given is None else whole_number("The horizon", given, 1, MAX_HORIZON)


def origins_of(analysis: Analysis) -> range:
    record = analysis.record
    return choose_origins(len(record.frame), record.period, analysis.settings.forecast.origins)


def whole_past(analysis: Analysis) -> Past:
    record = analysis.record
    counts = record.frame.count()
    if counts.min() < points_needed(record.period):
        raise too_short(f"The series {quoted(counts.idxmin())}", int(counts.min()), record.period)
    return record.history.until(len(record.frame))[0]


def backtests(analysis: Analysis, names: Iterable[str], horizon: int) -> dict[str, Backtest]:
    models, origins = {name: build(analysis, name) for name in names}, origins_of(analysis)

    def run(model: Model) -> Backtest:
        key = ("backtest", model, origins, horizon)
        return analysis.remember(
            key, lambda: backtest(analysis.record.history, model, origins, horizon)
        )

    return dict(
        zip(models, tracked("Refitting at each origin", [*models.values()], run), strict=True)
    )
