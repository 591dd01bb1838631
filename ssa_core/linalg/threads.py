"""Sharing array work between cores. NumPy and SciPy release the interpreter's lock as they work.

Work is cut up by its size alone, and summed in order, so it rounds alike on any number of cores.
"""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from contextvars import copy_context
from functools import cache
from typing import TypeVar

from threadpoolctl import ThreadpoolController

from .cores import usable_cores

T = TypeVar("T")
R = TypeVar("R")

LONG = 30_000  # points from which one transform is worth a core of its own
MOST_THREADS = 8  # on one job; each holds arrays of its own, and all queue for the one lock


@cache
def _helpers(_process: int, cores: int) -> ThreadPoolExecutor:
    """One pool for each process: threads do not survive a fork."""
    return ThreadPoolExecutor(cores, "arrays")


def most_threads() -> int:
    """How many threads may work on one job."""
    return min(usable_cores(), MOST_THREADS)


def on_cores(work: Callable[[T], R], items: Sequence[T]) -> list[R]:
    """`work` of each item, in order. This thread, and helpers that are free, each take the next."""
    if len(items) < 2:
        return [work(item) for item in items]
    waiting = deque(range(len(items)))
    results: dict[int, R] = {}

    def take_turns() -> None:
        while True:
            try:
                at = waiting.popleft()
            except IndexError:
                return
            results[at] = work(items[at])

    pool, threads = _helpers(os.getpid(), usable_cores()), min(most_threads(), len(items))
    with serial_blas():
        helpers = [pool.submit(copy_context().run, take_turns) for _ in range(threads - 1)]
        try:
            take_turns()
        finally:
            waiting.clear()
            begun = [helper for helper in helpers if not helper.cancel()]
            wait(begun)
    for helper in begun:
        helper.result()  # raises what the helper raised
    return [results[at] for at in range(len(items))]


class _SerialBlas:
    """Between calls BLAS's own threads spin on the cores that the helpers need. This holds BLAS to
    one thread for as long as anyone in the process is inside the block."""

    def __init__(self) -> None:
        self._lock, self._inside, self._restore = threading.Lock(), 0, ExitStack()
        self._controller = cache(ThreadpoolController)

    @contextmanager
    def __call__(self) -> Iterator[None]:
        with self._lock:
            if not self._inside:
                self._restore.enter_context(self._controller().limit(limits=1, user_api="blas"))
            self._inside += 1
        try:
            yield
        finally:
            with self._lock:
                self._inside -= 1
                if not self._inside:
                    self._restore.close()


serial_blas = _SerialBlas()
