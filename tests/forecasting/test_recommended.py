"""The recommended model: its accuracy, its bands, and awkward series."""

import numpy as np

import ssa_core as ssa
from ssa_core.arrays import mean, root_mean_square
from ssa_core.forecasting.backtest import backtest
from ssa_core.forecasting.models.par import Par
from ssa_core.forecasting.models.recommended import Recommended
from ssa_core.series.examples import example_source, simulated_ena

from ..reference import series
from ..textbook import noise, sine
from .test_backtest import record_of


def relative_errors(values, period, origins, point="median"):
    history = record_of(np.reshape(values, (len(values), -1)), period)
    runs = [
        backtest(history, model, origins, 12).of_point(point) for model in (Recommended(), Par())
    ]
    ours, theirs = (run.forecasts - run.observed for run in runs)
    mape = [mean(np.abs(errors / runs[0].observed)).mean() for errors in (ours, theirs)]
    return mape[0] / mape[1], (root_mean_square(ours) / root_mean_square(theirs)).mean()


def test_recommended_beats_par_on_ena():
    mape, rmse = relative_errors(series("ena_1931_2022").to_numpy(), 12, range(864, 1104))
    assert mape <= 0.78
    assert rmse <= 0.965


def test_recommended_is_sensible_on_temperatures_trends_and_short_records(write):
    sst = ssa.read_series(write(example_source("sst").files[0].content)).frame.to_numpy()
    assert relative_errors(sst - 23, 12, range(612, 732, 5))[1] < 1.05
    assert (
        relative_errors(
            0.1 * np.arange(300) + 3 * sine(12, 300) + 0.2 * noise(300), 12, range(240, 288, 5)
        )[1]
        < 0.5
    )
    assert relative_errors(simulated_ena(7).to_numpy(), 12, range(48, 72), "mean")[1] < 1
