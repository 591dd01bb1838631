"""The result that every later step works from."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

import numpy as np

from ..arrays import Array, frozen, ratio
from ..cache import lazy
from ..errors import SsaError, SsaWarning, one_of, whole_number
from ..linalg.periodogram import power_and_peak
from ..linalg.solvers import Eigentriples, Solver, solve
from .continuation import Direction, Method, Subspace, continue_signal, explosive
from .embedding import Embedding
from .numbering import Components, positions
from .recurrence import recurrence
from .suitability import Trait, require

DEFAULT_COMPONENTS = 50


@dataclass(frozen=True, eq=False, repr=False)
class Decomposition:
    """The leading eigentriples of a trajectory matrix. Immutable; components count from 1."""

    _embedding: Embedding
    _triples: Eigentriples
    _traits: frozenset[Trait] = frozenset()
    _discounted: Array | None = None
    notes: tuple[str, ...] = ()  # what it warned of

    def __repr__(self) -> str:
        rows, columns = self.shape
        return f"<Decomposition of a {rows} × {columns} matrix, {self.n_components} components>"

    @property
    def window(self) -> int:
        return self._embedding.window

    @property
    def shape(self) -> tuple[int, int]:
        """The rows and columns of the (stacked) trajectory matrix."""
        rows, columns = self._embedding.trajectory.shape
        return (columns, rows) if self._embedding.transposed else (rows, columns)

    @property
    def n_components(self) -> int:
        return len(self._triples.sigma)

    @property
    def singular_values(self) -> Array:
        """In falling order; with `scale=True`, those of the scaled channels."""
        return self._triples.sigma * self._embedding.matrix_unit

    @property
    def left_vectors(self) -> Array:
        """Rows of the matrix × components."""
        return (self._triples.right if self._embedding.transposed else self._triples.left).T

    @property
    def right_vectors(self) -> Array:
        """Columns of the matrix × components: V in X = U Σ Vᴴ."""
        return (self._triples.left if self._embedding.transposed else self._triples.right).T.conj()

    @property
    def shared_vectors(self) -> Array:
        """The vectors that all channels share: left if horizontal, right if vertical."""
        return self._triples.left.T

    @property
    def shares(self) -> Array:
        """Each component's share of energy: σ² over the squared Frobenius norm."""
        return ratio(self._triples.sigma**2, self._embedding.trajectory.energy)

    @property
    def singular_value_shares(self) -> Array | None:
        """σ over the sum of all singular values; None where the solver did not find them all."""
        total = self._triples.sigma_total
        return None if total is None else ratio(self._triples.sigma, total)

    @property
    def periods(self) -> Array:
        """Each component's dominant period in steps; infinite where the level dominates."""
        require("periods", self._traits)
        return ratio(np.ones(self.n_components), self._peaks, np.inf)

    @property
    def discounted(self) -> Any:
        """Shaped like the input: True at the outliers that the robust method discounted."""
        channels = self._embedding.channels
        return channels.like(
            np.zeros(channels.values.shape, bool) if self._discounted is None else self._discounted
        )

    def periodogram(self, component: int) -> tuple[Array, Array]:
        """Frequencies in cycles per step, and the share of the component's power at each.

        It is the periodogram of the elementary reconstruction, summed over channels.
        """
        require("periods", self._traits)
        power = power_and_peak(self._by_channel(self._positions([component])))[0][0]
        return np.arange(len(power)) / len(self._embedding.channels.values), power / power.sum()

    def reconstruct(self, components: Components) -> Any:
        """The sum of these components, in the input's form and units."""
        return self._embedding.channels.like(self._values(components))

    def split(self, groups: Mapping[str, Components]) -> dict[str, Any]:
        """Each group's reconstruction, and "residual", so that they add up to the input."""
        if not isinstance(groups, Mapping):
            raise SsaError(f"groups is {groups!r}, but must be a dict such as {{'trend': [1]}}.")
        if "residual" in groups:
            raise SsaError("'residual' names what no group holds. Give the group another name.")
        members = {name: self._positions(components) + 1 for name, components in groups.items()}
        owners: dict[int, str] = {}
        for name, numbers in members.items():
            for number in numbers:
                if owners.setdefault(number, name) != name:
                    raise SsaError(
                        f"Component {number} is in both {owners[number]!r} and {name!r}, "
                        "but can be in one group only."
                    )
        channels = self._embedding.channels
        parts = {name: self._values(numbers) for name, numbers in members.items()}
        parts["residual"] = channels.values - sum(parts.values())
        return {name: channels.like(values) for name, values in parts.items()}

    def wcorrelation(
        self, groups: Iterable[Components] | None = None, *, residual: bool = False
    ) -> Array:
        """Signed w-correlations of all components, or of `groups`, and last their `residual`.

        Σ w a b / √(Σ w a² Σ w b²) over all channels, with w the anti-diagonals' lengths.
        """
        if groups is None and not residual:
            return self._wcorrelation
        if isinstance(groups, Mapping):
            groups = groups.values()
        listed = range(1, self.n_components + 1) if groups is None else groups
        lines = [self._line(components) for components in listed]
        line = self._embedding.trajectory.line
        if residual:
            rest = line - sum(lines)
            # What is left of an exact split is rounding, which correlates with anything.
            lines.append(rest * (np.abs(rest).max() > 1e-12))
        return self._correlate(np.reshape(lines, (len(lines), len(line))))

    def forecast(
        self,
        components: Components,
        steps: int,
        method: Method = "recurrent",
        direction: Direction = "column",
        *,
        base: Literal["reconstructed", "original"] = "reconstructed",
    ) -> Any:
        """The `steps` values that continue these components after the record's last row.

        direction: "column" continues each channel by the recurrence that all share, and "row"
            continues them jointly, whichever the stacking.
        base: the series that a recurrent forecast starts from.

        >>> from ssa_core import decompose
        >>> decompose(np.arange(1, 31), window=10).forecast([1, 2], steps=2).round(6).tolist()
        [31.0, 32.0]
        """
        values, warning = self._continued(components, steps, method, direction, base)
        if warning:
            warnings.warn(warning, SsaWarning, stacklevel=2)
        return self._embedding.channels.following(values)

    def recurrence(self, components: Components) -> Array:
        """The coefficients that give a value from those before it, oldest lag first."""
        require("forecast", self._traits)
        return recurrence(self._subspace(components).basis)

    def roots(self, components: Components) -> Array:
        """ESPRIT's complex roots: period 2π / angle, growth |root| a step. By rising angle."""
        require("roots", self._traits)
        return self._subspace(components).roots()

    def _subspace(self, components: Components) -> Subspace:
        if not len(at := self._positions(components)):
            raise SsaError("No components were given. Give at least one, such as [1].")
        return Subspace.spanning(self._triples.left[at])

    def _continued(
        self,
        components: Components,
        steps: int,
        method: Method,
        direction: Direction,
        base: str = "reconstructed",
    ) -> tuple[Array, str | None]:
        require("forecast", self._traits)
        one_of("method", method, get_args(Method))
        one_of("direction", direction, get_args(Direction))
        one_of("base", base, ("reconstructed", "original"))
        steps, numbers = whole_number("steps", steps, 1), self._positions(components) + 1
        self._subspace(numbers)
        matrix, units = self._embedding.trajectory, self._embedding.units
        line = matrix.line if base == "original" else self._line(numbers)
        with np.errstate(over="ignore", invalid="ignore"):
            values, roots = continue_signal(
                matrix, *self._factors(numbers - 1), line, len(units), steps, method, direction
            )
            values = values * units
        if not np.isfinite(values).all():
            raise SsaError(
                "The forecast overflows, as the recurrence is explosive. Use fewer components."
            )
        return values, explosive(roots, steps)

    def _noting(self, note: str) -> "Decomposition":
        return replace(self, notes=(*self.notes, note))

    def _having(self, components: Iterable[int]) -> tuple[int, ...]:
        """Those of the components that there are; a shorter record may have a lower rank."""
        return tuple(number for number in components if number <= self.n_components)

    def _positions(self, components: Components) -> Array:
        return positions(components, self.n_components)

    def _factors(self, at: Array | slice) -> tuple[Array, Array]:
        triples = self._triples
        return triples.left[at] * triples.sigma[at, None], triples.right[at]

    def _line(self, components: Components) -> Array:
        return self._embedding.trajectory.average(*self._factors(self._positions(components)))

    def _values(self, components: Components) -> Array:
        return self._embedding.to_values(self._line(components))

    def _elementary(self, at: Array | slice) -> Array:
        return self._embedding.trajectory.average_each(*self._factors(at))

    def _by_channel(self, at: Array | slice) -> Array:
        n, channels = self._embedding.channels.values.shape
        return self._elementary(at).reshape(-1, channels, n)

    @lazy
    def _peaks(self) -> Array:
        batches = self._embedding.trajectory.batches(self.n_components)
        return frozen(
            np.concatenate([[], *(power_and_peak(self._by_channel(at))[1] for at in batches)])
        )

    @lazy
    def _wcorrelation(self) -> Array:
        return frozen(self._correlate(self._elementary(slice(None))))

    def _correlate(self, lines: Array) -> Array:
        """Overwrites `lines`. An empty group correlates with nothing but itself."""
        lines *= np.sqrt(self._embedding.trajectory.weights)
        products = (lines @ lines.conj().T).real
        norms = np.sqrt(np.diagonal(products))
        matrix = np.clip(ratio(products, np.outer(norms, norms)), -1, 1)
        np.fill_diagonal(matrix, 1)
        return matrix


def basic(embedding: Embedding, count: int, solver: Solver) -> Decomposition:
    """The decomposition step of basic SSA: the SVD."""
    return Decomposition(embedding, solve(embedding.trajectory, count, solver))
