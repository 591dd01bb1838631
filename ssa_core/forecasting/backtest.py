"""Out-of-sample forecasts from rolling origins."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from ..arrays import Array
from ..errors import SsaError, whole_number
from ..progress import tracked
from ..text.kinds.forecasting import LEFT_OUT, REFUSED
from ..text.notices import Notice
from .models.interface import Model
from .record import Record

_MOST_NOTICES = 5  # about each series


@dataclass(frozen=True, eq=False)
class Backtest:
    """Arrays run origin × step × series. NaN is a refusal, a gap, or a time past the record."""

    origins: Array  # how many points each forecast had seen
    forecasts: Array
    observed: Array
    notices: tuple[Notice, ...]

    @property
    def targets(self) -> Array:
        """Origin × step: the row that each forecast is for."""
        return np.asarray(self.origins[:, None] + np.arange(self.forecasts.shape[1]))


def backtest(record: Record, model: Model, origins: Sequence[int], horizon: int = 1) -> Backtest:
    """At each origin the model gets the past alone, with its gaps filled from the past alone."""
    horizon = whole_number("horizon", horizon, 1, 10_000)
    n, width = record.observations.shape
    raised: Counter[Notice] = Counter()

    def forecast(origin: int) -> Array:
        values = np.full((horizon, width), np.nan)
        try:
            past, usable = record.until(origin, record.points_needed)
            raised.update(LEFT_OUT(name) for name in compress(record.names, ~usable))
            if usable.any():
                result = model.forecast(past, horizon)
                values[:, usable] = result.values
                raised.update(_by_series(result.notices, past.names))
        except SsaError as refusal:
            raised[REFUSED(reason=str(refusal))] += 1
        return values

    forecasts = np.array(tracked("Refitting at each origin", origins, forecast))
    rows = np.array(origins)[:, None] + np.arange(horizon)
    observed = np.where((rows < n)[..., None], record.observations[np.minimum(rows, n - 1)], np.nan)
    notices = _commonest(raised, record.names, len(origins))
    return Backtest(np.array(origins), forecasts, observed, notices)


def _by_series(notices: tuple[Notice, ...], names: tuple[str, ...]) -> list[Notice]:
    """A notice about all series counts for each, since at another origin it may be about some."""
    each = []
    for notice in notices:
        about = names if notice.series is None else (notice.series,)
        each += [replace(notice, series=name) for name in about]
    return each


def _commonest(raised: Counter[Notice], names: list[str], origins: int) -> tuple[Notice, ...]:
    """With how often each arose. What arose as often for every series is said once."""
    listed: Counter[str | None] = Counter()
    concerned: dict[Notice, list[str | None]] = {}
    for notice, count in raised.most_common():
        listed[notice.series] += 1
        if listed[notice.series] <= _MOST_NOTICES:
            general = replace(notice, series=None, origins=(count, origins))
            concerned.setdefault(general, []).append(notice.series)
    notices: list[Notice] = []
    for general, series in concerned.items():
        if len(series) == len(names):
            notices.append(general)
        else:
            notices += [replace(general, series=name) for name in series]
    return tuple(notices)
