"""What a user can tell the reader. None always means "work it out from the file"."""

from dataclasses import dataclass
from typing import Literal

Separator = Literal["comma", "semicolon", "tab", "bar", "space", "none"]
DateOrder = Literal["dmy", "mdy", "ymd"]
Layout = Literal["wide", "long", "calendar"]
Repeats = Literal["first", "last", "mean"]


@dataclass(frozen=True)
class ReadOptions:
    sheet: str | None = None
    encoding: str | None = None
    separator: Separator | None = None
    header: int | None = None  # the line of the column names, from 1; 0 for none
    decimal: Literal["point", "comma"] | None = None
    missing: tuple[float, ...] | None = None  # the fill codes; () for none
    time: tuple[str, ...] | None = None  # the time columns; () for none
    date_order: DateOrder | None = None
    first_year: int | None = None  # for two-digit years and vazoes.dat
    timezone: str | None = None
    layout: Layout | None = None
    id_column: str | None = None
    value: str | None = None
    keep: tuple[str, ...] = ()
    repeats: Repeats | None = None
