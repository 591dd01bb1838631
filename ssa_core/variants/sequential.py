"""Sequential SSA: each stage decomposes what the groups of the stages before it have left."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from ..arrays import Array
from ..errors import SsaError
from ..series.channels import Channels
from ..ssa.decomposition import expansion
from ..ssa.numbering import Components
from ..text.notices import warn
from ..text.translation import tr
from .absent_rows import on_full_grid
from .methods import decompose

S = TypeVar("S")
R = TypeVar("R")


def in_stages(
    channels: Channels,
    stages: Iterable[S],
    extract: Callable[[Channels, S], tuple[Iterable[R], Array]],
) -> tuple[list[R], Channels]:
    """The groups of all stages, and the last residual.

    `extract` gives a stage's groups and their sum, from the residual of the stages before it.
    """
    found: list[R] = []
    for stage in stages:
        groups, total = extract(channels, stage)
        found.extend(groups)
        channels = replace(channels, values=channels.values - total)
    return found, channels


def sequential(
    x: Any, stages: Sequence[tuple[int, Mapping[str, Components]]], **options: Any
) -> dict[str, Any]:
    """Decompose a series, then its residual, and so on.

    Parameters
    ----------
    x : array_like, Series or DataFrame
        One series, or time × channel.
    stages : sequence of (int, dict)
        Each stage's window, and its groups as for `Decomposition.split`. No name comes twice.
    **options
        Passed to `decompose` at every stage.

    Returns
    -------
    dict
        The groups of all stages and the last "residual", each shaped like `x`. They add up to it.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
    >>> parts = ssa.sequential(10 + x, [(12, {"level": [1]}), (60, {"season": [1, 2]})])
    >>> list(parts), np.allclose(parts["season"], x, atol=0.01)
    (['level', 'season', 'residual'], True)
    """

    def extract(
        rest: Channels, stage: tuple[int, Mapping[str, Components]]
    ) -> tuple[Iterable[tuple[str, Array]], Array]:
        window, groups = stage
        parts = expansion(decompose(rest, window, **options)).parts(groups)
        return parts.items(), np.asarray(sum(parts.values()))

    channels, notices = on_full_grid(Channels.of(x, allow_complex=True))
    warn(notices)
    found, residual = in_stages(channels, stages, extract)
    parts: dict[str, Any] = {}
    for name, values in found:
        if name in parts:
            raise SsaError(
                tr("Two stages have a group called {name!r}. Give one another name.", name=name)
            )
        parts[name] = channels.like(values)
    parts["residual"] = channels.like(residual.values)
    return parts
