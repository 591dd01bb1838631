"""`forecast`: what a model says about the time after the record."""

import math
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import pandas as pd

from ..analysis import Analysis
from ..analysis.results import outlook
from ..errors import SsaError, positive_number
from ..export.tables import forecasts as tables
from ..export.tables.totals import summed_up
from ..forecasting.bands import WIDEST, band_of
from ..forecasting.models.catalogue import MODELS
from ..text import verdicts
from ..text.kinds import library as kinds
from ..text.notices import Notice, english_sentences, warn
from ..text.summary import Summary
from .inputs import Form, Subject
from .models import OPTIONS, with_models
from .options import Options, changed, given, subject_of, word
from .results import Result, cautions, progress_bar

FORECAST_OPTIONS = (*OPTIONS, "origins", "percent", "group")
_OF_A_GROUP = ("ssa-recurrent", "ssa-vector")


@dataclass(frozen=True, eq=False, repr=False)
class Forecast(Result):
    """A forecast with its bands, as `forecast` gives it. Series come in the input's form.

    Attributes
    ----------
    model : str
        Its name.
    table : pandas.DataFrame
        What ``ssa-workbench forecast`` prints: a line for each series and step.
    coverage : pandas.DataFrame
        For each series, how often the 80% and 95% bands held out of sample.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> sst = ssa.load_example("sst").frame.iloc[:, 0]
    >>> f = ssa.forecast(sst, steps=2, model="par", origins=24)
    >>> lower, upper = f.band(0.8)
    >>> bool((lower < f.point).all() and (f.point < upper).all())
    True
    """

    model: str
    table: pd.DataFrame
    coverage: pd.DataFrame
    _outlook: outlook.Outlook
    _check: outlook.Check
    _form: Form
    _analysis: Analysis
    _remarks: tuple[str, ...]  # on what was forecast, and in which units

    @property
    def history(self) -> Any:
        """What was forecast from, on its regular grid, with NaN at the gaps."""
        return self._form.like(self._outlook.history.to_numpy(), self._outlook.history.index)

    @property
    def point(self) -> Any:
        """The forecast: the median, unless `point="mean"` was given."""
        return self._form.like(self._outlook.values, self._outlook.index)

    @property
    def mean(self) -> Any:
        """The expected value, which for a skewed series lies above the median."""
        return self._form.like(self._outlook.means, self._outlook.index)

    def band(self, level: float = 0.95) -> tuple[Any, Any]:
        """The limits between which each value should fall with this probability.

        Parameters
        ----------
        level : float, default 0.95
            At most 0.95. The bands at 0.8 and 0.95 are the ones that `coverage` checks.

        Returns
        -------
        lower, upper : ndarray, Series or DataFrame
            Each like `point`.
        """
        limits = band_of(self._outlook.quantiles, positive_number("level", level, WIDEST))
        lower, upper = (self._form.like(limit, self._outlook.index) for limit in limits)
        return lower, upper

    def totals(self, below: float | None = None) -> pd.DataFrame:
        """The mean and the total over the next year, and the sum of the series, with their bands.

        A horizon under a year, or one without dates, is taken whole. Bands come from joint paths.
        Logarithms, temperatures and series in different units are not added up.

        Parameters
        ----------
        below : float, optional
            The level that `chance_below` is about, by default each line's long-term mean.

        Returns
        -------
        pandas.DataFrame
            What ``ssa-workbench forecast --table totals`` prints. `statistic` is "mean" or
            "total" from `start` to `end`, or "value" for the sum at one step. `point` says
            whether `forecast` is the median or the mean.

        Examples
        --------
        >>> import ssa_core as ssa
        >>> sst = ssa.load_example("sst").frame.iloc[:, 0]
        >>> year = ssa.forecast(sst, model="par", origins=24).totals(below=30).iloc[0]
        >>> year["statistic"], bool(year["chance_below"] > 0.975)
        ('mean', True)
        """
        if below is not None and not (isinstance(below, Real) and math.isfinite(below)):
            raise SsaError(f"below is {below!r}, but must be a finite number.")
        return self._form.labelled(summed_up(self._analysis, below))

    def _summary(self) -> Summary:
        title, names = MODELS[self.model].title, self._form.names
        lines = [f"Forecast by {title}, to step {len(self._outlook.index)}."]
        if self._check.origins:
            held = pd.DataFrame(self._check.coverage).mean(axis=1)
            lines.append(verdicts.coverage(title, self._check.origins, *held))
        shown = ["time", "forecast", "lower80", "upper80", "lower95", "upper95"]
        return Summary(lines, self.table[["series", *shown] if names[1:] else shown], self.notes)


