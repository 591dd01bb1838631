"""A table of text, with a name for each column."""

from collections import Counter
from dataclasses import dataclass, field, replace

from ..arrays import Array
from ..errors import SsaError
from ..text.translation import tr
from .formats.grid import spread
from .numbers import is_missing


@dataclass(frozen=True, eq=False)
class Table:
    """The rows from the first row of data on. `names` are "" where the file gives none."""

    names: list[str]
    cells: Array
    lines: Array
    title: str = ""  # the last line of text above the header
    units: dict[str, str] = field(default_factory=dict)  # by label, where the file gives one

    @property
    def labels(self) -> list[str]:
        """Distinct names for all columns, by which options and messages refer to them."""
        return distinct([name or f"column {i}" for i, name in enumerate(self.names, 1)])

    def column(self, label: str, option: str) -> int:
        if label not in self.labels:
            known = ", ".join(map(repr, self.labels[:20]))
            raise SsaError(
                tr(
                    "{option:argument} is {label!r}, but the columns are {known}.",
                    option=option,
                    label=label,
                    known=known,
                )
            )
        return self.labels.index(label)

    def sample(self, column: int, count: int = 60) -> list[str]:
        """Cells that are not missing, from all over a column."""
        cells = self.cells[:, column]
        filled: list[str] = spread(cells[cells != ""], 3 * count)
        return spread([cell.strip() for cell in filled if not is_missing(cell)], count)

    def rows(self, kept: Array) -> "Table":
        return replace(self, cells=self.cells[kept], lines=self.lines[kept])


def distinct(names: list[str]) -> list[str]:
    """Repeated names become "name (2)", "name (3)"."""
    seen: Counter[str] = Counter()
    result = []
    for name in names:
        label = name
        while seen[label]:
            seen[name] += 1
            label = f"{name} ({seen[name]})"
        seen[label] += 1
        result.append(label)
    return result
