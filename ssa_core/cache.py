"""The interface by which costly results are kept for reuse."""

from collections.abc import Callable, Hashable
from typing import Any, Generic, Protocol, TypeVar

T = TypeVar("T")


class Memory(Protocol):
    def __call__(self, key: Hashable, compute: Callable[[], T]) -> T:
        """The result stored under `key`, computed if there is none."""


def forgetful(key: Hashable, compute: Callable[[], T]) -> T:
    """Keeps nothing."""
    return compute()


def unbounded() -> Memory:
    """Keeps everything for as long as it lives."""
    kept: dict[Hashable, Any] = {}

    def remember(key: Hashable, compute: Callable[[], T]) -> T:
        if key not in kept:
            kept[key] = compute()
        result: T = kept[key]
        return result

    return remember


def scoped(memory: Memory, scope: Hashable) -> Memory:
    """The same store, under keys that cannot clash with other scopes'."""

    def remember(key: Hashable, compute: Callable[[], T]) -> T:
        return memory((scope, key), compute)

    return remember


class lazy(Generic[T]):
    """A property computed on first use.

    Python 3.11's functools.cached_property holds one lock for all instances of a class, so one
    visitor's long decomposition would hold up everyone else's.
    """

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> T:
        if instance is None:
            return self  # type: ignore[return-value]
        value = instance.__dict__[self._compute.__name__] = self._compute(instance)
        return value
