"""Bootstrap intervals: how far noise moves a reconstruction, and a cycle's period and amplitude."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import fft

from ..arrays import Array, mean, ratio
from ..errors import SsaError, positive_number, whole_number
from ..gaps.plan import GapPlan
from ..grouping.suggestion import suggest_groups
from ..linalg.periodogram import power_and_peak
from ..progress import tracked
from ..seasons.calendar import Calendar, Seasons
from ..seasons.choice import SeasonChoice
from ..seasons.waves import ONE_WAVE, fit_waves, refined_period
from ..series.channels import Channels
from ..ssa.decomposition import Decomposition, expansion
from ..ssa.expansion import Expansion, basic
from ..ssa.numbering import Components
from ..ssa.suitability import require
from ..text.kinds import diagnosis as kinds
from ..text.notices import Notice, sentences, warn
from .residual_noise import Noise
from .surrogates import mixing

REPLICATES = 200

_SPARE = 8  # components computed beyond the signal's, for those that noise moves down the order
_LEAST_FREEDOM, _LITTLE_FREEDOM = 6, 20
_LOST = 0.25  # a replicate's squared error, over the group's energy
_NEAR = 1.5  # the factor within which a replicate's period is sought
_ROUNDING = 1e-24  # as a variance, of series scaled to about 1
_WAVY = 0.1  # of a trend's variance
_OFTEN_LOST = 0.05
_FEW_MEMORIES = 10  # in a record


@dataclass(frozen=True, eq=False)
class Replicates:
    """What the replicates showed. Arrays have the channels last, and the input's units."""

    channels: Channels
    reconstruction: Array
    error: Array  # the root mean square, at each point
    cycle: Array | None  # the period, then each channel's amplitude; None if it is no one cycle
    cycle_errors: Array  # replicate × the same, without their signs
    notices: tuple[Notice, ...]

    def band(self, level: float) -> tuple[Array, Array]:
        from scipy.special import ndtri

        reach = ndtri((1 + _checked(level)) / 2) * self.error
        return self.reconstruction - reach, self.reconstruction + reach

    def half_widths(self, level: float, channel: int) -> tuple[float, float]:
        """Of one channel's band, where it is narrowest and where it is widest."""
        reach = (self.band(level)[1] - self.reconstruction)[:, channel]
        return float(np.nanmin(reach)), float(np.nanmax(reach))

    def cycle_limits(self, level: float) -> Array:
        """Lower and upper × the figures of `cycle`."""
        if self.cycle is None:
            raise SsaError(
                "These components are a trend or a mixture, with no one period or amplitude. "
                "Give the components of one cycle, such as [2, 3]."
            )
        reach = np.quantile(self.cycle_errors, _checked(level), axis=0, method="weibull")
        least = np.r_[2, np.zeros(len(reach) - 1)]
        return np.array([np.maximum(self.cycle - reach, least), self.cycle + reach])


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
        return tuple(sentences(self._found.notices))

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

    See Golyandina, Korobeynikov and Zhigljavsky (2018), Singular Spectrum Analysis with R, 3.2.1.5.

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


