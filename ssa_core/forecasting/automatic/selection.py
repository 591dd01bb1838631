"""Choosing one series' settings by their errors at earlier origins.

Candidates are refitted only at round numbers of rows, so that the pasts of a record share the work.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from hashlib import sha256
from typing import TypeVar

import numpy as np

from ...arrays import Array, mean, ratio
from ...cache import Cache
from ...seasons.calendar import Seasons
from ..origins import through_all_seasons
from .candidates import FORMS, Candidates, Form, Setting, settings_of

T = TypeVar("T")

_LEAST_CHOSEN = 8
# A setting is kept while its error is within this share of the best's, plus so many over the rows
# tried on: on a short series, the few best settings are mostly luck.
_NEAR, _CHANCE = 0.03, 40
_AHEAD = np.array([1, 2, 3, 4, 5, 6, 8, 11, 14, 18, 23, 32, 45, 62, 89, 125, 178])  # steps scored
_LEAST_REACH = 24  # in steps; a longer series is scored farther ahead
_TRIED = 0.4  # the latest share of a series, whose rows serve as origins
_LONGEST_WINDOW = 132
_TRIAL_FITS, _FINAL_FITS = 8, 48  # at least so many round numbers lie within the series' length
_ORIGINS_A_FIT = 24


@dataclass(frozen=True, eq=False)
class Selection:
    """The settings within chance of the best, best first, and their median's errors (step × origin)."""

    candidates: Candidates
    settings: list[Setting]
    ahead: Array
    origins: Array
    errors: Array


@dataclass(frozen=True, eq=False)
class _Search:
    observed: Array
    seasons: Seasons
    windows: tuple[int, ...]
    forms: tuple[Form, ...]
    cache: Cache

    def fitted(self, n: int) -> Candidates:
        return self._shared(
            n,
            "fit",
            lambda: Candidates.fitted(self.observed[:n], self.seasons, self.windows, self.forms),
        )

    def tried(self, n: int, origins: Array, ahead: Array, keep: bool) -> Array:
        """The forecasts from those origins of the candidates fitted to n rows."""
        seen = self.observed[: origins[-1]]

        def compute() -> Array:
            return self.fitted(n).tried(seen, origins, ahead)

        if not keep:
            return compute()
        return self._shared(len(seen), (n, origins.tobytes(), ahead.tobytes()), compute)

    def _shared(self, n: int, what: Hashable, compute: Callable[[], T]) -> T:
        data = _digest(self.observed[:n])
        return self.cache((_Search, data, self.seasons.cycles, self.windows, what), compute)


def select(observed: Array, seasons: Seasons, cache: Cache) -> Selection | None:
    """`observed` has NaN before the series and at gaps. None if too little is left to try on."""
    unit = _round((len(observed) - np.isnan(observed).argmin()) / _FINAL_FITS)
    seen = observed[: len(observed) // unit * unit]
    return cache((select, _digest(seen), seasons.cycles), lambda: _selected(seen, seasons, cache))


def _digest(values: Array) -> bytes:
    return sha256(values.tobytes()).digest()


def _selected(observed: Array, seasons: Seasons, cache: Cache) -> Selection | None:
    n, known = len(observed), np.flatnonzero(~np.isnan(observed))
    if len(known) < 6:
        return None
    start = int(known[0])
    first, stride = _first_fit(known, seasons), _round((n - start) / _TRIAL_FITS)
    stride = min(stride, _round((n - first) / 2))
    first = -(-first // stride) * stride
    forms = FORMS if seasons.period > 1 else tuple(form for form in FORMS if form.anomalies)
    search = _Search(observed, seasons, _windows(first - start, seasons), forms, cache)
    spacing = through_all_seasons(max(1, stride // _ORIGINS_A_FIT), seasons.period)
    ahead = _AHEAD[: np.searchsorted(_AHEAD, max(_LEAST_REACH, stride))]
    blocks, made = [], []
    for fit in range(first, n, stride):
        block = np.arange(fit, min(fit + stride, n))
        block = block[~np.isnan(observed[block - 1])][::spacing]
        if len(block):
            blocks.append(block)
            # The last block differs from past to past, and would only fill the cache.
            made.append(search.tried(fit, block, ahead, keep=fit + stride <= n))
    if not blocks:
        return None
    origins, forecasts = np.concatenate(blocks), np.concatenate(made, axis=2)
    outcomes = np.r_[observed, np.full(ahead[-1], np.nan)][origins + ahead[:, None] - 1]
    if np.isnan(outcomes[0]).all():
        return None
    scores = _scores(forecasts, outcomes)
    as_good = (scores <= scores.min() * (1 + _NEAR + _CHANCE / (known >= first).sum())).sum()
    best = np.argsort(scores, kind="stable")[: max(as_good, _LEAST_CHOSEN)]
    settings = settings_of(search.windows, forms)
    return Selection(
        search.fitted(n),
        [settings[at] for at in best],
        ahead,
        origins,
        outcomes - np.median(forecasts[best], axis=0),
    )


def _round(rows: float) -> int:
    """The power of two at or below."""
    return 1 << max(0, int(rows).bit_length() - 1)


def _first_fit(known: Array, seasons: Seasons) -> int:
    """If it can be helped, no climate is fitted to part of a cycle."""
    whole_cycle = known[0] + max(cycle.period for cycle in seasons.cycles)
    earliest, latest = (known[int(share * (len(known) - 1))] + 1 for share in (1 - _TRIED, 0.9))
    return int(max(earliest, min(whole_cycle, latest)))


def _windows(n: int, seasons: Seasons) -> tuple[int, ...]:
    """Whole turns of the shortest cycle where it is short enough, up to half of n rows."""
    period = min(cycle.period for cycle in seasons.cycles)
    if period > _LONGEST_WINDOW // 2:
        period = 1
    turns = {max(1, round(length / period)) for length in (4, 8, 12, 24, 36, 48, 72, 120)}
    windows = sorted(period * count for count in turns if 2 < period * count <= _LONGEST_WINDOW)
    return tuple(window for window in windows if window <= 0.6 * n) or (max(2, n // 2),)


def _scores(forecasts: Array, outcomes: Array) -> Array:
    """Mean absolute errors. Each step's count against the typical setting's, and by their number."""
    counts = (~np.isnan(outcomes)).sum(axis=1)
    errors = np.nan_to_num(mean(np.abs(forecasts - outcomes), axis=2))
    return np.asarray(ratio(errors, np.median(errors, axis=0), 1) @ counts)
