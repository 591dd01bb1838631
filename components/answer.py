"""A forecast in words, for the page, the report and the workbook alike.

`channel` is a series' place in the record, or None for the sum of all.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import best_model, outlook, totals
from ssa_core.analysis.results.totals import Estimate, Statistic
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.series.timestep import stamp
from ssa_core.text import answers, verdicts
from ssa_core.text.formats import quoted, shortened
from ssa_core.text.group_names import shown_name
from ssa_core.text.translation import joined, said

from .labels import model_title


def decimals_of(estimate: Estimate) -> int:
    """For all its rows, so that they align."""
    lower, upper = estimate.limits[0]
    return answers.decimals_for(np.abs(estimate.forecast).max(), float(np.median(upper - lower)))


def series_title(analysis: Analysis, name: str, channel: int | None) -> str:
    """What the model of that name forecasts: a series or the sum of all, or one group of it."""
    names, group = analysis.record.names, outlook.continued_group(analysis, name)
    series = answers.sum_of(len(names)) if channel is None else shortened(names[channel], 40)
    return f"{series} ({shown_name(group)})" if group else series


@dataclass(frozen=True, eq=False)
class Headline:
    """The period's mean or total as it is shown: in the series' unit, or as %MLT."""

    estimate: Estimate
    statistic: Statistic
    unit: str
    first: str
    last: str

    @property
    def has_long_term(self) -> bool:
        return bool(np.isfinite(self.estimate.long_term[0]))

    def written(self, value: float, with_unit: bool = True) -> str:
        return answers.amount(value, decimals_of(self.estimate), self.unit if with_unit else "")


def headline(
    analysis: Analysis, name: str, channel: int | None, statistic: Statistic = "mean"
) -> Headline:
    """Where a total would mean nothing it is the mean."""
    found = totals.prospect(analysis, name, channel)
    if totals.why_no_total(analysis, channel):
        statistic = "mean"
    estimate, unit = found.over_period(statistic), totals.unit_of(analysis, channel)
    if totals.as_percent(analysis, name):
        estimate, unit = estimate.in_percent(), "%MLT"
    first, last = (stamp(found.period[at], analysis.record.step) for at in (0, -1))
    return Headline(estimate, statistic, unit, first, last)


def expectation(
    analysis: Analysis, name: str, channel: int | None, statistic: Statistic = "mean"
) -> list[str]:
    """What is expected over the next year, and then how that stands to the long-term mean."""
    shown = headline(analysis, name, channel, statistic)
    estimate, bare = shown.estimate, partial(shown.written, with_unit=False)
    lower, upper = estimate.limits[0, :, 0]
    series = series_title(analysis, name, channel)
    sentences = [
        answers.expected(
            shown.statistic,
            first=shown.first,
            last=shown.last,
            series=series if channel is None else quoted(series, 80),
            value=shown.written(estimate.forecast[0]),
            lower=bare(lower),
            upper=bare(upper),
        )
    ]
    long_term = estimate.long_term[0]
    if shown.has_long_term:
        below = estimate.chance_below(long_term)[0]
        sentences.append(answers.against_long_term(shown.written(long_term), below))
    return sentences


def bands_held(analysis: Analysis, name: str, channel: int, summed: bool = False) -> str:
    """How often a series' bands held. It stands in for the sum of all where that is shown.

    Nothing where the record is too short to check them, of which a warning tells.
    """
    check = outlook.check(analysis, name)
    if not check.origins:
        return ""
    held = verdicts.coverage(
        model_title(analysis, name), check.origins, *check.coverage[:, channel]
    )
    if summed:
        return joined(" ", [answers.sum_unchecked(analysis.record.names[channel]), held])
    return held


def best_model_verdict(analysis: Analysis, shown: str, channel: int) -> str:
    """Which model did best on a series, and whether by more than chance. It needs the leaderboard."""
    record = analysis.record
    if len(record.frame) <= record.points_needed:
        return said(answers.TOO_SHORT)
    lead = best_model.lead(analysis, shown, channel)
    if lead is None:
        return said(answers.NOT_COMPARED)
    sentences = [
        answers.best_model(
            model_title(analysis, lead.best),
            lead.count,
            quoted(record.names[channel]),
            model_title(analysis, lead.rival),
            1 - lead.rmse / lead.rival_rmse if lead.rival_rmse else 0,
        ),
        answers.lead(lead.pvalue, lead.origins, lead.origins_needed, lead.alike),
    ]
    if MODELS[lead.best].needs_signal and not analysis.settings.forecast.auto_signal:
        sentences.append(answers.GROUPS_SAW_ALL)
    return joined(" ", sentences)
