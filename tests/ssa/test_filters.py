import numpy as np
import pytest

import ssa_core as ssa

N = 150
T = np.arange(N)
NOISE = np.random.default_rng(0).normal(size=(N, 2))
X = 0.05 * T[:, None] + np.sin(2 * np.pi * T / 12)[:, None] * [2, -1] + NOISE


def assert_reproduces(d, components, x):
    response = ssa.frequency_response(d, components)
    window = len(response.last_coefficients)
    wanted = d.reconstruct(components).reshape(N, -1)
    for series, part in zip(x.reshape(N, -1).T, wanted.T, strict=True):
        middle = np.correlate(series, response.middle_coefficients)
        assert np.allclose(middle, part[window - 1 : N - window + 1], 0, 1e-9)
        assert series[-window:] @ response.last_coefficients == pytest.approx(part[-1], abs=1e-9)


@pytest.mark.parametrize(
    ("x", "window", "options"),
    [
        (X[:, 0], 24, {}),
        (X[:, 0], 130, {}),
        (NOISE[:, 0], 24, {"method": "toeplitz"}),
        (X * [1, 1000], 24, {"scale": True}),
        (X, 120, {"stacking": "vertical"}),
    ],
)
def test_the_coefficients_give_the_reconstruction(x, window, options):
    assert_reproduces(ssa.decompose(x, window, **options), [1, 3, 4], x)


@pytest.mark.parametrize("method", ["derivative", "esprit"])
def test_and_that_of_a_separated_group(method):
    d = ssa.separate(ssa.decompose(X[:, 0], 30), [[1], [2, 3]], method)[0]
    assert_reproduces(d, [1], X[:, 0])


def test_the_response_is_what_the_coefficients_do_to_a_wave():
    d = ssa.separate(ssa.decompose(X[:, 0], 30), [[1], [2, 3]], "esprit")[0]
    response = ssa.frequency_response(d, [1])
    waves = np.exp(2j * np.pi * np.outer(response.frequencies, np.arange(-29, 30)))
    assert np.allclose(waves @ response.middle_coefficients, response.middle)
    assert np.allclose(waves[:, :30] @ response.last_coefficients, response.last)


def test_a_level_gives_the_triangle_and_the_moving_average():
    response = ssa.frequency_response(ssa.decompose(np.ones(20), 4), 1)
    assert np.allclose(response.middle_coefficients * 16, [1, 2, 3, 4, 3, 2, 1])
    assert np.allclose(response.last_coefficients, 0.25)


def test_it_warns_where_no_point_has_the_middle_filter():
    with pytest.warns(ssa.SsaWarning, match="spans 199 points"):
        ssa.frequency_response(ssa.decompose(X, 100), 1)


@pytest.mark.parametrize("method", ["centred", "double-centred", "robust"])
def test_what_is_no_filter_is_refused(method):
    with pytest.raises(ssa.SsaError, match="does not apply"):
        ssa.frequency_response(ssa.decompose(X[:, 0], 24, method=method), 1)
