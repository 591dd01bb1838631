"""Forecast models and backtests, as an analysis's settings define them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import compress

from ...errors import SsaError, one_of, whole_number
from ...forecasting import reliability
from ...forecasting.backtest import Backtest, backtest, backtest_with_bands
from ...forecasting.footprint import require_for_backtests
from ...forecasting.models.catalogue import MODELS, Ingredients, ModelName
from ...forecasting.models.interface import Model
from ...forecasting.origins import choose_origins
from ...forecasting.par.estimation import too_short
from ...forecasting.past import Past
from ...progress import tracked
from ...text.kinds.forecasting import DIVERGED
from ...text.notices import Notice
from ...text.translation import tr
from ..analysis import Analysis
from ..caching import DATA, result

MAX_HORIZON = 1000

Finished = Callable[[str, Backtest], None]


def build(analysis: Analysis, name: str) -> Model:
    entry, choices = MODELS[one_of(tr("The model"), name, MODELS)], analysis.settings.forecast
    if entry.needs_signal and analysis.signal.empty:
        raise SsaError(tr("{name} needs a signal. Put components in a group.", name=entry.title))
    return entry.build(Ingredients(analysis.signal, choices.par, choices.direction))


def available(analysis: Analysis, names: Iterable[str]) -> list[str]:
    """Those of the models that the settings allow: SSA models need a signal."""
    return [name for name in names if not analysis.signal.empty or not MODELS[name].needs_signal]


def including(analysis: Analysis, name: ModelName) -> Analysis:
    """With that model among those that are compared and exported."""
    choices = analysis.settings.forecast
    if name in choices.models:
        return analysis
    return analysis.with_settings(forecast=replace(choices, models=(*choices.models, name)))


def horizon_of(analysis: Analysis) -> int:
    """By default one seasonal cycle, or 12 steps where that is very short or long."""
    given, period = analysis.settings.forecast.horizon, analysis.record.period
    usual = period if 12 <= period <= 52 else 12
    return usual if given is None else whole_number(tr("The horizon"), given, 1, MAX_HORIZON)


def origins_of(analysis: Analysis) -> Sequence[int]:
    return choose_origins(analysis.record, analysis.settings.forecast.origins)


def whole_past(analysis: Analysis) -> Past:
    record = analysis.record
    counts = record.observed.count()
    if counts.min() < record.points_needed:
        raise too_short(
            tr("The series {name:quoted}", name=counts.idxmin()),
            int(counts.min()),
            record.points_needed,
            record.period,
        )
    return record.whole


def seed_of(analysis: Analysis) -> int:
    return whole_number(tr("The seed"), analysis.settings.forecast.seed, 0)


def quickest_first(names: Iterable[str]) -> list[str]:
    return sorted(names, key=lambda name: MODELS[name].cost)


def backtests(
    analysis: Analysis,
    names: Iterable[str],
    horizon: int,
    bands: bool = False,
    finished: Finished | None = None,
) -> dict[str, Backtest]:
    """Of the chosen point. With `bands`, the distributions are scored too.

    The quickest are run first, and each is handed to `finished` as it ends.
    """
    models, origins = {name: build(analysis, name) for name in names}, origins_of(analysis)
    require_for_backtests(analysis.record, len(models), len(origins), horizon, bands)
    return _backtests(analysis, models, horizon, bands, finished)


def _backtests(
    analysis: Analysis,
    models: dict[str, Model],
    horizon: int,
    bands: bool,
    finished: Finished | None = None,
) -> dict[str, Backtest]:
    origins, seed = origins_of(analysis), seed_of(analysis) if bands else None
    point, order = analysis.settings.forecast.point, quickest_first(models)

    def run(name: str) -> Backtest:
        made = _backtest(analysis, models[name], origins, horizon, seed).of_point(point)
        if finished:
            finished(name, made)
        return made

    costs = [MODELS[name].cost for name in order]
    runs = dict(zip(order, tracked(tr("Refitting at each origin"), order, run, costs), strict=True))
    return {name: runs[name] for name in models}


@result(*DATA)
def _backtest(
    analysis: Analysis, model: Model, origins: Sequence[int], horizon: int, seed: int | None
) -> Backtest:
    if seed is None:
        return backtest(analysis.record, model, origins, horizon)
    return backtest_with_bands(analysis.record, model, origins, horizon, seed)


def judged(analysis: Analysis, runs: dict[str, Backtest]) -> dict[str, Backtest]:
    """With a warning for each way in which a model failed its backtest."""
    names, horizon = analysis.record.names, next(iter(runs.values())).forecasts.shape[1]
    simple = {name: build(analysis, name) for name in reliability.BASELINES}
    baselines = _backtests(analysis, simple, horizon, bands=False)  # their room was allowed for

    def failures(run: Backtest) -> tuple[Notice, ...]:
        found = [DIVERGED(name) for name in compress(names, reliability.diverged(run, baselines))]
        found += reliability.loses_to_naive(run, baselines, names)
        if run.covered is not None:
            found += reliability.failing_bands(run, names)
        return tuple(found)

    return {name: replace(run, failures=failures(run)) for name, run in runs.items()}
