"""Sequential SSA: each stage decomposes what the groups of the stages before it have left."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import SsaError
from ..ssa.numbering import Components
from .methods import decompose


def sequential(
    x: Any, stages: Sequence[tuple[int, Mapping[str, Components]]], **options: Any
) -> dict[str, Any]:
    """Decompose x, then its residual, and so on. A stage is (window, groups).

    Returns the groups of all stages and the last "residual". `options` go to `decompose`.
    """
    parts: dict[str, Any] = {"residual": x}
    for window, groups in stages:
        found = decompose(parts.pop("residual"), window, **options).split(groups)
        for name in found.keys() & parts.keys():
            raise SsaError(f"Two stages have a group called {name!r}. Give one another name.")
        parts |= found
    return parts
