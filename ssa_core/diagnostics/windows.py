"""Choosing L: rules of thumb, separability, and the search for an independent residual."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..grouping.following import follow_groups
from ..progress import tracked
from ..ssa.decomposition import Decomposition
from .bds import bds

LEVEL = 0.05


@dataclass(frozen=True)
class Preset:
    window: int
    name: str
    reason: str


def presets(n: int, period: int, channels: int, vertical: bool) -> list[Preset]:
    """The usual choices, in whole periods where there is a season."""

    def whole(length: float) -> int:
        return max(2, int(length // period) * period if length >= period else int(length))

    in_periods = " Whole periods keep the season's cycles apart." * (period > 1)
    rules = [
        Preset(
            whole(n / 2),
            "Half the record",
            f"The finest split, and the best separation of steady cycles.{in_periods}",
        ),
        Preset(
            whole(n / 3), "A third", "Near the least error in reconstructing a signal from noise."
        ),
        Preset(
            whole(n / 4),
            "A quarter",
            "Lets a cycle's amplitude and the trend change within the record.",
        ),
    ]
    if channels > 1:
        square = (n + 1) * (1 if vertical else channels) / (channels + 1)
        rules.append(
            Preset(
                whole(square), "A square matrix", "The stacked matrix then has its highest rank."
            )
        )
    if 1 < period <= n // 4:
        rules.append(
            Preset(2 * period, "Two periods", "Follows a season that changes from cycle to cycle.")
        )
        rules.append(
            Preset(period, "One period", "Smooths out the season, leaving a trend of any shape.")
        )
    return list({rule.window: rule for rule in reversed(rules)}.values())[::-1]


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

    worst, signal, whole = np.array(tracked("Decomposing at each L", windows, measure)).T
    return Separability(windows, worst, signal, whole.astype(bool))


@dataclass(frozen=True, eq=False)
class WindowSearch:
    """`log_pvalues` is window × channel: log₁₀ of the least p-value over dimensions 2–6."""

    windows: list[int]
    log_pvalues: Array
    best: int  # the largest window that passes, or else the nearest
    passed: bool


def search_window(
    residual_at: Callable[[int], Array], highest: int, lowest: int, step: int, distance: float
) -> WindowSearch:
    """Go down until BDS rejects independence in no channel, then try the windows just skipped."""
    from scipy.special import log_ndtr

    tried: dict[int, list[float]] = {}

    def least(x: Array) -> float:
        return float(
            (np.log(2) + log_ndtr(-np.abs(bds(x, distance=distance).statistic).max())) / np.log(10)
        )

    def first_pass(windows: range) -> int | None:
        found: list[int] = []

        def attempt(window: int) -> None:
            if not found:
                tried[window] = [least(x) for x in residual_at(window).T]
                if min(tried[window]) > np.log10(LEVEL):
                    found.append(window)

        tracked("Testing the residual at each L", windows, attempt)
        return found[0] if found else None

    best = first_pass(range(highest, lowest - 1, -step))
    if best is not None:
        best = first_pass(range(min(best + step - 1, highest), best, -1)) or best
    windows = sorted(tried)
    nearest = max(windows, key=lambda window: min(tried[window]))
    return WindowSearch(
        windows, np.array([tried[w] for w in windows]), best or nearest, best is not None
    )
