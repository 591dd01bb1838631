"""The last column of a long table: the unit of each line's values."""

from collections.abc import Sequence

import pandas as pd

from ...analysis import Analysis
from ...analysis.results.outlook import shown_unit


def shown_units(analysis: Analysis) -> list[str]:
    """Of forecasts and scenarios, which may be in %MLT. Backtests never are."""
    return [shown_unit(analysis, channel) for channel in range(len(analysis.record.names))]


def with_unit(table: pd.DataFrame, analysis: Analysis, units: Sequence[str]) -> pd.DataFrame:
    """`units` has one for each series of the analysis."""
    by_series = dict(zip(analysis.record.names, units, strict=True))
    return table.assign(unit=table["series"].map(by_series))
