import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.stats import norm

from ssa_core.analysis.results.outlook import outlook
from ssa_core.text.kinds.forecasting import MUCH_FILLED

from . import by_hand
from .by_hand import analysis_of, flows, in_percent, table, where

NUMBERS = ["forecast", "lower80", "upper80", "lower95", "upper95"]


@pytest.mark.parametrize("model", ["climatology", "seasonal-naive", "par", "par+ssa"])
def test_a_forecast_continues_from_the_last_month(model):
    got = table("forecast", analysis_of(flows(), models=(model,), horizon=14))
    for series in flows():
        lines = where(got, series=series)
        assert list(lines["time"]) == list(pd.date_range("2009-09", periods=14, freq="MS"))
        assert list(lines["step"]) == list(range(1, 15))
        assert_allclose(lines["forecast"], by_hand.forecast(model, flows(), series, 14), rtol=1e-7)


def test_percent_is_of_the_mean_of_the_same_calendar_month():
    frame = flows()
    frame.loc["2004-10", "NE"] = np.nan  # the filled value must not enter October's mean
    plain, percent = (
        analysis_of(frame, models=("par",), horizon=14, percent=percent)
        for percent in (False, True)
    )
    assert_allclose(outlook(percent, "par").history, in_percent(frame, frame))
    for series in frame:
        before, after = (
            where(table("forecast", analysis), series=series).set_index("time")[NUMBERS]
            for analysis in (plain, percent)
        )
        assert_allclose(after, in_percent(before, frame[[series]]))


def test_percent_is_not_applied_where_a_month_has_no_positive_mean():
    frame = flows() - [0, 30]
    assert_allclose(outlook(analysis_of(frame, percent=True), "par").history, frame)


def test_coverage_is_the_share_of_observations_inside_each_band():
    """Noise of 1, and then values so near the mean, or so far, that any sound band decides alike."""
    index = pd.date_range("2001-04", periods=12 * 50 + 6, freq="MS")
    base, quantiles = 100.0 * index.month.to_numpy(), norm.ppf((np.arange(50) + 0.5) / 50)
    usual = np.random.default_rng(0).permuted(np.tile(quantiles, (12, 1)), axis=1).T.ravel()
    last = {"SE": [0, 1.6, 0, 0, 0, 9], "NE": [0, 0, np.nan, -1.6, 9, -9]}
    frame = pd.DataFrame({name: base + np.r_[usual, end] for name, end in last.items()}, index)
    got = table(
        "coverage", analysis_of(frame, models=("naive", "climatology"), origins=6, horizon=2)
    )
    assert list(got["origins"]) == [6] * 4
    for line in where(got, model="climatology").itertuples():
        # Each point is forecast two steps ahead as well as one, but for the first.
        distance = np.abs(last[line.series] + last[line.series][1:])
        distance = distance[~np.isnan(distance)]
        assert line.held80 == pytest.approx(np.mean(distance < 1))
        assert line.held95 == pytest.approx(np.mean(distance < 2))


def test_a_forecast_says_when_much_of_its_series_was_filled():
    frame = flows()
    first, second = frame.columns[:2]
    frame.loc[frame.index[1:-1:4], first] = np.nan
    frame.loc[frame.index[5], second] = np.nan
    notices = outlook(analysis_of(frame), "climatology").notices
    told = {each.series: dict(each.figures) for each in notices if each.kind is MUCH_FILLED}
    assert told == {first: {"share": pytest.approx(frame[first].isna().mean())}}
