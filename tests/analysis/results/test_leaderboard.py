from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from ssa_core import SsaError
from ssa_core.analysis.results.leaderboard import (
    chosen_backtests,
    filled_board,
    leaderboard,
    standings,
)
from ssa_core.forecasting.measures import diebold_mariano
from ssa_core.progress import listening

from . import by_hand
from .by_hand import ERRORS, HORIZON, MONTHS, analysis_of, errors, flows, table, where

MODELS = ("seasonal-naive", "climatology", "par+ssa", "par")


@pytest.fixture(scope="module")
def analysis():
    return analysis_of(flows(), models=MODELS)


def misses(model, series):
    lines = where(by_hand.backtest(model), series=series)
    return (lines["forecast"] - lines["observed"]).to_numpy().reshape(-1, HORIZON)


def test_every_backtest_forecast_has_its_origin_and_its_time(analysis):
    expected = pd.concat(map(by_hand.backtest, MODELS), ignore_index=True)
    got = table("backtest-forecasts", analysis)[expected.columns]
    pd.testing.assert_frame_equal(got, expected, check_dtype=False, rtol=1e-7)


@pytest.mark.parametrize("series", ["SE", "NE"])
def test_the_leaderboard_ranks_by_rmse_with_skill_over_climatology(analysis, series):
    got = where(table("leaderboard", analysis), series=series, scoring="out of sample")
    mse = {model: np.nanmean(misses(model, series) ** 2) for model in MODELS}
    got = got[got["model"] != "naive"]
    assert list(got["model"]) == sorted(MODELS, key=mse.get)
    for model, line in got.set_index("model").iterrows():
        expected = errors(where(by_hand.backtest(model), series=series))
        assert_allclose(list(line[ERRORS]), expected, rtol=1e-7)
        assert line["skill"] == pytest.approx(1 - mse[model] / mse["climatology"])
        against_par = diebold_mariano(misses(model, series), misses("par", series))
        assert_allclose([line["dm"], line["dm_pvalue"]], against_par, rtol=1e-6)


def test_skill_and_the_test_need_neither_yardstick_to_be_chosen(analysis):
    alone = table("leaderboard", analysis_of(flows(), models=("seasonal-naive",)))
    alone = where(alone, model="seasonal-naive").reset_index(drop=True)
    among = where(table("leaderboard", analysis), model="seasonal-naive")
    pd.testing.assert_frame_equal(alone, among.reset_index(drop=True))


@pytest.mark.parametrize("series", ["SE", "NE"])
def test_errors_run_by_month_for_one_step_and_then_by_step(analysis, series):
    got = where(table("backtest-errors", analysis), model="par", series=series)
    assert list(got["season"]) == [*MONTHS, "All", "All", "All", "All"]
    assert list(got["step"]) == ["1"] * 13 + ["2", "3", "1 to 3"]
    lines = where(by_hand.backtest("par"), series=series)
    later = [errors(where(lines, step=2)), errors(where(lines, step=3)), errors(lines)]
    assert_allclose(got[ERRORS], by_hand.errors_by_month(where(lines, step=1)) + later, rtol=1e-7)


@pytest.mark.parametrize(("horizon", "later"), [(1, []), (2, ["2", "1 to 2"])])
def test_later_steps_are_listed_only_where_there_are_any(horizon, later):
    analysis = analysis_of(flows()[["SE"]], models=("climatology",), horizon=horizon)
    assert list(table("backtest-errors", analysis)["step"]) == ["1"] * 13 + later


def test_models_are_compared_on_the_cases_that_all_forecast():
    frame = flows()
    frame.loc["2009-03", "NE"] = -1  # par-log refuses from here on, at 5 of the 17 origins
    analysis = analysis_of(frame, models=("par-log", "seasonal-naive"))
    lines = where(by_hand.backtest("seasonal-naive"), series="SE")
    common = lines[lines["origin"] < "2009-03"]
    board = where(table("leaderboard", analysis), series="SE").set_index("model")
    assert_allclose(list(board.loc["seasonal-naive", ERRORS]), errors(common))
    against_par = diebold_mariano(misses("seasonal-naive", "SE")[:12], misses("par", "SE")[:12])
    assert board.loc["seasonal-naive", "dm"] == pytest.approx(against_par[0])
    assert "At 5 of 17 origins" in board.loc["par-log", "flags"]
    assert board.loc["seasonal-naive", "flags"] == ""
    by_month = where(table("backtest-errors", analysis), model="seasonal-naive", series="SE")
    assert_allclose(by_month[ERRORS][:13], by_hand.errors_by_month(where(common, step=1)))


