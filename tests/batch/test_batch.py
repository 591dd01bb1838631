import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import app
import ssa_core as ssa
from ssa_core.analysis import Group, Settings
from ssa_core.analysis.settings import ForecastSettings
from ssa_core.batch import runners
from ssa_core.batch.store import Store
from ssa_core.batch.task import Result
from ssa_core.export import project
from ssa_core.series.source import Source
from ssa_core.variants.recipe import Recipe

from ..reference import shared
from ..textbook import noise, sine

QUICK = ["--model", "par", "--origins", 12]
TABLES = ["groups.csv", "forecasts.csv", "errors.csv", "failed.csv"]


@pytest.fixture
def stations(tmp_path):
    frame = pd.DataFrame(
        {f"s{i}": 20 + i + 4 * sine(12, 144, i) + noise(144, i) for i in range(8)},
        pd.date_range("2000", periods=144, freq="MS", name="date"),
    )
    (tmp_path / "in").mkdir()
    frame.to_csv(tmp_path / "in" / "stations.csv")
    return tmp_path / "in" / "stations.csv"


def batch(*arguments):
    return app.main(["batch", *map(str, arguments)])


def tables(folder):
    return [(folder / name).read_text() for name in TABLES]


def test_a_bad_series_and_a_bad_file_are_reported_and_the_rest_finish(stations, tmp_path, capsys):
    pd.read_csv(stations)[:20].rename(columns={"s0": "brief"})[["date", "brief"]].to_csv(
        stations.with_name("short.csv"), index=False
    )
    stations.with_name("notes.pdf").write_bytes(b"%PDF-1.4")
    out = tmp_path / "out"
    assert batch(stations.parent, "--output", out, *QUICK) == 1
    assert "8 of 9 series done" in capsys.readouterr().err
    failed = pd.read_csv(out / "failed.csv").fillna("")
    assert failed[["file", "series"]].to_numpy().tolist() == [
        ["notes.pdf", ""],
        ["short.csv", "brief"],
    ]
    assert set(pd.read_csv(out / "errors.csv")["scoring"]) == {"out of sample"}
    assert pd.read_csv(out / "groups.csv").query("series == 's3'")["group"].tolist() == [
        "Trend",
        "12 months",
    ]
    expected = ssa.fit_par(ssa.read_series(stations).frame["s3"]).forecast(12)
    assert_allclose(
        pd.read_csv(out / "forecasts.csv").query("series == 's3'")["forecast"], expected
    )


def test_a_project_lends_its_window_groups_and_models(stations, tmp_path):
    choices = ForecastSettings(3, 6, ("par+ssa",))
    settings = Settings(recipe=Recipe(36), groups=(Group("Mine", (1, 2, 3)),), forecast=choices)
    saved = tmp_path / "mine.ssaproj"
    saved.write_bytes(project.save(project.Project(Source.from_paths(stations), settings, {})))
    assert (
        batch(
            stations,
            "--project",
            saved,
            "--series",
            "s5",
            "--reconstructions",
            "--output",
            tmp_path,
        )
        == 0
    )
    expected = ssa.decompose(ssa.read_series(stations).frame["s5"], 36).reconstruct([1, 2, 3])
    assert_allclose(
        pd.read_csv(tmp_path / "reconstructions.csv").query("part == 'Mine'")["value"], expected
    )
    assert pd.read_csv(tmp_path / "forecasts.csv")["model"].tolist() == ["par+ssa"] * 3


