"""The table of scenarios."""

import numpy as np
import pandas as pd

from ...analysis import Analysis
from ...analysis.results import scenarios


def scenario_paths(analysis: Analysis) -> pd.DataFrame:
    drawn = scenarios.scenarios(analysis)
    count, steps, width = drawn.values.shape
    labels = {
        "scenario": np.repeat(np.arange(1, count + 1), steps),
        "time": np.tile(drawn.index, count),
    }
    values = pd.DataFrame(drawn.values.reshape(-1, width), columns=analysis.record.names)
    return pd.concat([pd.DataFrame(labels), values], axis=1)
