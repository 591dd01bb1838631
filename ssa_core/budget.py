"""Refusing, before it starts, work that would not fit in memory."""

import os
from contextlib import suppress
from pathlib import Path

from .errors import SsaError, positive_number

LIMIT_VARIABLE = "SSA_WORKBENCH_MEMORY_MB"

_ALWAYS_FITS = 50e6
# Under control groups of version 2 and 1: the folder, its limit, and the name of what is in use.
_CGROUPS = (
    ("/sys/fs/cgroup", "memory.max", "anon"),
    ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss"),
)


def free_bytes() -> float:
    """The least of what the machine, a container and the environment's limit leave."""
    import psutil

    free = [float(psutil.virtual_memory().available)]
    for folder, limit, used in _CGROUPS:
        with suppress(OSError, ValueError):
            words = Path(folder, "memory.stat").read_text().split()
            free.append(int(Path(folder, limit).read_text()) - int(words[words.index(used) + 1]))
    if given := os.environ.get(LIMIT_VARIABLE):
        number = float(given) if given.replace(".", "", 1).isdecimal() else given
        free.append(1e6 * positive_number(LIMIT_VARIABLE, number))
    return min(free)


def fits(needed: float) -> bool:
    return needed < _ALWAYS_FITS or needed <= free_bytes()


def refusal(what: str, needed: float, remedy: str) -> SsaError:
    def shown(size: float) -> str:
        return f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{size / 1e6:.0f} MB"

    return SsaError(
        f"{what} would need about {shown(needed)} of memory, and {shown(free_bytes())} is free. {remedy}"
    )
