"""Forecast models, behind the one interface that backtests, tables and the command line use."""

from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from ..arrays import Array
from ..errors import SsaError
from ..series.channels import Channels
from ..ssa.decomposition import Decomposition
from ..ssa.recipe import Recipe
from .history import Past
from .par import DEFAULT_MAX_ORDER, ParFit, estimate

# A past's decomposition is kept for regrouping; it holds as many components as fit in this.
_SPARE_BYTES = 1 << 20


@dataclass(frozen=True, eq=False)
class Forecast:
    """Steps × series, and what any guard did to get there."""

    values: Array
    flags: tuple[str, ...] = ()


class Model(Protocol):
    """Models are frozen dataclasses, so that they can be the keys of their results."""

    def __hash__(self) -> int: ...

    def forecast(self, past: Past, steps: int) -> Forecast:
        """Raises SsaError where no sound forecast exists."""


def floored(values: Array, past: Array, flags: tuple[str, ...] = ()) -> Forecast:
    """A series that has never been negative, such as an inflow, is not forecast to be."""
    wrong = (values < 0) & (np.fmin.reduce(past, axis=0) >= 0)
    if wrong.any():
        return Forecast(
            np.where(wrong, 0.0, values), (*flags, "A negative forecast was raised to zero.")
        )
    return Forecast(values, flags)


@dataclass(frozen=True)
class Signal:
    """The sum of some components. It is carried to earlier origins by component number."""

    recipe: Recipe
    components: tuple[int, ...]

    def decomposed(self, past: Past) -> tuple[Decomposition, list[int]]:
        """The past's decomposition, and those of the components that it has."""
        if not self.components:
            raise SsaError("The signal is empty. Put some components in a group.")
        channels = Channels(past.values)
        spare = min(self.recipe.n_components, _SPARE_BYTES // past.values.nbytes)
        recipe = replace(self.recipe, n_components=max(spare, *self.components))
        if len(past.values) < past.record:
            recipe = recipe.shortened(channels, past.record)
        d = past.remember(recipe, lambda: recipe.apply(channels))
        return d, [number for number in self.components if number <= d.n_components]

    def of(self, past: Past) -> Array:
        d, components = self.decomposed(past)
        return np.asarray(d.reconstruct(components))


@dataclass(frozen=True)
class Par:
    """PAR(p) on each series, or on its SSA signal."""

    max_order: int = DEFAULT_MAX_ORDER
    signal: Signal | None = None

    def fit(self, past: Past) -> ParFit:
        values = self.signal.of(past) if self.signal else past.values
        return estimate(values, past.period, past.first_season, self.max_order)

    def forecast(self, past: Past, steps: int) -> Forecast:
        fit = self.fit(past)
        return floored(fit.forecast(steps), past.values, fit.guards)
