"""The dashboard, which installs as `ssa_workbench`. It does no mathematics.

The public names load on first use, so that importing the package does not load NumPy: the entry
point must limit BLAS's threads before that.
"""

from importlib import import_module
from typing import Any

# Each public name, and the module that defines it. A module of this package starts with a dot.
_PUBLIC = {"__version__": "ssa_core.version"}

__all__ = list(_PUBLIC)


def __getattr__(name: str) -> Any:
    if name not in _PUBLIC:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_PUBLIC[name], __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_PUBLIC})
