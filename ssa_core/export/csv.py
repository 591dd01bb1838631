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
