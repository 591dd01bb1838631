"""A warning reaches whoever reads the numbers, and under the series that it is about."""

import numpy as np
import pytest

import app

from .by_hand import analysis_of, flows, table, where


def trending(series):
    frame = flows()
    frame[series] += 2 * np.arange(len(frame))
    return frame


@pytest.mark.parametrize(("about", "other"), [("NE", "SE"), ("SE", "NE")])
@pytest.mark.parametrize("name", ["forecast", "leaderboard"])
@pytest.mark.parametrize("model", ["par", "par+ssa"])
def test_a_trend_is_flagged_under_its_own_series_alone(model, name, about, other):
    got = table(name, analysis_of(trending(about), models=(model,), origins=2, horizon=1))
    assert "strong trend" in where(got, series=about, model=model)["flags"].item()
    assert "trend" not in where(got, series=other, model=model)["flags"].item()


def test_a_trend_keeps_its_series_when_another_is_left_out_of_the_backtest():
    frame = trending("NE")
    frame.iloc[:-20, 0] = np.nan
    got = table("leaderboard", analysis_of(frame, models=("par",), origins=2))
    short, rising = where(got, model="par")["flags"]
    assert ("left out" in short, "strong trend" in short) == (True, False)
    assert ("left out" in rising, "strong trend" in rising) == (False, True)


@pytest.mark.parametrize(
    "command",
    [
        "forecast --table scenarios --noise lognormal --scenarios 2 --cycles 1",
        "forecast --table moments --noise lognormal --scenarios 2 --cycles 1",
        "forecast --model par+ssa --window 24 --signal 1-3 --horizon 1",
        "backtest --model par+ssa --window 24 --signal 1-3 --origins 2",
    ],
)
def test_the_command_line_prints_the_choice_with_its_series(command, write, capsys):
    assert app.main([*command.split(), str(write(trending("NE").to_csv()))]) == 0
    said = capsys.readouterr().err
    (note,) = (line for line in said.splitlines() if "has a trend" in line)
    assert "NE: PAR(p) is fitted by least squares" in note
    assert "SE" not in note
    assert "strong trend" not in said
