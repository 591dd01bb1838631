"""The library gives the command line's tables, and a project the dashboard's."""

import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import app
import ssa_core as ssa
from ssa_core.analysis import Analysis, Group, Settings
from ssa_core.analysis.results import diagnosis, window_choice
from ssa_core.analysis.settings import DiagnoseSettings, ForecastSettings
from ssa_core.export import project
from ssa_core.export.csv import to_csv
from ssa_core.export.tables.catalogue import TABLES
from ssa_core.series.source import Source
from ssa_core.variants.recipe import Recipe, Separation, Stage

from ..reference import ROOT
from .simulated import QUIET, flows

pytestmark = QUIET


@pytest.fixture
def path(write):
    frame = flows(56)
    frame.iloc[30, 0] = np.nan
    return write(frame.to_csv())


@pytest.fixture
def x(path):
    return ssa.read_series(path).frame


@pytest.fixture
def check(path, capsys):
    def check(table, name, flags):
        assert app.main(["forecast", str(path), "--table", name, *flags.split()]) == 0
        printed = capsys.readouterr().out
        own = to_csv(table, "international")
        pd.testing.assert_frame_equal(*(pd.read_csv(io.StringIO(t)) for t in (own, printed)))

    return check


SSA = {"window": 24, "components": [1, 2, 3]}
SSA_FLAGS = "--window 24 --signal 1-3"


@pytest.mark.parametrize(
    ("model", "options", "flags"),
    [
        ("par-log", {"point": "mean", "percent": True}, "--point mean --percent"),
        (
            "par+ssa",
            {"components": "auto", "orders": 1, "estimator": "yule-walker", "par_log": True},
            "--signal auto --orders 1 --estimator yule-walker --par-log",
        ),
        (
            "ssa-recurrent",
            {"window": 24, "components": "1-4", "method": "projection", "projection": (1, 1)},
            "--window 24 --signal 1-4 --method projection --projection 1,1",
        ),
        (
            "ssa-vector",
            SSA | {"stacking": "vertical", "scale": True, "direction": "row", "seed": 4},
            f"{SSA_FLAGS} --stacking vertical --scale --direction row --seed 4",
        ),
        (
            "par+ssa",
            SSA | {"stages": [{"window": 12, "components": [1]}], "method": "toeplitz"},
            f"{SSA_FLAGS} --first-stage 12=1 --method toeplitz",
        ),
    ],
)
def test_forecasts(x, check, model, options, flags):
    f = ssa.forecast(x, 2, model, origins=2, gaps="interpolation", **options)
    check(
        f.table, "forecast", f"--model {model} --horizon 2 --origins 2 --gaps interpolation {flags}"
    )
    by_step = f.table.pivot(index="time", columns="series")
    shown = {"forecast": f.point, "mean": f.mean}
    shown |= dict(zip(["lower80", "upper80"], f.band(0.8), strict=True))
    shown |= dict(zip(["lower95", "upper95"], f.band(), strict=True))
    for column, values in shown.items():
        np.testing.assert_array_equal(values, by_step[column])


def test_the_default_forecast_and_its_coverage(x, check):
    f = ssa.forecast(x[["B"]], origins=2)
    check(f.table, "forecast", "--series B --origins 2")
    check(f.coverage, "coverage", "--series B --origins 2")


def test_backtests(x, check):
    b = ssa.backtest(x, ["par", "hybrid"], 3, 2, gaps="interpolation", **SSA)
    flags = f"--model par --model hybrid --origins 3 --horizon 2 --gaps interpolation {SSA_FLAGS}"
    check(b.forecasts, "backtest-forecasts", flags)
    check(b.errors, "backtest-errors", flags)
    check(b.leaderboard, "leaderboard", flags)


def test_scenarios(x, check):
    s = ssa.scenarios(x, 5, 2, "par-a", 3, noise="lognormal")
    flags = "--scenarios 5 --cycles 2 --model par-a --seed 3 --noise lognormal"
    check(s.table, "scenarios", flags)
    for name in ("moments", "correlations", "droughts"):
        check(getattr(s, name), name, flags)
    pd.testing.assert_frame_equal(s.paths.reset_index(), s.table.drop(columns="unit"))


