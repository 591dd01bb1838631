"""Numbers, lists and users' own text, as they are written in messages and tables."""

from collections.abc import Iterable
from itertools import groupby


def listed(items: Iterable[object], most: int = 5) -> str:
    """Such as "a, b, c and 4 more"."""
    texts = [str(item) for item in items]
    rest = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + rest


def counted(count: int, noun: str) -> str:
    """Such as "1 gap" or "1,200 gaps"."""
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def quoted(text: object, most: int = 40) -> str:
    """A user's text in quotes, cut if long."""
    text = str(text)
    return f"“{text[:most]}{'…' if len(text) > most else ''}”"


def runs(components: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last number of each run of consecutive components."""
    grouped = groupby(enumerate(sorted(components)), key=lambda pair: pair[1] - pair[0])
    members = ([number for _, number in run] for _, run in grouped)
    return [(run[0], run[-1]) for run in members]


def format_components(components: Iterable[int]) -> str:
    """Text such as "1-3, 6"."""
    return ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in runs(components))
