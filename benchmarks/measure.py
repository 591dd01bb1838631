"""Timing, peak memory, the inputs, and the rows of the report."""

import multiprocessing
import os
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np

SHARED = Path(__file__).resolve().parent.parent / os.environ.get("SSA_SHARED", "../shared")


def shared(relative: str) -> Path:
    path = (SHARED / relative).resolve()
    if not path.exists():
        raise SystemExit(f"This benchmark needs {relative}; set SSA_SHARED to the folder with it.")
    return path


def hourly(n: int) -> np.ndarray:
    """A simulated trend, daily and weekly cycles, and unit noise."""
    t = np.arange(n)
    cycles = 3 * np.sin(2 * np.pi * t / 24) + 1.5 * np.sin(2 * np.pi * t / 168)
    return 10 + 2 * t / n + cycles + np.random.default_rng(0).standard_normal(n)


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The median time; with repeats, one more run goes first and is not counted."""
    times = []
    for _ in range(repeats + (repeats > 1)):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times[-repeats:])


def with_range(values: np.ndarray, style: str, unit: str) -> str:
    """The median, and the least and greatest if there are several: "1.2 s (1.1–1.8)"."""
    median = f"{np.median(values):{style}}{unit}"
    if len(values) == 1:
        return median
    return f"{median} ({values.min():{style}}–{values.max():{style}})"


def peak_megabytes(pid: int | str = "self", field: str = "VmHWM") -> float:
    """The resident high-water mark of a whole process, interpreter included. Linux only."""
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1024


def _measured(job: Callable[..., Any], arguments: tuple[Any, ...]) -> tuple[Any, float]:
    return job(*arguments), peak_megabytes()


def alone(job: Callable[..., Any], *arguments: Any) -> tuple[Any, float]:
    """The result of a job in a fresh process, and that process's peak in MB."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measured, job, arguments).result()


def row(job: str, value: float, unit: str, target: float | None = None) -> None:
    def shown(number: float) -> str:
        return f"{number:,.0f} {unit}" if number >= 100 else f"{number:.3g} {unit}"

    verdict = "" if target is None else "met" if value <= target else "**missed**"
    print(
        f"| {job} | {shown(value)} | {'' if target is None else shown(target)} | {verdict} |",
        flush=True,
    )
