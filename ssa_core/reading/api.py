"""`read_series`: files to a frame, for the library's users."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any

import pandas as pd

from ..errors import SsaError
from ..plain import from_plain
from ..series.selection import Selection, select
from ..series.source import Paths, Source
from ..text.notices import worded
from .options import ReadOptions
from .reader import read


@dataclass(frozen=True, eq=False)
class SeriesData:
    """frame: float columns on a regular index, with NaN for gaps.
    notes: everything that was assumed, in plain words.
    doubts: those of the notes where the file allows another reading.
    incomplete: like `frame`; True where a mean was taken over part of its period.
    """

    frame: pd.DataFrame
    notes: list[str]
    doubts: list[str]
    incomplete: pd.DataFrame


def read_series(paths: Paths, **options: Any) -> SeriesData:
    """Read one file, or several together, working out their layout.

    Every assumption can be overruled by a keyword; docs/reading.md lists them.
    """
    reading_options, selection = split_options(options)
    reading = read(Source.from_paths(paths), reading_options)
    selected = select(reading, selection)
    notes = selected.notices
    doubts = [worded(note) for note in notes if note.doubt]
    return SeriesData(selected.frame, [worded(note) for note in notes], doubts, selected.incomplete)


def split_options(options: Mapping[str, Any]) -> tuple[ReadOptions, Selection]:
    """Check keywords, allowing one value where a list is expected."""
    given = {name: _regular(name, value) for name, value in options.items() if value is not None}
    reading, choosing = (
        {field.name for field in fields(kind)} for kind in (ReadOptions, Selection)
    )
    for name in options.keys() - reading - choosing:
        known = ", ".join(sorted(reading | choosing))
        raise SsaError(f"There is no option {name!r}. The options are {known}.")
    return (
        from_plain(ReadOptions, {name: given[name] for name in given.keys() & reading}),
        from_plain(Selection, {name: given[name] for name in given.keys() & choosing}),
    )


def _regular(name: str, value: Any) -> Any:
    if name == "rename" and isinstance(value, Mapping):
        return list(value.items())
    if name in ("series", "time", "keep", "missing"):
        return (
            list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
        )
    if name in ("start", "end", "sheet"):
        return str(value)
    return value
