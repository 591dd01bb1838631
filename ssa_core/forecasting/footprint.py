"""The memory that forecasts and backtests need, so that those too large are refused beforehand.

Paths are drawn in pieces. What is counted here is the rest: arrays of steps × series.
"""

from ..budget import PIECE, require
from ..text.translation import tr, tr_n
from .bands import PROBABILITIES
from .calibration import earlier_origins
from .record import Record
from .reliability import BASELINES
from .trial import MOST_KEPT

_FLOAT = 8  # bytes
_WHILE_DRAWING = 10  # copies of a piece
_WHILE_CALIBRATING = 6 * len(PROBABILITIES)  # arrays


def require_for_bands(record: Record, steps: int) -> None:
    require(
        tr_n(
            "A forecast of {count:,} series for {steps:,} steps",
            "A forecast of {count:,} series for {steps:,} steps",
            count=len(record.names),
            steps=steps,
        ),
        _FLOAT * _of_bands(record, 0, steps),
        tr("Choose a shorter horizon or fewer series."),
    )


def require_for_backtests(
    record: Record, models: int, origins: int, steps: int, bands: bool
) -> None:
    """Of so many models, beside the observations and the baselines that they are judged by."""
    # Each model has forecasts and means, and with bands its scores and its coverage.
    arrays = 1 + len(BASELINES) + models * (4 if bands else 2)
    values = arrays * origins * steps * len(record.names)
    if bands:
        values += _of_bands(record, origins, steps, models)
    require(
        tr_n(
            "A backtest of {count:,} series from {origins:,} origins, {steps:,} steps ahead,",
            "A backtest of {count:,} series from {origins:,} origins, {steps:,} steps ahead,",
            count=len(record.names),
            origins=origins,
            steps=steps,
        ),
        _FLOAT * values,
        tr("Choose fewer origins, a shorter horizon, fewer series or fewer models."),
    )


def _of_bands(record: Record, origins: int, steps: int, models: int = 1) -> int:
    """The values held while bands are calibrated at so many origins, or at the record's end."""
    cells = steps * len(record.names)
    trials = origins + len(earlier_origins(record, len(record.frame), steps))
    each = 2  # a forecast, and the miss that it expected
    if cells <= MOST_KEPT:
        each += models * (2 + len(PROBABILITIES))
    return cells * (trials * each + _WHILE_CALIBRATING) + _WHILE_DRAWING * PIECE
