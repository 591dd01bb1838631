import numpy as np
import pytest
from numpy.testing import assert_allclose

from ssa_core.forecasting.bands import covered, limits_of, quantiles_of
from ssa_core.forecasting.measures import diebold_mariano
from ssa_core.forecasting.models.climatology import Climatology
from ssa_core.forecasting.models.par import Par
from ssa_core.forecasting.models.recommended import Recommended
from ssa_core.forecasting.models.seasonal_naive import SeasonalNaive
from ssa_core.forecasting.par.estimation import estimate
from ssa_core.forecasting.par.simulation import simulate
from ssa_core.forecasting.par.spec import ParSpec
from ssa_core.forecasting.past import Past
from ssa_core.seasons.calendar import Seasons
from ssa_core.series.examples import simulated_ena
from ssa_core.text.notices import worded

from ..textbook import noise, red_noise, sine
from .test_backtest import MODELS


def past(values, period=12):
    values = np.reshape(values, (len(values), -1)).astype(float)
    return Past(values, Seasons.counted(period), len(values))


def bands(model, of, steps, paths, seed):
    """The model's own, before calibration."""
    return limits_of(
        quantiles_of(model.forecast(of, steps).futures(paths, np.random.default_rng(seed)))
    )


def known_par(years, seed):
    """A PAR(2) whose coefficients, means and noise change with the month."""
    n = 12 * years
    z, first = noise(n, seed) * (1 + 0.5 * sine(12, n)), 0.5 + 0.3 * sine(12, n, 1)
    for t in range(2, n):
        z[t] += first[t] * z[t - 1] + 0.15 * z[t - 2]
    return z + 4 * sine(12, n, 2)


def test_the_baselines():
    x = np.arange(50)
    assert Climatology().forecast(past(x), 2).values.ravel().tolist() == [20, 21]
    assert SeasonalNaive().forecast(past(x), 14).values.ravel().tolist() == [*range(38, 50), 38, 39]


@pytest.mark.parametrize("level", [0, 30])
@pytest.mark.parametrize("model", [Par(), Recommended(), Climatology(), SeasonalNaive()], ids=str)
def test_bands_hold_what_they_state_on_a_known_par(model, level):
    checks = []
    for seed in range(150):
        x = level + known_par(61, seed)[:, None]
        n = 709 + seed % 12
        checks.append(covered(bands(model, past(x[:n]), 12, 400, seed), x[n : n + 12]))
    narrow, wide = np.mean(checks, axis=(0, 2, 3))
    assert 0.92 <= wide <= 0.98
    assert 0.74 <= narrow <= 0.86


@pytest.mark.parametrize("name", ["par+ssa", "ssa-recurrent", "ssa-vector", "hybrid"])
def test_ssa_bands_hold_a_noisy_cycle(name):
    checks = []
    for seed in range(12):
        x = (10 + 3 * sine(12, 264) + noise(264, seed))[:, None]
        checks.append(covered(bands(MODELS[name], past(x[:240]), 24, 200, seed), x[240:]))
    assert 0.9 <= np.mean(checks, axis=(0, 2, 3))[1] <= 0.99


@pytest.mark.parametrize("name", MODELS)
def test_every_model_copes_with_ragged_and_constant_series(name):
    x = np.column_stack([5 + known_par(20, 0) / 10, 8 + known_par(20, 1) / 10, np.full(240, 3.0)])
    x[:30, 0] = x[-17:, 1] = np.nan
    values = MODELS[name].forecast(past(x), 30).values
    assert_allclose(values.mean(axis=0), [5, 8, 3], rtol=0.1)
    assert np.isfinite(bands(MODELS[name], past(x), 30, 50, 0)).all()


def test_a_negative_inflow_is_raised_to_zero_and_flagged():
    x = np.maximum(0, 1 + 3 * sine(12, 240))
    result = MODELS["ssa-recurrent"].forecast(past(x), 12)
    assert result.values.min() == 0
    assert "negative" in worded(result.notices[0])


def test_scenarios_are_positive_and_have_historys_moments_and_correlations():
    history = simulated_ena(200).to_numpy()
    drawn = simulate(estimate(past(history), ParSpec()), 240, 300, np.random.default_rng(0))[0][
        :, 24:
    ]
    assert drawn.min() > 0
    tables = [values.reshape(-1, 12, 4) for values in (history, drawn)]
    assert_allclose(tables[1].mean(axis=0), tables[0].mean(axis=0), rtol=0.04)
    assert_allclose(tables[1].std(axis=0), tables[0].std(axis=0), rtol=0.12)
    was, now = (
        np.corrcoef(((t - t.mean(axis=0)) / t.std(axis=0)).reshape(-1, 4).T) for t in tables
    )
    assert_allclose(now, was, atol=0.06)


def test_diebold_mariano_keeps_its_level_and_sees_a_real_difference():
    def errors(seed):  # overlapping, as those of forecasts up to six steps ahead are
        return np.lib.stride_tricks.sliding_window_view(red_noise(125, 0.3, seed), 6)

    chance = [diebold_mariano(errors(2 * seed), errors(2 * seed + 1))[1] for seed in range(400)]
    assert np.mean(np.array(chance) < 0.05) < 0.08
    statistic, p = diebold_mariano(errors(0), 2 * errors(1))
    assert statistic < 0
    assert p < 0.01
