"""Tables one below another, each over the same times."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Array
from ...series.source import MAX_SERIES
from ..formats.grid import is_comment
from ..table import Table, distinct
from ..words import words

_HEADING_LINES = 6


@dataclass(frozen=True, eq=False)
class Block:
    """One of the tables. Without a header of its own, it has the first one's names."""

    rows: slice  # among the rows of data
    title: str
    names: list[str]


def find_blocks(table: Table, kept: Array, stamps: Array) -> list[Block]:
    """The tables, if the time starts over after a break between the rows of data, `kept`."""
    breaks = np.flatnonzero(np.diff(kept) > 1)[: 5 * MAX_SERIES] + 1
    if not len(breaks):
        return []
    repeated = pd.Index(stamps).duplicated()
    if repeated.mean() < 0.2:
        return []
    # A later table may begin before the first does, so a step back in time counts too.
    forward = (stamps[1:] >= stamps[:-1]).mean() > 0.5
    turns_back = (stamps[breaks] < stamps[breaks - 1]) == forward
    starts = [int(at) for at in breaks[repeated[breaks] | turns_back][:MAX_SERIES]]
    if not starts:
        return []
    blocks = [Block(slice(0, starts[0]), table.title, table.names)]
    for start, stop in zip(starts, [*starts[1:], len(kept)], strict=True):
        above = table.cells[max(kept[start - 1] + 1, kept[start] - _HEADING_LINES) : kept[start]]
        blocks.append(Block(slice(start, stop), *_heading(above, table.names)))
    return blocks


def _heading(rows: Array, first_names: list[str]) -> tuple[str, list[str]]:
    """The last lone text that is not a comment, and the names if a header comes again."""
    title, names = "", first_names
    for row in rows:
        cells = [" ".join(cell.split()) for cell in row]
        texts = [cell for cell in cells if cell]
        if len(texts) > 1 and words(cells[0]) and words(cells[0]) == words(first_names[0]):
            names = first_names if is_comment(cells[0]) else cells
        elif 0 < len(texts) < 3 and not is_comment(texts[0]):
            title = " ".join(texts)
    return title, names


def are_titled(blocks: list[Block]) -> bool:
    """Whether the tables have the same columns, and titles that tell them apart."""
    alike = all(block.names == blocks[0].names for block in blocks)
    return alike and all(block.title for block in blocks[1:])


def block_labels(blocks: list[Block]) -> Array:
    """For each row, the title of its table."""
    names = distinct([block.title or f"block {i}" for i, block in enumerate(blocks, 1)])
    sizes = [block.rows.stop - block.rows.start for block in blocks]
    return np.repeat(np.array(names, dtype=object), sizes)


def block_series_names(blocks: list[Block], columns: list[int]) -> list[list[str]]:
    """For each table its columns' names, with the table's number where an earlier one has them."""
    taken: set[str] = set()
    result = []
    for number, block in enumerate(blocks, 1):
        labels = distinct([name or f"column {i}" for i, name in enumerate(block.names, 1)])
        names = [labels[column] for column in columns]
        result.append([f"{name} (table {number})" if name in taken else name for name in names])
        taken.update(names)
    return result
