import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa

from .. import textbook
from ..reference import par_cases, par_input, series
from ..textbook import noise, red_noise, sine

# Menezes and Pessanha, table 3: the in-sample MAPE of PAR(p) for SE, January to December.
PAPER_SE = [
    19.099,
    20.425,
    17.947,
    12.334,
    10.379,
    10.441,
    8.0073,
    9.2411,
    14.192,
    18.253,
    13.677,
    15.421,
]


@par_cases("pear")
def test_agrees_with_pear(case):
    y, expected = par_input(case), case["expected"]
    close = {key: case["tolerance"][key] for key in ("rtol", "atol")}
    wide = ssa.fit_par(y, 12, max_order=12)
    assert_allclose(wide.means, expected["mean"], **close)
    assert_allclose(wide.deviations, expected["std"], **close)
    assert_allclose(wide.acf, expected["acf"], **close)
    assert_allclose(wide.pacf[:, :11], expected["pacf_last_coef"], **close)
    assert ssa.fit_par(y, 12, 11).orders.tolist() == expected["orders"]["last_significant_max11"]

    model, fit = ssa.fit_par(y, 12), expected["fits"]["last_significant_max6"]
    assert model.orders.tolist() == fit["orders"]
    assert_allclose(np.concatenate(model.coefficients), np.concatenate(fit["phi_std"]), **close)
    assert_allclose(model.forecast(12), fit["forecast"], **close)
    assert_allclose((y - model.fitted)[-12:], fit["residuals_last"], **close)


def test_reproduces_the_papers_errors_for_the_southeast():
    y = series("ena")["SE"]
    errors = 100 * (ssa.fit_par(y).fitted / y - 1).abs()
    assert_allclose(errors.groupby(y.index.month).mean(), PAPER_SE, atol=0.4)


@pytest.mark.parametrize(
    ("period", "first", "n"), [(12, 1, 360), (12, 5, 355), (4, 3, 201), (1, 1, 90), (7, 7, 150)]
)
def test_agrees_with_the_textbook(period, first, n):
    y = red_noise(n, 0.6) * (2 + sine(period, n)) + sine(period, n)
    model = ssa.fit_par(y, period, 6, first)
    for got, expected in zip(model.coefficients, textbook.par(y, period, first, 6), strict=True):
        assert_allclose(got, expected, atol=1e-10)


def test_dates_give_the_season_and_stamp_the_forecast():
    index = pd.date_range("2000-03-31", periods=120, freq="ME")
    y = pd.Series(index.month + 0.01 * noise(120), pd.DatetimeIndex(list(index)), name="flow")
    model = ssa.fit_par(y, first_season=1)
    assert_allclose(model.means, range(1, 13), atol=0.02)
    forecast = model.forecast(2)
    assert (forecast.name, list(forecast.index)) == (
        "flow",
        list(pd.to_datetime(["2010-03-31", "2010-04-30"])),
    )
    assert model.fitted.index.equals(y.index)


def test_a_month_that_is_always_zero():
    y = 5 + red_noise(480, 0.5)
    y[6::12] = 0
    model = ssa.fit_par(y, 12)
    assert model.forecast(12)[6] == 0
    assert np.isfinite(model.fitted[6:]).all()
    assert_allclose(model.fitted[6::12], 0)


@pytest.mark.parametrize("size", [1e200, 1e-9])
def test_extreme_sizes_only_scale_the_forecast(size):
    y = 5 + red_noise(240, 0.5)
    assert_allclose(ssa.fit_par(size * y).forecast(6) / size, ssa.fit_par(y).forecast(6))


def test_a_deterministic_series_is_guarded_and_stays_bounded():
    model = ssa.fit_par(sine(12, 600) + 1e-3 * np.tile(np.repeat([1, -1], 12), 25), 12)
    assert any("singular" in note for note in model.notes)
    assert np.abs(model.forecast(120)).max() < 1.01


def test_too_few_years_and_gaps_are_refused():
    with pytest.raises(ssa.SsaError, match=r"30 points, too few.*4 years"):
        ssa.fit_par(noise(30), 12)
    with pytest.raises(ssa.SsaError, match="gap at point 51"):
        ssa.fit_par(np.r_[noise(50), np.nan, noise(50)], 12)


@pytest.mark.parametrize(("rise", "warned"), [(0, False), (1, False), (20, True), (-20, True)])
def test_a_strong_trend_is_warned_of_under_yule_walker(rise, warned):
    y = 100 + 9 * sine(12, 245) + noise(245) + np.linspace(0, rise, 245)
    notes = ssa.fit_par(np.r_[[np.nan] * 50, y], first_season=4, estimator="yule-walker").notes
    assert any("strong trend" in note for note in notes) == warned
