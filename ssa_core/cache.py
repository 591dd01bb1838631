"""The interface by which costly results are kept for reuse."""

from collections.abc import Callable, Hashable
from typing import Any, Protocol, TypeVar

T = TypeVar("T")


class Cache(Protocol):
    def __call__(self, key: Hashable, compute: Callable[[], T]) -> T:
        """The result stored under `key`, computed if there is none."""


def no_cache(key: Hashable, compute: Callable[[], T]) -> T:
    """Keeps nothing."""
    return compute()


def unbounded_cache() -> Cache:
    """Keeps everything for as long as it lives."""
    kept: dict[Hashable, Any] = {}

    def cached(key: Hashable, compute: Callable[[], T]) -> T:
        if key not in kept:
            kept[key] = compute()
        result: T = kept[key]
        return result

    return cached


def scoped(cache: Cache, scope: Hashable) -> Cache:
    """The same store, under keys that cannot clash with other scopes'."""

    def cached(key: Hashable, compute: Callable[[], T]) -> T:
        return cache((scope, key), compute)

    return cached
