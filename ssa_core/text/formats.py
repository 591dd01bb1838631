"""What was assumed about the data, in plain words."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Note:
    """`option` names the setting that changes it; `doubt` marks a guess that needs checking."""

    text: str
    option: str | None = None
    doubt: bool = False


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
