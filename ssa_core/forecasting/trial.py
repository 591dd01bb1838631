"""One forecast from one origin, reduced to the numbers that backtests and calibration need."""

from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from ..arrays import Array
from ..errors import SsaError
from ..text.kinds.forecasting import LEFT_OUT, REFUSED
from ..text.notices import Notice
from ..text.translation import said
from .bands import PROBABILITIES, own_quantiles
from .models.interface import Model
from .record import Record

MOST_KEPT = 1000  # steps × series of a trial whose quantiles are worth their room in the cache


@dataclass(frozen=True, eq=False)
class Trial:
    """Arrays end in steps × series, with NaN for a series that was left out or refused.

    `quantiles` are the model's own, before calibration. Each notice names its series.
    """

    values: Array
    means: Array
    quantiles: Array
    notices: tuple[Notice, ...]


def trial(
    record: Record, model: Model, origin: int, steps: int, paths: int = 0, seed: int = 0
) -> Trial:
    """The model gets the past alone. Without `paths` there are no quantiles."""

    def compute() -> Trial:
        values, means = np.full((2, steps, len(record.names)), np.nan)
        quantiles = np.full((len(PROBABILITIES) if paths else 0, *values.shape), np.nan)
        notices: list[Notice] = []
        try:
            past, usable = record.until(origin, record.points_needed)
            notices += map(LEFT_OUT, compress(record.names, ~usable))
            if usable.any():
                forecast = model.forecast(past, steps)
                if paths:
                    random = np.random.default_rng([seed, origin])
                    quantiles[..., usable] = own_quantiles(forecast, paths, random)
                values[:, usable] = forecast.values
                means[:, usable] = forecast.values if forecast.mean is None else forecast.mean
                notices += _by_series(forecast.notices, past.names)
        except SsaError as refusal:
            notices.append(REFUSED(reason=said(refusal)))
        return Trial(values, means, quantiles, tuple(notices))

    if paths and steps * len(record.names) <= MOST_KEPT:
        return record.cache((model, origin, steps, paths, seed), compute)
    return compute()


def _by_series(notices: tuple[Notice, ...], names: tuple[str, ...]) -> list[Notice]:
    """A notice about all series counts for each, since at another origin it may be about some."""
    each = []
    for notice in notices:
        about = names if notice.series is None else (notice.series,)
        each += [replace(notice, series=name) for name in about]
    return each
