"""The paper's years, window and groups, on a user's data."""

from dataclasses import replace

import pandas as pd

from ....errors import SsaError
from ....series.selection import Selection, select
from ....series.timestep import Step, step_of
from ....text.translation import tr
from ....variants.recipe import Group, Recipe
from ...analysis import Analysis
from ...settings import Settings
from . import published
from .subsystems import by_name, by_pattern

_LEAST_YEARS = 50  # the window alone takes 41
_RECIPE = Recipe(published.WINDOW, stacking="vertical")
# The components that the paper names; it does not list the rest of its grouping.
_GROUPS = (Group("Trend", (1,), 0), Group("Harmonic", (2, 3, 4, 5), 1))


def subsystems_of(frame: pd.DataFrame) -> dict[str, str]:
    """Each subsystem's column. Raises SsaError, which says why, if there are no such four."""
    if step_of(frame.index) != Step(months=1):
        raise SsaError(tr("The paper's series are monthly, and these are not."))
    if frame.shape[1] < len(published.SUBSYSTEMS):
        raise SsaError(
            tr("The paper takes four series, and here there are {count}.", count=frame.shape[1])
        )
    found = by_name(list(frame.columns)) or by_pattern(frame)
    if found is None:
        raise SsaError(
            tr(
                "Neither names nor seasons tell which series is which subsystem. On the Data "
                "tab, tick four and name them SE, S, NE and N."
            )
        )
    return found


def set_up(analysis: Analysis) -> Analysis:
    """On the same source, read and named as it is now. Raises SsaError if that does not suit."""
    data = analysis.settings.data
    selection = Selection(rename=data.selection.rename, aggregate=data.selection.aggregate)
    if len(data.selection.series or ()) >= len(published.SUBSYSTEMS):
        selection = replace(selection, series=data.selection.series)
    frame = select(analysis.reading, selection).frame
    columns = list(subsystems_of(frame).values())
    years = pd.DatetimeIndex(frame.index).year
    within = (years >= published.FIRST_YEAR) & (years <= published.LAST_YEAR)
    shortest = int(frame.loc[within, columns].count().min())
    if shortest < 12 * _LEAST_YEARS:
        raise SsaError(
            tr(
                "L = {window} needs {needed} months of each series within {first}–{last}, and "
                "the shortest has {shortest}.",
                window=published.WINDOW,
                needed=12 * _LEAST_YEARS,
                first=published.FIRST_YEAR,
                last=published.LAST_YEAR,
                shortest=shortest,
            )
        )
    in_file = dict(zip(frame.columns, selection.series or analysis.reading.frame, strict=True))
    selection = replace(
        selection,
        series=tuple(str(in_file[column]) for column in columns),
        start=str(published.FIRST_YEAR) if years[0] < published.FIRST_YEAR else None,
        end=str(published.LAST_YEAR) if years[-1] > published.LAST_YEAR else None,
    )
    data = replace(data, selection=selection, period=None, seasons=None)
    return replace(analysis, settings=Settings(data, _RECIPE, _GROUPS))


def is_set_up(analysis: Analysis) -> bool:
    """Whether data, decomposition and PAR(p) are the paper's. The groups are the user's to try."""
    try:
        wanted = set_up(analysis).settings
    except SsaError:
        return False
    settings = analysis.settings
    return (
        settings.data == wanted.data
        and replace(settings.recipe, n_components=_RECIPE.n_components) == _RECIPE
        and settings.forecast.par == wanted.forecast.par
    )


def is_simulated(analysis: Analysis) -> bool:
    """By the first line, which the example keeps when it is downloaded and opened again."""
    return analysis.source.files[0].content.startswith(b"# Simulated")
