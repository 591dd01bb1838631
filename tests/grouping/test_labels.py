import numpy as np
import pandas as pd

import ssa_core as ssa
from ssa_core.grouping.labels import component_labels

from ..textbook import noise, sine


def test_the_members_of_a_cycle_share_a_label_and_slow_ones_are_trend():
    x = 50 + 0.2 * np.arange(240) + 3 * sine(12, 240) + sine(5.3, 240) + 0.05 * noise(240)
    d = ssa.decompose(pd.Series(x, pd.date_range("2000", periods=240, freq="MS")), 120, 6)
    assert component_labels(d) == [
        "Trend",
        "12 months",
        "12 months",
        "Trend",
        "5.3 months",
        "5.3 months",
    ]
