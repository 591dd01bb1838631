"""The recommended model: its accuracy, its bands, and awkward series."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.arrays import mean, root_mean_square
from ssa_core.forecasting.backtest import backtest
from ssa_core.forecasting.bands import covered
from ssa_core.forecasting.models.par import Par
from ssa_core.forecasting.models.recommended import Recommended
from ssa_core.series.examples import example_source, simulated_ena

from ..reference import series, shared
from ..textbook import noise, sine
from .test_backtest import record_of
from .test_calibration import intermittent_river
from .test_models import bands, past


def relative_errors(values, origins):
    """Over PAR(p)'s: the median's MAPE, the median's RMSE, and the mean's RMSE."""
    history = record_of(np.reshape(values, (len(values), -1)), 12)
    run, rival = (backtest(history, model, origins, 12) for model in (Recommended(), Par()))
    medians, means, theirs = (f - run.observed for f in (run.forecasts, run.means, rival.forecasts))
    mape = [mean(np.abs(errors / run.observed)).mean() for errors in (medians, theirs)]
    rmse = [(root_mean_square(e) / root_mean_square(theirs)).mean() for e in (medians, means)]
    return mape[0] / mape[1], *rmse


def forecast(values, steps, period=12):
    return Recommended().forecast(past(values, period), steps).values[:, 0]


def test_it_beats_par_on_ena_since_2003():
    mape, of_median, of_mean = relative_errors(series("ena_1931_2022"), range(864, 1104, 5))
    assert mape <= 0.78
    assert of_median <= 0.965
    assert of_mean <= 0.995


@pytest.mark.parametrize("first", [384, 624], ids=["1963-1982", "1983-2002"])
def test_its_mean_beats_par_on_ena_before(first):
    assert relative_errors(series("ena_1931_2022"), range(first, first + 240, 5))[2] <= 0.995


def test_it_is_sensible_on_temperatures_trends_and_short_records(write):
    sst = ssa.read_series(write(example_source("sst").files[0].content)).frame.to_numpy()
    assert relative_errors(sst - 23, range(612, 732, 5))[1] < 1.05
    trending = 0.1 * np.arange(300) + 3 * sine(12, 300) + 0.2 * noise(300)
    run = backtest(record_of(trending), Recommended(), range(240, 288, 5), 12)
    assert root_mean_square((run.forecasts - run.observed).ravel()) < 0.25  # the noise is 0.2
    assert relative_errors(simulated_ena(7), range(48, 72))[2] < 1


def test_it_matches_exponential_smoothing_on_m3_with_its_own_bands():
    errors, held = [], []
    for _, one in pd.read_csv(shared("reference/forecast/m3_monthly.csv")).groupby("series"):
        train, test = (one.value[one.part == part].to_numpy() for part in ("train", "test"))
        unit = np.abs(train[12:] - train[:-12]).mean()
        errors.append(np.abs(forecast(train, 18) - test).mean() / unit)
        held.append(covered(bands(Recommended(), past(train), 18, 400, 0), test[:, None]))
    narrow, wide = np.mean(held, axis=(0, 2, 3))
    assert np.mean(errors) <= 0.92
    assert 0.75 <= narrow <= 0.85
    assert 0.91 <= wide <= 0.98


def test_a_month_that_has_always_been_dry_stays_dry():
    river = intermittent_river().to_numpy()
    made = Recommended().forecast(past(river), 24)
    futures = made.futures(500, np.random.default_rng(0))
    usual = np.tile(river.reshape(-1, 12).mean(axis=0), 2)
    dry, wet = usual == 0, usual > 20
    assert not np.any([made.values[dry], made.mean[dry], futures.max(axis=0)[dry]])
    assert futures.min() == 0
    assert_allclose(made.mean[12:, 0][wet[12:]], usual[12:][wet[12:]], rtol=0.3)


def test_the_forecast_is_the_median_of_its_futures_and_the_mean_their_mean():
    made = Recommended().forecast(past(np.exp(sine(12, 600) + 0.6 * noise(600))), 6)
    futures = made.futures(20_000, np.random.default_rng(0))
    assert_allclose(np.median(futures, axis=0), made.values, rtol=0.05)
    assert_allclose(futures.mean(axis=0), made.mean, rtol=0.04)
    assert_allclose(made.mean / made.values, np.exp(0.6**2 / 2), rtol=0.05)


@pytest.mark.parametrize("since", [6, 30])
def test_it_stays_at_a_new_level(since):
    x = 100 + 5 * sine(12, 132) + 2 * noise(132) + 40 * (np.arange(132) >= 120 - since)
    assert np.abs(forecast(x[:120], 12) - x[120:]).mean() < 6


def test_a_quarterly_season_grows_with_the_level():
    truth = (100 + 5 * np.arange(48)) * np.tile([0.7, 1, 1.4, 0.9], 12)
    x = truth * (1 + 0.02 * noise(48))
    assert_allclose(forecast(x[:40], 8, 4), truth[40:], rtol=0.08)


def test_a_few_years_of_growth_are_continued():
    truth = 50 + 4.0 * np.arange(18)
    assert_allclose(forecast(truth[:14] + noise(14), 4, 1), truth[14:], rtol=0.08)


def test_a_step_does_not_depend_on_the_horizon_or_the_units():
    x = 50 + np.cumsum(noise(100)) + 4 * sine(12, 100)
    assert_allclose(forecast(x, 200)[:3], forecast(x, 3))
    assert_allclose(forecast(1e200 * x, 3), 1e200 * forecast(x, 3))
