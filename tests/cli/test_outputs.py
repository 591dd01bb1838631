import codecs
import errno
import io
import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import app
from ssa_core.batch.task import Result
from ssa_core.cli import batch

from ..textbook import noise, sine

SERIES = pd.Series(
    20 + 4 * sine(12, 96) + noise(96), pd.date_range("2000", periods=96, freq="MS"), name="Vazão"
)
BACKTEST = ["--model", "climatology", "--origins", 2]
FULL = OSError(errno.ENOSPC, "No space left on device")
PRINTING = [["read"], ["decompose"], ["forecast", *BACKTEST], ["backtest", *BACKTEST]]


def run(*arguments):
    return app.main([str(argument) for argument in arguments])


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class Failing(io.StringIO):
    def __init__(self, error):
        super().__init__()
        self.error = error

    def write(self, text):
        raise self.error


def closed():
    stream = io.StringIO()
    stream.close()
    return stream


@pytest.fixture(autouse=True)
def data(write, tmp_path, monkeypatch):
    """In the working folder. `batch` makes one row of a series, without analysing it."""

    def one_row(tasks, workers):
        return [(task, Result({"groups": [{"n": len(task.series)}]})) for task in tasks]

    monkeypatch.setattr(batch, "locally", one_row)
    monkeypatch.chdir(tmp_path)
    return write(SERIES.to_csv(index_label="date"), "forecasts.csv")


@pytest.mark.parametrize("command", [["report", "--output"], ["backtest", "--forecasts"]])
@pytest.mark.parametrize("name", ["forecasts.csv", "no/../forecasts.csv", "soft", "hard"])
def test_an_input_is_not_overwritten_under_any_name(data, tmp_path, capsys, command, name):
    Path("soft").symlink_to(data)
    Path("hard").hardlink_to(data)
    before = contents(tmp_path)
    assert run(*command, name, data) == 2
    assert "would overwrite the input" in capsys.readouterr().err
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    "arguments",
    [
        ["forecasts.csv", "--output", "."],
        ["forecasts.csv", "--output", "new/.."],
        ["forecasts.csv", "--output", "linked"],
        ["links", "--output", "."],
        [".", "--output", "links/.."],
    ],
)
def test_batch_keeps_off_its_inputs(data, tmp_path, capsys, arguments):
    for link in map(Path, ["links/a.csv", "linked/failed.csv"]):
        link.parent.mkdir()
        link.symlink_to(data)
    before = contents(tmp_path)
    assert run("batch", *arguments) == 2
    assert any(map(capsys.readouterr().err.count, ["overwrite the input", "folder being read"]))
    assert contents(tmp_path) == before


@pytest.mark.parametrize("command", [*PRINTING, ["stream"]])
def test_standard_output_is_not_added_to_an_input(data, monkeypatch, capsys, command):
    before = data.read_bytes()
    with data.open() as source, data.open("a") as added, monkeypatch.context() as patch:
        patch.setattr("sys.stdin", source)
        patch.setattr("sys.stdout", added)
        assert run(*command, *([] if command == ["stream"] else [data])) == 2
    assert "also reads" in capsys.readouterr().err
    assert data.read_bytes() == before


def test_a_full_disk_leaves_the_earlier_outputs_whole(data, tmp_path, monkeypatch, capsys):
    Path("out.csv").write_text("earlier")
    assert run("batch", data) == 0
    before, room = contents(tmp_path), [1]

    def filling(descriptor):
        if not room:
            raise FULL
        room.pop()

    monkeypatch.setattr(os, "fsync", filling)
    assert run("batch", data, "--dialect", "brazilian") == 2
    assert run("backtest", data, *BACKTEST, "--forecasts", "out.csv") == 2
    assert "Cannot write out.csv: No space" in capsys.readouterr().err
    assert contents(tmp_path) == before


