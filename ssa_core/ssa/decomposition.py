"""The result that every later step works from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array, ratio
from ..linalg.periodogram import power_and_peak
from ..text.notices import sentences, warn
from .continuation import Base, Direction, ForecastMethod
from .expansion import Expansion
from .numbering import Components
from .recurrence import recurrence
from .suitability import require

DEFAULT_COMPONENTS = 50


@dataclass(frozen=True, eq=False, repr=False)
class Decomposition:
    """The leading eigentriples of a trajectory matrix. Immutable; components count from 1."""

    _expansion: Expansion

    def __repr__(self) -> str:
        rows, columns = self.shape
        return f"<Decomposition of a {rows} × {columns} matrix, {self.n_components} components>"

    @property
    def notes(self) -> tuple[str, ...]:
        """What it warned of."""
        return tuple(sentences(self._expansion.notices))

    @property
    def window(self) -> int:
        return self._expansion.embedding.window

    @property
    def shape(self) -> tuple[int, int]:
        """The rows and columns of the (stacked) trajectory matrix."""
        embedding = self._expansion.embedding
        rows, columns = embedding.trajectory.shape
        return (columns, rows) if embedding.transposed else (rows, columns)

    @property
    def n_components(self) -> int:
        return len(self._expansion.triples.sigma)

    @property
    def singular_values(self) -> Array:
        """In falling order; with `scale=True`, those of the scaled channels."""
        return self._expansion.triples.sigma * self._expansion.embedding.matrix_unit

    @property
    def left_vectors(self) -> Array:
        """Rows of the matrix × components: U in X = U Σ Vᴴ."""
        triples = self._expansion.triples
        vectors = triples.right if self._expansion.embedding.transposed else triples.left
        return vectors.T

    @property
    def right_vectors(self) -> Array:
        """Columns of the matrix × components: V in X = U Σ Vᴴ."""
        triples = self._expansion.triples
        vectors = triples.left if self._expansion.embedding.transposed else triples.right
        return vectors.T.conj()

    @property
    def shared_vectors(self) -> Array:
        """The vectors that all channels share: left if horizontal, right if vertical."""
        return self._expansion.triples.left.T

    @property
    def shares(self) -> Array:
        """Each component's share of energy: σ² over the squared Frobenius norm."""
        return ratio(self._expansion.triples.sigma**2, self._expansion.embedding.trajectory.energy)

    @property
    def singular_value_shares(self) -> Array | None:
        """σ over the sum of all singular values; None where the solver did not find them all."""
        total = self._expansion.triples.sigma_total
        return None if total is None else ratio(self._expansion.triples.sigma, total)

    @property
    def periods(self) -> Array:
        """Each component's dominant period in steps; infinite where the level dominates."""
        require("periods", self._expansion.traits)
        return ratio(np.ones(self.n_components), self._expansion.frequencies, np.inf)

    @property
    def discounted(self) -> Any:
        """Shaped like the input: True at the outliers that the robust method discounted."""
        channels, outliers = self._expansion.embedding.channels, self._expansion.discounted
        if outliers is None:
            outliers = np.zeros(channels.values.shape, bool)
        return channels.like(outliers)

    def periodogram(self, component: int) -> tuple[Array, Array]:
        """Frequencies in cycles per step, and the share of the component's power at each.

        It is the periodogram of the elementary reconstruction, summed over channels.
        """
        require("periods", self._expansion.traits)
        series = self._expansion.elementary_by_channel(self._expansion.positions([component]))
        power = power_and_peak(series)[0][0]
        frequencies = np.arange(len(power)) / series.shape[-1]
        return frequencies, power / power.sum()

    def reconstruct(self, components: Components) -> Any:
        """The sum of these components, in the input's form and units."""
        return self._expansion.embedding.channels.like(self._expansion.reconstruction(components))

    def split(self, groups: Mapping[str, Components]) -> dict[str, Any]:
        """Each group's reconstruction, and "residual", so that they add up to the input."""
        channels = self._expansion.embedding.channels
        parts = self._expansion.parts(groups)
        parts["residual"] = channels.values - sum(parts.values())
        return {name: channels.like(values) for name, values in parts.items()}

    def wcorrelation(
        self, groups: Iterable[Components] | None = None, *, residual: bool = False
    ) -> Array:
        """Signed w-correlations of all components, or of `groups`, and last their `residual`.

        Σ w a b / √(Σ w a² Σ w b²) over all channels, with w the anti-diagonals' lengths.
        """
        if groups is None and not residual:
            return self._expansion.wcorrelation
        if isinstance(groups, Mapping):
            groups = groups.values()
        listed = range(1, self.n_components + 1) if groups is None else groups
        averages = [self._expansion.diagonal_average(components) for components in listed]
        series = self._expansion.embedding.trajectory.series
        if residual:
            rest = series - sum(averages)
            # What is left of an exact split is rounding, which correlates with anything.
            averages.append(rest if np.abs(rest).max() > 1e-12 else np.zeros_like(rest))
        return self._expansion.correlate(np.reshape(averages, (len(averages), len(series))))

    def forecast(
        self,
        components: Components,
        steps: int,
        method: ForecastMethod = "recurrent",
        direction: Direction = "column",
        *,
        base: Base = "reconstructed",
    ) -> Any:
        """The `steps` values that continue these components after the record's last row.

        direction: "column" continues each channel by the recurrence that all share, and "row"
            continues them jointly, whichever the stacking.
        base: the series that a recurrent forecast starts from.

        >>> from ssa_core import decompose
        >>> decompose(np.arange(1, 31), window=10).forecast([1, 2], steps=2).round(6).tolist()
        [31.0, 32.0]
        """
        values, notices = self._expansion.continued(components, steps, method, direction, base)
        warn(notices)
        return self._expansion.embedding.channels.following(values)

    def recurrence(self, components: Components) -> Array:
        """The coefficients that give a value from those before it, oldest lag first."""
        require("forecast", self._expansion.traits)
        return recurrence(self._expansion.subspace(components).basis)

    def roots(self, components: Components) -> Array:
        """ESPRIT's complex roots: period 2π / angle, growth |root| a step. By rising angle."""
        require("roots", self._expansion.traits)
        return self._expansion.subspace(components).roots()


def expansion(d: Decomposition) -> Expansion:
    """The engine's way into a decomposition. It is kept off the class, whose names are public."""
    return d._expansion
