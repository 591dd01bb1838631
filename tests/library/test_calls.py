"""What the library takes, what it refuses, and how its results show themselves."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

import ssa_core as ssa
from ssa_core.forecasting.bands import PROBABILITIES, band_of
from ssa_core.series.examples import EXAMPLES

from .simulated import QUIET, flows

pytestmark = QUIET
FRAME = flows(60)
SERIES = FRAME["A"]
NEXT = pd.date_range("2006-04", periods=2, freq="MS", name="time")


def forecast(x, **options):
    return ssa.forecast(x, 2, "climatology", origins=2, **options)


@pytest.fixture(scope="module")
def expected():
    return forecast(FRAME).point


@pytest.mark.parametrize(
    ("index", "following", "options"),
    [
        (FRAME.index, NEXT, {}),
        (FRAME.index.to_period(), NEXT.to_period(), {}),
        (FRAME.index.tz_localize("Asia/Tokyo"), NEXT.tz_localize("Asia/Tokyo"), {}),
        (pd.Index(np.arange(1900, 1960)), pd.Index([1960, 1961]), {"period": 12}),
    ],
)
def test_a_series_is_continued_in_the_manner_of_its_index(expected, index, following, options):
    x = SERIES.set_axis(index)
    f = forecast(x, **options)
    pd.testing.assert_series_equal(f.point, expected["A"].set_axis(following), check_freq=False)
    pd.testing.assert_series_equal(f.history, x)


@pytest.mark.parametrize(
    ("columns", "in_tables"),
    [(["a", "a"], ["a", "a (2)"]), ([1, "1"], [1, "1"]), ([("a", 1), ("a", 2)], None)],
)
def test_any_column_labels_come_back(expected, columns, in_tables):
    f = forecast(FRAME.set_axis(pd.Index(columns), axis=1))
    pd.testing.assert_frame_equal(f.point, expected.set_axis(pd.Index(columns), axis=1))
    assert f.coverage["series"].tolist() == (in_tables or columns)


@pytest.mark.parametrize("columns", ["A", ["A", "B"]])
def test_arrays_give_arrays(expected, columns):
    f = forecast(FRAME[columns].to_numpy(), period=12)
    assert all(type(part) is np.ndarray for part in (f.point, f.mean, f.history, *f.band()))
    np.testing.assert_allclose(f.point, expected[columns], strict=True)


@pytest.mark.parametrize("index", [FRAME.index, np.arange(1900, 1960)])
def test_absent_rows_are_gaps(index):
    gappy = SERIES.set_axis(index).mask(np.arange(60) == 20)
    with pytest.warns(ssa.SsaWarning, match="no row for"):
        f = forecast(gappy.dropna(), period=12)
    pd.testing.assert_series_equal(f.history, gappy, check_freq=False)
    np.testing.assert_array_equal(f.point, forecast(gappy, period=12).point)


@pytest.mark.parametrize(
    ("x", "options", "words"),
    [
        (SERIES.mask(np.arange(60) == 59), {}, "last row of x is empty"),
        (SERIES.set_axis(SERIES.index.astype(str)), {}, "holds text"),
        (SERIES, {"window": 12}, "window= had no effect on climatology"),
        (SERIES + 5 * np.arange(60), {}, "Out of sample"),
    ],
)
def test_warnings_point_at_the_caller_and_stay_in_the_notes(x, options, words):
    with pytest.warns(ssa.SsaWarning, match=words) as caught:
        f = ssa.forecast(x, 2, "climatology", **options)
    assert {warning.filename for warning in caught} == {__file__}
    assert [str(warning.message) for warning in caught] == f.notes[: len(caught)]


def test_a_backtests_warning_names_its_model():
    with pytest.warns(ssa.SsaWarning, match="^climatology: "):
        ssa.backtest(SERIES + 5 * np.arange(60), "climatology")


@pytest.mark.parametrize(
    ("function", "argument", "value"),
    [
        (ssa.forecast, "steps", 0),
        (ssa.forecast, "model", "arima"),
        (ssa.forecast, "model", ["par"]),
        (ssa.forecast, "windw", 12),
        (ssa.forecast, "window", 2.5),
        (ssa.forecast, "components", [0]),
        (ssa.forecast, "components", [99]),
        (ssa.forecast, "components", "one"),
        (ssa.forecast, "components", {"a": [1], "b": [1]}),
        (ssa.forecast, "projection", (1, 1)),
        (ssa.forecast, "scale", "yes"),
        (ssa.forecast, "point", "mode"),
        (ssa.forecast, "orders", "best"),
        (ssa.forecast, "group", "trend"),
        (ssa.forecast, "stages", [12]),
        (ssa.forecast, "separations", ["oblique"]),
        (ssa.forecast, "progress", "on"),
        (ssa.backtest, "models", []),
        (ssa.backtest, "origins", 500),
        (ssa.scenarios, "count", 1),
        (ssa.scenarios, "model", "naive"),
        (ssa.monte_carlo, "window", 500),
        (ssa.monte_carlo, "surrogates", 3),
        (ssa.residual_tests, "distance", -1),
        (ssa.choose_window, "by", "luck"),
    ],
)
def test_a_refusal_names_the_argument(function, argument, value):
    with pytest.raises(ssa.SsaError, match=argument):
        function(SERIES, **{argument: value})


def test_other_refusals(write):
    with pytest.raises(ssa.SsaError, match="components='auto'"):
        ssa.forecast(SERIES, model="hybrid")
    with pytest.raises(ssa.SsaError, match="x must hold real numbers"):
        ssa.forecast(FRAME.reset_index())
    with pytest.raises(ssa.SsaError, match="level is 95"):
        forecast(SERIES).band(95)
    with pytest.raises(ssa.SsaError, match="name is 'nile'"):
        ssa.load_example("nile")
    with pytest.raises(ssa.SsaError, match="not an SSA Workbench project"):
        ssa.open_project(write(FRAME.to_csv()))


@pytest.mark.parametrize("level", [0.01, 0.5, 0.68, 0.9, 0.93, 0.95])
def test_any_band_of_a_normal_distribution_is_exact(level):
    np.testing.assert_allclose(band_of(norm.ppf(PROBABILITIES), level), norm.interval(level))


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_loads_with_its_credit(name):
    data = ssa.load_example(name)
    assert len(data.frame) > 300
    assert EXAMPLES[name].credit in data.notes[0]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (forecast, "Out of sample, from 2 origins"),
        (lambda x: ssa.backtest(x, "naive", 2), "Scored out of sample"),
        (lambda x: ssa.scenarios(x, 3, 1), "in sample"),
        (lambda x: ssa.residual_tests(x, 12, [1]), "is not noise"),
    ],
)
def test_results_show_themselves_with_names_as_text(make, words):
    result = pickle.loads(pickle.dumps(make(FRAME.rename(columns={"A": "<b>"}))))
    assert words in repr(result)
    assert len(repr(result).splitlines()) < 40
    shown = result._repr_html_()
    assert all(part in shown for part in (words, "<table", "&lt;b&gt;"))
    assert "<b>" not in shown


def test_data_and_decompositions_show_as_tables():
    assert "Mauna Loa" in ssa.load_example("co2")._repr_html_()
    assert "period, steps" in ssa.decompose(SERIES, 12)._repr_html_()
    image = np.random.default_rng(0).normal(size=(8, 8))
    assert "singular value" in ssa.decompose_image(image, (3, 3))._repr_html_()


def test_a_progress_bar_is_shown_only_on_request(capsys):
    forecast(SERIES)
    assert capsys.readouterr().err == ""
    forecast(SERIES, progress=True)
    assert "Refitting at each origin" in capsys.readouterr().err
