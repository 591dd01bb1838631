"""The noise of a series, judged from what its signal's components have left of it.

A residual is not the noise: the components took the noise at their own frequencies with them, and
a trend takes just the slow swings that matter most to it. So the noise is fitted at the other
frequencies, and each draw has parameters of its own, as likely as the residual makes them.
"""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from ..arrays import Array, mean, ratio
from ..linalg.periodogram import lagged_products
from ..seasons.calendar import Seasons

_WHITE_SHARES = np.array([0, 0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9])  # of the variance
_PLAIN_RED = 0.5  # the prior probability that there is no white part
_LEAST_KEPT = 0.1  # of the noise's power at a frequency, for the residual to speak of it
_BANDS = 200
_SLOWEST = 2  # of the frequencies that the signal hides, those at which the data bound the noise
_PEAK = 12.0  # noise passes this multiple of its mean power at one frequency in 160,000
_SEASONS, _STRETCHES = 12, 6  # that have a spread of their own


@dataclass(frozen=True, eq=False)
class Noise:
    """An AR(1) plus white noise, times `spread`. The other arrays are over the candidate models."""

    spread: Array  # at each time
    phi: Array
    white_share: Array
    variance: Array
    probability: Array
    freedom: float  # how many independent values the variance rests on
    shocks: Array  # the residual's, with NaN at the gaps

    @classmethod
    def of(cls, data: Array, residual: Array, kept: Array, seasons: Seasons) -> "Noise":
        """`kept` is the share of the noise's power that the residual has at each frequency k / N."""
        spread = _spread(residual, seasons)
        x = ratio(residual, spread)
        x[np.isnan(residual)] = np.nan
        known = ~np.isnan(x)
        n, count = len(x), int(known.sum())
        power = _periodogram(x)
        phi = _candidates(count)
        usable = kept > _LEAST_KEPT
        usable[0] = False
        bins = np.flatnonzero(usable)
        if not len(bins) or not power[bins].any():
            one = np.ones(1)
            return cls(spread, 0 * one, 0 * one, 0 * one, one, 2.0 * len(bins), x)
        # Slow frequencies stand alone, and fast ones are pooled.
        starts = np.unique(np.geomspace(1, len(bins) + 1, _BANDS).astype(int)[:-1]) - 1
        sizes = np.diff(starts, append=len(bins))

        def pooled(values: Array) -> Array:
            return np.asarray(np.add.reduceat(values, starts) / sizes)

        pairs = lagged_products(known.astype(float), n) / count
        hidden = np.flatnonzero(~usable)[1 : _SLOWEST + 1]
        spectra = (_expected_power(a, pairs) for a in phi)
        red = np.array([np.r_[pooled(spectrum[bins]), spectrum[hidden]] for spectrum in spectra])
        shares = _WHITE_SHARES[:, None, None]
        every_shape = ((1 - shares) * red + shares).reshape(-1, red.shape[1])
        shapes, hidden_shapes = np.hsplit(every_shape, [len(starts)])
        prior = np.where(_WHITE_SHARES, (1 - _PLAIN_RED) / (len(_WHITE_SHARES) - 1), _PLAIN_RED)

        # Whittle's likelihood, with the variance integrated out. Gaps leave fewer independent bins.
        weights, found = sizes * count / n, power[bins] / kept[bins]
        for _ in range(3):
            variance = (pooled(found) / shapes) @ weights / weights.sum()
            score = -weights.sum() * np.log(variance) - np.log(shapes) @ weights
            best = int(score.argmax())
            # A cycle that is in no group is not noise.
            found = np.minimum(found, _PEAK * variance[best] * np.repeat(shapes[best], sizes))
        # Where the signal hides the noise, the data still bound it: the two add up to them.
        bound = _periodogram(ratio(np.where(known, data - mean(data), np.nan), spread))[hidden]
        room = np.maximum(bound / (variance[:, None] * hidden_shapes), 1e-12)
        score += np.log(-np.expm1(-room)).sum(axis=1) * count / n
        probability = np.exp(score - score.max()) * np.repeat(prior, len(phi))
        return cls(
            spread,
            np.tile(phi, len(_WHITE_SHARES)),
            np.repeat(_WHITE_SHARES, len(phi)),
            variance,
            probability / probability.sum(),
            2 * float(weights.sum()),
            _shocks(x),
        )

    @property
    def memory(self) -> float:
        """How many successive values are worth one independent value, in the median model."""
        lengths = self.white_share + (1 - self.white_share) * (1 + self.phi) / (1 - self.phi)
        return self._median(lengths)

    def power(self, frequency: float) -> float:
        """The spectrum of the median model. For white noise it is the variance."""
        red = (1 - self.phi**2) / (1 + self.phi**2 - 2 * self.phi * np.cos(2 * np.pi * frequency))
        shapes = self.white_share + (1 - self.white_share) * red
        return self._median(self.variance * shapes) * float(np.mean(self.spread**2))

    def _median(self, values: Array) -> float:
        return float(np.quantile(values, 0.5, weights=self.probability, method="inverted_cdf"))

    def drawn(self, driving: Array, white: Array, random: np.random.Generator) -> Array:
        """One course of the noise, from two series of standard normal values."""
        from scipy.signal import lfilter

        model = random.choice(len(self.probability), p=self.probability)
        phi, share = self.phi[model], self.white_share[model]
        variance = self.variance[model] * self.freedom / random.chisquare(self.freedom)
        shocks = np.r_[driving[0], np.sqrt(1 - phi**2) * driving[1:]]  # it starts stationary
        course = np.sqrt(1 - share) * lfilter([1], [1, -phi], shocks) + np.sqrt(share) * white
        return np.asarray(self.spread * np.sqrt(variance) * course)


