import io

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import app
import ssa_core as ssa
from ssa_core.export.tables.catalogue import FORECAST_TABLES
from ssa_core.series.examples import simulated_ena

from ..textbook import noise, sine

ENA = simulated_ena(20)


@pytest.fixture
def run(capsys):
    def run(*arguments, status=0):
        assert app.main([str(argument) for argument in arguments]) == status
        out, err = capsys.readouterr()
        return pd.read_csv(io.StringIO(out)) if out else None, err

    return run


@pytest.fixture
def ena(write):
    return write(ENA.to_csv(), "ena.csv")


def test_read_prints_clean_csv_and_notes(run, write):
    table, notes = run(
        "read", write("Data;=a;b\n30/01/2020;1,5;7\n31/01/2020;-2;8\n"), "--series", "=a"
    )
    assert table.to_dict("list") == {"time": ["2020-01-30", "2020-01-31"], "'=a": [1.5, -2]}
    assert "day first" in notes


def test_decompose_prints_groups_that_add_up(run, ena):
    table, _ = run("decompose", ena, "--window", 60, "--group", "trend=1", "--group", "annual=2-3")
    assert_allclose(table["NE annual"], ssa.decompose(ENA, 60).reconstruct([2, 3])["NE"])
    assert_allclose(table[["S trend", "S annual", "S residual"]].sum(axis=1), ENA["S"])


def test_scattered_blanks_still_give_a_decomposition(run, write):
    x = 10 + sine(30, 366) + 0.1 * noise(366)
    x[15::33] = np.nan
    table, notes = run(
        "decompose", write(pd.Series(x, pd.date_range("2020", periods=366), name="T").to_csv())
    )
    assert "11 missing values" in notes
    assert table["filled"].notna().tolist() == np.isnan(x).tolist()
    assert_allclose(table["30 days"], sine(30, 366), atol=0.1)


def test_backtest_writes_every_forecast(run, ena, tmp_path):
    out = tmp_path / "out.csv"
    table, _ = run(
        "backtest", ena, "--model", "par", "--model", "par+ssa", "--window", 60, "--signal", "1-3",
        "--origins", 24, "--horizon", 3, "--forecasts", out,
    )  # fmt: skip
    forecasts = pd.read_csv(out)
    assert ",".join(forecasts) == "model,series,origin,step,time,forecast,observed,mean,unit"
    assert len(forecasts) == 2 * 4 * 24 * 3
    assert forecasts.iloc[0, :5].tolist() == ["par", "SE", "1948-12-01", 1, "1949-01-01"]
    assert_allclose(forecasts["forecast"][:3], ssa.fit_par(ENA["SE"][:-24]).forecast(3))
    first = forecasts.query("model == 'par+ssa' and series == 'N' and step == 1")
    row = table.query("model == 'par+ssa' and series == 'N' and step == '1' and season == 'All'")
    assert row["mae"].item() == pytest.approx((first["forecast"] - first["observed"]).abs().mean())
    assert set(table["scoring"]) == {"out of sample"}


@pytest.mark.parametrize(
    ("estimator", "said"), [("yule-walker", "Yule-Walker"), ("least-squares", "least squares")]
)
def test_the_estimator_can_be_forced_and_is_a_note(run, ena, tmp_path, estimator, said):
    options = ["--model", "par", "--series", "SE", "--origins", 4, "--horizon", 2]
    options += ["--estimator", estimator]
    table, err = run("forecast", ena, *options)
    assert_allclose(table["forecast"], ssa.fit_par(ENA["SE"], estimator=estimator).forecast(2))
    assert f"note: PAR(p)'s estimator is {said}." in err
    assert said not in table.to_csv()
    run("backtest", ena, *options, "--forecasts", tmp_path / "out.csv")
    first = ssa.fit_par(ENA["SE"][:-4], estimator=estimator).forecast(2)
    assert_allclose(pd.read_csv(tmp_path / "out.csv")["forecast"][:2], first)


def test_filled_points_are_never_scored(run, write):
    frame = ENA[["SE"]].copy()
    frame.iloc[-5:-2] = np.nan
    table, _ = run("backtest", write(frame.to_csv()), "--model", "par", "--origins", 12)
    assert table.query("season == 'All'")["n"].item() == 9


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["decompose", "--window", 400], "is 400"),
        (["decompose", "--window", 12, "--group", "a=999"], "is 999"),
        (["decompose", "--group", "a=0"], "is 0"),
        (["backtest", "--model", "par+ssa"], "--signal"),
        (["backtest", "--end", "1933"], "too few"),
    ],
)
def test_bad_input_is_one_line_and_a_status(run, ena, arguments, message):
    table, err = run(arguments[0], ena, *arguments[1:], status=2)
    assert table is None
    assert message in err.splitlines()[-1]


