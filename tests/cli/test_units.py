import io

import numpy as np
import pandas as pd
import pytest

from app import main

QUICK = ["--model", "par", "--origins", "12", "--horizon", "2"]
OWN = {"flow_m3s": "m³/s", "rain": "mm"}
PERCENT = dict.fromkeys(OWN, "%MLT")


@pytest.fixture
def river(tmp_path):
    values = np.random.default_rng(1).lognormal(3, 0.2, (144, 2))
    index = pd.date_range("2000", periods=len(values), freq="MS", name="date")
    pd.DataFrame(values, index, list(OWN)).to_csv(tmp_path / "river.csv")
    return str(tmp_path / "river.csv")


@pytest.fixture
def printed(river, capsys):
    def run(command, *options):
        assert not main([command, river, "--unit", "rain=mm", *options])
        return pd.read_csv(io.StringIO(capsys.readouterr().out), keep_default_na=False)

    return run


def by_series(table):
    assert table.columns[-1] == "unit"
    return dict(zip(table["series"], table["unit"], strict=True))


@pytest.mark.parametrize(
    "table", ["forecast", "leaderboard", "backtest-errors", "backtest-forecasts", "par", "moments"]
)
def test_a_table_says_percent_exactly_where_its_values_change(printed, table):
    plain = printed("forecast", "--table", table, "--scenarios", "5", *QUICK)
    percent = printed("forecast", "--table", table, "--scenarios", "5", "--percent", *QUICK)
    changed = not plain.drop(columns="unit").equals(percent.drop(columns="unit"))
    assert by_series(plain) == OWN
    assert by_series(percent) == (PERCENT if changed else OWN)


def test_a_model_of_logarithms_has_parameters_in_logarithms(printed):
    table = printed("forecast", "--table", "par", "--model", "par-log", "--percent")
    assert by_series(table) == {"flow_m3s": "ln(m³/s)", "rain": "ln(mm)"}


def test_scenarios_name_each_unit_where_they_differ(printed):
    options = ("forecast", "--table", "scenarios", "--scenarios", "2", "--cycles", "1")
    assert set(printed(*options)["unit"]) == {"flow_m3s: m³/s; rain: mm"}
    assert set(printed(*options, "--percent")["unit"]) == {"%MLT"}


def test_each_drought_statistic_has_its_own_unit(printed):
    table = printed("forecast", "--table", "droughts").query("series == 'rain'")
    units = table.set_index("statistic")["unit"]
    assert list(units[["worst_1", "mean_dry_run", "cycle_correlation"]]) == ["mm", "months", ""]


def test_a_wide_table_keeps_its_shape_and_a_note_gives_the_units(river, capsys):
    main(["read", river, "--unit", "rain=mm", "--unit", "cfs"])
    out, err = capsys.readouterr()
    assert out.splitlines()[0].split(",")[1:] == list(OWN)
    assert "in cfs" in err
    assert "in mm" in err


def test_a_unit_for_no_series_is_refused(river, capsys):
    assert main(["read", river, "--unit", "snow=mm"])
    assert "--unit names" in capsys.readouterr().err


def test_a_batch_writes_units(river, tmp_path):
    output = ["--output", str(tmp_path / "out"), "--workers", "1", "--reconstructions"]
    assert not main(["batch", river, "--unit", "rain=mm", *QUICK, *output])
    for name in ("forecasts", "errors", "reconstructions"):
        assert by_series(pd.read_csv(tmp_path / "out" / f"{name}.csv")) == OWN