def test_a_replaced_file_keeps_its_link_and_permissions_and_a_device_stays_one(data):
    Path("private.csv").touch(0o600)
    Path("link.csv").symlink_to("private.csv")
    assert run("backtest", data, *BACKTEST, "--forecasts", "link.csv") == 0
    assert len(pd.read_csv("private.csv")) == 2
    assert Path("private.csv").stat().st_mode & 0o777 == 0o600
    os.mkfifo("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    assert run("backtest", data, *BACKTEST, "--forecasts", "pipe") == 0
    with open(reader, "rb") as piped:
        assert piped.read() == Path("private.csv").read_bytes()


@pytest.mark.parametrize(
    ("make", "status"),
    [
        (lambda: None, 0),
        (closed, 0),
        (lambda: Failing(BrokenPipeError()), 0),
        (lambda: Failing(FULL), 2),
    ],
)
def test_the_work_is_done_without_standard_error(data, capsys, monkeypatch, make, status):
    with monkeypatch.context() as patch:
        patch.setattr("sys.stderr", make())
        assert run("batch", data) == status
        assert run("read", data) == status
        assert run("read", "absent.csv") == 2
    assert pd.read_csv("batch-results/groups.csv")["n"].item() == 96
    assert pd.read_csv(io.StringIO(capsys.readouterr().out)).shape == (96, 2)


@pytest.mark.parametrize("make", [lambda: None, closed, lambda: Failing(FULL)])
@pytest.mark.parametrize("command", PRINTING)
def test_a_table_that_was_not_printed_is_a_failure(data, capsys, monkeypatch, command, make):
    with monkeypatch.context() as patch:
        patch.setattr("sys.stdout", make())
        assert run(*command, data) == 2
    assert "standard output" in capsys.readouterr().err.splitlines()[-1].lower()


@pytest.mark.parametrize(("platform", "status"), [("win32", 0), ("linux", 2)])
def test_windows_has_its_own_error_for_a_closed_pipe(data, monkeypatch, platform, status):
    assert run("read", data) == 0  # the libraries load for the true platform
    with monkeypatch.context() as patch:
        patch.setattr("sys.platform", platform)
        patch.setattr("sys.stdout", Failing(OSError(errno.EINVAL, "Invalid argument")))
        assert run("read", data) == status


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_disk_that_fills_midway_or_at_the_last_flush_is_one_line(unbuffered):
    program = (
        "import resource, sys, app; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100));"
        "sys.exit(app.main(['stream', '--help']))"
    )
    environment = {"PYTHONUNBUFFERED": unbuffered, "PYTHONPATH": str(Path(app.__file__).parent)}
    with open("help.txt", "w") as output:
        done = subprocess.run(
            [sys.executable, "-B", "-c", program],
            stdout=output,
            stderr=subprocess.PIPE,
            env=os.environ | environment,
        )
    assert done.returncode == 2
    assert done.stderr == b"ssa-workbench: Cannot write to standard output: File too large.\n"


def test_a_windows_pipe_gets_utf_8(data, monkeypatch):
    out, err = (io.TextIOWrapper(io.BytesIO(), "cp1252") for _ in range(2))
    with monkeypatch.context() as patch:
        patch.setattr("sys.stdout", out)
        patch.setattr("sys.stderr", err)
        assert run("read", data, "--dialect", "brazilian") == 0
        assert run("read", data, "--series", "Δ") == 2
        with pytest.raises(SystemExit, match="0"):
            run("stream", "--help")
    assert out.buffer.getvalue().decode().startswith("time;Vazão\n")
    assert "−" in out.buffer.getvalue().decode()
    assert "Δ" in err.buffer.getvalue().decode()


@pytest.mark.parametrize(("dialect", "marked"), [("brazilian", True), ("international", False)])
def test_only_brazilian_files_get_the_mark_for_excel(data, monkeypatch, dialect, marked):
    assert run("batch", data, "--dialect", dialect) == 0
    for _ in range(2):
        with open("printed.csv", "a") as output, monkeypatch.context() as patch:
            patch.setattr("sys.stdout", output)
            assert (
                run("backtest", data, *BACKTEST, "--forecasts", "out.csv", "--dialect", dialect)
                == 0
            )
    for name in ("batch-results/groups.csv", "out.csv", "printed.csv"):
        content = Path(name).read_bytes()
        assert content.startswith(codecs.BOM_UTF8) == marked
        assert codecs.BOM_UTF8 not in content[1:]
        assert "Vazão" in content.decode()
