"""The table of a forecast summed up: over the next year, and over the series."""

import numpy as np
import pandas as pd

from ...analysis import Analysis
from ...analysis.results import outlook, totals
from ...analysis.results.totals import Estimate
from ...forecasting.bands import LEVELS
from ...text.notices import sentences, warnings_about
from .forecasts import chosen_models

SUM = "Sum of all series"


def summed_up(analysis: Analysis, level: float | None = None) -> pd.DataFrame:
    """For each model and series its mean and total over the period; for their sum, each step too.

    What does not add up has no line. The chance is of being below `level`, or the long-term mean.
    """
    channels: list[int | None] = list(range(len(analysis.record.names)))
    if not totals.why_no_sum(analysis):
        channels.append(None)
    tables = [
        _of_series(analysis, name, channel, level)
        for name in chosen_models(analysis)
        for channel in channels
    ]
    return pd.concat(tables, ignore_index=True)


def _of_series(
    analysis: Analysis, name: str, channel: int | None, level: float | None
) -> pd.DataFrame:
    found, percent = totals.prospect(analysis, name, channel), totals.as_percent(analysis, name)
    series = SUM if channel is None else analysis.record.names[channel]

    def lines(statistic: str, start: pd.Index, end: pd.Index, estimate: Estimate) -> pd.DataFrame:
        table = {
            "model": name,
            "series": series,
            "statistic": statistic,
            "start": start,
            "end": end,
        }
        shown = estimate.in_percent() if percent else estimate
        table |= {"point": found.point, "forecast": shown.forecast}
        for band, (lower, upper) in zip(LEVELS, shown.limits, strict=True):
            table |= {f"lower{band}": lower, f"upper{band}": upper}
        table |= {"median": shown.median, "mean": shown.mean, "long_term_mean": shown.long_term}
        no_percent = totals.why_no_percent(analysis, name, channel)
        table["percent_mlt"] = np.nan if no_percent else estimate.in_percent().forecast
        table["chance_below"] = shown.chance_below(shown.long_term if level is None else level)
        return pd.DataFrame(table)

    start, end = found.period[:1], found.period[-1:]
    tables = [lines("mean", start, end, found.over_period("mean"))]
    if not percent and len(found.period) > 1 and not totals.why_no_total(analysis, channel):
        tables.append(lines("total", start, end, found.over_period("total")))
    warnings = outlook.warnings(analysis, name) + found.notices
    if channel is None:
        tables.append(lines("value", found.index, found.index, found.by_step))
        flags = sentences(notice for notice in warnings if notice.severity != "note")
    else:
        flags = warnings_about(series, warnings)
    flags = [*sentences(outlook.group_notices(analysis, name)), *flags]
    unit = "%MLT" if percent else totals.unit_of(analysis, channel)
    table = pd.concat(tables, ignore_index=True).assign(flags=" ".join(flags), unit=unit)
    doubts = sentences(totals.doubts_of_total(analysis, channel))
    table.loc[table["statistic"] == "total", "flags"] = " ".join([*flags, *doubts])
    return table
