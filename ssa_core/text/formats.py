"""Component numbers and users' own text, as they are written in messages and tables."""

from collections.abc import Iterable


def shortened(text: str, most: int) -> str:
    """Cut after `most` characters, with an ellipsis where something was cut."""
    return text if len(text) <= most else f"{text[:most]}…"


def quoted(text: object, most: int = 40) -> str:
    """A user's text in quotes, cut if long."""
    return f"“{shortened(str(text), most)}”"


def runs(components: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last number of each run of consecutive components."""
    found: list[tuple[int, int]] = []
    for number in sorted(components):
        if found and number == found[-1][1] + 1:
            found[-1] = (found[-1][0], number)
        else:
            found.append((number, number))
    return found


def format_components(components: Iterable[int]) -> str:
    """Text such as "1-3, 6"."""
    return ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in runs(components))
