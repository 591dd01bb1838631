"""CSV in which users' text stays text."""

import re
from typing import Literal

import pandas as pd

Dialect = Literal["international", "brazilian"]


def inert(text: object) -> object:
    """A spreadsheet runs a cell that starts with = + - or @, unless an apostrophe comes first."""
    return f"'{text}" if isinstance(text, str) and re.match(r"\s*[=+\-@]|[\t\r]", text) else text


def to_csv(table: pd.DataFrame, dialect: Dialect = "international") -> str:
    """Commas and decimal points, or semicolons and decimal commas. The index is left out."""
    table = table.rename(columns=inert)
    for position, dtype in enumerate(table.dtypes):
        if dtype.kind not in "fiubM":
            table.isetitem(position, table.iloc[:, position].map(inert))
    separator, decimal = (";", ",") if dialect == "brazilian" else (",", ".")
    return str(table.to_csv(index=False, sep=separator, decimal=decimal, lineterminator="\n"))


def to_csv_file(table: pd.DataFrame, dialect: Dialect) -> bytes:
    """In UTF-8. The Brazilian dialect is Excel's, which needs a byte-order mark to show accents;
    other programs might take the mark for part of the first name."""
    text = to_csv(table, dialect)
    marked = dialect == "brazilian" and not text.isascii()
    return text.encode("utf-8-sig" if marked else "utf-8", "backslashreplace")
