"""Which of a file's series to open with."""

import re

import numpy as np
import pandas as pd

from ..arrays import mean
from ..series.synthetic import is_truth
from .words import names_flag, names_temperature, words

_STATION_NUMBER = re.compile(r".+ \(\d{1,3}\)|\d{1,3}")  # as NEWAVE's stations are named
_WEEK_WORDS = {"week", "wk", "semana", "woche", "weekofyear", "isoweek"}


def default_series(frame: pd.DataFrame) -> tuple[str, ...] | None:
    """What to open with: all of a few like series (None), else a temperature or the first."""
    if any(map(is_truth, frame.columns)):
        return tuple(name for name in frame.columns if not is_truth(name))
    names = measurements(frame)
    sizes = mean(frame[list(names)].abs().to_numpy())
    if len(sizes) <= 4 or (len(sizes) <= 8 and sizes.max() <= 30 * sizes.min()):
        return names if len(names) < frame.shape[1] else None
    return (next(filter(names_temperature, names), names[0]),)


def measurements(frame: pd.DataFrame) -> tuple[str, ...]:
    """The series that are not flags, week numbers or amounts missing; else all."""
    names = tuple(name for name in frame.columns if not _is_label(name, frame[name]))
    return names or tuple(frame.columns)


def are_stations(frame: pd.DataFrame) -> bool:
    """Whether the series are one quantity at numbered stations, however their sizes differ."""
    return all(_STATION_NUMBER.fullmatch(name) for name in frame.columns)


def _is_label(name: str, series: pd.Series) -> bool:
    known = series.dropna().to_numpy()
    if known.size and "missing" in words(name) and (known == 0).mean() > 0.5:
        return True
    if not known.size or (known % 1 != 0).any():
        return False
    if names_flag(name):
        return len(np.unique(known)) <= 12
    steps = np.diff(known)
    counts_on = bool(np.isin(steps, (0, 1, -51, -52)).all() and steps.any())
    in_a_year = bool(known.min() >= 0 and known.max() <= 53)
    return counts_on and in_a_year and (bool(_WEEK_WORDS & set(words(name))) or steps.min() < 0)
