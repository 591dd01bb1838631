"""Parquet to a grid of cells, through pyarrow."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ...arrays import Array
from ...errors import SsaError
from ...series.source import MAX_POINTS, MAX_SERIES
from ...text.notices import Notice
from ...text.translation import tr
from .grid import Grid, check_cells
from .interface import (
    CORNER_COLUMNS,
    CORNER_ROWS,
    SURVEY_RUN,
    SURVEY_RUNS,
    SURVEY_TOP,
    Excerpt,
    Input,
    Survey,
)
from .workbooks.workbook import MAX_INFLATED, as_lines
from .workbooks.worker import as_text

_UNNAMED_INDEX = "__index_level_"  # how pandas stores one


def is_parquet(content: bytes) -> bool:
    return content.startswith(b"PAR1") and b"\0" in content[:1000] + content[-8:]


def read(file: Input, notices: list[Notice]) -> Grid:
    with _refusing_damage():
        return _grid(_Stored(file.content).whole())


def excerpt(file: Input) -> Excerpt:
    with _refusing_damage():
        stored = _Stored(file.content)
        grid = _grid(stored.sample(np.arange(SURVEY_TOP)))
    return Excerpt(as_lines(grid), grid)


def survey(file: Input) -> Survey | None:
    with _refusing_damage():
        stored = _Stored(file.content)
        rows = stored.rows
        if rows <= MAX_POINTS:
            return None
        starts = np.linspace(0, rows - SURVEY_RUN, SURVEY_RUNS + 1).astype(int)
        runs = np.add.outer(starts, np.arange(SURVEY_RUN))
        sample = stored.sample(np.union1d(np.arange(SURVEY_TOP), runs))
        return Survey(rows, lambda: rows, _grid(sample.slice(0, SURVEY_TOP)), _grid(sample))


def corner(file: Input) -> Grid | None:
    with _refusing_damage():
        stored = _Stored(file.content)
        if len(stored.names) <= MAX_SERIES:
            return None
        stored.names = stored.names[:CORNER_COLUMNS]
        return _grid(stored.sample(np.arange(CORNER_ROWS)))


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        import pyarrow
    except ImportError:
        raise SsaError(
            tr("Parquet files need pyarrow. Install it with: pip install pyarrow")
        ) from None
    try:
        yield
    except SsaError:
        raise
    except (pyarrow.ArrowException, OSError, ValueError, OverflowError):
        raise SsaError(tr("The Parquet file is damaged or encrypted.")) from None


class _Stored:
    """A file's columns of plain values, if the sizes that it declares are within the limits."""

    def __init__(self, content: bytes) -> None:
        from pyarrow import parquet, types

        listing = parquet.ParquetFile(io.BytesIO(content))
        groups = [listing.metadata.row_group(at) for at in range(listing.num_row_groups)]
        self.rows = sum(group.num_rows for group in groups)
        check_cells(self.rows, listing.metadata.num_columns)
        size = sum(group.total_byte_size for group in groups)
        if size > MAX_INFLATED:
            raise SsaError(
                tr(
                    "The Parquet file is {size:,.0f} MB once unpacked, over the size limit of "
                    "{limit} MB. Split it by years.",
                    size=size / 1e6,
                    limit=MAX_INFLATED // 10**6,
                )
            )
        self.names = [one.name for one in listing.schema_arrow if not types.is_nested(one.type)]
        if not self.names:
            raise SsaError(tr("The Parquet file has no column of plain values."))
        # As dictionaries, so that a text that recurs is held once.
        self._file = parquet.ParquetFile(io.BytesIO(content), read_dictionary=self.names)

    def whole(self) -> Any:
        return self._file.read(self.names)

    def sample(self, rows: Array) -> Any:
        """The table of these rows, given in rising order, without holding the others."""
        import pyarrow

        taken, done = [], 0
        for batch in self._file.iter_batches(columns=self.names):
            here = rows[(rows >= done) & (rows < done + batch.num_rows)]
            taken.append(batch.take(here - done))
            done += batch.num_rows
            if done > rows[-1]:
                break
        return pyarrow.Table.from_batches(taken) if taken else self.whole()


def _grid(table: Any) -> Grid:
    """Names are on top. Times come first, since pandas stores its index last."""
    from pyarrow import types

    times, others = [], []
    for name, column in zip(table.column_names, table.columns, strict=True):
        unnamed = name.startswith(_UNNAMED_INDEX)
        if types.is_timestamp(column.type) or types.is_date(column.type):
            times.append(_cells("time" if unnamed else name, column))
        elif not unnamed:
            others.append(_cells(name, column))
    if not times and not others:
        raise SsaError(tr("The Parquet file has no column of plain values."))
    cells = np.column_stack(times + others)
    return Grid(cells, np.arange(1, len(cells) + 1))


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
