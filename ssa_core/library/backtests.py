"""`backtest`: models against one another, out of sample."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from ..analysis.results.leaderboard import chosen_backtests
from ..analysis.results.models import available, horizon_of, origins_of
from ..analysis.results.scoring import scored_times
from ..export.tables import errors as tables
from ..series.timestep import span
from ..text import verdicts
from ..text.kinds.library import ABOUT_MODEL
from ..text.notices import warn
from ..text.summary import Summary
from .inputs import Subject
from .models import OPTIONS, with_models
from .options import Options, given, subject_of
from .results import Result, cautions, progress_bar

_SHOWN = ["series", "model", "n", "mape", "rmse", "mae", "bias", "skill", "held80", "held95"]


@dataclass(frozen=True, eq=False, repr=False)
class Backtest(Result):
    """Forecasts from rolling origins and their errors, as `backtest` gives them.

    Attributes
    ----------
    forecasts : pandas.DataFrame
        A line for each model, series, origin and step. `origin` is the last time that was seen.
    errors : pandas.DataFrame
        Step 1 by season, then each later step, and all steps together.
    leaderboard : pandas.DataFrame
        For each series, best RMSE first, with the last value ("naive") always among the models.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> b = ssa.backtest(ssa.load_example("sst").frame, ["par"], origins=24)
    >>> b.forecasts.columns[:7].tolist()
    ['model', 'series', 'origin', 'step', 'time', 'forecast', 'observed']
    """

    forecasts: pd.DataFrame
    errors: pd.DataFrame
    leaderboard: pd.DataFrame
    _lines: tuple[str, ...]

    def _summary(self) -> Summary:
        return Summary(self._lines, self.leaderboard[_SHOWN], self.notes)


def backtest(
    x: Any,
    models: str | Iterable[str] | None = None,
    origins: int | None = None,
    steps: int = 1,
    *,
    window: int | None = None,
    components: Any = None,
    progress: bool = False,
    **options: Any,
) -> Backtest:
    """Score models out of sample: at each origin, everything is redone on the past alone.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        As for `forecast`. Gaps are filled from each past, and are never scored.
    models : list of str, optional
        Named as for `forecast`. By default the Forecast tab's, as far as `components` allows.
    origins : int, optional
        Each of the last so many points is forecast. By default 120, or a third of a short record,
        spread over the last year where steps are fine.
    steps : int, default 1
        How far ahead each origin forecasts.
    window : int, optional
        L; by default half the record, in whole periods.
    components : list of int, dict or "auto", optional
        The signal, as for `forecast`. With "auto", no target has a part in choosing it.
    progress : bool, default False
        Show a progress bar.
    **options
        As for `forecast`, without `percent` and `group`.

    Returns
    -------
    Backtest
        Every forecast, the errors and the leaderboard.

    Warns
    -----
    SsaWarning
        If a model diverged, lost to a naive forecast or had bands that failed.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> b = ssa.backtest(ssa.load_example("sst").frame, ["par", "naive"], origins=24, steps=3)
    >>> b.leaderboard["model"].tolist()
    ['par', 'naive']
    """
    named = {"origins": origins, "steps": steps, "window": window, "components": components}
    options = given(options, OPTIONS, **named)
    with progress_bar(progress):
        result = backtest_of(subject_of(x, options), models, options)
    warn(cautions(result._notices))
    return result


def backtest_of(subject: Subject, models: Any, options: Options) -> Backtest:
    if models is None:
        models = available(subject.analysis, subject.analysis.settings.forecast.models)
    subject = with_models(subject, "models", models, options)
    analysis, form = subject.analysis, subject.form
    notices = list(subject.notices)
    for model, run in chosen_backtests(analysis, True).items():
        for notice in run.failures + run.notices:
            # The last value is only a yardstick, so its failings put no result in question.
            severity = "note" if model == "naive" else notice.severity
            notices.append(replace(ABOUT_MODEL(model=model, notice=notice), severity=severity))
    lines = (
        f"Scored out of sample on {span(scored_times(analysis))}. "
        f"Origins: {len(origins_of(analysis))}. Steps ahead: {horizon_of(analysis)}.",
        verdicts.scored_point(analysis.settings.forecast.point),
    )
    return Backtest(
        tuple(notices),
        form.labelled(tables.every_forecast(analysis)),
        form.labelled(tables.by_season_and_step(analysis)),
        form.labelled(tables.standings(analysis)),
        lines,
    )
