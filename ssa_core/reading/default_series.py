"""Which of a file's series to open with."""

import pandas as pd

from ..arrays import mean
from ..series.synthetic import is_truth
from .words import names_temperature


def default_series(frame: pd.DataFrame) -> tuple[str, ...] | None:
    """What to open with: all of a few like series (None), else a temperature or the first."""
    if any(map(is_truth, frame.columns)):
        return tuple(name for name in frame.columns if not is_truth(name))
    sizes = mean(frame.abs().to_numpy())
    if len(sizes) <= 4 or (len(sizes) <= 8 and sizes.max() <= 30 * sizes.min()):
        return None
    return (next(filter(names_temperature, frame.columns), frame.columns[0]),)
