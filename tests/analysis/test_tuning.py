import numpy as np
import pandas as pd

from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.results import tuning
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.series.source import File, Source

from ..textbook import noise, sine


def tuned(values):
    text = pd.Series(
        values, pd.date_range("1990", periods=len(values), freq="MS"), name="x"
    ).to_csv()
    settings = Settings(forecast=ForecastSettings(origins=36, tuned="ssa-recurrent"))
    return tuning.tune(Analysis(Source((File("x.csv", text.encode()),)), settings))


def test_the_search_finds_the_rank_and_never_sees_the_scored_years():
    x = 10 + 2 * sine(12, 300) + 2 * sine(31, 300) + 0.5 * noise(300)
    result, spoiled = tuned(x), tuned(np.r_[x[:264], 30 + 9 * noise(36)])
    assert result.best[1] in (5, 7)
    assert result.scored < 0.9
    np.testing.assert_array_equal(result.errors, spoiled.errors)
    assert spoiled.scored != result.scored
