import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from . import by_hand
from .by_hand import MONTHS, analysis_of, flows, in_percent, table, where


def drawn(**choices):
    analysis = analysis_of(flows(), **{"scenarios": 30, "cycles": 2} | choices)
    return analysis, table("scenarios", analysis).set_index("time")


def test_scenarios_follow_the_record_and_scatter_about_the_forecast():
    _, lines = drawn(scenarios=2000, cycles=1)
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
