"""The exported script keeps each series' estimator."""

import numpy as np
import pytest

from ssa_core.analysis import Analysis, Group, Settings
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.forecasting.par.spec import ParSpec
from ssa_core.series.source import File, Source
from ssa_core.variants.recipe import Recipe

from ..analysis.results.by_hand import flows
from .test_exports import assert_script_agrees


@pytest.mark.parametrize(("n", "estimator"), [(101, None), (240, None), (240, "yule-walker")])
def test_the_script_agrees_where_one_series_has_a_trend(n, estimator, tmp_path, monkeypatch):
    frame = flows(n)
    frame["NE"] += np.arange(n)
    settings = Settings(
        recipe=Recipe(24),
        groups=(Group("Signal", (1, 2, 3, 4)),),
        forecast=ForecastSettings(origins=3, par=ParSpec(estimator=estimator)),
    )
    source = Source((File("flows.csv", frame.to_csv().encode()),))
    assert_script_agrees(Analysis(source, settings), tmp_path, monkeypatch)
