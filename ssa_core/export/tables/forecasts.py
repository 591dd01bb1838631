"""The tables of forecasts and their bands."""

import numpy as np
import pandas as pd

from ...analysis import Analysis
from ...analysis.results import outlook
from ...analysis.results.models import available
from ...forecasting.bands import LEVELS
from ...text.notices import sentences, warnings_about


def chosen_models(analysis: Analysis) -> list[str]:
    return available(analysis, analysis.settings.forecast.models) or ["recommended"]


def forecasts(analysis: Analysis) -> pd.DataFrame:
    """One line for each model, series and step."""
    tables = []
    for name in chosen_models(analysis):
        found = outlook.outlook(analysis, name)
        warnings = outlook.warnings(analysis, name)
        of_group = sentences(outlook.group_notices(analysis, name))
        steps = np.arange(1, len(found.index) + 1)
        for channel, series in enumerate(analysis.record.names):
            table = {"model": name, "series": series, "step": steps, "time": found.index}
            table["forecast"] = found.values[:, channel]
            for level, (lower, upper) in zip(LEVELS, found.limits[..., channel], strict=True):
                table |= {f"lower{level}": lower, f"upper{level}": upper}
            table["flags"] = " ".join([*of_group, *warnings_about(series, warnings)])
            table["mean"] = found.means[:, channel]
            table["unit"] = outlook.shown_unit(analysis, channel)
            tables.append(pd.DataFrame(table))
    return pd.concat(tables, ignore_index=True)


def coverage(analysis: Analysis) -> pd.DataFrame:
    rows = []
    for name in chosen_models(analysis):
        found = outlook.check(analysis, name)
        for series, shares in zip(analysis.record.names, found.coverage.T, strict=True):
            row = {
                "scoring": "out of sample",
                "model": name,
                "series": series,
                "origins": found.origins,
            }
            row |= {f"held{level}": share for level, share in zip(LEVELS, shares, strict=True)}
            rows.append(row | {"flags": " ".join(warnings_about(series, found.failures))})
    return pd.DataFrame(rows)
