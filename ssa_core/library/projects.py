"""`open_project`: an analysis that was saved in the dashboard."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from ..analysis import Analysis
from ..analysis.edits import editing
from ..analysis.results.best_model import lead
from ..errors import SsaError
from ..export import project
from ..export.tables.catalogue import ERRORS_AHEAD, TABLES
from ..forecasting.models.catalogue import MODELS
from ..reading.table import distinct
from ..series.source import Source
from ..series.timestep import span
from ..ssa.decomposition import Decomposition
from ..text.formats import format_components
from ..text.kinds.library import ABOUT_MODEL
from ..text.notices import warn
from ..text.summary import Summary
from .backtests import Backtest, backtest_of
from .forecasts import FORECAST_OPTIONS, Forecast, forecast_of
from .inputs import Form, Subject
from .models import OPTIONS
from .options import decomposed, given, overruled, word
from .results import Result, cautions, progress_bar

_TABLES = TABLES | {"errors-ahead": ERRORS_AHEAD}


@dataclass(frozen=True, eq=False, repr=False)
class Project(Result):
    """An analysis, as `open_project` or `analyse` gives it, with the numbers that the dashboard shows.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> project = ssa.open_project("review.ssaproj")  # doctest: +SKIP
    >>> parts = project.decomposition.split(project.groups)  # doctest: +SKIP
    """

    _subject: Subject

    @property
    def frame(self) -> pd.DataFrame:
        """The chosen series over the chosen range, with NaN at the gaps."""
        return self._subject.analysis.record.observed.copy()

    @property
    def decomposition(self) -> Decomposition:
        """Of the series with their gaps filled. Where there are stages, that of the last."""
        return self._subject.analysis.decomposition

    @property
    def groups(self) -> dict[str, list[int]]:
        """The components of `decomposition` that each group holds."""
        groups = self._subject.analysis.groups
        names = distinct(["residual", *(group.name for group in groups)])[1:]
        return {name: list(group.components) for name, group in zip(names, groups, strict=True)}

    def forecast(
        self,
        steps: int | None = None,
        model: str = "recommended",
        *,
        progress: bool = False,
        **options: Any,
    ) -> Forecast:
        """As `ssa_core.forecast`, with the project's settings for all that is not given.

        With another `window` or `method` and no `components`, the groups follow their content.
        """
        options = given(options, FORECAST_OPTIONS, steps=steps)
        with progress_bar(progress):
            result = forecast_of(overruled(self._subject, options), model, options)
        warn(cautions(result._notices))
        return result

    def backtest(
        self,
        models: str | Iterable[str] | None = None,
        origins: int | None = None,
        steps: int | None = None,
        *,
        progress: bool = False,
        **options: Any,
    ) -> Backtest:
        """As `ssa_core.backtest`, with the project's settings for all that is not given."""
        options = given(options, OPTIONS, origins=origins, steps=steps)
        with progress_bar(progress):
            result = backtest_of(overruled(self._subject, options), models, options)
        warn(cautions(result._notices))
        return result

    def best_model(self, shown: str = "recommended") -> pd.DataFrame:
        """For each series, the lowest RMSE out of sample, and whether its lead is more than chance.

        The `rival` is the model `shown`, or else "recommended", or else the runner-up. `pvalue` is
        Diebold and Mariano's, and allows for the `count` of models that might have come first.
        """
        analysis, shown = self._subject.analysis, word("shown", shown, MODELS)
        lines = []
        for channel, name in enumerate(analysis.record.names):
            found = lead(analysis, shown, channel)
            if found:
                lines.append({"series": name} | vars(found))
        columns = ["series", "best", "rival", "rmse", "rival_rmse", "count", "origins", "pvalue"]
        return pd.DataFrame(lines, columns=columns)

    def table(self, name: str, *, progress: bool = False) -> pd.DataFrame:
        """Any table of the dashboard's Export menu.

        Parameters
        ----------
        name : str
            One of these, or any that ``ssa-workbench forecast --table`` takes.

            - "reconstructions", "eigentriples" and "wcorrelations", of the groups.
            - "errors": the three scorings, one step ahead. "errors-ahead" is over all steps.
            - "residual-tests": Ljung-Box and BDS. "modes": ESPRIT's, for each group.
        progress : bool, default False
            Show a progress bar.

        Returns
        -------
        pandas.DataFrame
            The table. What it would warn of on the page comes as `SsaWarning`.
        """
        export, analysis = _TABLES[word("name", name, _TABLES)], self._subject.analysis
        with progress_bar(progress):
            table, told = export.build(analysis), export.notices(analysis)
        about_models = [
            replace(ABOUT_MODEL(model=model, notice=notice), severity=notice.severity)
            for model, notices in told.items()
            for notice in notices
        ]
        warn(cautions(tuple(about_models)))
        return table

    def _summary(self) -> Summary:
        analysis = self._subject.analysis
        record = analysis.record
        line = (
            f"Project on {analysis.source.title}: {len(record.names)} series, "
            f"{span(record.frame.index)}."
        )
        rows = [
            (group.name, format_components(group.components), d.window, group.in_signal)
            for group, d in analysis.all_groups
        ]
        table = pd.DataFrame(rows, columns=["group", "components", "window", "in signal"])
        return Summary([line], table, self.notes)


def open_project(path: str | os.PathLike[str]) -> Project:
    """Open a project that the dashboard saved, in this or any earlier release.

    Parameters
    ----------
    path : str or os.PathLike
        An .ssaproj file.

    Returns
    -------
    Project
        The data, decomposition and groups as they were saved.

    Warns
    -----
    SsaWarning
        If a result has changed since the project was saved, or it has settings that are unknown.

    Examples
    --------
    >>> import ssa_core as ssa
    >>> project = ssa.open_project("review.ssaproj")  # doctest: +SKIP
    >>> project.backtest().leaderboard  # doctest: +SKIP
    """
    if not isinstance(path, str | os.PathLike):
        raise SsaError(f"path is {path!r}, but must be the path of an .{project.SUFFIX} file.")
    saved = project.unpack(Source.from_paths(path).files[0])
    analysis = Analysis(saved.source, saved.settings)
    if project.is_bare(saved.settings, saved.view):
        edited = editing.opened(analysis)
    else:
        edited = project.up_to_date(analysis, saved.format, saved.view)
    unknown = project.unknown_notices(saved.unknown)
    record = edited.analysis.record
    subject = Subject(edited.analysis, Form(record.names, record.frame.columns))
    notices = (*unknown, *edited.notices, *record.notices, *decomposed(subject).notices)
    warn(cautions(notices))
    return Project(notices, subject)
