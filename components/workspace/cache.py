"""Results keyed by content, within a bound in bytes. An evicted result is simply recomputed."""

import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, is_dataclass
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from ssa_core.progress import overhearing, report

from .heap import release_free_pages

T = TypeVar("T")

DEFAULT_BYTES = 200_000_000
_LARGE = 10_000_000
_RELAY = 0.1  # seconds between a waiting thread's reports


@dataclass(eq=False)
class _Computation:
    ended: threading.Event = field(default_factory=threading.Event)
    progress: tuple[str, float] | None = None

    def note(self, label: str, fraction: float) -> None:
        self.progress = label, fraction

    def follow(self) -> None:
        """Wait for its end, and report its progress as this thread's own."""
        while not self.ended.wait(_RELAY):
            if self.progress:
                report(*self.progress)


class BoundedCache:
    """Least recently used goes first. Threads that ask for one key share one computation,
    and wait for it inside `waiting`.

    While it holds a large result, it has room for three of that size beyond its limit. Else a long
    record's decomposition would be pushed out by what is computed from it.
    """

    def __init__(
        self,
        limit: int = DEFAULT_BYTES,
        waiting: Callable[[], AbstractContextManager[None]] = nullcontext,
    ) -> None:
        self._limit, self._waiting = limit, waiting
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._large: dict[Hashable, int] = {}
        self._computing: dict[Hashable, _Computation] = {}
        self._lock = threading.Lock()
        self.size = self._evicted = 0

    def __call__(self, key: Hashable, compute: Callable[[], T]) -> T:
        while True:
            with self._lock:
                if key in self._entries:
                    self._entries.move_to_end(key)
                    return self._entries[key][0]
                other = self._computing.get(key)
                if other is None:
                    own = self._computing[key] = _Computation()
                    break
            with self._waiting():
                other.follow()  # if that thread fails or is cancelled, this one takes over
        try:
            with overhearing(own.note):
                value = compute()
            self._store(key, value, size_of(value, set()) + 1000)
            return value
        finally:
            with self._lock:
                self._computing.pop(key).ended.set()

    def _store(self, key: Hashable, value: object, size: int) -> None:
        with self._lock:
            self._entries[key] = value, size
            self.size += size
            if size > _LARGE:
                self._large[key] = size
            room = self._limit + 3 * max(self._large.values(), default=0)
            while self.size > room and len(self._entries) > 1:
                oldest, (_, freed) = self._entries.popitem(last=False)
                self._large.pop(oldest, None)
                self.size -= freed
                self._evicted += freed
            if self._evicted > _LARGE:
                self._evicted = 0
                release_free_pages()


def size_of(value: object, seen: set[int]) -> int:
    """The bytes that a result keeps alive."""
    if id(value) in seen:
        return 0
    seen.add(id(value))
    if isinstance(value, np.ndarray):
        return size_of(value.base, seen) if isinstance(value.base, np.ndarray) else value.nbytes
    if isinstance(value, pd.DataFrame):
        return 8 * (value.size + len(value))
    if is_dataclass(value):
        value = tuple(vars(value).values())
    elif isinstance(value, dict):
        value = tuple(value.values())
    if isinstance(value, tuple | list):
        return sum(size_of(item, seen) for item in value)
    return sys.getsizeof(value)
