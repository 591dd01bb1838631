"""A forecast's values and bands, as heads and rows (see widgets.table)."""

from typing import Any

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import totals
from ssa_core.analysis.results.totals import Estimate, Statistic
from ssa_core.forecasting.bands import LEVELS
from ssa_core.series.timestep import stamp
from ssa_core.text.answers import amount
from ssa_core.text.translation import joined, tr

from ..answer import decimals_of
from .cells import Cells

STATISTICS: dict[Statistic, str] = {"mean": tr("Mean"), "total": tr("Total")}


def by_step(
    analysis: Analysis, name: str, channel: int | None, statistic: Statistic = "mean"
) -> Cells:
    """Of one series, or with None of the sum of all. The period's mean or total comes last.

    Values are as the settings show them, and the last column has the forecast the other way.
    """
    found, percent = totals.prospect(analysis, name, channel), totals.as_percent(analysis, name)
    own = totals.unit_of(analysis, channel)
    unit, other_unit = ("%MLT", own or tr("In units")) if percent else (own, "%MLT")
    both = percent or not totals.why_no_percent(analysis, name, channel)

    def lines(labels: list[str], estimate: Estimate) -> list[list[Any]]:
        shown, other = estimate, estimate.in_percent()
        if percent:
            shown, other = other, shown
        decimals = decimals_of(shown)
        columns = [labels, [amount(value, decimals) for value in shown.forecast]]
        for limits in shown.limits:
            ends = [(amount(low, decimals), amount(high, decimals)) for low, high in limits.T]
            columns.append([tr("{first} to {last}", first=low, last=high) for low, high in ends])
        if both:
            decimals = decimals_of(other)
            columns.append([amount(value, decimals) for value in other.forecast])
        return [list(line) for line in zip(*columns, strict=True)]

    step = analysis.record.step
    rows = lines([stamp(time, step) for time in found.index], found.by_step)
    if len(found.period) > 1:
        if totals.why_no_total(analysis, channel):
            statistic = "mean"
        label = joined(", ", [STATISTICS[statistic], step.duration(len(found.period))])
        rows += lines([label], found.over_period(statistic))
    title = joined(", ", [tr("Forecast"), unit]) if unit else tr("Forecast")
    head = ["", title, *(tr("{level}% band", level=level) for level in LEVELS)]
    return [*head, other_unit] if both else head, rows
