"""Hiding stretches of a series, and scoring how well each method restores them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, magnitude, ratio
from ..seasons.calendar import Seasons
from .candidates import LINES, Filler, Method
from .companions import observed_in, rows_of

_FOLDS = 5  # each hides at most a fifth of the series
_LEAST_SPACING = 12
_ENOUGH_STRETCHES, _LEAST_STRETCHES = 100, 3
_ENOUGH_LONG_STRETCHES, _ENOUGH_VALUES = 60, 1200
_CONFIDENCE = 0.95
_LEAST_GAIN, _PLAIN_GAIN = 0.02, 0.35  # the second needs no test


@dataclass(frozen=True, eq=False)
class Trial:
    """Each method's errors, measure × stretch: root mean square, absolute and relative.

    The first two are in multiples of `unit`. They are NaN where a companion was not observed.
    """

    errors: dict[Method, Array]
    unit: float

    @classmethod
    def of(
        cls, values: Array, seasons: Seasons, length: int, methods: tuple[Method, ...]
    ) -> "Trial | None":
        """On the first column of time × series. None if it has too few stretches to hide."""
        unit = float(magnitude(values[:, 0]))
        scores: dict[Method, list[Array]] = {method: [] for method in (LINES, *methods)}
        count = 0
        for runs in _stretches(~np.isnan(values[:, 0]), length):
            rows, holed = rows_of(runs), np.array(values, order="F")
            holed[:, 0] /= unit
            truth = holed[rows, 0]
            holed[rows, 0] = np.nan
            filler, observed = Filler(holed, seasons), observed_in(values, runs)
            for method, folds in scores.items():
                errors = _errors(filler.fill(0, rows, method), truth, runs)
                errors[:, ~observed[:, list(method.companions)].all(axis=1)] = np.nan
                folds.append(errors)
            count += len(runs)
            if count >= np.clip(_ENOUGH_VALUES / length, _ENOUGH_LONG_STRETCHES, _ENOUGH_STRETCHES):
                break
        if count < _LEAST_STRETCHES:
            return None
        return cls({method: np.hstack(folds) for method, folds in scores.items()}, unit)

    def winners(self, rivals: list[Method], holder: Method) -> list[Method]:
        """Those that clearly beat `holder`, the best over all three measures first."""
        clear = [rival for rival in rivals if self._beats(rival, holder)]
        return sorted(clear, key=lambda rival: self._shares(rival, holder).sum())

    def rmse(self, method: Method) -> tuple[float, float]:
        """The method's, and that of straight lines on the same stretches."""
        own, lines = (np.sqrt(np.mean(errors[0] ** 2)) for errors in self._paired(method, LINES))
        return float(own * self.unit), float(lines * self.unit)

    def _paired(self, rival: Method, holder: Method) -> tuple[Array, Array]:
        tried = ~np.isnan(self.errors[rival][0])
        return self.errors[rival][:, tried], self.errors[holder][:, tried]

    def _shares(self, rival: Method, holder: Method) -> Array:
        new, old = self._paired(rival, holder)
        return ratio(new.sum(axis=1), old.sum(axis=1), 1)

    def _beats(self, rival: Method, holder: Method) -> bool:
        from scipy.special import stdtrit

        new, old = self._paired(rival, holder)
        shares = self._shares(rival, holder)
        count, gain = new.shape[1], 1 - shares[0]
        if count < _LEAST_STRETCHES or gain < _LEAST_GAIN:
            return False
        # A gain on a few floods must not be paid for on all the quiet days.
        if holder == LINES and shares.max() > 1:
            return False
        gains = old[0] - new[0]
        chance = stdtrit(count - 1, _CONFIDENCE) * gains.std(ddof=1) / np.sqrt(count)
        return bool(gain > _PLAIN_GAIN or gains.mean() > chance)


def _stretches(known: Array, length: int) -> Iterator[Array]:
    """For each fold, rows of (start, stop). Their places are jittered, so as to meet every season."""
    rows = np.flatnonzero(known)
    slot = max(length, -(-_LEAST_SPACING // _FOLDS))
    rng = np.random.default_rng(0)
    slots = np.arange(rows[0] + 1, rows[-1] - length + 1, slot)
    starts = slots + rng.integers(0, slot - length + 1, len(slots))
    groups = np.tile(np.arange(_FOLDS), (len(slots) // _FOLDS + 1, 1))
    folds = rng.permuted(groups, axis=1).ravel()[: len(slots)]
    inside = starts + length <= rows[-1]
    starts, folds = starts[inside], folds[inside]
    first, last = np.searchsorted(rows, starts), np.searchsorted(rows, starts + length)
    # Beside a real gap, a stretch would be a longer gap than it stands for.
    alike = (rows[last] - rows[first - 1] - 1 <= 2 * length) & (last - first >= length / 4)
    for fold in range(_FOLDS):
        chosen = starts[alike & (folds == fold)]
        chosen = chosen[np.diff(chosen, prepend=-2 * length) >= 2 * length]
        if len(chosen):
            yield np.c_[chosen, chosen + length]


def _errors(filled: Array, truth: Array, runs: Array) -> Array:
    """Measure × run. The relative error is zero unless every value is positive."""
    known = ~np.isnan(truth)
    misses = np.abs(filled - truth)[known]
    run = np.repeat(np.arange(len(runs)), runs[:, 1] - runs[:, 0])[known]
    relative = misses / truth[known] if truth[known].min() > 0 else np.zeros(len(misses))
    means = [np.bincount(run, each) / np.bincount(run) for each in (misses**2, misses, relative)]
    return np.array([np.sqrt(means[0]), *means[1:]])
