from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from ssa_core import SsaError
from ssa_core.analysis import DataSettings, Group
from ssa_core.analysis.results import scoring
from ssa_core.series.selection import Selection

from . import by_hand
from .by_hand import ERRORS, MONTHS, analysis_of, errors_by_month, flows, table, where


@pytest.fixture(scope="module")
def scorings():
    return table("scorings", analysis_of(flows()))


@pytest.mark.parametrize("series", ["SE", "NE"])
@pytest.mark.parametrize("model", ["par", "par+ssa"])
def test_out_of_sample_errors_stand_under_the_month_that_was_forecast(scorings, model, series):
    got = where(scorings, scoring="out of sample", model=model, series=series)
    assert list(got["season"]) == [*MONTHS, "All"]
    assert set(got["step"]) == {"1"}
    expected = errors_by_month(where(by_hand.backtest(model), series=series, step=1))
    assert_allclose(got[ERRORS], expected, rtol=1e-7)


@pytest.mark.parametrize("series", ["SE", "NE"])
@pytest.mark.parametrize(
    ("kind", "model", "fitted_to", "against"),
    [
        ("in sample", "par", "series", "series"),
        ("in sample", "par+ssa", "signal", "series"),
        ("in sample against the signal", "par+ssa", "signal", "signal"),
    ],
)
def test_in_sample_errors_are_of_one_fit_to_the_whole_record(
    scorings, kind, model, fitted_to, against, series
):
    both = {"series": flows()[series], "signal": by_hand.signal_of(flows())[series]}
    y, expected = both[fitted_to], by_hand.par1(both[fitted_to])
    fitted = [expected(time.month, last) for time, last in y.shift().items()]
    lines = pd.DataFrame({"forecast": fitted, "observed": both[against]}).reset_index()
    got = where(scorings, scoring=kind, model=model, series=series)
    assert_allclose(got[ERRORS], errors_by_month(lines), atol=1e-10)  # a fit has no bias


def test_without_a_signal_only_par_is_scored():
    got = table("scorings", analysis_of(flows(), signal=(), origins=1))
    assert list(got["model"].unique()) == ["par"]
    assert list(got["scoring"].unique()) == ["out of sample", "in sample"]


def test_a_filled_gap_is_never_scored():
    frame = flows()
    frame.loc["2009-07", "NE"] = np.nan
    got = table("scorings", analysis_of(frame, origins=3))
    lost = where(got, series="SE")["n"].to_numpy() - where(got, series="NE")["n"].to_numpy()
    assert list(lost) == [int(season in ("Jul", "All")) for season in [*MONTHS, "All"]] * 6


@pytest.mark.parametrize(("points", "scored"), [(47, 0), (48, 47)])
def test_a_series_is_scored_in_sample_only_with_four_years(points, scored):
    frame = flows()
    frame.iloc[:-points, 1] = np.nan
    got = table("scorings", analysis_of(frame, signal=(), origins=1))
    assert list(where(got, scoring="in sample", season="All")["n"]) == [100, scored]


def test_four_years_are_the_least_that_is_scored_in_sample():
    assert scoring.in_sample(analysis_of(flows(48)))[0].scores.count[-1].tolist() == [47, 47]
    with pytest.raises(SsaError, match="47 points, too few"):
        scoring.in_sample(analysis_of(flows(47)))


def test_scores_are_cached_until_a_setting_that_they_use_changes():
    analysis = analysis_of(flows(), origins=2)
    regrouped = analysis.with_settings(groups=(Group("Signal", (1,)),))
    before, after = scoring.out_of_sample(analysis), scoring.out_of_sample(regrouped)
    assert scoring.out_of_sample(analysis.with_settings(notes="Seen.")) is before
    assert scoring.overall(after, "rmse", 0)[1] != scoring.overall(before, "rmse", 0)[1]
    assert scoring.in_sample(regrouped)[0] is scoring.in_sample(analysis)[0]


def test_mape_is_empty_only_for_the_series_that_crosses_zero():
    got = where(table("scorings", analysis_of(flows() - [0, 30], origins=1)), season="All")
    assert where(got, series="NE")["mape"].isna().all()
    assert where(got, series="SE")["mape"].notna().all()
    assert got["rmse"].notna().all()


def test_mape_is_empty_for_logarithms():
    analysis = analysis_of(flows(), origins=1)
    logged = replace(DataSettings(), selection=Selection(log=True))
    got = where(table("scorings", analysis.with_settings(data=logged)), season="All")
    assert got["mape"].isna().all()
    assert got["rmse"].notna().all()


@pytest.mark.parametrize(("channel", "series"), [(0, "SE"), (1, "NE")])
def test_overall_errors_are_pars_and_then_the_filtered_ones(channel, series):
    before, after = (
        by_hand.errors(where(by_hand.backtest(model), series=series, step=1))[ERRORS.index("mape")]
        for model in ("par", "par+ssa")
    )
    errors = scoring.overall(scoring.out_of_sample(analysis_of(flows())), "mape", channel)[:2]
    assert errors == pytest.approx([before, after])


def test_the_scored_times_are_those_forecast_one_step_ahead():
    expected = where(by_hand.backtest("par"), series="SE", step=1)["time"]
    assert list(scoring.scored_times(analysis_of(flows()))) == list(expected)
