"""Help in choosing the window of an analysis."""

from dataclasses import replace

import numpy as np

from ...arrays import Array
from ...diagnostics import windows
from ...errors import SsaError, whole_number
from ...ssa.decomposition import Decomposition
from ...text.kinds import diagnosis as kinds
from ...text.notices import Notice
from ...text.translation import tr
from ..analysis import Analysis
from ..caching import DECOMPOSITION, GROUPS, result
from .diagnosis import BDS_POINTS

_CURVE_POINTS = 24


def presets(analysis: Analysis) -> dict[int, windows.Rule]:
    record, (low, high) = analysis.record, analysis.window_limits
    vertical = analysis.settings.recipe.stacking == "vertical"
    rules = windows.presets(high, record.period, len(record.names), vertical)
    return {window: rule for window, rule in rules.items() if low <= window <= high}


def _at(analysis: Analysis, window: int, count: int) -> Decomposition:
    return replace(
        analysis.settings.recipe, window=window, n_components=count, separations=()
    ).apply(analysis.record.frame)


@result(*GROUPS)
def separability(analysis: Analysis) -> windows.Separability:
    """At whole periods up to half the record, or beyond where stacking makes that differ."""
    groups, recipe = tuple(group.components for group in analysis.groups), analysis.settings.recipe
    if not groups:
        raise SsaError(tr("Separability is between groups. Put some components in one."))
    record, (low, high) = analysis.record, analysis.window_limits
    top = max(low, int(high * (0.5 if len(record.names) == 1 else 0.85)))
    unit = record.period if top >= 6 * record.period else 1
    spaced = unit * np.rint(np.linspace(max(low, unit, 4), top, _CURVE_POINTS) / unit)
    tried = sorted({recipe.window, *np.clip(spaced, low, high).astype(int).tolist()})
    count = min(recipe.n_components, 2 * max(analysis.grouped) + 10)
    return windows.separability_curve(
        analysis.decomposition, groups, tried, lambda window: _at(analysis, window, count)
    )


def search_rank(analysis: Analysis) -> int:
    given = analysis.settings.diagnose.rank
    return (
        max(1, len(analysis.grouped))
        if given is None
        else whole_number(tr("The number of components"), given, 1)
    )


@result(*DECOMPOSITION, "diagnose.epsilon", "diagnose.every_window")
def search(analysis: Analysis, rank: int) -> windows.WindowSearch:
    """From half the record down, for a residual of the leading components that BDS accepts."""
    record, choices = analysis.record, analysis.settings.diagnose
    low, high = analysis.window_limits
    highest, lowest = max(low, (high + 1) // 2), max(low, rank + 1)
    if highest < lowest:
        raise SsaError(
            tr(
                "{rank} components leave no residual at any window up to {highest}. Use fewer.",
                rank=rank,
                highest=highest,
            )
        )
    if len(record.frame) > BDS_POINTS:
        raise SsaError(
            tr(
                "The search runs BDS at every window, which takes too long beyond {most:,} "
                "points. Choose a range or a coarser step on the Data tab.",
                most=BDS_POINTS,
            )
        )
    step = record.period if record.period > 1 else max(1, highest // 50)
    if choices.every_window:
        step = 1

    def residual_at(window: int) -> Array:
        d = _at(analysis, window, rank)
        residual = d.split({"signal": range(1, d.n_components + 1)})["residual"]
        return np.where(record.filled, np.nan, residual)

    return windows.search_window(residual_at, highest, lowest, step, choices.epsilon)


def search_notices(analysis: Analysis) -> tuple[Notice, ...]:
    count = int(analysis.record.filled.sum())
    return (kinds.FILLED_LEFT_OUT(count=count),) if count else ()
