"""A series' usual level and spread in each season, and how its seasonal shape has changed."""

from functools import lru_cache

import numpy as np

from ....arrays import Array, frozen, mean, ratio
from .filtering import filtered

_DISCOUNTS = (1.0, 0.85, 0.7, 0.5)  # of a cycle's weight, for each cycle of distance
_CHANCE_VARIANCE = 4.0  # of the logarithm of a variance, times its degrees of freedom
_FEW_CYCLES = 200  # up to which a product with a matrix is quicker than two filters


def seasonal_climate(y: Array, period: int, steps: int) -> tuple[Array, Array, Array]:
    """For each row of one series and `steps` more: the mean, the deviation, and the shape's change.

    The change is how far the seasonal shape of the cycles nearby lies from that of all cycles. It
    has two rows: with a row's own cycle among those nearby, and without.
    """
    n, rows = len(y), np.arange(len(y) + steps)
    season = rows % period
    means, change = np.zeros(n + steps), np.zeros((2, n + steps))
    if period > 1:
        swings = _by_cycle(y - _moving_mean(y, period), period)
        means = _usual_shape(swings)[season]
        discount = _best_discount(swings)
        if discount < 1:
            cycle = np.minimum(rows // period, len(swings) - 1)
            change = _shapes(swings, discount)[:, cycle, season] - means
    means += mean(y - means[:n])
    # A season that has always been zero, as when a river is dry, stays so.
    table = _by_cycle(y, period)
    dry = (np.nansum(np.abs(table), axis=0) == 0) & ((table == 0).sum(axis=0) > 2)
    means[dry[season]] = 0
    spreads = _spreads(_by_cycle((y - means[:n]) ** 2, period))
    return means, np.where(dry, 0, spreads)[season], change


def _by_cycle(y: Array, period: int) -> Array:
    return np.append(y, np.full(-len(y) % period, np.nan)).reshape(-1, period)


def _moving_mean(y: Array, period: int) -> Array:
    """Centred, over one cycle. Less this, a trend cannot tilt the seasonal shape."""
    if len(y) < 2 * period:
        return np.full(len(y), mean(y))
    window = np.ones(period) if period % 2 else np.convolve(np.ones(period), [0.5, 0.5])
    sums = np.convolve(np.nan_to_num(y), window, "valid")
    level = ratio(sums, np.convolve(~np.isnan(y), window, "valid"), np.nan)
    # Half a cycle at each end is carried on along the slope of the cycle beside it.
    reach, beyond = min(period, len(level) - 1), np.arange(1, period // 2 + 1)
    first, last = (level[reach] - level[0]) / reach, (level[-1] - level[-1 - reach]) / reach
    return np.concatenate([level[0] - first * beyond[::-1], level, level[-1] + last * beyond])


def _usual_shape(swings: Array) -> Array:
    """By season: the mean of all cycles, with each harmonic shrunk by its noise."""
    known, usual = ~np.isnan(swings), np.nan_to_num(mean(swings))
    counts, spectrum = known.sum(axis=0), np.fft.rfft(usual)
    kept = _kept(swings - usual, counts @ counts / counts.sum(), np.abs(spectrum) ** 2)
    return np.fft.irfft(kept * spectrum, len(usual))


def _shapes(swings: Array, discount: float) -> Array:
    """(With, without the cycle itself) × cycle × season: the same of the cycles nearby."""
    known, usual = ~np.isnan(swings), np.nan_to_num(mean(swings))
    counts = _nearby(known, discount)
    departures = np.where(known, swings - usual, 0)
    sums = _nearby(departures, discount)
    shapes, others = usual + ratio(sums, counts), usual + ratio(sums - departures, counts - known)
    cycles = ratio(counts**2, _nearby(known, discount**2))[known].mean()
    spectra = np.fft.rfft([shapes, others])
    kept = _kept(swings - shapes, cycles, np.mean(np.abs(spectra[0]) ** 2, axis=0))
    return np.fft.irfft(kept * spectra, swings.shape[1])


def _kept(misfit: Array, cycles: float, power: Array) -> Array:
    """By harmonic: the share of its `power` that is not the noise of a mean of so many cycles."""
    known = ~np.isnan(misfit)
    scatter = np.abs(np.fft.rfft(np.where(known, misfit, 0))) ** 2
    noise = scatter.sum(axis=0) / (known.sum() / known.shape[1]) / max(cycles - 1, 1)
    kept = np.maximum(0, 1 - ratio(noise, power))
    kept[0] = 0
    return kept


def _best_discount(swings: Array) -> float:
    """That with which each cycle is best predicted from the others."""
    known = ~np.isnan(swings)
    departures = np.where(known, swings - mean(swings), 0)

    def loss(discount: float) -> float:
        others = ratio(_nearby(departures, discount) - departures, _nearby(known, discount) - known)
        return float(np.sum((departures - others)[known] ** 2))

    return min(_DISCOUNTS, key=loss)


def _nearby(table: Array, discount: float) -> Array:
    """For each cycle, the sum of all cycles discounted by their distance from it."""
    if discount == 1:
        return np.broadcast_to(table.sum(axis=0, dtype=float), table.shape)
    if len(table) <= _FEW_CYCLES:
        return np.asarray(_discounts(discount)[: len(table), : len(table)] @ table.astype(float))
    feedback = np.full((table.shape[1], 1), -discount)
    before, after = filtered(table.T, feedback).T, filtered(table[::-1].T, feedback).T
    return np.asarray(before + after[::-1] - table)


@lru_cache
def _discounts(discount: float) -> Array:
    cycle = np.arange(_FEW_CYCLES)
    return frozen(discount ** np.abs(cycle[:, None] - cycle))


def _spreads(squares: Array) -> Array:
    """By season, pooled as far as the seasons' differences could be chance."""
    variances, counts = mean(squares), (~np.isnan(squares)).sum(axis=0)
    varies = variances > 1e-24
    if not varies.any():
        return np.zeros(len(variances))
    logs = np.log(variances[varies])
    chance = _CHANCE_VARIANCE / max(counts[varies].mean() - 1, 1)
    shrunk = np.full(len(variances), logs.mean())
    shrunk[varies] += (logs - logs.mean()) * (1 - chance / max(logs.var(), chance))
    return np.exp(shrunk / 2)