def test_forecast_prints_bands_and_the_tabs_other_tables(run, ena):
    table, _ = run(
        "forecast", ena, "--model", "par", "--orders", "bic", "--par-log", "--horizon", 6
    )
    expected = ssa.fit_par(ENA["S"], orders="bic", log=True).forecast(6)
    south = table.query("series == 'S'")
    assert_allclose(south["forecast"], expected)
    assert south["time"].tolist() == [str(time.date()) for time in expected.index]
    ordered = table[["lower95", "lower80", "forecast", "upper80", "upper95"]].to_numpy()
    assert (np.diff(ordered) > 0).all()

    percent, _ = run("forecast", ena, "--model", "climatology", "--percent")
    assert_allclose(percent["forecast"], 100)
    first, again, other = (
        run("forecast", ena, "--table", "scenarios", "--seed", seed)[0] for seed in (1, 1, 2)
    )
    assert first.equals(again)
    assert not first.equals(other)


@pytest.mark.parametrize("name", FORECAST_TABLES)
def test_every_table_can_be_printed(run, write, name):
    path = write(ENA[["SE", "N"]][:144].to_csv())
    table, _ = run(
        "forecast", path, "--table", name, "--signal", "1-3", "--origins", 12, "--horizon", 2
    )
    assert table.select_dtypes("number").notna().any(axis=1).all()
    assert len(table) > 0


def test_signal_auto_suggests_the_groups_at_each_origin(run, ena, tmp_path):
    out = tmp_path / "out.csv"
    _, notes = run(
        "backtest",
        ena,
        "--model",
        "ssa-recurrent",
        "--signal",
        "auto",
        "--window",
        60,
        "--origins",
        2,
        "--forecasts",
        out,
    )
    assert "suggested afresh" in notes
    d = ssa.decompose(ENA[:-2], 60)
    signal = [number for group in ssa.suggest_groups(d).values() for number in group]
    assert pd.read_csv(out)["forecast"][0] == pytest.approx(d.forecast(signal, 1)["SE"].item())


def test_the_other_methods_from_the_command_line(run, write):
    cycles = [sine(12, 240), sine(7, 240)]
    path = write(
        pd.Series(0.02 * np.arange(240) + sum(cycles) + 0.05 * noise(240), name="x").to_csv()
    )
    groups = ("--group", "a=1-2", "--group", "b=3-4")
    table, _ = run(
        "decompose",
        path,
        "--first-stage",
        "84=1,6",
        "--window",
        100,
        "--separate",
        "derivative=1-2/3-4",
        "--cadzow",
        *groups,
    )
    assert list(table) == [
        "time",
        "observed",
        "first stage",
        "a",
        "b",
        "residual",
        "signal after Cadzow",
    ]
    assert min(np.abs(table[name] - cycles[1]).mean() for name in "ab") < 0.03
    assert "has a trend" in run("decompose", path, "--method", "toeplitz")[1]
    line = ("decompose", path, "--group", "line=1-2", "--method")
    projected, _ = run(*line, "projection", "--projection", "1,1")
    assert projected.equals(run(*line, "double-centred")[0])
    assert "Add --method projection" in run(*line, "basic", "--projection", "1,1", status=2)[1]
    assert "two or more series" in run("decompose", path, "--separate", "varimax=2-5", status=2)[1]


def test_a_mistyped_command_is_not_just_a_missing_file(capsys):
    with pytest.raises(SystemExit, match="2"):
        app.main(["decompse", "ena.csv"])
    assert "Did you mean decompose?" in capsys.readouterr().err


def test_seasons_are_told_and_overruled(run, write, tmp_path):
    days = pd.date_range("2020-01-06", periods=140, name="date")
    load = np.where(days.day_of_week < 5, 100, 70) + np.random.default_rng(0).normal(size=140)
    path = write(pd.DataFrame({"load": load}, days).to_csv())
    options = [path, "--model", "climatology", "--horizon", 7, "--origins", 10]
    table, notes = run("forecast", *options)
    assert "A weekly cycle is used" in notes
    assert np.ptp(table["forecast"]) > 25
    assert np.ptp(run("forecast", *options, "--seasons", "none")[0]["forecast"]) < 1
    assert "allows only these" in run("forecast", *options, "--seasons", "day,week", status=2)[1]

    batch = ["batch", *options, "--workers", 1, "--output", tmp_path / "out"]
    run(*batch)
    assert "A weekly cycle is used" in (tmp_path / "out/choices.csv").read_text()
    run(*batch, "--seasons", "none")
    assert np.ptp(pd.read_csv(tmp_path / "out/forecasts.csv")["forecast"]) < 1


def test_separated_components_can_be_placed_as_earlier_releases_did(run, write):
    x = pd.Series(np.arange(120) / 20 + sine(12, 120) + sine(7, 120) + 0.1 * noise(120), name="x")
    line = ("decompose", write(x.to_csv(index=False)), "--window", 48, "--group", "a=1-2")
    line += ("--separate", "derivative=1-2/3-4/5-6")
    d, found = ssa.decompose(x, 48), []
    for flags, placement in (((), "resemblance"), (("--placement", "clusters"), "clusters")):
        separated, _ = ssa.separate(d, [[1, 2], [3, 4], [5, 6]], placement=placement)
        found.append(run(*line, *flags)[0]["a"])
        assert_allclose(found[-1], separated.reconstruct([1, 2]), atol=1e-8)
    assert not np.allclose(*found)