GROUPS = {"level": [1], "year": [2, 3]}
SETTINGS = Settings(
    recipe=Recipe(24),
    groups=(Group("level", (1,)), Group("year", (2, 3))),
    forecast=ForecastSettings(2, 3, ("par", "ssa-recurrent"), point="mean", group="year"),
    diagnose=DiagnoseSettings(surrogates=19),
)


def test_diagnoses(path, x):
    analysis = Analysis(Source.from_paths(path), SETTINGS)
    tests = ssa.residual_tests(x, 24, GROUPS)
    pd.testing.assert_frame_equal(tests.table, TABLES["residual-tests"].build(analysis))
    pd.testing.assert_frame_equal(tests.residual, analysis.parts.residual.where(x.notna()))

    test = ssa.monte_carlo(x, 24, 19)
    np.testing.assert_array_equal(
        test.table["pvalue"], diagnosis.against_red_noise(analysis).pvalues
    )
    assert test.table.set_index("component")["period"][test.significant].round().tolist() == [
        12,
        12,
    ]

    curve = window_choice.separability(analysis)
    choice = ssa.choose_window(x, window=24, components=GROUPS)
    np.testing.assert_array_equal(choice.table["worst"], curve.worst)
    assert choice.window == curve.windows[curve.worst.argmin()]
    assert ssa.choose_window(x, "bds", rank=3).window == window_choice.search(analysis, 3).best


def saved(path, write, settings):
    stored = project.Project(Source.from_paths(path), settings)
    return ssa.open_project(write(project.save(stored), "saved.ssaproj"))


def test_a_project_gives_its_own_results_and_so_do_keywords(path, x, write):
    first = Stage(Recipe(12), (Group("level", (1,)), Group("noise", (6,), in_signal=False)))
    recipe = Recipe(24, separations=(Separation("derivative", ((1, 2), (3,))),), before=first)
    settings = replace(SETTINGS, recipe=recipe, groups=(Group("year", (1, 2)), Group("rest", (3,))))
    opened, analysis = saved(path, write, settings), Analysis(Source.from_paths(path), settings)
    pd.testing.assert_frame_equal(opened.frame, x)
    assert opened.groups == {"year": [1, 2], "rest": [3]}
    np.testing.assert_array_equal(
        opened.decomposition.singular_values, analysis.decomposition.singular_values
    )
    pd.testing.assert_frame_equal(
        opened.backtest().leaderboard, TABLES["leaderboard"].build(analysis)
    )
    by_keywords = ssa.forecast(
        x,
        2,
        "ssa-recurrent",
        window=24,
        components=opened.groups,
        stages=[{"window": 12, "components": [1], "discarded": [6]}],
        separations=[("derivative", [[1, 2], [3]], "clusters")],
        group="year",
        origins=3,
        point="mean",
    )
    pd.testing.assert_frame_equal(opened.forecast(model="ssa-recurrent").table, by_keywords.table)
    assert abs(by_keywords.history.mean()).max() < 1
    assert any("“year” alone" in note for note in by_keywords.notes)


def test_keywords_overrule_a_project(path, x, write):
    opened = saved(path, write, replace(SETTINGS, groups=(Group("year", (1, 2, 3)),)))
    own = opened.forecast(1, "ssa-vector", window=12, group="", point="median")
    plain = ssa.forecast(x, 1, "ssa-vector", window=12, components="1-3", origins=3)
    pd.testing.assert_frame_equal(own.table, plain.table)
    assert opened.decomposition.window == 24


def test_a_bare_upload_opens_with_suggested_groups(path, write):
    assert "12 months" in saved(path, write, Settings()).groups


def test_an_earlier_releases_project_tells_what_has_changed():
    with pytest.warns(ssa.SsaWarning) as caught:
        opened = ssa.open_project(ROOT / "tests/data/format-1/weekdays.ssaproj")
    assert {str(warning.message) for warning in caught} <= set(opened.notes)
    assert opened.frame.index.day_of_week.max() == 4
