"""Choosing by trial how one series' gaps are filled: short ones and long ones apart."""

from dataclasses import dataclass, replace
from hashlib import sha256

import numpy as np

from ..arrays import Array, magnitude
from ..cache import Cache
from ..seasons.calendar import Seasons
from ..series.channels import inner_gaps
from .candidates import LINES, SEASONAL, Method
from .companions import companions_of, observed_in
from .seasonal import is_skewed, seen_seasons
from .subspace import gap_runs
from .trial import Trial

_LEAST_OBSERVED = 18
_MOST_OBSERVED = 16_384  # in a trial, unless its stretches are long
_LENGTH_RATIO = 3  # between one class of gaps and the next
_SSA_WINDOW, _MSSA_WINDOW = 48, 6
_SSA_REACH = 4 * _SSA_WINDOW  # in a longer gap SSA alone has faded to the seasonal means
_LEAST_BLOCK = 12
_MOST_TEAMS = 2  # of companions, for one class of gaps; each takes a decomposition

_Ranking = dict[Method, tuple[float, float]]


@dataclass(frozen=True, eq=False)
class Choice:
    """The method for some of a column's gaps, which are rows of (start, stop).

    `rmse` is that of the method and of straight lines in the trial, if there was one.
    """

    column: int
    runs: Array
    method: Method
    rmse: tuple[float, float] | None = None

    @property
    def lengths(self) -> Array:
        return np.asarray(self.runs[:, 1] - self.runs[:, 0])


@dataclass(frozen=True, eq=False)
class Chooser:
    """For one column of time × series. With `seasonal_only`, only the seasonal methods compete."""

    observed: Array
    column: int
    seasons: Seasons
    seasonal_only: bool
    cache: Cache

    def choices(self) -> list[Choice]:
        """They cover each of its inner gaps once."""
        runs = gap_runs(inner_gaps(self.observed[:, [self.column]])[:, 0])
        choices = []
        unseen = self._in_unseen_seasons(runs)
        if unseen.any() and not self.seasonal_only:
            choices.append(Choice(self.column, runs[unseen], LINES))
            runs = runs[~unseen]
        classes = np.round(np.log(runs[:, 1] - runs[:, 0]) / np.log(_LENGTH_RATIO)).astype(int)
        for power in np.unique(classes):
            choices += self._for_class(runs[classes == power], _LENGTH_RATIO ** int(power))
        return choices

    def _in_unseen_seasons(self, runs: Array) -> Array:
        """Which lie mostly in seasons never observed, such as nights: no trial can speak for them."""
        known = ~np.isnan(self.observed[:, self.column])
        if known.sum() < 2 * self.seasons.period:  # then the cycle itself is not yet known
            return np.zeros(len(runs), dtype=bool)
        so_far = np.cumsum(np.r_[False, ~seen_seasons(known, self.seasons)])
        return np.asarray(2 * (so_far[runs[:, 1]] - so_far[runs[:, 0]]) > runs[:, 1] - runs[:, 0])

    def _for_class(self, runs: Array, length: int) -> list[Choice]:
        known = np.flatnonzero(~np.isnan(self.observed[:, self.column]))
        if len(known) < _LEAST_OBSERVED:
            return [Choice(self.column, runs, self._untried(length, len(known)))]
        # A trial reads a rounded number of the first values, so that many origins share it.
        count = min(_rounded_down(len(known)), max(_MOST_OBSERVED, 10 * length))
        stop = int(known[count - 1]) + 1
        companions = []
        if not self.seasonal_only:
            companions = companions_of(self.observed, self.column, runs, stop, self.seasons.period)
        columns = [self.column, *companions]
        safe = SEASONAL if self.seasonal_only or self._is_long(length) else LINES
        ranking = self._kept_ranking(self.observed[:stop, columns], min(length, count // 5), safe)
        if not ranking:
            return [Choice(self.column, runs, self._untried(length, len(known)))]

        choices: list[Choice] = []
        for method, rmse in ranking.items():
            team = tuple(columns[at] for at in method.companions)
            if team and len(choices) == _MOST_TEAMS:
                continue
            able = observed_in(self.observed[:, list(team)], runs).all(axis=1)
            if able.any():
                chosen = replace(method, companions=team)
                choices.append(Choice(self.column, runs[able], chosen, rmse))
            if able.all():
                break
            runs = runs[~able]
        return choices

    def _ranking(self, values: Array, length: int, safe: Method) -> _Ranking:
        """The best first; empty without a trial. The last needs no companion, so it fills any gap."""
        trial = Trial.of(values, self.seasons, length, self._candidates(values, length))
        if trial is None:
            return {}
        alone = [method for method in trial.errors if not method.companions]
        if self.seasonal_only:
            alone.remove(LINES)
        best = next(iter(trial.winners(alone, safe)), safe)
        helped = trial.winners([method for method in trial.errors if method.companions], safe)
        return {method: trial.rmse(method) for method in (*trial.winners(helped, best), best)}

    def _is_long(self, length: int) -> bool:
        """Whether straight lines would cut through a cycle, or outlast the memory of their ends."""
        period = self.seasons.period
        return length >= (max(period / 2, 6) if period > 1 else 50)

    def _untried(self, length: int, count: int) -> Method:
        period = self.seasons.period
        seasons_known = period > 1 and count >= 2 * period
        if self.seasonal_only or (seasons_known and self._is_long(length)):
            return Method("drifting", window=max(period, _LEAST_BLOCK))
        return LINES

    def _kept_ranking(self, values: Array, length: int, safe: Method) -> _Ranking:
        """Kept under all that it reads."""
        seasons, n = self.seasons, len(values)
        content = sha256(values.tobytes("F"))
        for cycle in seasons.cycles:
            content.update(seasons.calendar.phases(cycle, 0, n).tobytes())
        key = (content.digest(), seasons.cycles, seasons.pooled(n), length, safe)
        return self.cache(
            ("gap trial", self.seasonal_only, *key), lambda: self._ranking(values, length, safe)
        )

    def _candidates(self, values: Array, length: int) -> tuple[Method, ...]:
        x = values[:, 0]
        log, block = is_skewed(x / magnitude(x)), max(self.seasons.period, _LEAST_BLOCK, length)
        methods = [SEASONAL, Method("seasonal", log), Method("drifting", log, block)]
        if not self.seasonal_only:
            count = int((~np.isnan(x)).sum())
            if length <= _SSA_REACH:
                methods.append(Method("ssa", log, min(_SSA_WINDOW, count // 5)))
            everyone = tuple(range(1, values.shape[1]))
            window = int(np.clip(count // 100, 2, _MSSA_WINDOW))
            teams: list[tuple[int, ...]] = [(companion,) for companion in everyone]
            if everyone:
                teams.append(everyone)
            methods += [Method("mssa", log, window, team) for team in teams]
        return tuple(dict.fromkeys(methods))


def _rounded_down(count: int) -> int:
    """To three binary digits, which loses under a fifth."""
    dropped = count.bit_length() - 3
    return count >> dropped << dropped