def replicate(
    terms: Expansion,
    components: Iterable[int],
    others: Iterable[int],
    observed: Array,
    seasons: Seasons,
    fill: Callable[[Array], Array],
    count: int = REPLICATES,
    seed: int = 0,
) -> Replicates:
    """`observed` is time × channel with NaN at the gaps, and `fill` fills them as the data's were."""
    require("bootstrap", terms.traits)
    count = whole_number("replicates", count, 20)
    random = np.random.default_rng(whole_number("seed", seed, 0))
    group = sorted(components)
    if not group:
        raise SsaError("No components were given. Give at least one, such as [1].")
    signal = sorted({*group, *others})
    embedding = terms.embedding
    # From here on in the embedding's units, where squares cannot overflow.
    units, decomposed = embedding.units, ~np.isnan(embedding.channels.values)
    estimate = terms.reconstruction(group) / units
    whole = terms.reconstruction(signal) / units
    rest, residual = whole - estimate, observed / units - whole
    if terms.discounted is not None:
        residual[terms.discounted] = np.nan
    noises = _noises(terms, signal, residual, seasons)
    mix = mixing(np.column_stack([noise.shocks for noise in noises]))
    # A point that no window covers has no reconstruction, but is still there to be left out.
    base = np.where(np.isnan(whole), observed / units, whole)
    base[np.isnan(observed)] = np.nan

    weights = embedding.trajectory.weights.reshape(len(units), -1).T
    frequency = _cycle_frequency(estimate)
    cycle = None if frequency is None else _period_and_amplitudes(estimate, frequency)
    group_in, signal_in = _follower(terms, group), _follower(terms, signal)
    squares, lost = np.zeros_like(estimate), []

    def one_replicate(_: int) -> Array:
        driving, white = random.standard_normal((2, *estimate.shape)) @ mix
        drawn = [
            noise.drawn(driving[:, at], white[:, at], random) for at, noise in enumerate(noises)
        ]
        values = np.where(decomposed, fill((base + np.column_stack(drawn)) * units), np.nan)
        again = _decomposed_alike(terms, values, max(signal) + _SPARE)
        found = again.reconstruction(group_in(again)) / units
        errors = (found - estimate) ** 2
        np.add(squares, errors, out=squares)
        lost.append(np.nansum(weights * errors) > _LOST * np.nansum(weights * estimate**2))
        if cycle is None:
            return np.zeros(1 + len(units))
        # The cycle is followed into the other groups, where chance has mixed it with them.
        unmixed = again.reconstruction(signal_in(again)) / units - rest
        return np.abs(_period_and_amplitudes(unmixed, _peak_near(unmixed, 1 / cycle[0])) - cycle)

    cycle_errors = np.array(tracked("Decomposing replicates", range(count), one_replicate))
    if cycle is not None:
        # How far the data's own cycle is mixed is no matter of chance: it can be seen.
        shared = np.nansum(weights * rest * estimate, axis=0)
        mixed = ratio(np.abs(shared), np.nansum(weights * estimate**2, axis=0))
        cycle_errors[:, 1:] += mixed * cycle[1:]
    mean_square = squares / count
    slow = _is_slow(estimate) or terms.frequencies[terms.positions(group)].min() * len(whole) < 2
    notices = _noise_notices(embedding.channels, noises, observed, slow)
    if slow:
        # A few components cannot follow every bend of a trend, least of all at the record's ends.
        # The replicates know nothing of that, since their trend is the reconstruction.
        window = embedding.trajectory.shape[0]
        mean_square += np.column_stack([_slow_part(x, window) for x in residual.T]) ** 2
        if _has_waves(estimate, mean_square, window):
            notices.append(kinds.TREND_WITH_WAVES())
    if np.mean(lost) > _OFTEN_LOST:
        notices.append(kinds.GROUP_UNSTEADY(share=float(np.mean(lost))))
    if cycle is not None and _like_noise(cycle, noises, residual):
        notices.append(kinds.CYCLE_LIKE_NOISE())
    filled = int((np.isnan(observed) & decomposed).sum())
    if filled:
        notices.append(kinds.REPLICATES_FILLED(count=filled))
    cycle_units = np.r_[1, units]
    return Replicates(
        embedding.channels,
        estimate * units,
        np.sqrt(mean_square) * units,
        None if cycle is None else cycle * cycle_units,
        cycle_errors * cycle_units,
        tuple(notices),
    )


def _checked(level: float) -> float:
    if positive_number("level", level, 1) == 1:
        raise SsaError("level is 1, but must be below 1, such as 0.95.")
    return level


def _noises(terms: Expansion, signal: list[int], residual: Array, seasons: Seasons) -> list[Noise]:
    noises, data = [], terms.embedding.channels.values / terms.embedding.units
    for channel, kept in enumerate(_kept(terms, signal)):
        x = residual[:, channel]
        noise = (
            Noise.of(data[:, channel], x, kept, seasons)
            if np.count_nonzero(~np.isnan(x)) > 2
            else None
        )
        if noise is None or noise.freedom < _LEAST_FREEDOM:
            raise SsaError(
                f"{terms.embedding.channels.label(channel)} has too little left beside the signal "
                "to measure its noise. Use fewer components, a longer window or a longer record."
            )
        noises.append(noise)
    return noises


