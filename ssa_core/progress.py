"""How long work reports its progress and is cancelled.

Loops call `report` or run through `tracked`. Whoever runs them may listen, and cancels by
raising from the listener. An inner loop fills the stretch of the outer loop's current item.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")
Listener = Callable[[str, float], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    """Send (what is being done, fraction done) to `listener` inside the block."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def report(label: str, fraction: float) -> None:
    """Tell the listener, if there is one, how far the work is."""
    if listener := _listener.get():
        listener(label, fraction)


def tracked(label: str, items: Sequence[T], work: Callable[[T], R]) -> list[R]:
    """`work` of each item, reporting before each."""
    outer = _listener.get()
    results: list[R] = []

    def inner(_label: str, fraction: float) -> None:
        if outer:
            outer(label, (len(results) + fraction) / len(items))

    with listening(inner):
        for item in items:
            inner(label, 0.0)
            results.append(work(item))
    return results
