"""A trajectory matrix as a sum of rank-one terms: what the engine sees of a decomposition."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from ..arrays import Array, frozen, ratio
from ..errors import SsaError, one_of, whole_number
from ..lazy import lazy
from ..linalg.periodogram import power_and_peak
from ..linalg.solvers import Eigentriples, Solver, solve
from ..text.kinds.decomposition import POLYNOMIAL_LEFT_OUT
from ..text.notices import Notice
from ..text.translation import tr
from .continuation import Base, Direction, ForecastMethod, Subspace, continue_signal, explosive
from .embedding import Embedding
from .numbering import Components, positions
from .suitability import Trait, require


@dataclass(frozen=True, eq=False)
class Expansion:
    """Arrays in and out. `components` count from 1, and positions `at` from 0."""

    embedding: Embedding
    triples: Eigentriples
    traits: frozenset[Trait] = frozenset()
    discounted: Array | None = None  # time × channel: the outliers of the robust method
    notices: tuple[Notice, ...] = ()
    polynomial_terms: int = 0  # how many of the first are, by projection, one polynomial trend

    # What made it, to decompose other data alike.
    step: "Callable[[Embedding, int, Solver], Expansion] | None" = None

    @property
    def n_components(self) -> int:
        return len(self.triples.sigma)

    def with_notice(self, notice: Notice) -> "Expansion":
        return replace(self, notices=(*self.notices, notice))

    def existing(self, components: Iterable[int]) -> tuple[int, ...]:
        """Those of the components that there are; a shorter record may have a lower rank."""
        return tuple(number for number in components if number <= self.n_components)

    def positions(self, components: Components) -> Array:
        return positions(components, self.n_components)

    def factors(self, at: Array | slice) -> tuple[Array, Array]:
        """The rows σᵢuᵢ and vᵢ."""
        triples = self.triples
        return triples.left[at] * triples.sigma[at, None], triples.right[at]

    def diagonal_average(self, components: Components) -> Array:
        """Their sum as one series: the channels end to end, in the embedding's units."""
        return self.embedding.trajectory.diagonal_average(*self.factors(self.positions(components)))

    def reconstruction(self, components: Components) -> Array:
        """Their sum as time × channel, in the input's units."""
        return self.embedding.to_values(self.diagonal_average(components))

    def parts(self, groups: Mapping[str, Components]) -> dict[str, Array]:
        """The reconstruction of each named group."""
        members = self.members(groups)
        return {name: self.reconstruction(numbers) for name, numbers in members.items()}

    def members(self, groups: Mapping[str, Components]) -> dict[str, Array]:
        """The numbers in each named group. The groups must not overlap."""
        if not isinstance(groups, Mapping):
            raise SsaError(
                tr(
                    "groups is {groups}, but must be a dict such as {{'trend': [1]}}.",
                    groups=repr(groups),
                )
            )
        if "residual" in groups:
            raise SsaError(tr("'residual' names what no group holds. Give the group another name."))
        members = {name: self.positions(components) + 1 for name, components in groups.items()}
        owners: dict[int, str] = {}
        for name, numbers in members.items():
            for number in numbers:
                if owners.setdefault(number, name) != name:
                    raise SsaError(
                        tr(
                            "Component {number} is in both {other!r} and {name!r}, but can be in "
                            "one group only.",
                            number=number,
                            other=owners[number],
                            name=name,
                        )
                    )
        return members

    def elementary(self, at: Array | slice) -> Array:
        """The diagonal average of each term on its own."""
        return self.embedding.trajectory.diagonal_averages(*self.factors(at))

    def elementary_by_channel(self, at: Array | slice) -> Array:
        """Component × channel × time, in the embedding's units."""
        n, channels = self.embedding.channels.values.shape
        return self.elementary(at).reshape(-1, channels, n)

    @lazy
    def frequencies(self) -> Array:
        """Where each component's periodogram peaks; 0 for a polynomial trend's, whatever leaks in."""
        batches = self.embedding.trajectory.batches(self.n_components)
        peaks = [power_and_peak(self.elementary_by_channel(at))[1] for at in batches]
        frequencies = np.concatenate([[], *peaks])
        frequencies[: self.polynomial_terms] = 0
        return frozen(frequencies)

    @lazy
    def wcorrelation(self) -> Array:
        return frozen(self.correlate(self.elementary(slice(None))))

    def correlate(self, series: Array) -> Array:
        """W-correlations of diagonal averages, which are overwritten.

        An empty group correlates with nothing but itself.
        """
        series *= np.sqrt(self.embedding.trajectory.weights)
        products = (series @ series.conj().T).real
        norms = np.sqrt(np.diagonal(products))
        matrix = np.clip(ratio(products, np.outer(norms, norms)), -1, 1)
        np.fill_diagonal(matrix, 1)
        return matrix

    def subspace(self, components: Components) -> Subspace:
        return Subspace.spanning(self.triples.left[self.some_positions(components)])

    def roots(self, components: Components) -> Array:
        """By ESPRIT; but a polynomial's are 1, where its terms' vectors would give those of noise."""
        at = self.some_positions(components)
        others = at[at >= self.polynomial_terms]
        found = self.subspace(others + 1).roots() if len(others) else np.zeros(0, complex)
        roots = np.r_[np.ones(len(at) - len(others)), found]
        return np.asarray(roots[np.argsort(np.angle(roots), kind="stable")])

    def continued(
        self,
        components: Components,
        steps: int,
        method: ForecastMethod,
        direction: Direction,
        base: Base = "reconstructed",
    ) -> tuple[Array, tuple[Notice, ...]]:
        """Steps × channel after the record, and a warning if they may run away."""
        require("forecast", self.traits)
        one_of("method", method, get_args(ForecastMethod))
        one_of("direction", direction, get_args(Direction))
        one_of("base", base, get_args(Base))
        steps, at = whole_number("steps", steps, 1), self.some_positions(components)
        matrix, units = self.embedding.trajectory, self.embedding.units
        start = matrix.series if base == "original" else self.diagonal_average(at + 1)
        with np.errstate(over="ignore", invalid="ignore"):
            values, roots = continue_signal(
                matrix, *self.factors(at), start, len(units), steps, method, direction
            )
            values = values * units
        if not np.isfinite(values).all():
            raise SsaError(
                tr("The forecast overflows, as the recurrence is explosive. Use fewer components.")
            )
        notices = explosive(roots, steps)
        if (at < self.polynomial_terms).sum() < self.polynomial_terms:
            notices += (POLYNOMIAL_LEFT_OUT(terms=self.polynomial_terms),)
        return values, notices

    def some_positions(self, components: Components) -> Array:
        """As `positions`, where there must be at least one."""
        at = self.positions(components)
        if not len(at):
            raise SsaError(tr("No components were given. Give at least one, such as [1]."))
        return at


def basic(embedding: Embedding, count: int, solver: Solver) -> Expansion:
    """The decomposition step of basic SSA: the SVD."""
    return Expansion(embedding, solve(embedding.trajectory, count, solver))
