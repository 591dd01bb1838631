"""Keeping within memory: work is done in pieces, or refused before it starts."""

import math
import os
from contextlib import suppress
from pathlib import Path

from .errors import SsaError, positive_number
from .text.translation import tr

LIMIT_VARIABLE = "SSA_WORKBENCH_MEMORY_MB"

# Fixed, so that random draws, which are made piece by piece, do not depend on the memory that is free.
PIECE = 500_000  # values

_ALWAYS_FITS = 50e6
# Under control groups of version 2 and 1: the folder, its limit, and the name of what is in use.
_CGROUPS = (
    ("/sys/fs/cgroup", "memory.max", "anon"),
    ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss"),
)


def pieces(count: int, size: int) -> list[slice]:
    """`count` items of `size` values each, as many at a time as make a piece, and at least one."""
    step = max(PIECE // max(size, 1), 1)
    return [slice(start, start + step) for start in range(0, count, step)]


def free_bytes() -> float:
    """The least of what the machine, a container and the environment's limit leave."""
    import psutil

    free = [float(psutil.virtual_memory().available)]
    for folder, limit, used in _CGROUPS:
        with suppress(OSError, ValueError):
            words = Path(folder, "memory.stat").read_text().split()
            free.append(int(Path(folder, limit).read_text()) - int(words[words.index(used) + 1]))
    return min(*free, _limit())


def _limit() -> float:
    given = os.environ.get(LIMIT_VARIABLE)
    if not given:
        return math.inf
    number = float(given) if given.replace(".", "", 1).isdecimal() else given
    return 1e6 * positive_number(LIMIT_VARIABLE, number)


def fits(needed: float) -> bool:
    return needed < _ALWAYS_FITS or needed <= free_bytes()


def refusal(what: str, needed: float, remedy: str) -> SsaError:
    """`what` is the subject of the first sentence, and `remedy` is the second."""
    free = free_bytes()
    if free == _limit():
        return SsaError(
            tr(
                "{what} would need about {needed} of memory, and under the limit that {variable} "
                "sets, {free} is free. {remedy}",
                what=what,
                needed=_size(needed),
                variable=LIMIT_VARIABLE,
                free=_size(free),
                remedy=remedy,
            )
        )
    return SsaError(
        tr(
            "{what} would need about {needed} of memory, and {free} is free. {remedy}",
            what=what,
            needed=_size(needed),
            free=_size(free),
            remedy=remedy,
        )
    )


def _size(size: float) -> str:
    if size >= 1e9:
        return tr("{size:,.1f} GB", size=size / 1e9)
    return tr("{size:.0f} MB", size=size / 1e6)


def require(what: str, needed: float, remedy: str) -> None:
    if not fits(needed):
        raise refusal(what, needed, remedy)
