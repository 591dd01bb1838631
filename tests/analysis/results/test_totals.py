import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from components import answer
from components.tables.outlook import by_step
from ssa_core import SsaError
from ssa_core.analysis.results import best_model, leaderboard, outlook, totals
from ssa_core.text.notices import worded

from ...textbook import noise
from .by_hand import analysis_of, flows, table


def test_the_year_and_the_sum_agree_with_the_steps_and_percent_is_a_ratio_of_means():
    frame = flows()
    analysis = analysis_of(frame, horizon=14, models=("par",))
    steps, lines = outlook.outlook(analysis, "par"), table("totals", analysis)
    long_term = frame.groupby(frame.index.month).mean().mean().to_numpy()
    year = steps.values[:12].mean(axis=0)
    means = lines[lines["statistic"] == "mean"]
    assert_allclose(means["forecast"], [*year, year.sum()])
    assert_allclose(means["percent_mlt"], 100 * np.r_[year / long_term, sum(year) / sum(long_term)])
    assert_allclose(lines[lines["statistic"] == "total"]["lower80"], 12 * means["lower80"])
    assert_allclose(lines[lines["statistic"] == "value"]["forecast"], steps.values.sum(axis=1))
    doubted = lines["flags"].str.contains("its total means something only")
    assert doubted.tolist() == (lines["statistic"] == "total").tolist()
    in_lockstep = np.diff(steps.limits[0], axis=0)[0, :12].mean(axis=0)
    share = (means["upper80"] - means["lower80"])[:2] / in_lockstep
    assert share.between(1 / np.sqrt(12), 1).all()

    percent = table("totals", analysis_of(frame, horizon=14, models=("par",), percent=True))
    assert set(percent["unit"]) == {"%MLT"}
    assert_allclose(percent[percent["statistic"] == "mean"]["forecast"], means["percent_mlt"])


def test_one_step_is_its_own_mean_and_the_chance_matches_the_band():
    analysis = analysis_of(flows(), horizon=1)
    steps, found = outlook.outlook(analysis, "par-log"), totals.prospect(analysis, "par-log", 1)
    assert_allclose(found.period_mean.forecast, steps.values[:, 1])
    assert_allclose(found.period_mean.quantiles, steps.quantiles[..., 1])
    assert_allclose(found.period_mean.chance_below(steps.limits[0, 0, 0, 1]), 0.1)
    assert answer.expectation(analysis, "par-log", 1)[0].startswith(
        "In 2009-09, “NE” is forecast at"
    )


def test_a_random_walks_year_is_as_unsure_as_in_theory_though_the_model_draws_steps_apart():
    walk = pd.DataFrame(
        {"x": noise(900, 3).cumsum()}, pd.date_range("1940", periods=900, freq="MS")
    )
    lower, upper = totals.prospect(analysis_of(walk, horizon=12), "naive", 0).period_mean.limits[0]
    spread = np.sqrt(np.sum(np.arange(1, 13) ** 2)) / 12
    assert upper - lower == pytest.approx(2 * 1.2816 * spread, rel=0.2)


@pytest.mark.parametrize(
    ("freq", "horizon", "steps"), [("YS", 12, 1), ("MS", 5, 5), ("D", 400, 365), ("h", 48, 48)]
)
def test_the_period_is_a_year_or_a_shorter_horizon(freq, horizon, steps):
    frame = flows().set_axis(pd.date_range("1900", periods=101, freq=freq))
    assert totals.period_steps(analysis_of(frame, horizon=horizon)) == steps


@pytest.mark.parametrize(
    ("columns", "units", "reason"),
    [
        ({}, (("SE", "MW"), ("NE", "GW")), "one unit"),
        ({}, (("SE", "°C"), ("NE", "°C")), "levels do not add up"),
        ({"air_temp": 20.0}, (), "levels do not add up"),
        ({"Brazil": lambda frame: frame.sum(axis=1).round()}, (), "already the sum"),
        ({"all regions": lambda frame: 2 * frame.sum(axis=1)}, (), "count them twice"),
    ],
)
def test_what_does_not_add_up_is_not_summed(columns, units, reason):
    analysis = analysis_of(flows().assign(**columns)).with_settings(units=units)
    with pytest.raises(SsaError, match=reason):
        totals.prospect(analysis, "par", None)


def test_a_rate_has_a_sum_but_no_total():
    analysis = analysis_of(flows()).with_settings(units=(("SE", "MWmed"), ("NE", "MWmed")))
    assert "is a rate" in worded(totals.why_no_total(analysis, None))
    head, rows = by_step(analysis, "par", None, "total")
    assert (head[1], head[-1], rows[-1][0]) == ("Forecast, MWmed", "%MLT", "Mean, 3 months")


def test_one_group_is_summed_up_without_a_long_term_mean():
    analysis = analysis_of(flows(), group="Signal")
    found = totals.prospect(analysis, "ssa-vector", 0)
    steps = outlook.outlook(analysis, "ssa-vector").values[:, 0]
    assert_allclose(found.period_mean.forecast, steps.mean())
    assert len(answer.expectation(analysis, "ssa-vector", 0)) == 1


def test_the_best_model_is_tested_as_the_best_of_several_or_the_reason_is_given():
    analysis = analysis_of(flows(), models=("par", "climatology"))
    first, *others = leaderboard.leaderboard(analysis)[:3]
    other = next(row for row in (first, *others) if row.model != "par")
    lead = best_model.lead(analysis, "par" if other is first else other.model, 0)
    assert (lead.best, lead.count) == (first.model, 3)
    assert lead.pvalue == pytest.approx(min(1, 2 * other.dm_pvalue))
    few = analysis_of(flows(), models=("par",), origins=5)
    assert "takes 9 origins, and the backtest has 5" in answer.best_model_verdict(few, "par", 0)


@pytest.mark.parametrize("name", ["forecast", "totals"])
def test_the_lines_of_one_group_say_that_they_are_not_the_series(name):
    lines = table(name, analysis_of(flows(), group="Signal", models=("par", "ssa-vector")))
    told = lines["flags"].str.contains("the group “Signal” alone")
    assert told.tolist() == (lines["model"] == "ssa-vector").tolist()
