"""A forecast's values and bands, as heads and rows (see widgets.table)."""

from typing import Any

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import totals
from ssa_core.analysis.results.totals import Estimate, Statistic
from ssa_core.forecasting.bands import LEVELS
from ssa_core.series.timestep import stamp
from ssa_core.text.answers import amount

from ..answer import decimals_of
from .cells import Cells


def by_step(
    analysis: Analysis, name: str, channel: int | None, statistic: Statistic = "mean"
) -> Cells:
    """Of one series, or with None of the sum of all. The period's mean or total comes last.

    Values are as the settings show them, and the last column has the forecast the other way.
    """
    found, percent = totals.prospect(analysis, name, channel), totals.as_percent(analysis, name)
    own = totals.unit_of(analysis, channel)
    unit, other_unit = ("%MLT", own or "In units") if percent else (own, "%MLT")
    both = percent or not totals.why_no_percent(analysis, name, channel)

    def lines(labels: list[str], estimate: Estimate) -> list[list[Any]]:
        shown, other = estimate, estimate.in_percent()
        if percent:
            shown, other = other, shown
        decimals = decimals_of(shown)
        columns = [labels, [amount(value, decimals) for value in shown.forecast]]
        for limits in shown.limits:
            columns.append(
                [f"{amount(low, decimals)} to {amount(high, decimals)}" for low, high in limits.T]
            )
        if both:
            decimals = decimals_of(other)
            columns.append([amount(value, decimals) for value in other.forecast])
        return [list(line) for line in zip(*columns, strict=True)]

    step = analysis.record.step
    rows = lines([stamp(time, step) for time in found.index], found.by_step)
    if len(found.period) > 1:
        if totals.why_no_total(analysis, channel):
            statistic = "mean"
        label = f"{statistic.capitalize()}, {step.duration(len(found.period))}"
        rows += lines([label], found.over_period(statistic))
    head = ["", f"Forecast, {unit}" if unit else "Forecast", *(f"{at}% band" for at in LEVELS)]
    return [*head, other_unit] if both else head, rows
