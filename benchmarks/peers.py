"""Ours and the peers on the same inputs, each in a fresh process.

Rssa is timed if Rscript has it; ssalib and pyts if this Python, or SSA_PEER_PYTHON, has them.
"""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import ssa_core as ssa

from .measure import hourly, shared

HEAD = ("Job", "Library", "Time", "Peak memory", "σ against ours", "Ours is", "Target")
HERE = Path(__file__).parent
ROUNDS = 3  # the libraries take turns, as a shared machine's speed drifts
PATIENCE, MEMORY = 60, 8 << 30  # a peer's seconds and bytes


@dataclass(frozen=True)
class Job:
    name: str
    values: np.ndarray
    repeats: int
    faster: float  # the target, in times as fast as Rssa
    count: int = 50
    output: str = "wcor"


def _jobs() -> list[Job]:
    t = np.arange(10**6)
    faint = np.sin(2 * np.pi * t / 10) + 10 * np.random.default_rng(0).standard_normal(len(t))
    return [
        Job("ENA", ssa.read_series(shared("reference/series/ena.csv")).frame.to_numpy(), 7, 3),
        Job("8,760", hourly(8760), 5, 1.5),
        Job("100,000", hourly(100_000), 1, 2),
        Job("1,000,000", faint, 2, 2, 2, "reconstruction"),
    ]


def _commands(job: Job) -> dict[str, list[str]]:
    script, other = str(HERE / "contenders.py"), os.environ.get("SSA_PEER_PYTHON", sys.executable)
    commands = {"ours": [sys.executable, script, "ours"]}
    for solver in ("propack", "nutrlan"):
        commands[f"Rssa, {solver}"] = ["Rscript", str(HERE / "contenders.R"), solver]
    commands["SciPy PROPACK"] = [sys.executable, script, "propack"]
    if job.values.ndim == 1:  # these have no MSSA
        commands |= {name: [other, script, name] for name in ("ssalib", "pyts")}
    return commands


def _once(command: list[str]) -> list[float] | str:
    """Seconds, MB and σ; or why there are none."""
    try:
        done = subprocess.run(
            command,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            env=os.environ | {"PYTHONPATH": str(HERE.parent)},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY)),
        )
    except FileNotFoundError:
        return "not installed"
    except subprocess.TimeoutExpired:
        return f"over {PATIENCE} s"
    if not done.returncode:
        return [float(line) for line in done.stdout.split()]
    if "No module named" in done.stderr or "no package called" in done.stderr:
        return "not installed"
    return f"over {MEMORY >> 30} GB" if "MemoryError" in done.stderr else "failed"


def _measure(job: Job, path: Path) -> dict[str, np.ndarray | str]:
    np.savetxt(path, job.values, "%.17g", ",")
    arguments = [str(path), str(len(job.values) // 2), str(job.count), job.output]
    runs: dict[str, list] = {name: [] for name in _commands(job)}
    for turn in range(ROUNDS):
        for name, command in _commands(job).items():
            slow = name in ("ssalib", "pyts")
            if not turn or not (slow or isinstance(runs[name][0], str)):
                runs[name].append(_once([*command, *arguments, str(0 if slow else job.repeats)]))
    return {
        name: next((run for run in every if isinstance(run, str)), None)
        or np.array([statistics.median(column) for column in zip(*every, strict=True)])
        for name, every in runs.items()
    }


def run() -> None:
    for job in _jobs():
        with tempfile.TemporaryDirectory() as folder:
            results = _measure(job, Path(folder) / "data.csv")
        ours = results["ours"]
        for name, result in results.items():
            if isinstance(result, str):
                print(f"| {job.name} | {name} | {result} | | | | |", flush=True)
                continue
            cells = [f"{result[0]:.3g} s", f"{result[1]:,.0f} MB", "", "", ""]
            if name != "ours":
                cells[2] = (
                    f"{np.abs(result[2:] / ours[2:] - 1).max():.0e}" if len(result) > 2 else ""
                )
                cells[3] = f"{result[0] / ours[0]:.1f}× as fast"
            if name.startswith("Rssa"):
                cells[4] = (
                    f"{job.faster}×, {'met' if result[0] >= job.faster * ours[0] else '**missed**'}"
                )
            print(f"| {job.name} | {name} | {' | '.join(cells)} |", flush=True)
