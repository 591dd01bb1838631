import tracemalloc

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from ssa_core import SsaError, budget
from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.results import models, outlook, scenarios
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.forecasting import record
from ssa_core.forecasting.bands import PROBABILITIES, own_quantiles, quantiles_of
from ssa_core.forecasting.models.catalogue import MODELS, Ingredients
from ssa_core.forecasting.par.spec import ParSpec
from ssa_core.forecasting.signal import Signal
from ssa_core.variants.recipe import Recipe

INGREDIENTS = Ingredients(Signal(Recipe(24), (1, 2, 3)), ParSpec(), "column")


def rivers(width, n=96, **choices):
    """Simulated, each of its own size, and with most of their noise in common."""
    random = np.random.default_rng(0)
    noise = random.normal(size=(n, 1)) + 0.3 * random.normal(size=(n, width))
    values = (20 + 5 * np.sin(np.arange(n) * np.pi / 6)[:, None] + noise) * (1 + np.arange(width))
    frame = pd.DataFrame(values, pd.date_range("1990-04", periods=n, freq="MS")).add_prefix("river")
    return Analysis.of_frame(frame, Settings(forecast=ForecastSettings(**choices)))


def peak(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("count", [1, 7, 40, 200])
def test_quantiles_are_at_weibulls_positions(count):
    futures = np.random.default_rng(0).normal(size=(count, 3, 2))
    futures[0, 1, 1] = np.nan
    expected = np.quantile(futures, PROBABILITIES, axis=0, method="weibull")
    assert_allclose(quantiles_of(futures), expected, atol=1e-12)


@pytest.mark.parametrize("name", MODELS)
def test_bands_drawn_in_pieces_are_those_of_joint_paths_in_less_memory(name, monkeypatch):
    forecast = MODELS[name].build(INGREDIENTS).forecast(rivers(12).record.whole, 12)
    joint = forecast.futures(4000, np.random.default_rng(0))
    monkeypatch.setattr(budget, "PIECE", 4000 * 12)
    found = []
    used = peak(lambda: found.append(own_quantiles(forecast, 4000, np.random.default_rng(1))))
    assert used < joint.nbytes
    assert np.abs((found[0] - quantiles_of(joint)) / joint.std(axis=0)).mean() < 0.1


@pytest.mark.parametrize("name", ["par", "recommended", "hybrid", "ssa-auto"])
def test_paths_of_a_few_series_are_joint(name):
    forecast = MODELS[name].build(INGREDIENTS).forecast(rivers(4).record.whole, 2)
    paths = forecast.futures(1000, np.random.default_rng(0), [3, 1])
    assert_allclose(np.median(paths, axis=0), forecast.values[:, [3, 1]], rtol=0.02)
    assert np.corrcoef(paths[:, 0].T)[0, 1] > 0.5


def test_the_numbers_do_not_depend_on_the_bound(monkeypatch):
    free = outlook.outlook(rivers(30, n=52), "par").limits
    monkeypatch.setenv(budget.LIMIT_VARIABLE, "50")
    assert_array_equal(outlook.outlook(rivers(30, n=52), "par").limits, free)


def test_a_forecast_is_not_begun_if_its_check_cannot_fit(monkeypatch):
    monkeypatch.setenv(budget.LIMIT_VARIABLE, "100")
    with pytest.raises(SsaError, match="from 300 origins"):
        outlook.outlook(rivers(20, n=400, horizon=500, origins=300), "par")


def test_a_backtest_does_not_keep_the_quantiles_of_its_origins():
    analysis = rivers(12, origins=40)
    models.backtests(rivers(1, origins=1), ["climatology"], 1, bands=True)  # for its imports
    used = peak(lambda: models.backtests(analysis, ["climatology"], 100, bands=True))
    quantiles, paths = 8 * len(PROBABILITIES) * 40 * 100 * 12, 8 * 200 * 100 * 12
    assert used < quantiles + 3 * paths


def test_only_so_many_pasts_keep_what_was_computed_from_them(monkeypatch):
    monkeypatch.setattr(record, "_KEPT_BYTES", 2_000_000)
    of, computed = rivers(1).record, []
    for n in (60, 61, 62, 60, 61, 62):
        of.until(n)[0].cache("anything", lambda n=n: computed.append(n))
    assert computed == [60, 61, 62, 62]


def test_scenarios_and_their_statistics_take_little_more_than_two_copies(monkeypatch):
    monkeypatch.setattr(budget, "PIECE", 10_000)
    scenarios.moments(rivers(1, scenarios=2))  # for its imports
    analysis = rivers(20, scenarios=500)
    used = peak(lambda: (scenarios.moments(analysis), scenarios.correlations(analysis)))
    assert used < 2.5 * scenarios.scenarios(analysis).values.nbytes


@pytest.mark.parametrize(
    ("work", "words"),
    [
        (lambda found: outlook.outlook(found, "par"), "100 series for 1,000 steps"),
        (lambda found: outlook.check(found, "par"), "from 40 origins"),
        (scenarios.scenarios, "800 scenarios"),
    ],
)
def test_what_cannot_fit_is_refused_beforehand_by_the_limits_name(work, words, monkeypatch):
    monkeypatch.setenv(budget.LIMIT_VARIABLE, "60")
    analysis = rivers(100, horizon=1000, origins=40, scenarios=800)

    def refused():
        with pytest.raises(SsaError, match=f"{words}.*{budget.LIMIT_VARIABLE} sets, 60 MB"):
            work(analysis)

    assert peak(refused) < 10e6
