"""The dashboard, which installs as `ssa_workbench`. It does no mathematics.

The public names load on first use, so that importing the package does not load NumPy: the entry
point must limit BLAS's threads before that.
"""

from importlib import import_module
from typing import Any

# Each public name, and the module that defines it. A module of this package starts with a dot.
_PUBLIC = {"__version__": "ssa_core.version", "explore": ".bench"}
_PUBLIC_MODULES = ["plot"]

__all__ = [*_PUBLIC, *_PUBLIC_MODULES]


def __getattr__(name: str) -> Any:
    if name in _PUBLIC_MODULES:
        return import_module(f".{name}", __name__)
    if name not in _PUBLIC:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_PUBLIC[name], __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
