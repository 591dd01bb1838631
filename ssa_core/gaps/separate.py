"""Filling each series in the ways that its trials chose, and saying which."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, magnitude
from ..cache import Cache
from ..progress import report
from ..seasons.calendar import Seasons
from ..series.channels import inner_gaps
from ..text.kinds import gaps as kinds
from ..text.notices import Notice
from ..text.translation import tr
from .candidates import Filler, MethodName
from .choice import Choice, Chooser
from .companions import rows_of

_MOST_SERIES = 6  # beyond which the notices are by method, and not by series


@dataclass(frozen=True, eq=False)
class SeparateFilling:
    seasons: Seasons
    choices: tuple[Choice, ...]

    @classmethod
    def of(
        cls, observed: Array, seasons: Seasons, seasonal_only: bool, cache: Cache
    ) -> "SeparateFilling":
        observed = np.asfortranarray(observed)  # all the work is down the columns
        choices, gapped = [], np.flatnonzero(inner_gaps(observed).any(axis=0))
        for done, column in enumerate(gapped):
            report(tr("Filling gaps"), done / len(gapped))
            choices += Chooser(observed, int(column), seasons, seasonal_only, cache).choices()
        return cls(seasons, tuple(choices))

    def apply(self, values: Array) -> Array:
        filled, filler = np.array(values), Filler(np.asfortranarray(values), self.seasons)
        for choice in self.choices:
            rows = rows_of(choice.runs)
            filled[rows, choice.column] = filler.fill(choice.column, rows, choice.method)
        return filled

    def notices(self, gaps: Array, names: tuple[str, ...]) -> tuple[Notice, ...]:
        names = names or tuple(str(column + 1) for column in range(gaps.shape[1]))
        many = len({choice.column for choice in self.choices}) > _MOST_SERIES
        groups: dict[tuple[int | None, MethodName, bool], list[Choice]] = defaultdict(list)
        for choice in self.choices:
            series = None if many else choice.column
            groups[series, choice.method.name, choice.rmse is None].append(choice)
        return tuple(_notice(group, names, many) for group in groups.values())


def _notice(group: list[Choice], names: tuple[str, ...], many: bool) -> Notice:
    """For choices of one method, all tried or all untried; of one series unless there are `many`."""
    method, counts = group[0].method.name, [int(choice.lengths.sum()) for choice in group]
    series = tuple(dict.fromkeys(names[choice.column] for choice in group))
    if group[0].rmse is None:
        return kinds.FILLED_UNTRIED[method](count=sum(counts), names=series)
    errors = np.array([choice.rmse for choice in group])
    if many:
        shares = [own / lines if lines else 1 for own, lines in errors]
        share = float(np.median(shares))
        return kinds.MANY_FILLED_BY_TRIAL[method](count=sum(counts), names=series, share=share)
    unit = magnitude(errors)
    error, lines = unit * np.sqrt(np.average((errors / unit) ** 2, axis=0, weights=counts))
    companions = (names[at] for choice in group for at in choice.method.companions)
    return kinds.FILLED_BY_TRIAL[method](
        count=sum(counts),
        names=series,
        longest=max(int(choice.lengths.max()) for choice in group),
        companions=tuple(dict.fromkeys(companions)),
        error=float(error),
        lines=float(lines),
    )
