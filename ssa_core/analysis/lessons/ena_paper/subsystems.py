"""Which series is which of Brazil's four subsystems."""

import re
from itertools import permutations

import numpy as np
import pandas as pd

from ....series.examples import simulated_ena
from .published import SUBSYSTEMS

# In this order, since "north east" holds "north", and "Sudeste/Centro-Oeste" may be "S.E.".
_SPELLINGS = {
    "SE": r"se|s e|seco|sudeste|south ?east",
    "NE": r"ne|n e|nordeste|north ?east",
    "S": r"s|sul|south",
    "N": r"n|norte|north",
}
_FARTHEST_PATTERN = 0.25  # the root mean square gap between logarithms of monthly means


def subsystem_named(name: str) -> str | None:
    words = " ".join(re.findall(r"[^\W\d_]+", re.sub(r"\(.*?\)|\[.*?\]", "", name.lower())))
    for subsystem, spellings in _SPELLINGS.items():
        if re.search(rf"\b({spellings})\b", words):
            return subsystem
    return None


def by_name(names: list[str]) -> dict[str, str] | None:
    """Each subsystem's series, if exactly one is named after each."""
    named = [(subsystem_named(name), name) for name in names]
    found = {}
    for subsystem in SUBSYSTEMS:
        candidates = [name for meant, name in named if meant == subsystem]
        if len(candidates) != 1:
            return None
        found[subsystem] = candidates[0]
    return found


def by_pattern(frame: pd.DataFrame) -> dict[str, str] | None:
    """Each subsystem's series among four monthly ones, by its wet and dry months.

    None unless all four fit, and no name says otherwise.
    """
    if frame.shape[1] != len(SUBSYSTEMS):
        return None
    ours, usual = _patterns(frame), _patterns(simulated_ena())[list(SUBSYSTEMS)].to_numpy()

    def gaps(order: tuple[str, ...]) -> np.ndarray:
        return np.asarray(np.sqrt(np.mean((ours[list(order)].to_numpy() - usual) ** 2, axis=0)))

    best = min(permutations(frame.columns), key=lambda order: gaps(order).sum())
    found = dict(zip(SUBSYSTEMS, best, strict=True))
    contradicted = any(subsystem_named(name) not in (None, meant) for meant, name in found.items())
    return found if (gaps(best) < _FARTHEST_PATTERN).all() and not contradicted else None


def _patterns(frame: pd.DataFrame) -> pd.DataFrame:
    """Month × series, free of each series' unit; NaN where a mean is unknown or not positive."""
    means = frame.groupby(pd.DatetimeIndex(frame.index).month).mean().reindex(range(1, 13))
    logarithms = means.where(means > 0).apply(np.log)
    return logarithms - logarithms.mean()
