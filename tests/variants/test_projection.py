import numpy as np
import pytest
from numpy.testing import assert_allclose

import ssa_core as ssa
from ssa_core.ssa.suitability import obstacle

from ..reference import assert_matches, rssa_cases, rssa_input
from ..ssa.test_decomposition import results, solvers
from ..textbook import noise, sine


@solvers
@rssa_cases("projection")
def test_centring_agrees_with_rssa(case, solver):
    method = "double-centred" if case["params"]["column_centring"] else "centred"
    d = ssa.decompose(rssa_input(case), case["params"]["L"], method=method, solver=solver)
    assert_matches(case, results(d, case["params"]))


@solvers
def test_double_centring_parts_a_line_from_a_cycle_exactly(solver):
    line = 3 - 0.1 * np.arange(119)
    d = ssa.decompose(line + sine(12, 119), 60, method="double-centred", solver=solver)
    assert d.n_components == 4
    assert_allclose(d.reconstruct([1, 2]), line, atol=1e-10)


@solvers
@rssa_cases("polynomial_projection")
def test_projection_agrees_with_rssa(case, solver):
    given = case["params"]
    sizes = given["rows"], given["columns"]
    d = project(rssa_input(case), given["L"], sizes, solver=solver)
    got = {f"rec_g{at}": d.reconstruct(group) for at, group in enumerate(given["groups"], 1)}
    rest = d.singular_values[sum(sizes) :]
    assert_matches(case, got | {"rest_sigma": rest[: len(case["expected"]["rest_sigma"])]})


def project(x, window, sizes, **options):
    return ssa.decompose(x, window, method="projection", projection=sizes, **options)


def polynomial(degree, n):
    return np.polyval([1.5, -2, 0.7, 3, -1, 4][: degree + 1], np.arange(n) / 50 - 1)


@pytest.mark.parametrize("sizes", [(1, 1), (2, 0), (0, 3), (2, 1), (2, 2), (3, 3)])
def test_the_first_components_hold_a_polynomial_also_across_a_gap(sizes):
    x = polynomial(sum(sizes) - 1, 120)
    x[50:57] = np.nan
    assert_allclose(project(x, 30, sizes).reconstruct(range(1, sum(sizes) + 1)), x, atol=1e-10)


@pytest.mark.parametrize("degree", [0, 1, 2, 3])
@pytest.mark.parametrize("method", ["recurrent", "vector"])
@pytest.mark.parametrize("direction", ["column", "row"])
def test_a_polynomial_and_a_cycle_are_continued_exactly(degree, method, direction):
    x = polynomial(degree, 132) + sine(12, 132)
    d = project(x[:120], 48, (2, 2))
    signal = [number for group in ssa.suggest_groups(d).values() for number in group]
    assert_allclose(d.forecast(signal, 12, method, direction), x[120:], atol=1e-7)


@pytest.mark.parametrize("stacking", ["horizontal", "vertical"])
@pytest.mark.parametrize(("method", "sizes"), [("centred", (1, 0)), ("double-centred", (1, 1))])
def test_centring_is_a_special_case(method, sizes, stacking):
    x = np.column_stack([5 + noise(80), noise(80, 1).cumsum()])
    general, centred = (
        project(x, 30, sizes, stacking=stacking),
        ssa.decompose(x, 30, 50, stacking, method),
    )
    assert_allclose(general.singular_values, centred.singular_values)
    assert_allclose(general.reconstruct([1, 3]), centred.reconstruct([1, 3]))


@pytest.mark.parametrize("trend", [0, 1, 100])
def test_the_projections_are_suggested_as_the_trend(trend):
    x = trend * polynomial(2, 240) + 2 * sine(12, 240) + 0.3 * noise(240)
    assert ssa.suggest_groups(project(x, 100, (2, 2))) == {
        "Trend": [1, 2, 3, 4],
        "12 steps": [5, 6],
    }


@pytest.mark.parametrize(
    ("sizes", "window", "said"),
    [
        (2, 20, "two whole numbers"),
        ((2, 2, 2), 20, "two whole numbers"),
        ((2, -1), 20, "-1, but must be a whole number"),
        ((1, 3), 2, "too few rows or columns"),
        ((2, 2), 40, "too few rows or columns"),
    ],
)
def test_a_projection_that_cannot_be_made_is_refused(sizes, window, said):
    with pytest.raises(ssa.SsaError, match=said):
        project(noise(40), window, sizes)


def test_a_projection_is_not_ignored_or_rotated():
    with pytest.raises(ssa.SsaError, match="method must be 'projection'"):
        ssa.decompose(noise(40), 20, projection=(2, 2))
    with pytest.raises(ssa.SsaError, match="Projection fixes"):
        ssa.separate(project(noise(40), 20, (2, 2)), [[1, 2], [5, 6]], "amuse")


def test_the_trend_has_no_invented_roots_and_a_forecast_without_it_warns():
    d = project(polynomial(1, 240) + 2 * sine(12, 240) + 0.3 * noise(240), 100, (2, 2))
    assert d.roots([1, 2, 3, 4]).tolist() == [1, 1, 1, 1]
    turn = 2 * np.pi / 12
    assert_allclose(np.angle(d.roots([1, 5, 6])), [-turn, 0, turn], atol=0.002)
    with pytest.warns(ssa.SsaWarning, match="Include the first 4 components"):
        d.forecast([5, 6], 12)


def test_a_projection_is_no_filter():
    assert "no moving filter" in obstacle("filter", ["projection"])


def test_a_projections_band_holds_the_trend_and_is_narrower_than_the_noise():
    trend = 5 + 0.1 * np.arange(120)
    d = project(trend + noise(120), 60, (1, 1))
    lower, upper = ssa.bootstrap(d, [1, 2], replicates=60).band()
    assert ((lower < trend) & (trend < upper)).mean() > 0.9
    assert (upper - lower).max() < 2 * 1.96
