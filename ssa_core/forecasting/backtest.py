"""Out-of-sample forecasts from rolling origins."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import SsaError, whole_number
from ..progress import tracked
from .history import History
from .models.interface import Model
from .par.estimation import points_needed, too_short

DEFAULT_ORIGINS = 120


@dataclass(frozen=True, eq=False)
class Backtest:
    """Arrays run origin × step × series. NaN is a refusal, a gap, or a time past the record."""

    origins: Array  # how many points each forecast had seen
    forecasts: Array
    observed: Array
    flags: tuple[str, ...]

    @property
    def targets(self) -> Array:
        """Origin × step: the row that each forecast is for."""
        return np.asarray(self.origins[:, None] + np.arange(self.forecasts.shape[1]))


def choose_origins(n: int, period: int, count: int | None = None) -> range:
    """The last `count` points are each forecast. By default 120, or a third of a short record."""
    most = n - points_needed(period)
    if most < 1:
        raise too_short("Before its last point, the series", n - 1, period)
    if count is None:
        count = min(DEFAULT_ORIGINS, n // 3, most)
        count = count // period * period or count
    why = f"the first origin needs {points_needed(period)} of the {n} points"
    return range(n - whole_number("origins", count, 1, most, why), n)


def backtest(history: History, model: Model, origins: range, horizon: int = 1) -> Backtest:
    """At each origin the model gets the past alone, with its gaps filled from the past alone."""
    horizon = whole_number("horizon", horizon, 1, 10_000)
    n, width = history.observed.shape
    flags: Counter[str] = Counter()

    def forecast(origin: int) -> Array:
        values = np.full((horizon, width), np.nan)
        try:
            past, usable = history.until(origin, points_needed(history.period))
            if not usable.all():
                flags["A series with too few points so far was left out."] += 1
            if usable.any():
                result = model.forecast(past, horizon)
                values[:, usable] = result.values
                flags.update(result.flags)
        except SsaError as refusal:
            flags[f"Refused: {refusal}"] += 1
        return values

    forecasts = np.array(tracked("Refitting at each origin", origins, forecast))
    rows = np.minimum(np.array(origins)[:, None] + np.arange(horizon), n)
    observed = np.where((rows < n)[..., None], history.observed[np.minimum(rows, n - 1)], np.nan)
    said = (
        f"{text} (At {count} of {len(origins)} origins.)" for text, count in flags.most_common(5)
    )
    return Backtest(np.array(origins), forecasts, observed, tuple(said))
