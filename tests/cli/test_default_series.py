"""What a command analyses when no series is named. The data are simulated."""

import io

import numpy as np
import pandas as pd
from numpy.testing import assert_allclose

import app
from ssa_core.reading.default_series import default_series

DAYS = pd.date_range("2020-01-01", periods=60, name="date")
VALUES = 20 + np.random.default_rng(1).normal(size=(60, 9))


def decomposed(capsys, path, *arguments):
    assert app.main(["decompose", str(path), "--group", "level=1", *arguments]) == 0
    return capsys.readouterr()


def test_among_unlike_columns_the_temperature_is_taken_and_told(write, capsys):
    names = ["pressure", "temperature", "rain", "wind", "radiation"]
    path = write(pd.DataFrame(VALUES[:, :5] * [50, 1, 0.1, 0.2, 90], DAYS, names).to_csv())
    out, err = decomposed(capsys, path)
    assert_allclose(pd.read_csv(io.StringIO(out))["observed"], VALUES[:, 1])
    assert "Choose with --series" in err
    assert "--series" not in decomposed(capsys, path, "--series", "rain").err


def test_all_of_newaves_stations_are_taken(write, capsys):
    flows = np.zeros((60, 320), "<i4")
    flows[:, :9] = 10 * VALUES
    out, err = decomposed(capsys, write(flows.tobytes(), "vazoes.dat"))
    assert "Station (9)" in out
    assert "All 9 stations" in err


def test_flags_and_week_numbers_are_not_taken_with_a_temperature():
    columns = {"temp": VALUES[:, 0], "flag": np.arange(60) % 2, "wk": np.arange(60) // 7 + 1}
    assert default_series(pd.DataFrame(columns, DAYS, dtype=float)) == ("temp",)
