import numpy as np
import pandas as pd
import pytest

from ssa_core import SsaError
from ssa_core.analysis import Analysis, Group, Settings
from ssa_core.analysis.results.intervals import intervals, trend_bands
from ssa_core.analysis.results.portrait import portrait
from ssa_core.variants.recipe import Recipe


@pytest.fixture(scope="module")
def analysis():
    t = np.arange(72)
    x = 10 + 3 * np.sin(2 * np.pi * t / 12) + np.random.default_rng(0).normal(size=72)
    x[30:34] = np.nan
    frame = pd.DataFrame({"A": x}, pd.date_range("2001-04", periods=72, freq="MS"))
    return Analysis.of_frame(frame, Settings(recipe=Recipe(24), groups=(Group("Year", (2, 3)),)))


def test_the_intervals_are_about_the_figures_of_the_enlarged_view(analysis):
    shown, found = portrait(analysis, (2, 3)), intervals(analysis, (2, 3))
    assert found.cycle == pytest.approx([shown.period, shown.carriers[0].amplitude])
    assert dict(found.notices[-1].figures) == {"count": 4}


def test_a_band_needs_a_trend(analysis):
    with pytest.raises(SsaError, match="no group is a trend"):
        trend_bands(analysis)
