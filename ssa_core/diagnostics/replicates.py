"""A signal plus simulated noise, decomposed many times over."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, ratio
from ..errors import SsaError, positive_number, whole_number
from ..progress import tracked
from ..seasons.calendar import Seasons
from ..series.channels import Channels
from ..ssa.expansion import Expansion, basic
from ..ssa.suitability import require
from ..text.kinds import diagnosis as kinds
from ..text.notices import Notice
from ..text.translation import tr
from .replicate_matching import follower
from .replicate_noise import fitted_noises, like_noise, noise_notices
from .surrogates import mixing
from .trend_or_cycle import (
    cycle_frequency,
    has_waves,
    is_slow,
    peak_near,
    period_and_amplitudes,
    slow_part,
)

REPLICATES = 200

_SPARE = 8  # components computed beyond the signal's, for those that noise moves down the order
_LOST = 0.25  # a replicate's squared error, over the group's energy
_OFTEN_LOST = 0.05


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
                tr(
                    "These components are a trend or a mixture, with no one period or amplitude. "
                    "Give the components of one cycle, such as [2, 3]."
                )
            )
        reach = np.quantile(self.cycle_errors, _checked(level), axis=0, method="weibull")
        least = np.r_[2, np.zeros(len(reach) - 1)]
        return np.array([np.maximum(self.cycle - reach, least), self.cycle + reach])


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
    group = sorted((terms.some_positions(components) + 1).tolist())
    signal = sorted({*group, *others})
    embedding = terms.embedding
    # From here on in the embedding's units, where squares cannot overflow.
    units, decomposed = embedding.units, ~np.isnan(embedding.channels.values)
    estimate = terms.reconstruction(group) / units
    whole = terms.reconstruction(signal) / units
    rest, residual = whole - estimate, observed / units - whole
    if terms.discounted is not None:
        residual[terms.discounted] = np.nan
    noises = fitted_noises(terms, signal, residual, seasons)
    mix = mixing(np.column_stack([noise.shocks for noise in noises]))
    # A point that no window covers has no reconstruction, but is still there to be left out.
    base = np.where(np.isnan(whole), observed / units, whole)
    base[np.isnan(observed)] = np.nan

    weights = embedding.trajectory.weights.reshape(len(units), -1).T
    frequency = cycle_frequency(estimate)
    cycle = None if frequency is None else period_and_amplitudes(estimate, frequency)
    group_in, signal_in = follower(terms, group), follower(terms, signal)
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
        return np.abs(period_and_amplitudes(unmixed, peak_near(unmixed, 1 / cycle[0])) - cycle)

    cycle_errors = np.array(tracked(tr("Decomposing replicates"), range(count), one_replicate))
    if cycle is not None:
        # How far the data's own cycle is mixed is no matter of chance: it can be seen.
        shared = np.nansum(weights * rest * estimate, axis=0)
        mixed = ratio(np.abs(shared), np.nansum(weights * estimate**2, axis=0))
        cycle_errors[:, 1:] += mixed * cycle[1:]
    mean_square = squares / count
    slow = is_slow(estimate) or terms.frequencies[terms.positions(group)].min() * len(whole) < 2
    notices = noise_notices(embedding.channels, noises, observed, slow)
    if slow:
        # A few components cannot follow every bend of a trend, least of all at the record's ends.
        # The replicates know nothing of that, since their trend is the reconstruction.
        window = embedding.trajectory.shape[0]
        mean_square += np.column_stack([slow_part(x, window) for x in residual.T]) ** 2
        if has_waves(estimate, mean_square, window):
            notices.append(kinds.TREND_WITH_WAVES())
    if np.mean(lost) > _OFTEN_LOST:
        notices.append(kinds.GROUP_UNSTEADY(share=float(np.mean(lost))))
    if cycle is not None and like_noise(cycle, noises, residual):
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
        raise SsaError(tr("level is 1, but must be below 1, such as 0.95."))
    return level


def _decomposed_alike(terms: Expansion, values: Array, count: int) -> Expansion:
    """Other values with the same gaps. Simulated noise has no outliers to discount."""
    embedding = replace(
        terms.embedding,
        channels=replace(terms.embedding.channels, values=values),
        trajectory=terms.embedding.trajectory.over(terms.embedding.to_series(values)),
    )
    step = basic if terms.step is None or "robust" in terms.traits else terms.step
    return step(embedding, count, "auto")
