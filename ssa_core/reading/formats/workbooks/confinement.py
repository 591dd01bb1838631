"""Running a program within limits of memory and time, on any system."""

import subprocess
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import psutil

_INTERVAL = 0.02  # seconds, in which a process can fill some tens of MB


@dataclass
class Outcome:
    output: bytes = b""
    errors: bytes = b""
    failed: bool = False
    exceeded: Literal["memory", "time"] | None = None


def run_confined(command: list[str], given: bytes, memory: int, seconds: float) -> Outcome:
    """Windows and macOS have no `RLIMIT_AS` that holds, so the process is watched from outside."""
    outcome, finished = Outcome(), threading.Event()
    deadline = time.monotonic() + seconds

    def watch(pid: int) -> None:
        with suppress(psutil.Error):
            process = psutil.Process(pid)
            while not finished.wait(_INTERVAL):
                # On Windows, a virtual environment's python.exe only starts the real one.
                family = [*process.children(recursive=True), process]
                if sum(map(_memory_of, family)) > memory:
                    outcome.exceeded = "memory"
                elif time.monotonic() > deadline:
                    outcome.exceeded = "time"
                if outcome.exceeded:
                    _kill(family)

    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe) as child:
        threading.Thread(target=watch, args=(child.pid,), daemon=True).start()
        try:
            outcome.output, outcome.errors = child.communicate(given)
        finally:
            finished.set()
            child.kill()
    outcome.failed = child.returncode != 0
    return outcome


def _memory_of(process: psutil.Process) -> int:
    try:
        return int(process.memory_info().rss)
    except psutil.Error:  # it has just ended
        return 0


def _kill(family: list[psutil.Process]) -> None:
    for process in family:
        with suppress(psutil.Error):
            process.kill()
