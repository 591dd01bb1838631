from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import ssa_core as ssa
from ssa_core.forecasting.backtest import backtest, choose_origins
from ssa_core.forecasting.measures import score, why_no_mape
from ssa_core.forecasting.models import catalogue
from ssa_core.forecasting.models.catalogue import Ingredients
from ssa_core.forecasting.models.filtered_par import FilteredPar
from ssa_core.forecasting.models.ssa import Ssa
from ssa_core.forecasting.par.estimation import ParSpec
from ssa_core.forecasting.record import Record
from ssa_core.forecasting.signal import Signal
from ssa_core.gaps.plan import GapPlan
from ssa_core.series.channels import Channels
from ssa_core.series.examples import simulated_ena
from ssa_core.series.reading import Reading
from ssa_core.text.notices import worded
from ssa_core.variants.recipe import Group, Recipe, Separation, Stage

SIGNAL = Signal(Recipe(60, stacking="vertical", scale=True), (1, 2, 3))
MODELS = {
    name: entry.build(Ingredients(SIGNAL, ParSpec(), "row"))
    for name, entry in catalogue.MODELS.items()
}
MODELS["auto"] = FilteredPar(replace(SIGNAL, components=None))
RECIPES = {
    **{
        method: replace(SIGNAL.recipe, method=method)
        for method in ("toeplitz", "double-centred", "robust")
    },
    "separated": replace(SIGNAL.recipe, separations=(Separation("derivative", ((1,), (2, 3, 4))),)),
    "staged": replace(SIGNAL.recipe, before=Stage(Recipe(12), (Group("Trend", (1,)),))),
    "cadzow": Recipe(24, cadzow=True),
}
EVERY_MODEL = MODELS | {name: Ssa(Signal(recipe, (1, 2, 3))) for name, recipe in RECIPES.items()}


def record_of(values, period=12, gaps=None):
    return Record.of(Reading(pd.DataFrame(values).add_prefix("s")), period, GapPlan(gaps))


@pytest.mark.parametrize("gaps", ["iterative", "interpolation"])
@pytest.mark.parametrize("name", EVERY_MODEL)
def test_nothing_after_an_origin_touches_its_forecast(name, gaps):
    values = simulated_ena(20).to_numpy(copy=True)
    values[100:105, 0] = values[228:233, 1] = np.nan  # the second gap spans the origin
    changed = values.copy()
    changed[230:] = 5 * changed[230:][::-1] + 1e5
    before, after = (
        backtest(record_of(x, gaps=gaps), EVERY_MODEL[name], range(228, 233), 12).forecasts
        for x in (values, changed)
    )
    assert np.isfinite(before[:3]).all()
    assert_array_equal(before[:3], after[:3])
    assert not np.array_equal(before[3:], after[3:])


def test_a_forecast_is_that_of_the_public_functions_on_the_past():
    values = simulated_ena(20).to_numpy()
    run = backtest(record_of(values), MODELS["par+ssa"], range(100, 101), 3)
    signal = ssa.decompose(values[:100], 50, stacking="vertical", scale=True).reconstruct([1, 2, 3])
    assert_allclose(run.forecasts[0, :, 2], ssa.fit_par(signal[:, 2], 12).forecast(3), rtol=1e-7)
    assert_array_equal(run.observed[0], values[100:103])


@pytest.mark.parametrize(
    ("window", "n", "expected"), [(30, 80, 30), (50, 80, 40), (90, 80, 70), (55, 80, 41)]
)
def test_the_window_at_an_earlier_origin(window, n, expected):
    assert Recipe(window).shortened(Channels(np.ones((n, 1))), 100).window == expected


def test_origins_are_the_last_points_and_need_enough_past():
    assert choose_origins(984, 12) == range(864, 984)
    assert choose_origins(174, 12) == range(126, 174)
    with pytest.raises(ssa.SsaError, match="origins is 60"):
        choose_origins(100, 12, 60)
    with pytest.raises(ssa.SsaError, match="too few"):
        choose_origins(48, 12)


def test_scores_by_season_skip_gaps():
    forecast, observed = (
        np.array([[11.0], [16], [7], [5]]),
        np.array([[10.0], [20], [10], [np.nan]]),
    )
    scores = score(forecast, observed, np.array([0, 1, 0, 1]), 2)
    assert scores.count.ravel().tolist() == [2, 1, 3]
    assert_allclose(scores.mape.ravel(), [20, 20, 20])
    assert_allclose(scores.mae.ravel(), [2, 4, 8 / 3])
    assert_allclose(scores.rmse.ravel(), np.sqrt([5, 16, 26 / 3]))
    assert_allclose(scores.bias.ravel(), [-1, -4, -2])


def test_mape_is_withheld_where_it_means_nothing():
    assert why_no_mape(np.array([5.0, 9]), "SE") is None
    assert "cross zero" in worded(why_no_mape(np.array([-1.0, 9]), "T"))
    assert "near zero" in worded(why_no_mape(np.array([0.01, 9, 12]), "T"))
    assert "°C" in worded(why_no_mape(np.array([20.0, 25]), "SST (°C)"))