def _kept(terms: Expansion, signal: list[int]) -> Array:
    """Channel × frequency k / N: the share of the noise's power that stays in the residual.

    To first order the residual's matrix is (I − UUᵀ) E (I − VVᵀ), for the noise's matrix E.
    """
    matrix, (n, width) = terms.embedding.trajectory, terms.embedding.channels.values.shape
    left, right = _spaces(terms, signal)
    down, across = np.zeros(n // 2 + 1), np.zeros((width, n // 2 + 1))
    for vector in left:
        down += np.abs(fft.rfft(vector, n)) ** 2 / len(vector)
    windows = np.bincount(matrix.starts // n, minlength=width)
    for vector in right:
        placed = np.bincount(matrix.starts, vector, n * width).reshape(width, n)
        across += np.abs(fft.rfft(placed)) ** 2 / windows[:, None]
    return np.asarray(((1 - down) * (1 - across)) ** 2)


def _decomposed_alike(terms: Expansion, values: Array, count: int) -> Expansion:
    """Other values with the same gaps. Simulated noise has no outliers to discount."""
    embedding = replace(
        terms.embedding,
        channels=replace(terms.embedding.channels, values=values),
        trajectory=terms.embedding.trajectory.over(terms.embedding.to_series(values)),
    )
    step = basic if terms.step is None or "robust" in terms.traits else terms.step
    return step(embedding, count, "auto")


def _spaces(terms: Expansion, components: list[int]) -> tuple[Array, Array]:
    """Orthonormal rows that span their left vectors, and their right ones."""
    at, triples = terms.positions(components), terms.triples
    return np.linalg.qr(triples.left[at].T)[0].T, np.linalg.qr(triples.right[at].T)[0].T


def _follower(terms: Expansion, components: list[int]) -> Callable[[Expansion], list[int]]:
    """Finds these components in a replicate: as many, that lie most within their spaces.

    The terms of a centring or projection are defined by their place, and keep their numbers.
    """
    centring = 2 if "double-centred" in terms.traits else int("centred" in terms.traits)
    fixed = max(terms.polynomial_terms, centring)
    kept = [number for number in components if number <= fixed]
    left, right = _spaces(terms, [number for number in components if number > fixed])

    def follow(again: Expansion) -> list[int]:
        within = np.sum((again.triples.left[fixed:] @ left.T) ** 2, axis=1)
        within += np.sum((again.triples.right[fixed:] @ right.T) ** 2, axis=1)
        return kept + sorted((np.argsort(-within)[: len(left)] + fixed + 1).tolist())

    return follow


def _has_waves(trend: Array, mean_square: Array, window: int) -> bool:
    """Whether swings shorter than the window are a good part of it, and stand out of its band."""
    anomalies = trend - mean(trend)
    waves = anomalies - np.column_stack([_slow_part(x, window) for x in anomalies.T])
    return bool(np.any(mean(waves**2) > np.maximum(_WAVY * mean(anomalies**2), mean(mean_square))))


def _slow_part(x: Array, window: int) -> Array:
    """Of one series, by local straight lines over a window's length."""
    from scipy.signal import fftconvolve

    known = ~np.isnan(x)
    reach = max(min(window, int(known.sum()) - window + 1) // 2, 2)
    offsets = np.arange(-reach, reach + 1) / (reach + 1)

    def moment(values: Array, power: int) -> Array:
        return np.asarray(fftconvolve(values, (1 - np.abs(offsets)) * offsets**power, "same"))

    count, first, second = (moment(known.astype(float), power) for power in range(3))
    level, slope = (moment(np.nan_to_num(x), power) for power in range(2))
    # A slight ridge, so that a few points beside a gap set no steep line across it.
    count, second = count + 0.5, second + 0.1
    return np.asarray((second * level - first * slope) / (count * second - first**2))


def _peak(values: Array) -> float:
    return float(power_and_peak(np.nan_to_num(values.T)[None])[1][0])


def _peak_near(values: Array, frequency: float) -> float:
    """Another cycle that has mixed in is not taken for this one."""
    frequencies = fft.rfftfreq(len(values))[:, None]
    near = (frequency / _NEAR <= frequencies) & (frequencies <= frequency * _NEAR)
    return _peak(fft.irfft(near * fft.rfft(np.nan_to_num(values), axis=0), len(values), axis=0))


def _is_slow(values: Array) -> bool:
    """A cycle is seen at least twice."""
    return bool(_peak(values) * np.count_nonzero(~np.isnan(values), axis=0).max() < 2)


def _cycle_frequency(values: Array) -> float | None:
    """None unless one cycle describes them."""
    if _is_slow(values):
        return None
    frequency = _peak(values)
    return (
        frequency if fit_waves(values, refined_period(values, frequency)).fit >= ONE_WAVE else None
    )


def _period_and_amplitudes(values: Array, frequency: float) -> Array:
    period = refined_period(values, max(frequency, 1 / len(values)))
    amplitudes = mean(np.abs(fit_waves(values, period).amplitudes))
    return np.asarray(np.r_[period, np.nan_to_num(amplitudes)])


def _like_noise(cycle: Array, noises: list[Noise], residual: Array) -> bool:
    """Whether the highest of the n / 2 peaks of noise would stand as high once in a hundred."""
    period, amplitudes = cycle[0], cycle[1:]
    counts = np.count_nonzero(~np.isnan(residual), axis=0)
    background = np.array([noise.power(1 / period) for noise in noises])
    heights = ratio(counts * amplitudes**2 / 4, background, np.inf)
    return bool(heights.max() < np.log(counts.sum() / 2 / 0.01))


def _noise_notices(
    channels: Channels, noises: list[Noise], observed: Array, slow: bool
) -> list[Notice]:
    notices = []
    for channel, noise in enumerate(noises):
        name = None
        if len(noises) > 1:
            name = str(channel + 1 if channels.columns is None else channels.columns[channel])
        if noise.freedom < _LITTLE_FREEDOM:
            notices.append(kinds.LITTLE_NOISE_LEFT(name, count=round(noise.freedom)))
        span = np.ptp(np.flatnonzero(~np.isnan(observed[:, channel]))) + 1
        if slow and noise.power(0) > _ROUNDING and span < _FEW_MEMORIES * noise.memory:
            notices.append(kinds.NOISE_LIKE_TREND(name))
    return notices


def replicates_of(result: BootstrapResult) -> Replicates:
    """A figure's way into a result. It is kept off the class, whose names are public."""
    return result._found
