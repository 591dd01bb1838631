"""Holding a model's distribution to the errors that it made out of sample, before the origin.

For each step ahead, the distribution is stretched about the forecast by the ratio of the errors
made to the errors expected, as far as that ratio is more than chance.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from statistics import NormalDist

import numpy as np

from ..arrays import Array, frozen, magnitude, mean, ratio
from ..budget import pieces
from ..progress import tracked
from ..text.dates import YEAR
from ..text.translation import tr
from .bands import PROBABILITIES, expected_miss
from .models.interface import Model, at_least_zero
from .past import Past
from .record import Record
from .trial import Trial, trial

TRIAL_PATHS = 200
# Primes, so that earlier origins fall in every season, and later origins share them.
_STRIDES = (1, 5, 11, 23, 47, 97, 191, 383, 769, 1531, 3067, 6143, 12289, 24571, 49157)
_ORIGINS, _CONSECUTIVE_ORIGINS, _COSTLY_ORIGINS = 48, 96, 16
_LOG_VARIANCE = 0.7  # of log(mean absolute error), times the number of independent errors
_NARROWEST = 0.3
_MUCH_FREEDOM = 400  # from which Student's quantiles have a series that is good to 1e-13
_STEP_BANDWIDTH = 0.3  # in log(steps ahead)
# Student's quantiles are costly, and the same on both sides.
_TAILS, _TAIL_OF = np.unique(
    0.5 + np.maximum(np.abs(PROBABILITIES - 0.5), 0.01).round(6), return_inverse=True
)


@dataclass(frozen=True, eq=False)
class Calibration:
    """Steps × series: by how much to stretch, and the degrees of freedom of that estimate."""

    stretch: Array
    freedom: Array
    positive: Array  # by series: whether it has stayed above zero

    def applied(self, quantiles: Array, point: Array) -> Array:
        """An estimated scale gives Student's tails in place of normal ones."""
        factor = self.stretch * _student_over_normal(self.freedom)[_TAIL_OF]
        # Below the forecast of a positive series the stretch is in ratios, which never reach zero.
        below = self.positive & (quantiles > 0) & (quantiles < point)
        in_ratios = point * np.where(below, ratio(quantiles, point), 1) ** factor
        return np.sort(np.where(below, in_ratios, point + factor * (quantiles - point)), axis=0)


def _student_over_normal(freedom: Array) -> Array:
    """Tail × steps × series: the ratio of their quantiles.

    With many degrees of freedom, Fisher's expansion (Abramowitz and Stegun, 26.7.5) gives it.
    """
    from scipy.special import ndtri, stdtrit

    ratios = np.einsum("tk,...k->t...", _expansion(), (1 / freedom[..., None]) ** np.arange(5))
    few = freedom < _MUCH_FREEDOM
    ratios[:, few] = stdtrit(freedom[few], _TAILS[:, None]) / ndtri(_TAILS)[:, None]
    return np.asarray(ratios)


@cache
def _expansion() -> Array:
    """Tail × power of 1 / freedom."""
    squares = np.array([NormalDist().inv_cdf(tail) for tail in _TAILS]) ** 2
    polynomials = ([1], [1, 1], [5, 16, 3], [3, 19, 17, -15], [79, 776, 1482, -1920, -945])
    terms = np.column_stack([np.polyval(polynomial, squares) for polynomial in polynomials])
    return frozen(terms / [1, 4, 96, 384, 92160])