def test_an_interrupted_run_resumes_and_changed_data_are_redone(
    stations, tmp_path, monkeypatch, capsys
):
    whole, resumed, keep, kept = tmp_path / "whole", tmp_path / "resumed", Store.keep, []
    assert batch(stations, "--output", whole, *QUICK) == 0

    def counting(store, task, result):
        keep(store, task, result)
        kept.append(task.series.name)
        if len(kept) == 3:
            raise KeyboardInterrupt

    monkeypatch.setattr(Store, "keep", counting)
    assert batch(stations, "--output", resumed, *QUICK) == 130
    assert batch(stations, "--output", resumed, *QUICK) == 0
    assert "3 of 8 series are done" in capsys.readouterr().err
    assert (len(kept), tables(resumed)) == (8, tables(whole))

    lines = stations.read_text().splitlines()
    stations.write_text("\n".join([*lines[:-1], lines[-1].rpartition(",")[0] + ",25"]))
    assert batch(stations, "--output", resumed, *QUICK) == 0
    assert kept[8:] == ["s7"]


def dies_on_two(task):
    return os._exit(1) if task == 2 else Result()


def test_a_series_that_kills_its_process_takes_no_other_along():
    problems = {
        task: bool(result.problem) for task, result in runners.locally(range(5), 2, dies_on_two)
    }
    assert problems == {0: False, 1: False, 2: True, 3: False, 4: False}


def test_the_estimator_and_the_point_reach_every_series(stations, tmp_path):
    options = ["--series", "s0", "--model", "par-log", "--origins", 4, "--workers", 1]
    options += ["--estimator", "yule-walker", "--point", "mean"]
    assert batch(stations, "--output", tmp_path / "out", *options) == 0
    forecasts = pd.read_csv(tmp_path / "out" / "forecasts.csv")
    y = ssa.read_series(stations).frame["s0"]
    median = ssa.fit_par(y, log=True, estimator="yule-walker").forecast(12).to_numpy()
    assert_allclose(forecasts["forecast"], forecasts["mean"])
    assert (forecasts["forecast"] > median).all()
    choices = pd.read_csv(tmp_path / "out" / "choices.csv").set_index("option")
    assert "Yule-Walker" in choices.loc["estimator", "reason"]


def test_newave_stations_get_their_names(tmp_path):
    files = [shared("files/newave_vazoes.dat"), shared("files/newave_postos.dat")]
    name = ssa.read_series(files).frame.columns[5]
    assert batch(*files, "--series", name, "--output", tmp_path, "--origins", 12) == 0
    errors = pd.read_csv(tmp_path / "errors.csv")
    assert set(errors["series"]) == {name}
    assert set(errors["model"]) == {"recommended", "par", "climatology", "naive"}
    assert np.isfinite(errors["rmse"]).all()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--series", "nope"], "the series are"),
        (["--workers", 0], "--workers"),
        (["--horizon", 0], "--horizon"),
        (["missing.csv"], "no such file"),
        (["--project", __file__], "not a project"),
    ],
)
def test_bad_options_are_refused_before_any_work(stations, tmp_path, capsys, arguments, message):
    assert batch(stations, *arguments, "--output", tmp_path / "out") == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_cluster_that_loses_a_worker_gives_the_local_results(stations, tmp_path, monkeypatch):
    from distributed import Client, LocalCluster

    assert batch(stations, "--output", tmp_path / "local", "--origins", 24) == 0
    keep, root = Store.keep, str(Path(app.__file__).parent)
    loopback = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with LocalCluster(n_workers=0, **loopback) as cluster, Client(cluster) as client:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
        command += ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0", "--local-directory", tmp_path]
        workers = [
            subprocess.Popen(command, env=os.environ | {"PYTHONPATH": root}) for _ in range(2)
        ]
        try:
            client.wait_for_workers(2, timeout=120)
            monkeypatch.setattr(Store, "keep", lambda *given: (keep(*given), workers[0].kill()))
            arguments = ["--scheduler", cluster.scheduler_address, "--origins", 24]
            assert batch(stations, "--output", tmp_path / "cluster", *arguments) == 0
            assert len(client.nthreads()) == 1
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert tables(tmp_path / "cluster") == tables(tmp_path / "local")


def test_an_address_without_a_port_is_refused_without_connecting(stations, tmp_path, capsys):
    assert batch(stations, "--scheduler", "127.0.0.1", "--output", tmp_path / "out") == 2
    assert "must be like tcp://" in capsys.readouterr().err
