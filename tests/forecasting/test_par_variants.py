from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.arrays import mean, ratio, root_mean_square
from ssa_core.forecasting.par.checks import (
    forecast_standard_errors,
    residual_checks,
    standard_errors,
)
from ssa_core.forecasting.par.fit import earlier
from ssa_core.forecasting.par.yule_walker import annual_moments, by_year

from ..reference import par_cases, par_input
from ..textbook import red_noise

RULES = {"aic": "aic", "bic": "bic", "last_significant": "pacf", "reduced": "newave"}


def in_units(phi, std):
    """Coefficients of standardised values as coefficients of anomalies: φ σ(m) / σ(m − j)."""
    return phi * std[..., None] / earlier(std, phi.shape[2])


def ragged(table, orders):
    return np.concatenate([row[:order] for row, order in zip(table, orders, strict=True)])


@par_cases("pear")
def test_every_order_rule_agrees_with_pear(case):
    y, expected = par_input(case), case["expected"]
    for name, orders in expected["orders"].items():
        rule, highest = name.split("_max")
        assert ssa.fit_par(y, 12, int(highest), orders=RULES[rule]).orders.tolist() == orders, name
    fit = ssa.fit_par(y, 12, 11)._fit
    assert fit.equations.counts[0].tolist() == expected["n_per_season"]
    assert_allclose(
        fit.fits.partial_correlations[0], expected["pacf_partial_corr"], rtol=1e-8, atol=1e-9
    )


@par_cases("pear")
def test_every_fit_agrees_with_pear(case):
    y, close = par_input(case), {key: case["tolerance"][key] for key in ("rtol", "atol")}
    for name, expected in case["expected"]["fits"].items():
        model = ssa.fit_par(y, 12, orders=expected["orders"])
        fit, residuals = model._fit, (y - model.fitted).to_numpy()[:, None]
        checks = residual_checks(fit)
        got = {
            "orders": model.orders,
            "phi_std": np.concatenate(model.coefficients),
            "phi_raw": ragged(in_units(fit.coefficients.phi, fit.stds)[0], model.orders),
            "se_phi_raw": ragged(in_units(standard_errors(fit), fit.stds)[0], model.orders),
            "resvar_std": model.noise_variances,
            "resvar_raw": model.noise_variances * model.deviations**2,
            "residuals_last": residuals[-12:],
            "rmse_by_season": root_mean_square(by_year(residuals, 12, y.index[0].month)[0]),
            "mape_by_season": 100
            * mean(by_year(abs(residuals / fit.values), 12, y.index[0].month)[0]),
            "forecast": model.forecast(12),
            "forecast_sd": forecast_standard_errors(fit, 12),
            "residual_acf": checks.acf[..., :5],
            "L": 10,
            "Q": checks.statistic,
            "df": checks.freedom,
            "p_value": checks.pvalue,
        }
        flat = {key: value for key, value in expected.items() if key != "portmanteau"}
        for key, values in (flat | expected.get("portmanteau", {})).items():
            assert_allclose(
                np.ravel(got[key]),
                np.hstack([values] if key == "L" else values),
                **close,
                err_msg=f"{name} {key}",
            )


@par_cases("newave")
def test_agrees_with_newave(case):
    y, expected, tolerance = par_input(case), case["expected"], case["tolerance"]
    annual = case["params"]["model"].endswith("-A")
    model, wide = (
        ssa.fit_par(y, orders="newave", annual=annual),
        ssa.fit_par(y, 12, 11, annual=annual),
    )
    fit = model._fit
    got = {
        "mean": model.means,
        "std": model.deviations,
        "acf": wide.acf,
        "pacf": wide.pacf,
        "orders_original": ssa.fit_par(y, annual=annual).orders,
        "orders_final": model.orders,
        "phi_std": np.concatenate(model.coefficients),
        "phi_raw": ragged(in_units(fit.coefficients.phi, fit.stds)[0], model.orders),
        "residuals_std_units": (y - model.fitted)[-36:] / np.tile(model.deviations, 3),
    }
    if annual:
        before = annual_moments(fit.values, 12, y.index[0].month)
        got |= {
            "annual_mean": before.mean,
            "annual_std": before.std,
            "psi_std": model.annual_coefficients,
        }
        got["psi_raw"] = model.annual_coefficients * ratio(fit.stds, before.std)
    for key, values in expected.items():
        stated = (
            {}
            if key.startswith("orders")
            else tolerance.get(key, tolerance["coefficients_and_residuals"])
        )
        close = {name: stated.get(name, 0) for name in ("rtol", "atol")}
        assert_allclose(np.ravel(got[key]), np.hstack(values), **close, err_msg=key)


def test_logarithms_forecast_the_median_and_refuse_zero():
    y = np.exp(red_noise(360, 0.6))
    assert_allclose(
        ssa.fit_par(y, log=True).forecast(5), np.exp(ssa.fit_par(np.log(y)).forecast(5))
    )
    y[7] = 0
    with pytest.raises(ssa.SsaError, match="above zero"):
        ssa.fit_par(y, log=True)


@pytest.mark.parametrize("options", [{}, {"annual": True}, {"orders": 0}, {"orders": "aic"}])
def test_a_forecast_is_the_fitted_value_of_the_next_point(options):
    fit = ssa.fit_par(5 + red_noise(365, 0.7), **options)._fit
    longer = replace(fit, values=np.r_[fit.values, [[0.0]]])
    assert_allclose(fit.forecast(1)[0], longer.fitted()[-1])


def test_orders_by_hand_are_checked():
    with pytest.raises(ssa.SsaError, match="5 orders were given"):
        ssa.fit_par(red_noise(360, 0.6), orders=[1] * 5)
