"""The public functions, on a date index that lacks rows."""

import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa

pytestmark = pytest.mark.filterwarnings("ignore::ssa_core.SsaWarning")

DATES = pd.date_range("1990-03", periods=372, freq="MS")
TRUTH = pd.Series(100 + 50 * np.sin(2 * np.pi * np.arange(372) / 12), DATES)
NOISY = (TRUTH + np.random.default_rng(0).normal(0, 1, 372))[:360]
HOLED = NOISY.drop(DATES[[40, 41, 42, 130, 250, 255, 256, 300, 301, 302, 350]])


def streamed(y, piece):
    stream = ssa.RecursiveSSA(y[:150], 24)
    for start in range(150, len(y), piece):
        stream.append(y[start : start + piece])
    return stream.reconstruct([1, 2, 3])


SIGNALS = {
    "decompose": lambda y: ssa.decompose(y, 120).reconstruct([1, 2, 3]),
    "reversed": lambda y: ssa.decompose(y[::-1], 120).reconstruct([1, 2, 3])[::-1],
    "toeplitz": lambda y: ssa.decompose(y - 100, 24, method="toeplitz").reconstruct([1, 2]) + 100,
    "complex": lambda y: ssa.decompose(y * 1j, 120).reconstruct([1, 2, 3]).abs(),
    "cadzow": lambda y: ssa.cadzow(y, 120, 3, 1e-3),
    "sequential": lambda y: ssa.sequential(y, [(120, {"signal": [1, 2, 3]})])["signal"],
    "local": lambda y: ssa.local_ssa(y, 96, 48, [1, 2, 3]),
    "tensor": lambda y: ssa.tensor_ssa(y, (12, 24), 3),
    "fill_gaps": lambda y: ssa.fill_gaps(y.mask(y.index == DATES[43]), 60, 3),
    "stream": lambda y: streamed(y, 500),
    "stream by points": lambda y: streamed(y, 1),
}


@pytest.mark.parametrize("name", SIGNALS)
def test_the_cycle_stays_in_phase_on_the_rows_given(name):
    with pytest.warns(ssa.SsaWarning, match="no row for 1993-07"):
        signal = SIGNALS[name](HOLED)
    assert signal.index.equals(HOLED.index)
    assert (
        np.abs(signal - TRUTH[HOLED.index]).to_numpy().max() < 4
    )  # noise of 1; a month's shift is 26


def test_a_forecast_continues_the_grid():
    ahead = ssa.decompose(HOLED, 120).forecast([1, 2, 3], 12)
    assert list(ahead.index) == list(DATES[360:])
    np.testing.assert_allclose(ahead, TRUTH[360:], atol=1)


def test_absent_rows_are_no_change():
    detector = ssa.ChangeDetector(HOLED[:200], 24, 3)
    with pytest.warns(ssa.SsaWarning, match="skip 7 steps"):
        scores = detector.append(HOLED[200:])
    assert len(scores) == len(HOLED) - 200
    assert 0.7 < scores.mean() < 1.4
    assert detector.append(TRUTH[363:] + 20).max() > detector.threshold
    assert ssa.heterogeneity(HOLED, 60, 60, 24, 3, step=20).max() < 1e-3


def test_dates_that_go_back_are_taken_as_the_next_points():
    stream = ssa.RecursiveSSA(NOISY[:120], 24)
    with pytest.warns(ssa.SsaWarning, match="do not follow on"):
        stream.append(NOISY[108:120])
    assert len(stream.reconstruct([1])) == 132


def test_bds_tests_no_filled_value():
    with pytest.warns(ssa.SsaWarning, match="11 rows are absent"):
        result = ssa.bds(HOLED[::-1])
    np.testing.assert_array_equal(result.statistic, ssa.bds(HOLED.to_numpy()).statistic)