def earlier_origins(record: Record, origin: int, steps: int) -> range:
    """Over up to half of the past, and where that allows two years and twenty horizons."""
    two_years = 2 * YEAR / record.step.length if record.step.dated else 0
    reach = min(origin // 2, int(max(two_years, 20 * max(steps, 12))))
    most = _COSTLY_ORIGINS if record.is_large else _ORIGINS
    stride = 1
    if reach > _CONSECUTIVE_ORIGINS or record.is_large:
        stride = next((stride for stride in _STRIDES if stride * most >= reach), _STRIDES[-1])
    first = max(origin - reach, record.points_needed)
    return range(-(-first // stride) * stride, origin, stride)


def trials_needed(record: Record, origins: Sequence[int], steps: int) -> list[int]:
    """For each origin in turn: its own trial, and those for its calibration that are not yet made."""
    made: set[int] = set()
    counts = []
    for origin in origins:
        new = {origin, *earlier_origins(record, origin, steps)} - made
        counts.append(max(len(new), 1))
        made |= new
    return counts


@dataclass(frozen=True, eq=False)
class TrackRecord:
    """A model's forecasts from any origins, each made once and kept with the miss that it expected."""

    record: Record
    model: Model
    steps: int
    seed: int
    _made: dict[int, Array] = field(default_factory=dict)  # (forecast, miss) × step × series

    def trial(self, origin: int) -> Trial:
        made = trial(self.record, self.model, origin, self.steps, TRIAL_PATHS, self.seed)
        self._made[origin] = np.array([made.values, expected_miss(made.quantiles, made.values)])
        return made

    def calibration(self, origin: int) -> Calibration:
        """From forecasts of rows before `origin`, each made from the rows before it."""
        record, steps = self.record, self.steps
        origins, width = earlier_origins(record, origin, steps), len(record.names)
        positive = np.fmin.reduce(record.observations[:origin], axis=0) > 0
        stretch, freedom = np.ones((steps, width)), np.full((steps, width), np.inf)
        if not origins:
            return Calibration(stretch, freedom, positive)
        tracked(
            tr("Calibrating the bands"), [n for n in origins if n not in self._made], self._note
        )
        observed = record.after(origins, steps, origin)
        for series in pieces(width, len(origins) * steps):
            made = np.array([self._made[n][..., series] for n in origins])
            errors = observed[..., series] - made[:, 0]
            expected = np.where(np.isnan(errors), np.nan, made[:, 1])
            stretch[:, series], freedom[:, series] = _stretch(errors, expected)
        return Calibration(stretch, freedom, positive)

    def _note(self, origin: int) -> None:
        """Without holding on to the trial's quantiles."""
        self.trial(origin)


def calibration(record: Record, model: Model, origin: int, steps: int, seed: int) -> Calibration:
    return TrackRecord(record, model, steps, seed).calibration(origin)


def _stretch(errors: Array, expected: Array) -> tuple[Array, Array]:
    """Both are origin × step × series."""
    # Each case counts alike, be its season wet or dry, unless the model was all but certain.
    unit = magnitude(errors.reshape(-1, errors.shape[2]), axis=0)
    errors, expected = errors / unit, expected / unit
    size = expected + 0.1 * mean(expected)
    errors, expected = ratio(errors, size), ratio(expected, size)
    known, ahead = ~np.isnan(errors), np.arange(1, errors.shape[1] + 1)
    errors, expected, counts = (
        np.where(known, errors, 0),
        np.where(known, expected, 0),
        known.sum(axis=0),
    )
    near = np.exp(-0.5 * (np.log(ahead[:, None] / ahead) / _STEP_BANDWIDTH) ** 2) + 1e-200
    made, foreseen = (near @ values.sum(axis=0) for values in (np.abs(errors), expected))
    logs = np.log(np.maximum(ratio(made, foreseen, 1), _NARROWEST))
    # Errors of overlapping forecasts, or of one lasting bias, are not independent.
    lag1 = ratio((errors[1:] * errors[:-1]).sum(axis=0), (errors**2).sum(axis=0))
    independent = np.maximum(counts * (1 - lag1**2) / (1 + lag1**2), 1)
    # A ratio counts by half at two standard errors from 1, and all but fully at three.
    evidence = (logs**2 * independent / _LOG_VARIANCE / 4) ** 3
    trusted = evidence / (1 + evidence)
    freedom = np.maximum(ratio(independent, trusted, np.inf), 4)
    return np.exp(trusted * logs), freedom


def within_range(quantiles: Array, past: Past) -> Array:
    """No inflow is negative, and one that runs dry is as likely to as it was in that season.

    That holds where the distribution reaches at least half way from its median to zero. Zeros of
    long ago say nothing of a series that has since grown, nor a dry season of tomorrow in a flood.
    """
    quantiles = at_least_zero(quantiles, past)[0]
    dry = (past.observed == 0) & past.never_negative
    if not dry.any():
        return quantiles
    n = len(past.values)
    column, labels = past.seasons.columns(0, n + quantiles.shape[1])
    days, zeros = np.zeros((2, len(labels), dry.shape[1]))
    np.add.at(days, column[:n], ~np.isnan(past.observed))
    np.add.at(zeros, column[:n], dry)
    within_reach = quantiles[0] <= quantiles[len(PROBABILITIES) // 2] / 2
    chance = np.where(within_reach, ratio(zeros, days)[column[n:]], 0)
    return np.where(PROBABILITIES[:, None, None] <= chance, 0.0, quantiles)
