"""The default grouping: the trend, and the cycles that stand above red noise."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy import fft

from ..arrays import Array, ratio
from ..linalg.periodogram import periodogram
from ..series.timestep import step_of
from ..ssa.decomposition import Decomposition, expansion
from ..text.group_names import as_stored
from ..text.kinds import grouping as kinds
from ..text.notices import Notice
from ..text.translation import in_english
from .evidence import Evidence
from .observations import Observations, fit_observed_red_noise
from .red_noise import RedNoise, fit_red_noise
from .sidebands import with_sidebands

_MOST_CYCLES = 5
_SLOW_SHARE = 0.75
_FALSE_ALARM = 0.001  # nominal; the fitted background is itself uncertain, which adds to it

_Peak = Callable[[list[int]], float]  # how far some components stand above the noise


@dataclass(frozen=True)
class Suggestion:
    """A group, with one line on why it is suggested. Its words are English, as they are stored."""

    name: str
    components: tuple[int, ...]
    evidence: str


def numbers(positions: Array | list[int]) -> tuple[int, ...]:
    return tuple(sorted(int(at) + 1 for at in positions))


def signal_rank(d: Decomposition, filled: Array | None = None) -> int:
    """The number of leading components that an information criterion keeps.

    It minimises n ln(variance of the residual's AR(1) innovations) plus a penalty for each
    component. A component of pure noise takes out the best of about n frequencies, and a band
    n / L wide, so the penalty has a term for each. Points that were `filled` do not count.
    """
    terms = expansion(d)
    matrix = terms.embedding.trajectory
    n, width = terms.embedding.channels.values.shape
    known = matrix.weights.reshape(width, n) > 0
    pairs = known[:, 1:] & known[:, :-1]
    residual = matrix.series.reshape(width, n) * known
    most = min(d.n_components, max(1, min(d.shape) // 2, terms.polynomial_terms))
    penalty = 1.5 * np.log(n) + 3.5 + 2.5 * np.sqrt(width) * max(1, 2 * n / min(d.shape) - 1)

    def misfit() -> float:
        if filled is not None and filled.any():
            observed = np.where(known & ~filled.T, residual, np.nan)
            return sum(Observations.of(x).likeliest()[1] for x in observed)
        now, before = residual[:, 1:] * pairs, residual[:, :-1] * pairs
        phi = np.clip(ratio((now * before).sum(axis=1), (before**2).sum(axis=1)), 0, 1)
        variance = ratio(((now - phi[:, None] * before) ** 2).sum(axis=1), pairs.sum(axis=1))
        return float(pairs.sum(axis=1) @ np.log(variance + 1e-24))

    costs = [misfit()]
    for at in matrix.batches(most):
        for series in terms.elementary_by_channel(at)[: most + 1 - len(costs)]:
            residual = residual - series
            costs.append(misfit() + width**0.5 * penalty * len(costs))
    rank = terms.polynomial_terms + int(np.argmin(costs[terms.polynomial_terms :]))
    splits_a_pair = 0 < rank < d.n_components and d.wcorrelation()[rank - 1, rank] > 0.8
    return rank + int(splits_a_pair)


def trend_and_cycles(
    d: Decomposition, season: int | None = None, filled: Array | None = None
) -> list[Suggestion]:
    """With `season`, the cycles of that period and of its harmonics make one group.

    `filled` is time × series, True at the points that were filled. A cycle must then show in the others.
    """
    if not d.n_components:
        return []
    terms = expansion(d)
    channels = terms.embedding.channels
    n, width = channels.values.shape
    # A window cannot tell a cycle from a trend when the period is much longer than itself.
    cutoff = max(0.75 / _reach(d), 2.5 / n) if _reach(d) > 3 else 0.2
    # Noise is exponential in each bin, and every bin of every channel had its chance.
    threshold = np.log(n * width / _FALSE_ALARM)
    rank, frequency = signal_rank(d, filled), 1 / d.periods
    residual = channels.values - terms.reconstruction(range(1, rank + 1))
    residual /= terms.embedding.units
    evidence = None
    peak: _Peak
    peak_over_residual: _Peak
    if filled is not None and filled.any():
        evidence = Evidence(d, filled)
        noise = [fit_observed_red_noise(x) for x in np.where(filled, np.nan, residual).T]
        peak = peak_over_residual = evidence.peak
    else:
        noise = [fit_red_noise(x) for x in residual.T]
        peak, peak_over_residual = _peak_over_whole_series(d), partial(_peak, d, noise=noise)
    height, slow_share = _heights_and_slow_shares(d, noise, cutoff)
    leading = np.arange(d.n_components) < rank
    # What does not come round twice in the record is no cycle.
    slow = (slow_share >= _SLOW_SHARE) | (frequency < 2 / n)

    # One member of a pair has half the cycle's amplitude, so a quarter of its power.
    # A filling may leave it only the observed share of that.
    share = evidence.observed_share if evidence else 1
    candidates = np.flatnonzero(~slow & (leading | (4 * height > share**2 * threshold)))
    cycles = [
        members
        for members in _like_frequency(candidates, frequency, n)
        if leading[members[0]] or peak_over_residual(members) > threshold
    ]
    if evidence:
        cycles = evidence.borne_out(cycles, np.flatnonzero(slow & leading).tolist(), threshold)
    # Slow components count when they outrank a cycle, or stand above the noise themselves.
    outranks = np.arange(d.n_components) < max((members[0] for members in cycles), default=0)
    clearly_slow = (slow_share >= _SLOW_SHARE) & (frequency < cutoff)
    stands_out = outranks | (height > threshold / 2)
    trend = np.flatnonzero((slow & leading) | (clearly_slow & stands_out)).tolist()
    strays = _adopt_strays(d, np.flatnonzero(leading), trend, cycles)
    if evidence:
        kept = evidence.borne_out([*cycles, *([at] for at in strays)], trend, threshold)
        strays = [at for at in strays if [at] in kept]

    cycles, strays = with_sidebands(d, trend, cycles, strays)
    groups = _named_cycles(d, cycles, strays, rank, peak, threshold, season)
    if trend:
        slowness = np.average(slow_share[trend], weights=d.shares[trend])
        why = kinds.SLOW_POWER(
            share=slowness, duration=step_of(channels.index).duration(1 / cutoff)
        )
        groups.insert(0, Suggestion(as_stored(kinds.TREND()), numbers(trend), as_stored(why)))
    return groups or [
        Suggestion(as_stored(kinds.LEADING()), (1,), as_stored(kinds.NOTHING_OVER_NOISE()))
    ]


def _reach(d: Decomposition) -> int:
    """The shorter side of one channel's matrix."""
    return min(d.window, len(expansion(d).embedding.channels.values) - d.window + 1)


def _named_cycles(
    d: Decomposition,
    cycles: list[list[int]],
    strays: list[int],
    rank: int,
    peak: _Peak,
    threshold: float,
    season: int | None,
) -> list[Suggestion]:
    """A group for each clear line in the spectrum, and one for the rest of the leading `rank`."""
    channels = expansion(d).embedding.channels
    n, step = len(channels.values), step_of(channels.index)
    named: dict[str, list[int]] = {}
    broad = list(strays)
    for members in cycles:
        period = 1 / np.mean(1 / d.periods[members[:2]])
        name = in_english(step.duration(period))
        if season and _is_harmonic(period, season, n):
            name = as_stored(kinds.SEASON(duration=step.duration(season)))
        if name in named or (len(named) < _MOST_CYCLES and peak(members) > threshold):
            named.setdefault(name, []).extend(members)
        elif members[0] < rank:
            broad += members
    if broad:
        periods = d.periods[broad]
        alike = periods.max() < 1.1 * periods.min()
        name = (
            in_english(step.duration(periods.mean())) if alike else as_stored(kinds.OTHER_CYCLES())
        )
        named.setdefault(name, []).extend(broad)
    groups = []
    for name, members in named.items():
        why = _cycle_evidence(peak(members), threshold)
        groups.append(Suggestion(name, numbers(members), as_stored(why)))
    return groups


def _is_harmonic(period: float, season: int, n: int) -> bool:
    """Whether it is the season's own cycle or a harmonic, as far as n points can tell."""
    harmonic = max(1, round(season / period))
    return abs(1 / period - harmonic / season) < 0.6 / n


def _peak_over_whole_series(d: Decomposition) -> _Peak:
    """Against the whole series' background, a broad hump such as El Niño's is not a row of lines."""
    embedding = expansion(d).embedding
    noise = [fit_red_noise(x) for x in (embedding.channels.values / embedding.units).T]
    return partial(_peak, d, noise=noise)


def _peak(d: Decomposition, members: list[int], noise: list[RedNoise]) -> float:
    """The height of the members' sum over the noise, at the first one's frequency."""
    series = expansion(d).elementary_by_channel(np.array(members)).sum(axis=0, keepdims=True)
    frequency = 1 / d.periods[members[:1]]
    return float(_height(periodogram(series), frequency, noise, series.shape[2])[0])


def _cycle_evidence(height: float, threshold: float) -> Notice:
    if height <= threshold:
        return kinds.NO_SHARP_LINE()
    if height < 1e6:
        return kinds.PEAK_OVER_NOISE(height=height, chance=threshold)
    return kinds.PEAK_FAR_OVER_NOISE(chance=threshold)


def _heights_and_slow_shares(
    d: Decomposition, noise: list[RedNoise], cutoff: float
) -> tuple[Array, Array]:
    """Each component's height over the noise at its peak, and its share of power below `cutoff`."""
    terms = expansion(d)
    n, frequency = len(terms.embedding.channels.values), 1 / d.periods
    heights, shares = [], []
    for at in terms.embedding.trajectory.batches(d.n_components):
        series = terms.elementary_by_channel(at)
        heights.append(_height(periodogram(series), frequency[at], noise, n))
        # The cosine transform has no jump from end to start, which would spread a trend's power.
        power = (fft.dct(series, norm="ortho") ** 2).sum(axis=1)
        shares.append(ratio(power[:, : int(2 * n * cutoff) + 1].sum(axis=1), power.sum(axis=1)))
    return np.concatenate(heights), np.concatenate(shares)


def _height(power: Array, frequency: Array, noise: list[RedNoise], n: int) -> Array:
    """Power in the three bins around each frequency over the noise's, in the clearest channel."""
    near = np.abs(np.arange(power.shape[-1]) - np.rint(frequency * n)[:, None]) <= 1
    peaks = np.einsum("kcf,kf->kc", power, near)
    floor = np.stack([model.power(frequency) for model in noise], axis=1)
    # The series are scaled to about 1, so this floor is rounding.
    return np.asarray((peaks / np.maximum(floor, 1e-26)).max(axis=1))


def _like_frequency(candidates: Array, frequency: Array, n: int) -> list[list[int]]:
    """Sets of two or more candidates at one frequency; one will do at the highest frequency."""
    sets: list[list[int]] = []
    for at in candidates.tolist():
        home = next((s for s in sets if abs(frequency[s[0]] - frequency[at]) <= 1.2 / n), None)
        if home is None:
            sets.append([at])
        else:
            home.append(at)
    return [s for s in sets if len(s) > 1 or frequency[s[0]] > 0.5 - 1 / n]


def _adopt_strays(
    d: Decomposition, signal: Array, trend: list[int], cycles: list[list[int]]
) -> list[int]:
    """Where parts of like strength mix, a component peaks apart from its partner.

    It joins the group that it is w-correlated with, or the trend if it is slow. Returns the rest.
    """
    strays: list[int] = []
    for at in signal.tolist():
        if any(at in members for members in (trend, *cycles)):
            continue
        wcor = np.abs(d.wcorrelation()[at])
        nearest = max((trend, *cycles), key=lambda members: wcor[members].max(initial=0))
        if wcor[nearest].max(initial=0) > 0.3:
            nearest.append(at)
        elif d.periods[at] > _reach(d) / 2:
            trend.append(at)
        else:
            strays.append(at)
    return strays
