"""Groupings kept under a name, and compared."""

from dataclasses import dataclass, replace

import numpy as np

from ...errors import SsaError
from ...progress import tracked
from ...text.kinds import editing as kinds
from ...text.translation import said, tr
from ..analysis import Analysis
from ..caching import FORECASTS, result
from ..results import scoring
from ..settings import Pin
from .editing import Edited

MOST_PINS = 8


def pinned(analysis: Analysis, name: str) -> Edited:
    settings = analysis.settings
    name = name.strip()[:60] or f"L = {settings.recipe.window}"
    if name in [pin.name for pin in settings.pins]:
        raise SsaError(
            tr("A grouping is already pinned as {name:quoted}. Choose another name.", name=name)
        )
    if len(settings.pins) >= MOST_PINS:
        raise SsaError(
            tr("{most} groupings are pinned, which is the most. Remove one first.", most=MOST_PINS)
        )
    pin = Pin(name, settings.data, settings.recipe, settings.groups)
    return Edited(analysis.with_settings(pins=(*settings.pins, pin)), (kinds.PINNED(name=name),))


def as_pinned(analysis: Analysis, pin: Pin) -> Analysis:
    forecast = replace(analysis.settings.forecast, auto_signal=False)
    return _with_pin(analysis, pin).with_settings(forecast=forecast)


def _with_pin(analysis: Analysis, pin: Pin) -> Analysis:
    units = analysis.settings.units_with(pin.data)
    return analysis.with_settings(data=pin.data, recipe=pin.recipe, groups=pin.groups, units=units)


def recalled(analysis: Analysis, name: str) -> Edited:
    for pin in analysis.settings.pins:
        if pin.name == name:
            return Edited(_with_pin(analysis, pin))
    raise SsaError(tr("Nothing is pinned as {name:quoted}.", name=name))


@dataclass(frozen=True, eq=False)
class Compared:
    """`rows` holds the error rows of all three scorings, or `problem` says why there are none."""

    name: str
    analysis: Analysis
    share: float
    worst: float  # w-correlation between any two of the groups and the residual
    leak: float  # w-correlation between the signal and all else
    rows: list[scoring.Row]
    problem: str = ""


@result(*FORECASTS, "pins", "units")
def compare(analysis: Analysis, horizon: int = 1) -> list[Compared]:
    """Every pinned grouping and, last, the one on screen. Out of sample, over steps 1 to `horizon`."""
    settings = analysis.settings
    current = Pin(tr("On screen"), settings.data, settings.recipe, settings.groups)

    def measure(pin: Pin) -> Compared:
        other = as_pinned(analysis, pin)
        d, signal = other.decomposition, other.settings.signal
        share = float(d.shares[np.array(signal, dtype=int) - 1].sum())
        worst = float(np.abs(np.triu(other.separability(), 1)).max())
        known = Compared(
            pin.name, other, share, worst, abs(d.wcorrelation([signal], residual=True)[0, 1]), []
        )
        try:
            outside = scoring.comparison(other, horizon).rows
            return replace(known, rows=outside + scoring.in_sample(other))
        except SsaError as error:
            return replace(known, problem=said(error))

    return tracked(tr("Scoring each grouping"), [*settings.pins, current], measure)
