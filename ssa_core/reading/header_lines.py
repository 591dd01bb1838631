"""Headers of two lines, and marks that stand in for a name."""

import re

from ..arrays import Array
from ..text.kinds.reading import tables as kinds
from ..text.notices import Notice
from .formats.grid import is_value
from .words import month_number, names_time

_TIME_FORMAT = re.compile(r"(?:yy|yyyy|mm|dd|hh|ss|[-/:. ])+", re.IGNORECASE)
_NO_NAME = re.compile(r"[-_=]{2,}")


def is_format_below_name(upper: str, lower: str) -> bool:
    """Whether the time's column has a name, such as Year, and below it a form, such as YYYY."""
    name, form = upper.strip(), lower.strip()
    is_name = names_time(name) and name.isalpha() and not _TIME_FORMAT.fullmatch(name)
    return is_name and bool(_TIME_FORMAT.fullmatch(form))


def with_group_names(
    names: list[str], upper: Array, spaced: bool, notices: list[Notice]
) -> list[str]:
    """Names that come again in equal groups take their group's label from the line above."""
    repeated = [at for at, name in enumerate(names) if name and names.count(name) > 1]
    if not repeated:
        return names
    first, end = repeated[0], repeated[-1] + 1
    size = names.index(names[first], first + 1) - first
    group, count = names[first : first + size], (end - first) // size
    if names[first:end] != group * count:
        return names
    if any(not name or is_value(name) or names_time(name) or month_number(name) for name in group):
        return names
    if upper[0].strip("#%!/ ") and (spaced or first == 0):  # a title starts at the margin
        return names
    if spaced:
        labels = " ".join(upper[1:]).split()
    else:
        labels = [" ".join(cell.split()) for cell in upper[first:end] if cell.strip()]
    if len(set(labels)) != count or len(labels) != count:
        return names
    notices.append(kinds.FIRST_GROUP(names=tuple(group), label=labels[0]))
    later = [f"{label} {name}" for label in labels[1:] for name in group]
    return [*names[: first + size], *later, *names[end:]]


def without_dashes(names: list[str]) -> list[str]:
    """Among real names, a row of dashes says that a column has none."""
    kept = ["" if _NO_NAME.fullmatch(name) else name for name in names]
    return kept if any(kept) else names
