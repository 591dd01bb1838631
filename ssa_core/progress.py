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


@contextmanager
def overhearing(listener: Listener) -> Iterator[None]:
    """As `listening`, while whoever listened before still does."""
    outer = _listener.get()

    def both(label: str, fraction: float) -> None:
        listener(label, fraction)
        if outer:
            outer(label, fraction)

    with listening(both):
        yield


def tracked(
    label: str, items: Sequence[T], work: Callable[[T], R], costs: Sequence[float] | None = None
) -> list[R]:
    """`work` of each item, reporting before each. Their stretches are as their `costs`, or equal."""
    outer, costs = _listener.get(), costs or [1] * len(items)
    results: list[R] = []
    total, done, reached = sum(costs), 0.0, 0.0

    def inner(_label: str, fraction: float) -> None:
        nonlocal reached
        if outer:
            # An item may run several loops, each from zero.
            reached = max(reached, done + fraction * costs[len(results)])
            outer(label, reached / total)

    with listening(inner):
        for item, cost in zip(items, costs, strict=True):
            inner(label, 0.0)
            results.append(work(item))
            done += cost
    return results
