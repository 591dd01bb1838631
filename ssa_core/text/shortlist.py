"""A figure for a notice that could list a million things, and keeps only the first few."""

from collections.abc import Hashable
from dataclasses import dataclass

from .formats import quoted
from .translation import Text, formatted, tr


@dataclass(frozen=True)
class Shortlist:
    """The `first` of `total` entries. An entry that is a string is a user's text, and is quoted."""

    first: tuple[Hashable, ...]
    total: int
    semicolons: bool = False  # for entries that hold commas

    def __str__(self) -> str:
        entries = [_written(entry) for entry in self.first]
        shown = "; ".join(entries) if self.semicolons else ", ".join(entries)
        more = self.total - len(entries)
        if not more:
            return shown
        if self.semicolons:
            return tr("{items}; and {count:,} more", items=shown, count=more)
        return tr("{items} and {count:,} more", items=shown, count=more)


def _written(entry: Hashable) -> str:
    from_user = isinstance(entry, str) and not isinstance(entry, Text)
    return quoted(entry) if from_user else formatted(entry)
