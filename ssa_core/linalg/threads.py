"""Sharing array work between cores. NumPy and SciPy release the interpreter's lock as they work."""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from contextvars import copy_context
from functools import cache
from typing import TypeVar

from threadpoolctl import ThreadpoolController

T = TypeVar("T")
R = TypeVar("R")

LONG = 30_000  # points from which one transform is worth a core of its own


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _helpers(_process: int) -> ThreadPoolExecutor:
    """One pool for each process: threads do not survive a fork."""
    return ThreadPoolExecutor(usable_cores(), "arrays")


def on_two_cores(work: Callable[[T], R], items: Sequence[T]) -> list[R]:
    """`work` of each item. A helper thread takes the first half, if one is free in time."""

    def each(some: Sequence[T]) -> list[R]:
        return [work(item) for item in some]

    half = len(items) // 2
    if not half or usable_cores() < 2:
        return each(items)
    with serial_blas():
        first = _helpers(os.getpid()).submit(copy_context().run, each, items[:half])
        second = each(items[half:])
        return (each(items[:half]) if first.cancel() else first.result()) + second


class _SerialBlas:
    """Between calls BLAS's own threads spin on the core that the helper needs. This holds BLAS to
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
