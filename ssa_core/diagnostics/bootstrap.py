"""Bootstrap intervals: how far noise moves a reconstruction, and a cycle's period and amplitude."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Array
from ..gaps.plan import GapPlan
from ..grouping.suggestion import suggest_groups
from ..seasons.calendar import Calendar
from ..seasons.choice import SeasonChoice
from ..ssa.decomposition import Decomposition, expansion
from ..ssa.numbering import Components
from ..ssa.suitability import require
from ..text.notices import english_sentences, warn
from .replicates import REPLICATES, Replicates, replicate


@dataclass(frozen=True, eq=False, repr=False)
class BootstrapResult:
    """A group's estimates with their intervals, as `bootstrap` finds them.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> x = 10 + np.random.default_rng(0).normal(size=100)
    >>> ssa.bootstrap(ssa.decompose(x, window=50), 1, replicates=20)
    <BootstrapResult of 20 replicates>
    """

    _found: Replicates

    def __repr__(self) -> str:
        return f"<BootstrapResult of {len(self._found.cycle_errors)} replicates>"

    @property
    def notes(self) -> tuple[str, ...]:
        """What it warned of."""
        return tuple(english_sentences(self._found.notices))

    @property
    def reconstruction(self) -> Any:
        """The group's series, shaped like the input."""
        return self._found.channels.like(self._found.reconstruction)

    @property
    def period(self) -> float | None:
        """In steps; None for a trend or a mixture."""
        return None if self._found.cycle is None else float(self._found.cycle[0])

    @property
    def amplitude(self) -> Any:
        """Half of crest to trough, averaged over the record, for each series; or None."""
        return None if self._found.cycle is None else self._by_series(self._found.cycle[1:])

    def band(self, level: float = 0.95) -> tuple[Any, Any]:
        """Limits for the group's series without noise, at each time on its own.

        Parameters
        ----------
        level : float, default 0.95
            The share of the times that the band should cover.

        Returns
        -------
        lower, upper : ndarray, Series or DataFrame
            Shaped like the input.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> x = 10 + np.random.default_rng(0).normal(size=100)
        >>> lower, upper = ssa.bootstrap(ssa.decompose(x, window=50), 1, replicates=40).band()
        >>> bool(lower[50] < 10 < upper[50])
        True
        """
        lower, upper = self._found.band(level)
        return self._found.channels.like(lower), self._found.channels.like(upper)

    def period_interval(self, level: float = 0.95) -> tuple[float, float]:
        """Limits for a cycle's period.

        Parameters
        ----------
        level : float, default 0.95
            The confidence level.

        Returns
        -------
        lower, upper : float
            In steps.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> x = 3 * np.sin(np.arange(100) * np.pi / 6) + np.random.default_rng(0).normal(size=100)
        >>> found = ssa.bootstrap(ssa.decompose(x, window=48), [1, 2], replicates=40)
        >>> np.round(found.period_interval()).tolist()
        [12.0, 12.0]
        """
        lower, upper = self._found.cycle_limits(level)[:, 0]
        return float(lower), float(upper)

    def amplitude_interval(self, level: float = 0.95) -> tuple[Any, Any]:
        """Limits for a cycle's amplitude.

        Parameters
        ----------
        level : float, default 0.95
            The confidence level.

        Returns
        -------
        lower, upper : float, ndarray or Series
            A number for one series, and otherwise one for each.

        Examples
        --------
        >>> import numpy as np
        >>> import ssa_core as ssa
        >>> x = 3 * np.sin(np.arange(100) * np.pi / 6) + np.random.default_rng(0).normal(size=100)
        >>> found = ssa.bootstrap(ssa.decompose(x, window=48), [1, 2], replicates=40)
        >>> np.round(found.amplitude_interval()).tolist()
        [3.0, 3.0]
        """
        lower, upper = self._found.cycle_limits(level)[:, 1:]
        return self._by_series(lower), self._by_series(upper)

    def _by_series(self, values: Array) -> Any:
        channels = self._found.channels
        if channels.one_dimensional:
            return float(values[0])
        return values.copy() if channels.columns is None else pd.Series(values, channels.columns)


def bootstrap(
    d: Decomposition,
    components: Components,
    *,
    signal: Components | None = None,
    replicates: int = REPLICATES,
    seed: int = 0,
) -> BootstrapResult:
    """Confidence intervals for a group's reconstruction, and for a cycle's period and amplitude.

    Parameters
    ----------
    d : Decomposition
        Of real series, not separated.
    components : int or iterable of int
        The group, such as a trend or the pair of a cycle. Components count from 1.
    signal : int or iterable of int, optional
        The other components that are not noise. By default, those of the suggested groups that
        have no component in this one.
    replicates : int, default 200
        How many simulated series to decompose; at least 20.
    seed : int, default 0
        The same seed gives the same intervals.

    Returns
    -------
    BootstrapResult
        The estimates, whose intervals it gives at any level.

    Warns
    -----
    SsaWarning
        If the group often mixes with other components, a cycle is no stronger than noise makes
        them, a trend holds waves or cannot be told from the noise, or little is left to measure
        the noise by.

    Notes
    -----
    Each replicate is the reconstructed signal plus new noise, with the data's gaps, decomposed as
    the data were. Its group is the components whose vectors lie nearest to this group's, whatever
    their numbers. The band is the reconstruction ± z times the replicates' root mean square error.
    For a trend, what is slow in the residual counts as error too.

    The noise is an AR(1) plus white noise, correlated across series. Its spread may drift, and
    follows the season where the input has dates. It is fitted at the frequencies that the signal
    leaves, and its parameters are drawn anew for each replicate.

    Golyandina, Korobeynikov and Zhigljavsky (2018), section 3.2.1.5, bootstrap SSA's forecasts.

    Examples
    --------
    >>> import numpy as np
    >>> import ssa_core as ssa
    >>> trend = 10 * 1.005 ** np.arange(120)
    >>> x = trend + np.random.default_rng(0).normal(size=120)
    >>> lower, upper = ssa.bootstrap(ssa.decompose(x, window=60), 1, replicates=50).band(0.95)
    >>> bool(((lower < trend) & (trend < upper)).all())
    True
    """
    terms = expansion(d)
    require("bootstrap", terms.traits)
    channels = terms.embedding.channels
    observed = np.where(channels.absent[:, None], np.nan, channels.values)
    seasons = SeasonChoice().apply(observed, Calendar(channels.index))[0]
    group = (terms.positions(components) + 1).tolist()
    others = suggested_beside(d, group) if signal is None else terms.positions(signal) + 1
    fill = GapPlan().chosen(observed, seasons).apply if channels.absent.any() else np.asarray
    found = replicate(terms, group, others, observed, seasons, fill, replicates, seed)
    warn(found.notices)
    return BootstrapResult(found)


def suggested_beside(d: Decomposition, components: Iterable[int]) -> list[int]:
    """The components of the suggested groups that hold none of these."""
    taken = set(components)
    apart = [group for group in suggest_groups(d).values() if taken.isdisjoint(group)]
    return [number for group in apart for number in group]


def replicates_of(result: BootstrapResult) -> Replicates:
    """A figure's way into a result. It is kept off the class, whose names are public."""
    return result._found
