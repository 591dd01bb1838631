import numpy as np
import pandas as pd
import pytest

import app
from ssa_core.analysis import Analysis, Settings
from ssa_core.analysis.results.advice import swamping
from ssa_core.variants.recipe import Recipe

from ...textbook import noise, red_noise, sine

N = 240
FLOW = 5000 + 1000 * red_noise(N, 0.6, 1)
HEAT = 20 + 8 * sine(12, N) + 0.5 * noise(N)


def monthly(flow, other):
    dates = pd.date_range("1960", periods=N, freq="MS", name="date")
    return pd.DataFrame({"flow": flow, "other": other}, dates)


@pytest.mark.parametrize("other", [HEAT, 0.05 * np.arange(N) + 0.5 * noise(N)])
def test_a_small_series_that_loses_its_signal_is_swamped_until_scaled(other):
    analysis = Analysis.of_frame(monthly(FLOW, other), Settings())
    found = swamping(analysis)
    assert (found.strongest, found.swamped) == ("flow", ("other",))
    assert found.times == pytest.approx(FLOW.std() / other.std())
    assert swamping(analysis.with_settings(recipe=Recipe(scale=True))) is None


@pytest.mark.parametrize(
    ("flow", "other"),
    [(FLOW + 3000 * sine(12, N, 1), HEAT), (FLOW, noise(N)), (FLOW, 0.1), (FLOW, 200 * HEAT)],
    ids=["shared season", "no signal", "constant", "like size"],
)
def test_being_small_is_not_enough(flow, other):
    assert swamping(Analysis.of_frame(monthly(flow, other), Settings())) is None


@pytest.mark.parametrize(
    "command", [["decompose"], ["backtest", "--signal", "1-3", "--origins", "2"]]
)
def test_the_commands_name_the_flag(command, tmp_path, capsys):
    monthly(FLOW, HEAT).to_csv(path := tmp_path / "mixed.csv")
    assert app.main([*command, str(path)]) == 0
    assert "as much as “other”, so" in (said := capsys.readouterr().err)
    assert "Add --scale" in said
    assert app.main([*command, str(path), "--scale"]) == 0
    assert "as much as" not in capsys.readouterr().err
