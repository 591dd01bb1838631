"""The tables of the PAR(p) model and its scenarios."""

import numpy as np
import pandas as pd

from ...analysis import Analysis
from ...analysis.results import par, scenarios
from ...reading.table import distinct
from ...text.durations import unit_of
from .units import shown_units, with_unit


def scenario_paths(analysis: Analysis) -> pd.DataFrame:
    """A column for each series. Where their units differ, `unit` reads "SE: MWmed; rain: mm"."""
    drawn, names = scenarios.scenarios(analysis), analysis.record.names
    count, steps, width = drawn.values.shape
    labels = {
        "scenario": np.repeat(np.arange(1, count + 1), steps),
        "time": np.tile(drawn.index, count),
    }
    values = pd.DataFrame(drawn.values.reshape(-1, width), columns=names)
    table = pd.concat([pd.DataFrame(labels), values], axis=1)
    units = shown_units(analysis)
    each = (f"{name}: {unit}" for name, unit in zip(names, units, strict=True) if unit)
    heading = distinct([*table.columns, "unit"])[-1]
    table[heading] = units[0] if len(set(units)) == 1 else "; ".join(each)
    return table


def parameters(analysis: Analysis) -> pd.DataFrame:
    """`unit` is that of the mean and the deviation."""
    return with_unit(par.parameters(analysis), analysis, par.parameter_units(analysis))


def moments(analysis: Analysis) -> pd.DataFrame:
    """`unit` is that of the means and the deviations."""
    return with_unit(scenarios.moments(analysis), analysis, shown_units(analysis))


def droughts(analysis: Analysis) -> pd.DataFrame:
    """The worst cycles are in the series' unit, and runs in time steps."""
    table = with_unit(scenarios.droughts(analysis), analysis, shown_units(analysis))
    table.loc[~table["statistic"].str.startswith("worst"), "unit"] = ""
    table.loc[table["statistic"].str.endswith("_run"), "unit"] = f"{unit_of(analysis.record.step)}s"
    return table
