"""Keeping the process near the size of what it holds. Only glibc's allocator needs telling."""

import ctypes
import platform

_GLIBC = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None
_M_ARENA_MAX = -8


def share_one_heap() -> None:
    """With a heap for each thread, what the cache frees in one is of no use to the others."""
    if _GLIBC:
        _GLIBC.mallopt(_M_ARENA_MAX, 1)


def release_free_pages() -> None:
    """Evicted results leave holes that larger ones do not fit in."""
    if _GLIBC:
        _GLIBC.malloc_trim(0)
