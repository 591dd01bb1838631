import numpy as np
import pandas as pd
import plotly.graph_objects as go
import plotly.io
import pytest

import ssa_core as ssa
from components import plot

T = np.arange(144)
VALUES = 50 + T / 9 + 8 * np.sin(2 * np.pi * T / 12) + np.random.default_rng(0).normal(size=144)
FLOW = pd.Series(VALUES, pd.date_range("1961-07", periods=144, freq="MS"), name="flow")
GROUPS = {"trend": [1], "annual": [2, 3]}


@pytest.fixture(scope="module")
def d():
    return ssa.decompose(FLOW, 72, 20)


def lines(figure):
    return {trace.name: trace for trace in figure.data}


@pytest.mark.parametrize("name", ["pairs", "wcorrelation", "spectrum", "reconstruction"])
def test_a_figure_is_valid_and_can_be_saved(d, name):
    figure = getattr(plot, name)(d, GROUPS)
    assert isinstance(figure, go.Figure)
    assert len(plotly.io.from_json(figure.to_json()).data) == len(figure.data)


def test_pairs_are_the_vectors_with_their_period(d):
    figure = plot.pairs(d)
    assert len(figure.data) == 12
    np.testing.assert_array_equal(lines(figure)["2–3"].x, d.left_vectors[:, 1])
    np.testing.assert_array_equal(lines(figure)["2–3"].y, d.left_vectors[:, 2])
    assert "12 months" in figure.layout.annotations[1].text
    assert list(lines(plot.pairs(d, first=18))) == ["18–19", "19–20"]


def test_the_heatmap_and_the_spectrum_count_components_from_one(d):
    (cells,), (dots,) = plot.wcorrelation(d).data, plot.spectrum(d, GROUPS).data
    np.testing.assert_array_equal(cells.z, abs(d.wcorrelation()))
    np.testing.assert_array_equal(dots.y, 100 * d.shares)
    assert list(cells.x) == list(cells.y) == list(dots.x) == list(range(1, 21))
    assert dots.text[:4] == ("trend", "annual", "annual", "Residual")


def test_the_reconstruction_holds_the_split_on_the_dates(d):
    drawn, parts = lines(plot.reconstruction(d, GROUPS)), d.split(GROUPS)
    assert list(drawn) == ["observed", "signal", "trend", "annual", "Residual"]
    for name, part in parts.items():
        np.testing.assert_array_equal(drawn[name.replace("residual", "Residual")].y, part)
    assert pd.DatetimeIndex(drawn["annual"].x).equals(FLOW.index)


@pytest.mark.filterwarnings("ignore::ssa_core.SsaWarning")
def test_a_band_is_drawn_only_around_its_own_group(d):
    found = ssa.bootstrap(d, [1], replicates=20)
    drawn = lines(plot.reconstruction(d, GROUPS, bands={"trend": found}))
    np.testing.assert_array_equal([drawn["lower limit"].y, drawn["upper limit"].y], found.band())
    with pytest.raises(ssa.SsaError, match="not of that group"):
        plot.reconstruction(d, GROUPS, bands={"annual": found})


def test_a_long_gappy_array_is_drawn_whole_and_unfilled():
    x = np.column_stack([np.tile(VALUES, 30), np.tile(VALUES[::-1], 30)])
    x[100:103, 1] = np.nan
    d = ssa.decompose(x, 24, 4)
    drawn = lines(plot.reconstruction(d, GROUPS, series=1))
    np.testing.assert_array_equal(drawn["observed"].y, x[:, 1])
    np.testing.assert_array_equal(drawn["annual"].y, d.reconstruct([2, 3])[:, 1])
    assert not any("filled" in name for name in drawn)


@pytest.mark.filterwarnings("ignore::ssa_core.SsaWarning")
@pytest.mark.parametrize(
    ("x", "first"),
    [
        (FLOW.to_period(), np.datetime64("1973-07")),
        (FLOW.tz_localize("Asia/Tokyo"), np.datetime64("1973-07")),
        (VALUES, 144),
    ],
)
def test_the_fan_holds_the_forecast_its_band_and_its_failure(x, first):
    f = ssa.forecast(x, 3, "climatology", period=12, origins=24)
    figure = plot.forecast(f)
    drawn, (lower, upper) = lines(figure), f.band(0.95)
    np.testing.assert_array_equal(drawn["Forecast"].y, f.point)
    np.testing.assert_allclose(drawn["95% band"].y, [*upper, *list(lower)[::-1]])
    assert drawn["Forecast"].x[0] == first
    # Climatology cannot follow the trend.
    assert "⚠" in figure.layout.annotations[0].text


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda d: plot.forecast(d), "f is a Decomposition"),
        (lambda d: plot.spectrum(FLOW), "d is a Series"),
        (lambda d: plot.spectrum(d, {"a": [21]}), "20 are available"),
        (lambda d: plot.reconstruction(d, {"a": [1], "b": [1]}), "in both"),
        (lambda d: plot.reconstruction(d, [1, 2]), "must be a dict"),
        (lambda d: plot.reconstruction(d, GROUPS, series="SE"), r"one of \['flow'\]"),
        (lambda d: plot.pairs(ssa.decompose(np.ones(9), 4)), "only one component"),
        (lambda d: plot.wcorrelation(ssa.decompose(np.zeros(9), 4)), "all zeros"),
    ],
)
def test_bad_input_is_refused(d, draw, message):
    with pytest.raises(ssa.SsaError, match=message):
        draw(d)