def test_a_model_that_always_refuses_comes_last_and_mape_goes_where_it_means_nothing():
    board = table("leaderboard", analysis_of(flows() - [0, 30], models=("par-log", "par")))
    assert list(board["model"]) == ["par", "naive", "par-log"] * 2
    board = board[board["model"] != "naive"]
    assert list(board["n"]) == [48, 0] * 2
    assert list(board["mape"].notna()) == [True, False, False, False]
    assert list(board["rmse"].notna()) == [True, False, True, False]


def test_with_no_model_there_is_no_leaderboard():
    with pytest.raises(SsaError, match="No model is chosen"):
        table("leaderboard", analysis_of(flows(), signal=(), models=("par+ssa",)))


@pytest.mark.parametrize("result", [chosen_backtests, leaderboard])
def test_results_are_cached_until_a_setting_that_they_use_changes(analysis, result):
    assert result(analysis.with_settings(notes="Seen.")) is result(analysis)
    fewer = replace(analysis.settings.forecast, models=("par",))
    assert len(result(analysis.with_settings(forecast=fewer))) < len(result(analysis))


def test_the_board_fills_quickest_first_and_each_stage_is_on_its_own_common_ground():
    frame = flows()
    frame.loc["2009-03", "NE"] = -1  # par-log refuses from here on, at 5 of the 17 origins
    analysis, stages = analysis_of(frame, models=("par+ssa", "par-log", "par")), []
    whole = filled_board(analysis, stages.append)
    assert [(list(stage.finished), stage.pending) for stage in stages] == [
        (["naive"], ("par", "par-log", "par+ssa")),
        (["naive", "par"], ("par-log", "par+ssa")),
        (["naive", "par", "par-log"], ("par+ssa",)),
    ]
    lines = [standings(analysis, stage, [0]) for stage in stages]
    assert [{line.n for line in stage} for stage in lines] == [{48}, {48}, {36}]
    assert lines[0][0].untested == "pending"
    assert lines[0][0].skill == next(line.skill for line in lines[1] if line.model == "naive")
    assert repr(standings(analysis, whole, [0, 1])) == repr(leaderboard(analysis))


def test_progress_counts_the_refits_for_calibration():
    fractions = []
    with listening(lambda _, fraction: fractions.append(fraction)):
        filled_board(analysis_of(flows(), models=("naive",)), [].append)
    rising = fractions[: np.argmax(np.diff(fractions) < 0) + 1]  # the baselines follow
    # 36 earlier origins calibrate the first of the 17, and all 53 refits count alike.
    assert rising[-1] > 0.95
    assert np.diff(rising).max() < 2 / 53


@pytest.mark.parametrize(
    ("shift", "choices", "reason"),
    [
        (0, {"models": ("climatology",)}, None),
        (0, {"models": ("par",)}, "reference"),
        (0, {"models": ("climatology",), "origins": 8}, "few origins"),
        (100, {"models": ("par-log",)}, "no forecast"),
        (100, {"models": ("climatology",), "par": replace(by_hand.PAR, log=True)}, "no reference"),
        (0, {"models": ("par-log",), "par": replace(by_hand.PAR, log=True)}, "alike"),
    ],
)
def test_a_test_against_par_that_cannot_be_made_has_its_reason(shift, choices, reason):
    board = leaderboard(analysis_of(flows()[["SE"]] - shift, **choices))
    (line,) = [line for line in board if line.model != "naive"]
    assert line.untested == reason
    assert np.isnan(line.dm_pvalue) == (reason is not None)


def test_a_series_whose_unit_is_degrees_has_no_mape(analysis):
    first, second = analysis.record.names[:2]
    board = leaderboard(analysis.with_settings(units=((first, "°C"),)))
    assert all(np.isnan(one.mape) for one in board if one.series == first)
    assert all(one.mape > 0 for one in board if one.series == second)