def _candidates(count: int) -> Array:
    """Values of phi, up to a memory of half the record. What is slower counts as trend."""
    highest = max(1 - 2 / count, 0.5)
    return np.asarray(np.tanh(np.arange(-1.5, np.arctanh(highest), 0.04)))


def _periodogram(x: Array) -> Array:
    """With zeros at the gaps. For white noise it is about the variance."""
    return np.asarray(np.abs(fft.rfft(np.nan_to_num(x))) ** 2 / np.count_nonzero(~np.isnan(x)))


def _expected_power(phi: float, pairs: Array) -> Array:
    """The mean periodogram of an AR(1) of variance 1, seen in this share of pairs at each lag."""
    return np.asarray(2 * fft.rfft(phi ** np.arange(len(pairs)) * pairs).real - 1)


def _shocks(x: Array) -> Array:
    """What each value has that the one before does not foretell."""
    whole = np.nan_to_num(x)
    phi = ratio(whole[1:] @ whole[:-1], whole @ whole)
    return np.asarray(x - phi * np.r_[np.nan, x[:-1]])


def _spread(residual: Array, seasons: Seasons) -> Array:
    """The standard deviation at each time: by season, and as it drifts over the record."""
    n = len(residual)
    variance = np.full(n, mean(residual**2))
    for cycle in seasons.cycles:
        count = min(cycle.n_phases, _SEASONS)
        season = seasons.calendar.phases(cycle, 0, n) * count // cycle.n_phases
        variance *= _relative_means(ratio(residual**2, variance), season, count)[season]
    stretch = np.arange(n) * _STRETCHES // n
    squares = _shocks(ratio(residual, np.sqrt(variance))) ** 2
    middles = (np.arange(_STRETCHES) + 0.5) * n / _STRETCHES
    variance *= np.interp(np.arange(n), middles, _relative_means(squares, stretch, _STRETCHES))
    return np.asarray(np.sqrt(variance))


def _relative_means(squares: Array, labels: Array, count: int) -> Array:
    """Each label's mean over the mean of all, drawn towards 1 as far as chance explains it."""
    known = ~np.isnan(squares)
    squares, labels = squares[known], labels[known]
    sizes = np.bincount(labels, minlength=count)
    if count < 2 or len(squares) < 4 * count or not squares.any():
        return np.ones(count)
    squares = squares / squares.mean()
    means = ratio(np.bincount(labels, squares, count), sizes, 1.0)
    between = sizes @ (means - 1) ** 2 / (count - 1)
    within = np.mean((squares - means[labels]) ** 2)
    # Twice what chance gives on average, so that steady noise is nearly always left steady.
    believed = np.clip(1 - ratio(2 * within, between, 1.0) ** 2, 0, 0.999)
    return np.asarray(1 + believed * (means - 1))
