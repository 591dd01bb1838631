import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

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
from ssa_core.batch.task import Result, analyse
from ssa_core.cli import batch as batch_command
from ssa_core.export import project
from ssa_core.series.source import Source
from ssa_core.variants.recipe import Recipe

from ..reference import shared
from ..textbook import noise, sine

QUICK = ["--model", "par", "--origins", 4, "--horizon", 2]
TABLES = ["groups.csv", "forecasts.csv", "errors.csv", "failed.csv"]


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch):
    """A worker takes seconds to start, so only the tests of the runners have real ones."""
    monkeypatch.setattr(
        batch_command, "locally", lambda tasks, workers: ((task, analyse(task)) for task in tasks)
    )


@pytest.fixture
def stations(tmp_path):
    frame = pd.DataFrame(
        {f"s{i}": 20 + i + 4 * sine(12, 72, i) + noise(72, i) for i in range(3)},
        pd.date_range("2000", periods=72, freq="MS", name="date"),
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
    assert "3 of 4 series done" in capsys.readouterr().err
    failed = pd.read_csv(out / "failed.csv").fillna("")
    assert failed[["file", "series"]].to_numpy().tolist() == [
        ["notes.pdf", ""],
        ["short.csv", "brief"],
    ]
    assert set(pd.read_csv(out / "errors.csv")["scoring"]) == {"out of sample"}
    assert pd.read_csv(out / "groups.csv").query("series == 's1'")["group"].tolist() == [
        "Trend",
        "12 months",
    ]
    expected = ssa.fit_par(ssa.read_series(stations).frame["s1"]).forecast(2)
    assert_allclose(
        pd.read_csv(out / "forecasts.csv").query("series == 's1'")["forecast"], expected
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
            "s2",
            "--reconstructions",
            "--output",
            tmp_path,
        )
        == 0
    )
    expected = ssa.decompose(ssa.read_series(stations).frame["s2"], 36).reconstruct([1, 2, 3])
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
        if len(kept) == 2:
            raise KeyboardInterrupt

    monkeypatch.setattr(Store, "keep", counting)
    assert batch(stations, "--output", resumed, *QUICK) == 130
    assert batch(stations, "--output", resumed, *QUICK) == 0
    assert "2 of 3 series are done" in capsys.readouterr().err
    assert (len(kept), tables(resumed)) == (3, tables(whole))

    lines = stations.read_text().splitlines()
    stations.write_text("\n".join([*lines[:-1], lines[-1].rpartition(",")[0] + ",25"]))
    assert batch(stations, "--output", resumed, *QUICK) == 0
    assert kept[3:] == ["s2"]


def dies_on_two(task):
    return os._exit(1) if task == 2 else Result()


def test_a_series_that_kills_its_process_takes_no_other_along(monkeypatch):
    forking = multiprocessing.get_context("forkserver")  # imports once for all five processes
    forking.set_forkserver_preload([__name__])
    monkeypatch.setattr(multiprocessing, "get_context", lambda method=None: forking)
    problems = {
        task: bool(result.problem) for task, result in runners.locally(range(4), 2, dies_on_two)
    }
    assert problems == {0: False, 1: False, 2: True, 3: False}


def test_windows_is_asked_for_no_more_processes_than_it_allows(monkeypatch):
    asked = []

    def pool(workers, *_):
        asked.append(workers)
        return ThreadPoolExecutor(1)

    monkeypatch.setattr(runners, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(runners, "sys", SimpleNamespace(platform="win32"))
    assert dict(runners.locally(range(3), 128, str)) == {0: "0", 1: "1", 2: "2"}
    assert asked == [61]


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
    options = ["--series", name, "--end", 1936, "--origins", 4, "--horizon", 2]
    assert batch(*files, *options, "--output", tmp_path) == 0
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

    monkeypatch.setattr(batch_command, "locally", runners.locally)
    brief = ["--start", 2001, "--origins", 4, "--horizon", 2]
    assert batch(stations, "--output", tmp_path / "local", "--workers", 1, *brief) == 0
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
            pids = client.run(os.getpid)

            def keep_and_kill_a_busy_worker(*given):
                keep(*given)
                busy = next(address for address, tasks in client.processing().items() if tasks)
                next(worker for worker in workers if worker.pid == pids[busy]).kill()
                monkeypatch.setattr(Store, "keep", keep)

            monkeypatch.setattr(Store, "keep", keep_and_kill_a_busy_worker)
            arguments = ["--scheduler", cluster.scheduler_address, *brief]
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
