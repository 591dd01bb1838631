"""The SSA signal of a past."""

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..errors import SsaError
from ..grouping.suggestion import SuggestOptions, suggestions
from ..series.channels import Channels
from ..ssa.decomposition import Decomposition, expansion
from ..text.notices import Notice
from ..text.translation import tr
from ..variants.recipe import Recipe, Run
from .past import Past

# A past's decomposition is kept for regrouping; it holds as many components as fit in this.
_SPARE_BYTES = 1 << 20


@dataclass(frozen=True)
class Signal:
    """The sum of some components. It is carried to earlier origins by component number.

    With no `components` given, they are those that are suggested for each past.
    """

    recipe: Recipe
    components: tuple[int, ...] | None

    @property
    def empty(self) -> bool:
        stage = self.recipe.before
        while stage and not any(group.in_signal for group in stage.groups):
            stage = stage.recipe.before
        return self.components == () and not stage

    def _run(self, past: Past) -> tuple[Recipe, Run, tuple[int, ...]]:
        """The past's recipe and decomposition, and those of the components that it has."""
        if self.empty:
            raise SsaError(tr("The signal is empty. Put some components in a group."))
        channels = Channels(past.values)
        spare = min(self.recipe.n_components, _SPARE_BYTES // past.values.nbytes)
        count = (
            self.recipe.n_components
            if self.components is None
            else max([1, spare, *self.components])
        )
        recipe = replace(self.recipe, n_components=count, cadzow=False)
        if len(past.values) < past.record_length:
            recipe = recipe.shortened(channels, past.record_length)
        run = past.cached(_decomposed, recipe)
        wanted = past.cached(_suggested, recipe) if self.components is None else self.components
        return (
            replace(recipe, cadzow=self.recipe.cadzow),
            run,
            expansion(run.decomposition).existing(wanted),
        )

    def pieces(self, past: Past) -> list[tuple[Decomposition, tuple[int, ...]]]:
        """For each stage that has a part in the signal, its decomposition and components."""
        recipe, run, components = self._run(past)
        earlier: dict[Decomposition, tuple[int, ...]] = {}
        for group, d in run.earlier:
            if group.in_signal:
                earlier[d] = earlier.get(d, ()) + group.components
        last = (run.decomposition, components)
        if recipe.cadzow:
            last = past.cached(_cadzow_limit, recipe, components)
        return [(d, members) for d, members in (*earlier.items(), last) if members]

    def of(self, past: Past) -> Array:
        return np.asarray(
            sum(
                (expansion(d).reconstruction(members) for d, members in self.pieces(past)),
                0 * past.values,
            )
        )

    def notices(self, past: Past) -> tuple[Notice, ...]:
        """What its decompositions warned of."""
        return tuple(
            dict.fromkeys(notice for d, _ in self.pieces(past) for notice in expansion(d).notices)
        )

    def lean(self, past: Past) -> "Signal":
        """The same components, with no more computed than they need."""
        kept = self._run(past)[2]
        return Signal(replace(self.recipe, n_components=max(kept, default=1)), kept)


def _decomposed(past: Past, recipe: Recipe) -> Run:
    return recipe.run(Channels(past.values))


def _suggested(past: Past, recipe: Recipe) -> tuple[int, ...]:
    found = suggestions(
        past.cached(_decomposed, recipe).decomposition, "auto", SuggestOptions(), past.filled
    )
    return sum((group.components for group in found), ())


def _cadzow_limit(
    past: Past, recipe: Recipe, components: tuple[int, ...]
) -> tuple[Decomposition, tuple[int, ...]]:
    run = past.cached(_decomposed, replace(recipe, cadzow=False))
    return recipe.signal(run.decomposition, components)
