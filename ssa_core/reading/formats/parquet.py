"""Parquet to a grid of cells, through pyarrow."""

import io
from typing import Any

import numpy as np

from ...arrays import Array
from ...errors import SsaError
from ...text.notices import Notice
from .grid import Grid, check_cells
from .interface import Excerpt, Input
from .workbook import MAX_INFLATED, as_lines
from .workbook_worker import as_text

_UNNAMED_INDEX = "__index_level_"  # how pandas stores one


def is_parquet(content: bytes) -> bool:
    return content.startswith(b"PAR1") and b"\0" in content[:1000] + content[-8:]


def read(file: Input, notices: list[Notice]) -> Grid:
    try:
        import pyarrow
    except ImportError:
        raise SsaError("Parquet files need pyarrow. Install it with: pip install pyarrow") from None
    try:
        columns = _columns(file.content)
    except SsaError:
        raise
    except (pyarrow.ArrowException, OSError, ValueError, OverflowError):
        raise SsaError("The Parquet file is damaged or encrypted.") from None
    if not columns:
        raise SsaError("The Parquet file has no column of plain values.")
    cells = np.column_stack(columns)
    return Grid(cells, np.arange(1, len(cells) + 1))


def excerpt(file: Input) -> Excerpt:
    grid = read(file, [])
    return Excerpt(as_lines(grid), grid)


def _columns(content: bytes) -> list[Array]:
    """Each with its name on top. Times come first, since pandas stores its index last."""
    from pyarrow import parquet, types

    listing = parquet.ParquetFile(io.BytesIO(content))
    about = listing.metadata
    check_cells(about.num_rows, about.num_columns)
    size = sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
    if size > MAX_INFLATED:
        raise SsaError("The Parquet file is over the size limit once unpacked. Split it by years.")
    names = [field.name for field in listing.schema_arrow if not types.is_nested(field.type)]
    # As dictionaries, so that a text that recurs is held once.
    table = parquet.ParquetFile(io.BytesIO(content), read_dictionary=names).read(names)
    times, others = [], []
    for name, column in zip(table.column_names, table.columns, strict=True):
        unnamed = name.startswith(_UNNAMED_INDEX)
        if types.is_timestamp(column.type) or types.is_date(column.type):
            times.append(_cells("time" if unnamed else name, column))
        elif not unnamed:
            others.append(_cells(name, column))
    return times + others


def _cells(name: str, column: Any) -> Array:
    from pyarrow import types

    if types.is_decimal(column.type) or types.is_floating(column.type):
        column = column.cast("string").cast("float64")  # by way of text, a float32's 0.1 stays 0.1
    parts = [np.array([name], dtype=object)]
    for chunk in column.chunks:
        coded = chunk.dictionary_encode()
        texts = [_text(value) for value in coded.dictionary.to_pylist()]
        places = coded.indices.cast("int64").fill_null(len(texts)).to_numpy()
        parts.append(np.array([*texts, ""], dtype=object)[places])
    return np.concatenate(parts)


def _text(value: object) -> str:
    if value is None or (isinstance(value, float) and not np.isfinite(value)):
        return ""
    return as_text(value).strip()
