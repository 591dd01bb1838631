"""`scenarios`: synthetic futures for planning."""

from dataclasses import dataclass, replace
from typing import Any, get_args

import pandas as pd

from ..analysis.results import scenarios as drawing
from ..analysis.settings import ParModel
from ..export.tables.scenarios import droughts, moments, scenario_paths
from ..forecasting.models.catalogue import MODELS
from ..text.kinds.library import IN_PERCENT
from ..text.notices import warn
from ..text.summary import Summary
from .inputs import Form
from .options import DATA, PAR, changed, given, subject_of, word
from .results import Result, cautions, progress_bar

_OPTIONS = (*DATA, *PAR, "noise", "percent")


@dataclass(frozen=True, eq=False, repr=False)
class Scenarios(Result):
    """Synthetic series and their statistics beside history's, as `scenarios` gives them.

    Attributes
    ----------
    table : pandas.DataFrame
        A line for each scenario and time, a column for each series, and `unit`, which is "%MLT"
        with `percent`.
    moments : pandas.DataFrame
        Mean, standard deviation, skewness and lag-1 correlation by season.
    correlations : pandas.DataFrame
        Between the anomalies of each pair of series.
    droughts : pandas.DataFrame
        History's droughts among those of scenarios that have its length.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> s = ssa.scenarios(ssa.load_example("ena").frame["SE"], count=20, cycles=2)
    >>> s.paths.unstack("scenario").shape
    (24, 20)
    """

    table: pd.DataFrame
    moments: pd.DataFrame
    correlations: pd.DataFrame
    droughts: pd.DataFrame
    _drawn: drawing.Scenarios
    _form: Form
    _model: str

    @property
    def paths(self) -> Any:
        """Like x, indexed by scenario and time; for an array, scenario × time (× channel)."""
        count, steps, width = self._drawn.values.shape
        index = pd.MultiIndex.from_product(
            [range(1, count + 1), self._drawn.index], names=["scenario", "time"]
        )
        paths = self._form.like(self._drawn.values.reshape(-1, width), index)
        if self._form.columns is None:
            return paths.reshape(count, steps, *paths.shape[1:])
        return paths

    def _summary(self) -> Summary:
        count, steps, _ = self._drawn.values.shape
        lines = [
            f"{count:,} scenarios of {steps:,} steps, simulated by {MODELS[self._model].title}.",
            "They are compared with the history that it was fitted to, so in sample.",
        ]
        shown = [
            "series",
            "season",
            "mean_history",
            "mean_scenarios",
            "std_history",
            "std_scenarios",
        ]
        return Summary(lines, self.moments[shown], self.notes)


def scenarios(
    x: Any,
    count: int = 200,
    cycles: int = 10,
    model: ParModel = "par",
    seed: int = 1,
    *,
    progress: bool = False,
    **options: Any,
) -> Scenarios:
    """Simulate futures that keep the record's seasons, persistence and cross-correlations.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        As for `forecast`. Several series are drawn jointly.
    count : int, default 200
        How many scenarios.
    cycles : int, default 10
        The length of each in seasonal cycles, such as years. Without seasons a cycle is two steps.
    model : {"par", "par-a", "par-log"}, default "par"
        PAR(p), PAR(p)-A, or PAR(p) of the logarithms.
    seed : int, default 1
        The same seed gives the same scenarios.
    progress : bool, default False
        Show a progress bar.
    **options
        `noise` is "matched" to each season's distribution, or "lognormal". Also `percent`, and
        those of `forecast` for the data and PAR(p).

    Returns
    -------
    Scenarios
        The `paths`, and their statistics beside history's.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> flows = ssa.load_example("ena").frame[["SE", "S"]].to_numpy()
    >>> ssa.scenarios(flows, count=20, cycles=2, period=12).paths.shape
    (20, 24, 2)
    """
    options = given(options, _OPTIONS, count=count, cycles=cycles, seed=seed)
    model = word("model", model, get_args(ParModel))
    with progress_bar(progress):
        subject = subject_of(x, options)
        settings = changed(subject.analysis.settings, "forecast.par_model", model)
        analysis, form = replace(subject.analysis, settings=settings), subject.form
        drawn, correlations = drawing.scenarios(analysis), drawing.correlations(analysis)
        by_season, dry_spells = moments(analysis), droughts(analysis)
    notices = (*subject.notices, *drawing.notices(analysis))
    if analysis.settings.forecast.percent:
        notices = (IN_PERCENT(), *notices)
    warn(cautions(notices))
    return Scenarios(
        notices,
        scenario_paths(analysis),
        form.labelled(by_season),
        form.labelled(correlations),
        form.labelled(dry_spells),
        drawn,
        form,
        model,
    )
