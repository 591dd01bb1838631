import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from benchmarks.recursive_paper import PUBLISHED, rebuilt

from ..reference import series
from ..textbook import hankel, noise, sine

X = 20 + 3 * sine(12, 400) + 0.5 * noise(400)


def fed(x, start, window, *arguments, **options):
    s = ssa.RecursiveSSA(x[:start], window, *arguments, **options)
    s.append(x[start:])
    return s


@pytest.mark.parametrize("guard", [False, True])
@pytest.mark.parametrize(("n", "start"), PUBLISHED)
def test_is_at_least_as_accurate_as_the_paper(n, start, guard):
    assert (
        rebuilt(series("uci_temperature_july_2004")["T"][:n], start, guard)[0]
        <= PUBLISHED[n, start]
    )


def test_follows_batch_on_real_temperatures():
    y = series("uci_temperature_july_2004")["T"]
    batch, exact, guarded = ssa.decompose(y, 24), fed(y, 120, 24, "exact"), fed(y, 120, 24)
    for group in ([1], [2, 3]):
        pd.testing.assert_series_equal(
            exact.reconstruct(group), batch.reconstruct(group), atol=1e-8, rtol=0
        )
        assert (guarded.reconstruct(group) - batch.reconstruct(group)).abs().max() <= 0.01 * y.std()
    assert 0 < guarded.exact_steps <= 600
    vectors = fed(y, 120, 24, guard=False).left_vectors
    assert np.abs(vectors.T @ vectors - np.eye(24)).max() > 0.1


@pytest.mark.parametrize("x", [X, 1e6 + X, 1e200 * X, np.column_stack([X, X[::-1]])])
def test_exact_is_batch(x):
    s, d = fed(x, 30, 24, "exact"), ssa.decompose(x, 24)
    assert_allclose(s.singular_values, d.singular_values, rtol=1e-8)
    assert_allclose(
        s.reconstruct([2, 3]) / d.reconstruct([2, 3]).max(),
        d.reconstruct([2, 3]) / d.reconstruct([2, 3]).max(),
        atol=1e-8,
    )


def test_one_point_or_many_is_the_same_and_dates_run_on():
    y = pd.Series(X, pd.date_range("2000", periods=400, freq="h"), name="T")
    one = ssa.RecursiveSSA(y[:100], 12)
    for value in X[100:]:
        one.append(value)
    pd.testing.assert_series_equal(
        one.reconstruct([1, 2, 3]), fed(y, 100, 12).reconstruct([1, 2, 3]), check_freq=False
    )
    assert one.latest([1, 2, 3]) == pytest.approx(one.reconstruct([1, 2, 3]).iloc[-1])


@pytest.mark.parametrize("update", ["first_order", "exact"])
@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_bad_point_only_loses_its_windows(update, bad):
    x = X.copy()
    x[[200, 398]] = bad
    s, gapped = fed(x, 100, 12, update), np.where(np.isfinite(x), x, np.nan)[:398]
    assert_allclose(s.singular_values[:3], ssa.decompose(gapped, 12).singular_values[:3], rtol=1e-3)
    assert s.latest([1, 2, 3]) == pytest.approx(20 + 3 * sine(12, 400)[-1], abs=1)


def test_forgetting_weighs_windows_by_their_age():
    weights = 0.98 ** np.minimum(np.arange(389), 300)[::-1]
    expected = np.linalg.svd(hankel(X, 12) * np.sqrt(weights), compute_uv=False)
    assert_allclose(fed(X, 100, 12, "exact", forgetting=0.98).singular_values, expected)
    assert_allclose(fed(X, 100, 12, forgetting=0.98).singular_values, expected, rtol=0.01)


def test_degenerate_starts_and_bad_input():
    for start in (np.zeros(12), np.ones(12)):
        assert_allclose(
            fed(np.r_[start, X], 12, 12).reconstruct(range(1, 13)), np.r_[start, X], atol=0.05
        )
    s = ssa.RecursiveSSA(np.column_stack([X, X]), 12)
    with pytest.raises(ssa.SsaError, match="there are 2 series"):
        s.append([1, 2, 3])
    with pytest.raises(ssa.SsaError, match="forgetting is 2"):
        ssa.RecursiveSSA(X, 12, forgetting=2)
