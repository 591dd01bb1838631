"""How many cores this process may keep busy."""

import math
import os
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath

_MEMBERSHIP = Path("/proc/self/cgroup")
_GROUPS = Path("/sys/fs/cgroup")


def usable_cores() -> int:
    """The least of what the machine, the process's affinity and its control groups allow."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return math.ceil(min(cores or 1, _quota(_MEMBERSHIP, _GROUPS)))


@cache
def _quota(membership: Path, groups: Path) -> float:
    """The tightest limit, in cores, on the process's control group or on one above it."""
    least = math.inf
    with suppress(OSError, ValueError):
        for line in membership.read_text().splitlines():
            _, controllers, name = line.split(":", 2)
            if not controllers:  # version 2
                root, files = groups, ["cpu.max"]
            elif "cpu" in controllers.split(","):
                root, files = groups / "cpu", ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
            else:
                continue
            # A container may be told the host's name for its group, yet see that group as the root.
            group = PurePosixPath(name.lstrip("/"))
            for folder in (group, *group.parents):
                least = min(least, _limit(root / folder, files))
    return least


def _limit(folder: Path, files: list[str]) -> float:
    """Run time over its period. A group with no limit has "max", −1 or no such files."""
    try:
        words = " ".join((folder / name).read_text() for name in files).split()
        quota, period = map(int, words)
    except (OSError, ValueError):
        return math.inf
    return quota / period if quota > 0 else math.inf
