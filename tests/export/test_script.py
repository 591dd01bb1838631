"""The script, run beside the download, gives the analysis's numbers."""

import runpy
import warnings
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal

import ssa_core as ssa
from components.tabs.top_bar.downloads import DOWNLOADS, file_name
from ssa_core.analysis import Analysis, DataSettings, Group, Settings
from ssa_core.analysis.edits import pins
from ssa_core.analysis.results import best_model, outlook, scoring, totals
from ssa_core.analysis.settings import DiagnoseSettings, ForecastSettings
from ssa_core.export.script import to_script
from ssa_core.export.tables.catalogue import TABLES
from ssa_core.forecasting.par.spec import ParSpec
from ssa_core.series.examples import example_source, simulated_ena
from ssa_core.series.selection import Selection
from ssa_core.series.source import File, Source
from ssa_core.variants.recipe import Recipe

from .conftest import MARKUP

FLOWS = simulated_ena(6)[["SE", "NE"]] + np.outer(np.arange(72), [0, 300])
QUICK = {"horizon": 3, "origins": 2, "models": ("par", "hybrid")}
GROUPS = (Group("Level", (1,)), Group("Rest", (4, 5), in_signal=False), Group("Year", (2, 3)))


def run_script(analysis, folder, model="par", saved_as=None):
    name = saved_as or file_name(analysis.source, "original", None)
    (folder / name).write_bytes(DOWNLOADS["original"].content(SimpleNamespace(analysis=analysis)))
    (folder / "script.py").write_text(to_script(analysis, model), encoding="utf-8")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ssa.SsaWarning)  # so few origins make any model look poor
        return runpy.run_path(str(folder / "script.py"))


def assert_script_agrees(analysis, folder, model="par"):
    analysis = analysis.with_settings(forecast=replace(analysis.settings.forecast, **QUICK))
    results = run_script(analysis, folder, model)
    for name in ("reconstructions", "eigentriples", "errors", "leaderboard", "residual-tests"):
        table = results[name.replace("-", "_")]
        assert_frame_equal(table, TABLES[name].build(analysis), check_dtype=False)
    assert_frame_equal(results["modes"], TABLES["modes"].build(analysis))
    assert_allclose(results["between_groups"], analysis.separability())
    future = outlook.outlook(analysis, model)
    assert_allclose(results["forecast"].point, future.values)
    assert_allclose(results["forecast"].band(0.95), future.limits[1])
    year = totals.prospect(analysis, model, 0).over_period("mean")
    year = year.in_percent() if totals.as_percent(analysis, model) else year
    assert_allclose(results["totals"].loc[0, "forecast"], year.forecast)
    assert results["best_model"].loc[0, "rmse"] == best_model.lead(analysis, model, 0).rmse
    ahead = results["errors_ahead"].query("season == 'All' and model == 'hybrid'")
    hybrid = scoring.comparison(analysis, len(future.values)).rows[-1]
    assert_allclose(ahead["rmse"], hybrid.scores.rmse[-1])
    return results


def test_awkward_names_gaps_and_pins(awkward, tmp_path):
    data = DataSettings(selection=Selection(end="1936"))
    analysis = awkward.with_settings(data=data, recipe=Recipe(24), pins=())
    analysis = pins.pinned(analysis, MARKUP).analysis
    results = assert_script_agrees(analysis, tmp_path, "hybrid")
    assert_frame_equal(results["pinned"][MARKUP], results["errors"])


@pytest.mark.parametrize(
    ("model", "choices"),
    [
        ("par-log", {"percent": True, "point": "mean", "seed": 5}),
        ("par+ssa", {"auto_signal": True, "par": ParSpec("bic", estimator="yule-walker")}),
        (
            "ssa-vector",
            {"group": "Rest", "direction": "row", "par": ParSpec(orders=(2,), log=True)},
        ),
    ],
)
def test_forecast_settings(model, choices, tmp_path):
    source = Source((File("flows.csv", FLOWS.to_csv().encode()),))
    settings = Settings(recipe=Recipe(24), groups=GROUPS, forecast=ForecastSettings(**choices))
    assert_script_agrees(Analysis(source, settings), tmp_path, model)


def test_logarithms_of_an_example_have_no_mape(tmp_path):
    selection = Selection(("N", "S"), (("S", "Sul"),), "1932", "1939", log=True)
    settings = Settings(
        DataSettings(selection=selection),
        Recipe(36, stacking="vertical"),
        GROUPS,
        diagnose=DiagnoseSettings(epsilon=1.0),
    )
    results = assert_script_agrees(Analysis(example_source("ena"), settings), tmp_path)
    assert results["errors"]["mape"].isna().all()
    assert results["leaderboard"]["mape"].isna().all()


def short(*names):
    """Too short to forecast. Series without a header are called after their files."""
    rows = FLOWS["SE"].head(20)
    files = [File(name, (rows + at).to_csv(header=False).encode()) for at, name in enumerate(names)]
    return Analysis(Source(tuple(files)), Settings(recipe=Recipe(6), groups=GROUPS[:1]))


@pytest.mark.parametrize(
    ("names", "saved_as"),
    [
        (["vazões médias.csv"], "vazo\u0303es_me\u0301dias.csv"),
        (["Pasted table"], "Pasted table.txt"),
        (["a:b?.csv"], None),
        (["flows.csv"], "flows (1).csv"),
        (["a/b.csv", "São.csv"], "a-original (1).zip"),
    ],
)
def test_the_data_are_found_under_any_name(names, saved_as, tmp_path):
    (tmp_path / "flows.csv").write_text("an earlier download")
    (tmp_path / "broken.zip").write_text("no archive")
    analysis = short(*names)
    results = run_script(analysis, tmp_path, saved_as=saved_as)
    assert_frame_equal(results["reconstructions"], TABLES["reconstructions"].build(analysis))


def test_a_changed_file_is_read_with_a_warning_and_an_absent_one_is_named(tmp_path):
    files = [("flows.csv", "0" * 64)]
    with pytest.raises(ssa.SsaError, match=r"holds the data of 'flows\.csv'"):
        ssa.analyse(files, folder=tmp_path)
    FLOWS.to_csv(tmp_path / "flows.csv")
    with pytest.warns(ssa.SsaWarning, match="content has changed"):
        assert_allclose(ssa.analyse(files, folder=tmp_path).frame, FLOWS)
