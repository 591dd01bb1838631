"""The series as analysed: read, selected and filled."""

from dataclasses import dataclass
from functools import partial

import pandas as pd

from ..arrays import Array, mean
from ..cache import Cache
from ..errors import whole_number
from ..forecasting.history import History
from ..forecasting.par.yule_walker import by_year
from ..lazy import lazy
from ..series import timestep
from ..series.channels import Channels, inner_gaps
from ..series.reading import Reading
from ..text.formats import counted, listed, quoted
from ..text.kinds.reading import free_text
from ..text.notices import Notice
from .settings import DataSettings


@dataclass(frozen=True, eq=False)
class Record:
    """`observed` has NaN at gaps; `frame` has them filled, except at a series' ends."""

    observed: pd.DataFrame
    frame: pd.DataFrame
    incomplete: pd.DataFrame
    period: int
    notices: tuple[Notice, ...]
    history: History

    @property
    def names(self) -> list[str]:
        return list(self.frame.columns)

    @lazy
    def step(self) -> timestep.Step:
        return timestep.step_of(self.frame.index)

    @lazy
    def filled(self) -> Array:
        """Time × series: True at the points that were filled."""
        return inner_gaps(self.history.observed)

    @lazy
    def seasons(self) -> tuple[Array, list[str]]:
        """Each row's column in tables by season, and the columns' labels."""
        return timestep.season_columns(self.frame.index, self.period)

    @lazy
    def seasonal_means(self) -> Array:
        """Period × series, from the season of the first row."""
        return mean(by_year(self.history.observed, self.period, 1), axis=1).T

    @property
    def summary(self) -> str:
        """Such as "4 series · monthly · 1931–2012"."""
        what = f"{len(self.names)} series" if len(self.names) > 1 else self.names[0]
        return f"{what} · {self.step.adjective} · {timestep.span(self.frame.index)}"


def prepare(selected: Reading, settings: DataSettings, remember: Cache) -> Record:
    observed = selected.frame
    channels = Channels.of(observed)
    channels.spans()
    n, notes = len(observed), list(selected.notices)
    period = timestep.step_of(observed.index).period(n)
    if settings.period is not None:
        period = whole_number("The seasonal period", settings.period, 1, n, "the record's length")
    first_season = timestep.first_season(observed.index, period) or 1
    fill = partial(settings.gaps.apply, period=period)
    history = History(channels.values, period, first_season, lambda x: fill(x)[0], remember)
    values, how = fill(channels.values)
    if how:
        gaps = inner_gaps(channels.values).sum(axis=0)
        where = listed(quoted(name) for name in observed.columns[gaps > 0])
        text = f"{counted(int(gaps.sum()), 'missing value')} in {where} filled by {how}."
        notes.append(free_text(text, "gaps"))
    frame = channels.like(values)
    return Record(observed, frame, selected.incomplete, period, tuple(notes), history)
