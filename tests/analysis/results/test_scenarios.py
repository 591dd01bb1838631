from itertools import groupby

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from ... import textbook
from . import by_hand
from .by_hand import MONTHS, analysis_of, flows, in_percent, table, where


def drawn(**choices):
    analysis = analysis_of(flows(), **{"scenarios": 30, "cycles": 2} | choices)
    return analysis, table("scenarios", analysis).set_index("time")


def test_scenarios_follow_the_record_and_scatter_about_the_forecast():
    _, lines = drawn(scenarios=2000, cycles=1, noise="lognormal")
    assert list(lines["scenario"].unique()) == list(range(1, 2001))
    assert list(where(lines, scenario=2).index) == list(by_hand.months_after(flows(), 12))
    for series in flows():
        by_time = lines[series].groupby("time")
        off = by_time.mean() - by_hand.forecast("par", flows(), series, 12)
        assert (abs(off) < 4 * by_time.sem()).all()


def test_scenarios_in_percent_are_of_the_records_monthly_means():
    plain, percent = (drawn(percent=on)[1][["SE", "NE"]] for on in (False, True))
    assert_allclose(percent, in_percent(plain, flows()))


def standardised(values):
    by_month = values.groupby(values.index.month)
    return (values - by_month.transform("mean")) / by_month.transform("std", ddof=0)


@pytest.mark.parametrize("percent", [False, True])
def test_moments_and_correlations_are_those_of_history_and_of_the_scenarios(percent):
    analysis, scenarios = drawn(percent=percent)
    history = (in_percent(flows(), flows()) if percent else flows()).assign(scenario=0)
    moments, correlations = table("moments", analysis), table("correlations", analysis)
    assert list(moments["season"]) == MONTHS * 2
    assert correlations[["series", "other"]].to_numpy().tolist() == [["SE", "NE"]]
    for source, lines in (("history", history), ("scenarios", scenarios)):
        months, z = lines.index.month, standardised(lines[["SE", "NE"]])
        assert correlations[source][0] == pytest.approx(np.corrcoef(z["SE"], z["NE"])[0, 1])
        for series in ("SE", "NE"):
            got, by_month = where(moments, series=series), lines[series].groupby(months)
            assert_allclose(got[f"mean_{source}"], by_month.mean())
            assert_allclose(got[f"std_{source}"], by_month.std(ddof=0))
            assert_allclose(got[f"skewness_{source}"], by_month.apply(stats.skew))
            before = z[series].groupby(lines["scenario"].to_numpy()).shift().to_numpy()
            assert_allclose(got[f"lag1_{source}"], (z[series] * before).groupby(months).mean())


def longest(dry):
    return max(len(list(run)) for is_dry, run in groupby(dry) if is_dry)


def test_historys_droughts_are_those_of_its_last_whole_years():
    lines = where(table("droughts", analysis_of(flows())), series="NE").set_index("statistic")
    y = flows()["NE"]
    years = pd.Series(y[-96:].to_numpy().reshape(8, 12).mean(axis=1))
    off = (years - years.mean()).to_numpy()
    below = (y < y.groupby(y.index.month).transform("mean"))[-96:]
    expected = {f"worst_{span}": years.rolling(span).mean().min() for span in (1, 3, 5)}
    expected["cycle_correlation"] = np.mean(off[1:] * off[:-1]) / off.var()
    expected["longest_dry_run"] = longest(below)
    expected["mean_dry_run"] = below.sum() / sum(is_dry for is_dry, _ in groupby(below))
    assert lines["history"].to_dict() == pytest.approx(expected)
    assert set(lines["cycles"]) == {8}


def test_droughts_do_not_depend_on_the_length_of_the_scenarios_asked_for():
    short, long = (table("droughts", analysis_of(flows(), cycles=cycles)) for cycles in (1, 30))
    pd.testing.assert_frame_equal(short, long)


def test_only_the_annual_term_gives_droughts_as_long_as_a_persistent_rivers():
    swings = textbook.red_noise(1080, 0.3, 1) + 0.15 * textbook.red_noise(1080, 0.98, 2)
    frame = pd.DataFrame({"v": 100 + swings}, pd.date_range("1931", periods=1080, freq="MS"))
    plain, annual = (
        where(table("droughts", analysis_of(frame, par_model=name)), statistic="cycle_correlation")
        for name in ("par", "par-a")
    )
    assert plain["percentile"].item() > 95
    assert annual["median"].item() > plain["median"].item() + 0.2
