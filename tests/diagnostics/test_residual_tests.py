import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.diagnostics.whiteness import ljung_box

from ..reference import assert_matches, rssa_cases, rssa_input
from ..textbook import noise, red_noise


@rssa_cases("bds")
def test_bds_agrees_with_statsmodels(case):
    result = ssa.bds(rssa_input(case), case["params"]["max_m"], case["params"]["eps"])
    got = {"statsmodels_statistic": result.statistic, "statsmodels_p": result.pvalue}
    assert_matches(case, got, without=["tseries"])


@pytest.mark.parametrize("n", [12, 700])
def test_bds_counts_the_pairs_that_its_definition_counts(n):
    x = noise(n).round(1)
    close = np.abs(x[:, None] - x) < 1.5 * x.std(ddof=1)

    def share(matrix):
        return matrix[np.triu_indices(len(matrix), 1)].mean()

    expected = (
        share(close[:-2, :-2] & close[1:-1, 1:-1] & close[2:, 2:]) - share(close[2:, 2:]) ** 3
    )
    assert ssa.bds(x, 3).effect[-1] == pytest.approx(expected)
    assert_allclose(ssa.bds(1e200 * x, 3).statistic, ssa.bds(x, 3).statistic)


def test_bds_sees_dependence_that_correlation_misses():
    x = noise(1000) * np.exp(red_noise(1000, 0.9, 1) / 4)
    assert ssa.bds(x).pvalue.max() < 1e-3
    assert ssa.bds(noise(1000)).pvalue.min() > 0.05


@pytest.mark.parametrize(
    ("x", "options", "message"),
    [
        (np.ones(50), {}, "constant"),
        (noise(50), {"epsilon": 99}, "100% of all pairs"),
        (noise(200_000), {}, "100,000"),
    ],
)
def test_bds_refuses_with_a_reason(x, options, message):
    with pytest.raises(ssa.SsaError, match=message):
        ssa.bds(x, **options)


def test_ljung_box():
    x = noise(80) - noise(80).mean()
    expected = 80 * 82 * sum((x[k:] @ x[:-k] / (x @ x)) ** 2 / (80 - k) for k in range(1, 6))
    assert ljung_box(x + 9, 5)[0] == pytest.approx(expected)
    assert ljung_box(red_noise(200, 0.5), 10)[1] < 1e-4
