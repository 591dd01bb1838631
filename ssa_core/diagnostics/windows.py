"""Choosing L: rules of thumb, separability, and the search for an independent residual."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..arrays import Array
from ..errors import SsaError
from ..grouping.following import follow_groups
from ..progress import tracked
from ..ssa.decomposition import Decomposition
from ..text.translation import tr
from .bds_with_gaps import LEAST_RUNS, bds_of_observations

LEVEL = 0.05


Rule = Literal["half", "third", "quarter", "square", "two periods", "one period"]


def presets(n: int, period: int, channels: int, vertical: bool) -> dict[int, Rule]:
    """The usual windows, in whole periods where there is a season, each with its first rule."""
    lengths: dict[Rule, float] = {"half": n / 2, "third": n / 3, "quarter": n / 4}
    if channels > 1:
        lengths["square"] = (n + 1) * (1 if vertical else channels) / (channels + 1)
    if 1 < period <= n // 4:
        lengths |= {"two periods": 2 * period, "one period": period}
    rules: dict[int, Rule] = {}
    for rule, length in lengths.items():
        whole = int(length // period) * period if length >= period else int(length)
        rules.setdefault(max(2, whole), rule)
    return rules


@dataclass(frozen=True, eq=False)
class Separability:
    """Absolute w-correlations at each window, with the groups followed to it; lower is better."""

    windows: list[int]
    worst: Array  # between any two of the groups and the residual
    signal: Array  # between all groups together and the residual
    whole: Array  # whether every group could be followed


def separability_curve(
    d: Decomposition,
    groups: Sequence[Sequence[int]],
    windows: list[int],
    at: Callable[[int], Decomposition],
) -> Separability:
    def measure(window: int) -> tuple[float, float, bool]:
        other = at(window)
        found = [members for members in follow_groups(d, groups, other) if members]
        among = np.abs(other.wcorrelation(found, residual=True) - np.eye(len(found) + 1))
        together = abs(other.wcorrelation([sum(found, ())], residual=True)[0, 1])
        return (
            (among.max(), together, len(found) == len(groups)) if found else (np.nan, np.nan, False)
        )

    worst, signal, whole = np.array(tracked(tr("Decomposing at each L"), windows, measure)).T
    return Separability(windows, worst, signal, whole.astype(bool))


@dataclass(frozen=True, eq=False)
class WindowSearch:
    """`log_pvalues` is window × channel: log₁₀ of the least p-value over dimensions 2–6."""

    windows: list[int]
    log_pvalues: Array
    best: int  # the largest window that passes, or else the nearest
    passed: bool

    @property
    def best_log_pvalue(self) -> float:
        return float(self.log_pvalues[self.windows.index(self.best)].min())


def search_window(
    residual_at: Callable[[int], Array], highest: int, lowest: int, step: int, distance: float
) -> WindowSearch:
    """Go down until BDS rejects independence in no channel, then try the windows just skipped."""
    from scipy.special import log_ndtr

    tried: dict[int, list[float]] = {}

    def least(x: Array) -> float:
        statistic = bds_of_observations(x, distance).statistic
        if not len(statistic):
            raise SsaError(
                tr(
                    "The search needs BDS, and the gaps leave a series under {least} pairs of "
                    "consecutive observations. Leave that series out, or choose L by "
                    "separability.",
                    least=LEAST_RUNS,
                )
            )
        return float((np.log(2) + log_ndtr(-np.abs(statistic).max())) / np.log(10))

    def first_pass(windows: range) -> int | None:
        found: list[int] = []

        def attempt(window: int) -> None:
            if not found:
                tried[window] = [least(x) for x in residual_at(window).T]
                if min(tried[window]) > np.log10(LEVEL):
                    found.append(window)

        tracked(tr("Testing the residual at each L"), windows, attempt)
        return found[0] if found else None

    best = first_pass(range(highest, lowest - 1, -step))
    if best is not None:
        best = first_pass(range(min(best + step - 1, highest), best, -1)) or best
    windows = sorted(tried)
    nearest = max(windows, key=lambda window: min(tried[window]))
    return WindowSearch(
        windows, np.array([tried[w] for w in windows]), best or nearest, best is not None
    )
