"""The result that every later step works from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Array, ratio
from ..linalg.periodogram import power_and_peak
from ..series.channels import Channels
from ..text.notices import english_sentences, warn
from ..text.summary import Summary
from .continuation import Base, Direction, ForecastMethod
from .expansion import Expansion
from .numbering import Components
from .recurrence import recurrence
from .suitability import obstacle, require

DEFAULT_COMPONENTS = 50


@dataclass(frozen=True, eq=False, repr=False)
class Decomposition:
    """The leading eigentriples of a trajectory matrix, X = Σ σᵢ uᵢ vᵢᴴ.

    It is made by `decompose`, `decompose_image` or `separate`, and is immutable. Components
    count from 1. Series come back in the input's form and units.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> t = np.arange(119)
    >>> x = 2 * np.sin(2 * np.pi * t / 12) + np.sin(2 * np.pi * t / 5)
    >>> d = ssa.decompose(x, window=60)
    >>> d
    <Decomposition of a 60 × 60 matrix, 4 components>
    >>> d.periods.round().tolist()
    [12.0, 12.0, 5.0, 5.0]
    """

    _expansion: Expansion

    def __repr__(self) -> str:
        rows, columns = self.shape
        return f"<Decomposition of a {rows} × {columns} matrix, {self.n_components} components>"

    def _repr_html_(self) -> str:
        table = {
            "component": np.arange(self.n_components) + 1,
            "singular value": self.singular_values,
            "share, %": 100 * self.shares,
        }
        if not obstacle("periods", self._expansion.traits):
            table["period, steps"] = self.periods
        return Summary([repr(self).strip("<>")], pd.DataFrame(table).head(12), self.notes).html()

    @property
    def notes(self) -> tuple[str, ...]:
        """What it warned of."""
        return tuple(english_sentences(self._expansion.notices))

    @property
    def window(self) -> int:
        """The window length L."""
        return self._expansion.embedding.window

    @property
    def shape(self) -> tuple[int, int]:
        """The rows and columns of the (stacked) trajectory matrix."""
        embedding = self._expansion.embedding
        rows, columns = embedding.trajectory.shape
        return (columns, rows) if embedding.transposed else (rows, columns)

    @property
    def n_components(self) -> int:
        """How many components were computed; at most the rank."""
        return len(self._expansion.triples.sigma)

    @property
    def singular_values(self) -> Array:
        """Each component's σ; with `scale=True`, of the scaled channels.

        They fall, except among the components of a centring, a projection or a separation.
        """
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
        """The periodogram of one component's reconstruction, summed over channels.

        Parameters
        ----------
        component : int
            Its number, counted from 1.

        Returns
        -------
        frequencies : ndarray
            k / N, in cycles per step.
        power : ndarray
            The share of the component's power at each. It sums to 1.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> x = np.sin(2 * np.pi * np.arange(120) / 12)
        >>> frequencies, power = ssa.decompose(x, window=60).periodogram(1)
        >>> round(1 / frequencies[power.argmax()])
        12
        """
        require("periods", self._expansion.traits)
        series = self._expansion.elementary_by_channel(self._expansion.positions([component]))
        power = power_and_peak(series)[0][0]
        frequencies = np.arange(len(power)) / series.shape[-1]
        return frequencies, power / power.sum()

    def reconstruct(self, components: Components) -> Any:
        """The series of some components: the diagonal average of Σ σᵢ uᵢ vᵢᴴ over them.

        Parameters
        ----------
        components : int or iterable of int
            Component numbers, counted from 1.

        Returns
        -------
        ndarray, Series or DataFrame
            Shaped like the input. NaN at a point that lies in no complete window.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> t = np.arange(119)
        >>> x = 2 * np.sin(2 * np.pi * t / 12) + np.sin(2 * np.pi * t / 5)
        >>> d = ssa.decompose(x, window=60)
        >>> np.allclose(d.reconstruct([1, 2]), 2 * np.sin(2 * np.pi * t / 12))
        True
        """
        return self._expansion.embedding.channels.like(self._expansion.reconstruction(components))

    def split(self, groups: Mapping[str, Components]) -> dict[str, Any]:
        """Each group's reconstruction and the residual, which add up to the input.

        Parameters
        ----------
        groups : dict of str to int or iterable of int
            Each group's components. No component is in two, and no group is called "residual".

        Returns
        -------
        dict
            A series shaped like the input for each group, and last "residual".

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> t = np.arange(119)
        >>> x = 2 * np.sin(2 * np.pi * t / 12) + np.sin(2 * np.pi * t / 5)
        >>> d = ssa.decompose(x, window=60)
        >>> parts = d.split({"annual": [1, 2]})
        >>> list(parts), np.allclose(sum(parts.values()), x)
        (['annual', 'residual'], True)
        """
        channels = self._expansion.embedding.channels
        parts = self._expansion.parts(groups)
        parts["residual"] = channels.values - sum(parts.values())
        return {name: channels.like(values) for name, values in parts.items()}

    def wcorrelation(
        self, groups: Iterable[Components] | None = None, *, residual: bool = False
    ) -> Array:
        """The weighted correlations between reconstructions. Near 0, two are well separated.

        Parameters
        ----------
        groups : iterable or dict of groups of components, optional
            By default each component is its own group.
        residual : bool, default False
            Add a last row and column for what the groups leave.

        Returns
        -------
        ndarray
            The signed, symmetric matrix.

        Notes
        -----
        For series a and b it is Σ w a b / √(Σ w a² Σ w b²) over all channels, where w counts the
        entries of the trajectory matrix that stand for each point.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> t = np.arange(119)
        >>> x = 2 * np.sin(2 * np.pi * t / 12) + np.sin(2 * np.pi * t / 5)
        >>> d = ssa.decompose(x, window=60)
        >>> abs(d.wcorrelation([[1, 2], [3, 4]])).round(6).tolist()
        [[1.0, 0.0], [0.0, 1.0]]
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
        """Continue some components after the record's last row.

        Parameters
        ----------
        components : int or iterable of int
            Component numbers, counted from 1.
        steps : int
            How many values to forecast.
        method : {"recurrent", "vector"}, default "recurrent"
            Run the linear recurrence, or append vectors of the subspace and average them.
        direction : {"column", "row"}, default "column"
            "column" continues each channel by the recurrence that all share, and "row" continues
            them jointly, whichever the stacking.
        base : {"reconstructed", "original"}, default "reconstructed"
            The series that a recurrent forecast starts from.

        Returns
        -------
        ndarray, Series or DataFrame
            The new values only. A pandas index is continued.

        Warns
        -----
        SsaWarning
            If the recurrence has an explosive root.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> d = ssa.decompose(np.arange(1, 31), window=10)
        >>> d.forecast([1, 2], steps=2).round(6).tolist()
        [31.0, 32.0]
        """
        values, notices = self._expansion.continued(components, steps, method, direction, base)
        warn(notices)
        return self._expansion.embedding.channels.following(values)

    def recurrence(self, components: Components) -> Array:
        """The linear recurrence that the subspace of some components satisfies.

        Parameters
        ----------
        components : int or iterable of int
            Component numbers, counted from 1.

        Returns
        -------
        ndarray
            The coefficients that give a window's last value from the others, oldest lag first.

        Notes
        -----
        They are Σ πᵢ uᵢ′ / (1 − ν²), where πᵢ is the last entry of the orthonormal vector uᵢ, uᵢ′
        is the rest of it, and ν² = Σ πᵢ².

        Examples
        --------
        A straight line obeys x(t) = −x(t − 2) + 2 x(t − 1).

        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> ssa.decompose(np.arange(1, 31), window=3).recurrence([1, 2]).round(6).tolist()
        [-1.0, 2.0]
        """
        require("forecast", self._expansion.traits)
        return recurrence(self._expansion.subspace(components).basis)

    def roots(self, components: Components) -> Array:
        """The signal roots of some components, by least-squares ESPRIT.

        Parameters
        ----------
        components : int or iterable of int
            Component numbers, counted from 1.

        Returns
        -------
        ndarray of complex
            One for each component, by rising angle. A root z stands for the term zᵗ: its period is
            2π / angle, and it grows by the factor |z| a step.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> t = np.arange(119)
        >>> x = 2 * np.sin(2 * np.pi * t / 12) + np.sin(2 * np.pi * t / 5)
        >>> d = ssa.decompose(x, window=60)
        >>> (2 * np.pi / np.angle(d.roots([1, 2]))).round(6).tolist()
        [-12.0, 12.0]
        """
        require("roots", self._expansion.traits)
        return self._expansion.roots(components)


def expansion(d: Decomposition) -> Expansion:
    """The engine's way into a decomposition. It is kept off the class, whose names are public."""
    return d._expansion


def shaped_like(d: Decomposition, form: Channels) -> Decomposition:
    """The same decomposition, whose results have the index, names and shape of `form`."""
    embedding = d._expansion.embedding
    channels = replace(form, values=embedding.channels.values)
    return Decomposition(replace(d._expansion, embedding=replace(embedding, channels=channels)))