def forecast(
    x: Any,
    steps: int | None = None,
    model: str = "recommended",
    *,
    window: int | None = None,
    components: Any = None,
    progress: bool = False,
    **options: Any,
) -> Forecast:
    """Forecast with bands, and check both out of sample, as the Forecast tab does.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        One series, or time × channel. Gaps are filled. Dates give the seasons; without them,
        give `period`.
    steps : int, optional
        How far ahead; by default one seasonal cycle, or 12 where that is under 12 or over 52 steps.
    model : str, default "recommended"
        "recommended", "climatology", "seasonal-naive", "naive", "par", "par-log", "par-a" or
        "ssa-auto"; or, with `components`, "ssa-recurrent", "ssa-vector", "par+ssa" or "hybrid".
    window : int, optional
        L; by default half the record, in whole periods.
    components : list of int, dict or "auto", optional
        The signal: component numbers, or named groups as `suggest_groups` gives them. "auto"
        suggests them afresh from each past, so that no later value has a part in the choice.
    progress : bool, default False
        Show a progress bar.
    **options
        The manual lists their values, under "The library".

        - The data: `period`, `seasons`, `gaps`, `gap_window` and `gap_rank`.
        - The decomposition: `n_components`, `stacking`, `method`, `projection`, `scale`,
          `separations`, `stages` and `cadzow`.
        - PAR(p): `orders`, `max_order`, `par_log` and `estimator`.
        - The forecast: `direction`, `point`, `seed`, `origins`, `percent` and `group`.

    Returns
    -------
    Forecast
        The `point` forecast, its `band`, and how often the bands held.

    Warns
    -----
    SsaWarning
        If the model or its bands failed their backtest, a guard acted, or the index is irregular.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> sst = ssa.load_example("sst").frame.iloc[:, 0]
    >>> f = ssa.forecast(sst, steps=2, model="par", origins=24)
    >>> f.point.index.strftime("%Y-%m").tolist()
    ['2011-01', '2011-02']
    """
    options = given(options, FORECAST_OPTIONS, steps=steps, window=window, components=components)
    with progress_bar(progress):
        result = forecast_of(subject_of(x, options), model, options)
    warn(cautions(result._notices))
    return result


def forecast_of(subject: Subject, model: str, options: Options) -> Forecast:
    subject = with_models(subject, "model", word("model", model, MODELS), options)
    if "group" in options:
        subject = _with_group(subject, model, options["group"])
    analysis, form = subject.analysis, subject.form
    remarks = _what_is_forecast(subject, model)
    return Forecast(
        (*remarks, *subject.notices, *outlook.warnings(analysis, model)),
        model,
        form.labelled(tables.forecasts(analysis)),
        form.labelled(tables.coverage(analysis)),
        outlook.outlook(analysis, model),
        outlook.check(analysis, model),
        form,
        analysis,
        tuple(english_sentences(remarks)),
    )


def _with_group(subject: Subject, model: str, group: Any) -> Subject:
    """The empty name stands for the whole signal, in place of a project's saved group."""
    analysis = subject.analysis
    if not isinstance(group, str) or group:
        if model not in _OF_A_GROUP:
            raise SsaError(
                f"group is {group!r}, but only 'ssa-recurrent' and 'ssa-vector' continue one group."
            )
        word("group", group, [known.name for known in analysis.groups])
    settings = changed(analysis.settings, "forecast.group", group)
    return replace(subject, analysis=replace(analysis, settings=settings))


def _what_is_forecast(subject: Subject, model: str) -> list[Notice]:
    """Where that is not the series in its own units, as a project's settings may have it."""
    notices = outlook.group_notices(subject.analysis, model)
    if outlook.in_percent(subject.analysis):
        notices.append(kinds.IN_PERCENT())
    return notices


def to_draw(f: Forecast) -> tuple[outlook.Outlook, outlook.Check, Form, tuple[str, ...]]:
    """A figure's way into a forecast. It is kept off the class, whose names are public."""
    return f._outlook, f._check, f._form, f._remarks
