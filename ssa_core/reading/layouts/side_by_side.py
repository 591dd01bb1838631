"""Tables beside one another, each with its own column of times."""

from itertools import pairwise

from ..options import ReadOptions
from ..table import Table
from ..times.stamps import looks_like_date
from ..words import names_time, time_part, words


def tables_side_by_side(table: Table, options: ReadOptions) -> list[Table]:
    """The tables, if the time's heading comes again over other times; otherwise none."""
    if options.time is not None or options.keep or options.value or options.id_column:
        return []
    first = next((c for c, name in enumerate(table.names) if names_time(name)), None)
    if first is None:
        return []
    heading = words(table.names[first])
    starts = [c for c, name in enumerate(table.names) if words(name) == heading]
    bounds = list(pairwise([*starts, len(table.names)]))
    if len(starts) < 2 or any(stop - start < 2 for start, stop in bounds):
        return []
    if not all(_holds_times(table, start) for start in starts):
        return []
    if all((table.cells[:, start] == table.cells[:, first]).all() for start in starts):
        return []
    # Only the series need distinct names: the parts of each time keep theirs.
    names = [
        label if name and not names_time(name) else name
        for name, label in zip(table.names, table.labels, strict=True)
    ]
    bounds[0] = (0, bounds[0][1])
    return [
        Table(names[a:b], table.cells[:, a:b], table.lines, table.title, table.units)
        for a, b in bounds
    ]


def _holds_times(table: Table, column: int) -> bool:
    sample = table.sample(column, 20)
    yearly = time_part(table.names[column]) == "year"
    dated = sum(cell.isdigit() if yearly else looks_like_date(cell) for cell in sample)
    return dated > len(sample) / 2
