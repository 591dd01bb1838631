"""How scores, failures and notes are put in tables, charts and verdicts."""

import base64
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import ssa_core as ssa
from components import findings
from components.figures.forecast import errors_by_step, fan
from components.tables import forecast as tables
from components.tables.grouping import errors_by_season
from ssa_core.analysis import Analysis, Group, Settings
from ssa_core.analysis.results import leaderboard, outlook, scoring
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.export.tables.errors import standings
from ssa_core.text.kinds.forecasting import DIVERGED, NEGATIVE_FORECAST
from ssa_core.variants.recipe import Recipe

from ..textbook import noise, sine

SEASONAL = 50 + 10 * sine(12, 240) + noise(240, 1)


def analysis_of(values, signal=(1, 2, 3), **choices):
    index = pd.date_range("2000", periods=len(values), freq="MS")
    settings = Settings(
        recipe=Recipe(window=48),
        groups=(Group("Signal", signal),),
        forecast=ForecastSettings(**{"origins": 36, "horizon": 2, "models": ("par",)} | choices),
    )
    return Analysis.of_frame(pd.DataFrame({"x": values}, index), settings)


def verdict(analysis):
    return findings.comparison_verdict(analysis, scoring.comparison(analysis, 1), "mae", 0)


def test_the_verdict_names_the_row_with_the_lowest_error():
    analysis = analysis_of(SEASONAL)
    rows = errors_by_season(analysis, scoring.out_of_sample(analysis), [], "mae", 0)[1][1:]
    (best,) = [row for row in rows if isinstance(row[-1], dict)]
    assert verdict(analysis).startswith(f"{best[0]} has the lowest out-of-sample MAE")
    assert "chance (p " in verdict(analysis)
    assert "last value" not in verdict(analysis)


def test_the_verdict_says_why_there_is_no_test_or_no_comparison():
    assert "The 5 origins are too few" in verdict(analysis_of(SEASONAL, origins=5))
    assert verdict(analysis_of(SEASONAL, signal=())).startswith("Put components in a group")


def test_the_verdict_says_when_the_last_value_wins():
    settled = np.r_[SEASONAL[:200], np.full(40, 50.0)]
    assert "Repeating the last value beats every row, with 0" in verdict(analysis_of(settled))


def test_a_runaway_has_no_numbers_and_no_say_in_the_format():
    analysis = analysis_of(SEASONAL)
    board = leaderboard.leaderboard(analysis)
    huge = dict.fromkeys(["mape", "rmse", "mae", "crps"], 1e30)
    runaways = [replace(board[0], model="ssa-vector", diverged=True, **huge)] * 3
    head, rows = tables.leaderboard(analysis, board + runaways)
    assert rows[:2] == tables.leaderboard(analysis, board)[1]
    assert [(cell["text"], cell["span"]) for cell in rows[2][1:]] == [("diverged", len(head) - 1)]

    par, filtered, _ = scoring.out_of_sample(analysis)
    scores = replace(filtered.scores, mae=filtered.scores.mae * 1e30)
    lost = replace(filtered, scores=scores, notices=(DIVERGED("x"),))
    for cells in (
        lambda rows: tables.by_season(analysis, rows, "mae", 0),
        lambda rows: errors_by_season(analysis, rows, [], "mae", 0),
    ):
        *sound, last = cells([par, lost])[1]
        assert (sound, last[1]["text"]) == (cells([par])[1], "diverged")
    assert tables.all_series(analysis, [par, lost], "mae")[1][0][2]["text"] == "diverged"

    trace = errors_by_step({"SSA": np.array([1e9, 1e30])}, "MAE", "month", ["SSA"])["data"][0]
    assert trace["name"] == "SSA: diverged"
    assert np.isnan(np.frombuffer(base64.b64decode(trace["y"]["bdata"]))).all()


@pytest.mark.parametrize(
    ("held", "marks"),
    [((0.7, 0.85), ["", ""]), ((0.69, 0.9), ["warn", ""]), ((0.8, 0.84), ["", "warn"])],
)
def test_a_failing_band_is_marked(held, marks):
    analysis = analysis_of(SEASONAL)
    standing = replace(leaderboard.leaderboard(analysis)[0], held80=held[0], held95=held[1])
    assert [cell["mark"] for cell in tables.leaderboard(analysis, [standing])[1][0][-2:]] == marks


def test_the_fan_shows_a_value_between_two_gaps():
    values = SEASONAL.copy()
    values[[-5, -3]] = np.nan
    chart = fan(outlook.outlook(analysis_of(values), "climatology"), 0, "x")
    assert chart["data"][-2]["marker"]["size"][-6:] == [0, 0, 4, 0, 0, 0]


def test_a_failure_stands_on_the_fan():
    analysis = analysis_of(SEASONAL + np.arange(240))
    labels = findings.failure_labels(outlook.check(analysis, "climatology"), "x")
    chart = fan(outlook.outlook(analysis, "climatology"), 0, "x", labels)
    assert "lost to a naive forecast" in chart["layout"]["annotations"][0]["text"]


def test_a_guard_at_a_few_origins_is_a_note_and_no_flag():
    dry = np.maximum(4 + 6 * sine(12, 240) + 0.1 * noise(240, 1), 0)
    analysis = analysis_of(dry, models=("ssa-recurrent",), horizon=1)
    board = leaderboard.leaderboard(analysis)
    (raised,) = [n for line in board for n in line.notices if n.kind == NEGATIVE_FORECAST]
    assert 0 < raised.origins[0] < 18
    assert "raised to zero" in " ".join(findings.model_notes(analysis, board, "x"))
    assert "raised to zero" not in " ".join(findings.model_warnings(analysis, board, "x"))
    assert "raised to zero" not in " ".join(standings(analysis)["flags"])


def test_in_sample_the_signal_is_fitted_with_the_series_estimator():
    analysis = analysis_of(SEASONAL + np.arange(240), signal=(1, 2, 3, 4))
    assert findings.estimator_note(analysis, "x") == ["PAR(p)'s estimator is least squares."]
    signal, observed = analysis.parts.signal["x"], analysis.record.frame["x"]
    fitted = ssa.fit_par(signal, estimator=ssa.fit_par(observed)).fitted
    error = scoring.overall(scoring.in_sample(analysis), "mae", 0)[1]
    assert error == pytest.approx((fitted - observed).abs().mean())


@pytest.mark.parametrize(("worst", "scale"), [(3, None), (30, "log")])
def test_errors_far_apart_are_drawn_on_a_log_scale(worst, scale):
    chart = errors_by_step({"a": np.array([1.0, 2]), "b": np.array([2.0, worst])}, "MAE", "day")
    assert chart["layout"]["yaxis"].get("type") == scale


def test_an_unfinished_leaderboard_marks_no_error_as_best_and_says_why_there_is_no_test():
    analysis = analysis_of(SEASONAL, origins=7)
    board = leaderboard.leaderboard(analysis)
    whole = tables.leaderboard(analysis, board)[1]
    *finished, pending = tables.leaderboard(analysis, board, ["recommended"])[1]
    assert whole[0][2]["mark"] == "best"
    assert finished[0][2] == whole[0][2]["text"]
    assert "best" not in str(finished)
    assert (pending[0], pending[1]["text"]) == ("Recommended", "pending")
    assert [row[6] for row in whole] == ["the reference", "needs 8 scored origins"]
