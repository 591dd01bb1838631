"""Ours and the peers on the same inputs, each in a fresh process.

Rssa is timed if Rscript has it; ssalib and pyts if this Python, or SSA_PEER_PYTHON, has them.
`python -m benchmarks.peers` runs only ours and Rssa's quicker solver, up to 100,000 points.
"""

import os
import resource
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import ssa_core as ssa

from .measure import hourly, shared, with_range

HEAD = ("Job", "Library", "Time", "Peak memory", "σ against ours", "Ours is", "Target")
HERE = Path(__file__).parent
# The libraries take turns, as a shared machine's speed drifts.
ROUNDS = int(os.environ.get("SSA_PEER_ROUNDS", "5"))
PATIENCE, MEMORY = 60, 8 << 30  # a peer's seconds and bytes
SLOW = ("ssalib", "pyts")  # these run once, and have no MSSA
THREAD_LIMITS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")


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
        Job("8,760", hourly(8760), 3, 2.5),
        Job("100,000", hourly(100_000), 1, 2.5),
        Job("1,000,000", faint, 2, 2, 2, "reconstruction"),
    ]


def _commands(job: Job) -> dict[str, list[str]]:
    script, other = str(HERE / "contenders.py"), os.environ.get("SSA_PEER_PYTHON", sys.executable)
    commands = {"ours": [sys.executable, script, "ours"]}
    for solver in ("propack", "nutrlan"):
        commands[f"Rssa, {solver}"] = ["Rscript", str(HERE / "contenders.R"), solver]
    # BLAS's threads can slow Rssa down, which must not pass for a lead of ours.
    serial = [f"{name}=1" for name in THREAD_LIMITS]
    commands["Rssa, nutrlan, one BLAS thread"] = ["env", *serial, *commands["Rssa, nutrlan"]]
    commands["SciPy PROPACK"] = [sys.executable, script, "propack"]
    if job.values.ndim == 1:
        commands |= {name: [other, script, name] for name in SLOW}
    return commands


def _once(command: list[str]) -> list[float] | str:
    """Seconds, MB and σ; or why there are none. BLAS has its threads, as for a library's user."""
    environment = {name: value for name, value in os.environ.items() if name not in THREAD_LIMITS}
    try:
        done = subprocess.run(
            command,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            env=environment | {"PYTHONPATH": str(HERE.parent)},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY)),
        )
    except FileNotFoundError:
        return "not installed"
    except subprocess.TimeoutExpired:
        return f"over {PATIENCE} s"
    if not done.returncode:
        return [float(line) for line in done.stdout.split()]
    if done.returncode == 127:  # `env` found no such program
        return "not installed"
    if "No module named" in done.stderr or "no package called" in done.stderr:
        return "not installed"
    return f"over {MEMORY >> 30} GB" if "MemoryError" in done.stderr else "failed"


def _measure(job: Job, commands: dict[str, list[str]]) -> dict[str, np.ndarray | str]:
    """For each library, a row from `_once` for each round; or why it dropped out."""
    runs: dict[str, list[list[float]]] = {name: [] for name in commands}
    failures: dict[str, str] = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "data.csv"
        np.savetxt(path, job.values, "%.17g", ",")
        arguments = [str(path), str(len(job.values) // 2), str(job.count), job.output]
        for turn in range(ROUNDS):
            for name, command in commands.items():
                if name in failures or (turn and name in SLOW):
                    continue
                repeats = 0 if name in SLOW else job.repeats
                result = _once([*command, *arguments, str(repeats)])
                if isinstance(result, str):
                    failures[name] = result
                else:
                    runs[name].append(result)
    return {name: failures.get(name) or np.array(runs[name]) for name in commands}


def _cells(job: Job, name: str, runs: np.ndarray, ours: np.ndarray) -> list[str]:
    difference = lead = target = ""
    if name != "ours":
        if runs.shape[1] > 2:
            difference = f"{np.abs(runs[:, 2:] / ours[0, 2:] - 1).max():.0e}"
        leads = runs[:, 0] / ours[:, 0]  # round by round, so that the drift cancels
        lead = with_range(leads, ".1f", "× as fast")
        if name.startswith("Rssa"):
            target = f"{job.faster}×, {'met' if np.median(leads) >= job.faster else '**missed**'}"
    memory = f"{np.median(runs[:, 1]):,.0f} MB"
    return [with_range(runs[:, 0], ".3g", " s"), memory, difference, lead, target]


def _report(job: Job, commands: dict[str, list[str]]) -> None:
    results = _measure(job, commands)
    ours = results["ours"]
    if isinstance(ours, str):
        raise SystemExit(f"Ours gave no result on {job.name}: {ours}.")
    for name, runs in results.items():
        cells = [runs, "", "", "", ""] if isinstance(runs, str) else _cells(job, name, runs, ours)
        print(f"| {job.name} | {name} | {' | '.join(cells)} |", flush=True)


def run() -> None:
    for job in _jobs():
        _report(job, _commands(job))


def run_beside_rssa() -> None:
    for job in _jobs():
        if len(job.values) <= 100_000:
            every = _commands(job)
            chosen = {
                name: every[name] for name in every if name.startswith(("ours", "Rssa, nutrlan"))
            }
            _report(job, chosen)


if __name__ == "__main__":
    print(f"| {' | '.join(HEAD)} |\n|{'---|' * len(HEAD)}", flush=True)
    run_beside_rssa()
