"""The tables of a decomposition and its tests."""

import numpy as np
import pandas as pd

from ...analysis import Analysis
from ...analysis.results import diagnosis
from ...reading.table import distinct


def reconstructions(analysis: Analysis) -> pd.DataFrame:
    """For each series: the data, each group, the residual, and the values given to gaps."""
    record, parts = analysis.record, analysis.parts
    frames = [("observed", record.observed), *((g.name, frame) for g, frame in parts.groups)]
    frames.append(("residual", parts.residual))
    columns = []
    for channel, name in enumerate(record.names):
        prefix = f"{name} " if len(record.names) > 1 else ""
        columns += [(prefix + label, frame[name].to_numpy()) for label, frame in frames]
        if record.filled[:, channel].any():
            filled = np.where(record.filled[:, channel], record.frame[name], np.nan)
            columns.append((prefix + "filled", filled))
        if analysis.settings.recipe.cadzow:
            columns.append((prefix + "signal after Cadzow", parts.signal[name].to_numpy()))
        if (outliers := analysis.decomposition.discounted[name]).any():
            columns.append((prefix + "discounted", outliers.to_numpy(int)))
        if record.incomplete[name].any():
            columns.append((prefix + "incomplete", record.incomplete[name].to_numpy(int)))
    names = distinct(["time", *(label for label, _ in columns)])
    return pd.DataFrame(
        dict(zip(names, [record.frame.index, *(x for _, x in columns)], strict=True))
    )


def eigentriples(analysis: Analysis) -> pd.DataFrame:
    d = analysis.decomposition
    owner = {number: group.name for group in analysis.groups for number in group.components}
    numbers = range(1, d.n_components + 1)
    table = {
        "component": numbers,
        "singular_value": d.singular_values,
        "share": d.shares,
        "period": d.periods,
    }
    return pd.DataFrame(table | {"group": [owner.get(number, "residual") for number in numbers]})


def wcorrelations(analysis: Analysis) -> pd.DataFrame:
    """Signed, among the groups of the last stage and the residual."""
    label, *names = distinct(["group", *(group.name for group in analysis.groups), "residual"])
    table = pd.DataFrame(analysis.separability(), columns=names)
    table.insert(0, label, names)
    return table


def residual_tests(analysis: Analysis) -> pd.DataFrame:
    """For each series, one line for Ljung-Box and one for BDS in each dimension."""
    rows: list[tuple[object, ...]] = []
    for tests in diagnosis.tests_of_residuals(analysis, range(len(analysis.record.names))):
        result = tests.bds
        rows.append((tests.name, "ljung-box", tests.lags, np.nan, np.nan, *tests.ljung_box))
        by_dimension = zip(
            result.dimensions, result.effect, result.statistic, result.pvalue, strict=True
        )
        rows += [(tests.name, "bds", m, result.epsilon, *rest) for m, *rest in by_dimension]
    return pd.DataFrame(
        rows, columns=["series", "test", "order", "epsilon", "effect", "statistic", "pvalue"]
    )
