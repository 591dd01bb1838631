"""Out-of-sample forecasts from rolling origins."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, frozen, ratio
from ..errors import whole_number
from ..progress import tracked
from ..text.notices import Notice
from ..text.translation import tr
from .bands import LEVELS, covered, crps, limits_of
from .calibration import TrackRecord, trials_needed, within_range
from .models.interface import Model, Point
from .record import Record
from .trial import Trial, trial

_MOST_NOTICES = 5  # about each series


@dataclass(frozen=True, eq=False)
class Backtest:
    """Arrays run origin × step × series. NaN is a refusal, a gap, or a time past the record."""

    origins: Array  # how many points each forecast had seen
    forecasts: Array
    observed: Array
    notices: tuple[Notice, ...]
    means: Array
    crps: Array | None = None  # these two only where the bands were checked
    covered: Array | None = None  # origin × level × step × series
    failures: tuple[Notice, ...] = ()  # once it has been judged

    def of_point(self, point: Point) -> "Backtest":
        """With that point as the forecasts that are scored."""
        return replace(self, forecasts=self.means) if point == "mean" else self

    @property
    def coverage(self) -> Array:
        """Level × series: how often each band held the observation, over all steps."""
        assert self.covered is not None
        held, missed = ((self.covered == outcome).sum(axis=(0, 2)) for outcome in (1, 0))
        return ratio(held, held + missed, np.nan)

    @property
    def targets(self) -> Array:
        """Origin × step: the row that each forecast is for."""
        return np.asarray(self.origins[:, None] + np.arange(self.forecasts.shape[1]))


def backtest(record: Record, model: Model, origins: Sequence[int], horizon: int = 1) -> Backtest:
    """At each origin the model gets the past alone, with its gaps filled from the past alone."""
    horizon = whole_number("horizon", horizon, 1, 10_000)
    return _gathered(
        record, origins, horizon, lambda at: trial(record, model, origins[at], horizon)
    )


def backtest_with_bands(
    record: Record, model: Model, origins: Sequence[int], horizon: int, seed: int
) -> Backtest:
    """As `backtest`, scoring the distributions too. Each is calibrated on its own past alone."""
    observed, track = _observed(record, origins, horizon), TrackRecord(record, model, horizon, seed)
    scores = np.empty(observed.shape)
    inside = np.empty((len(origins), len(LEVELS), *observed.shape[1:]), np.float32)

    def check(at: int) -> Trial:
        made = track.trial(origins[at])
        quantiles = made.quantiles
        if not np.isnan(made.values).all():
            quantiles = track.calibration(origins[at]).applied(quantiles, made.values)
            past, usable = record.until(origins[at], record.points_needed)
            quantiles[..., usable] = within_range(quantiles[..., usable], past)
        scores[at] = crps(quantiles, observed[at])
        inside[at] = covered(limits_of(quantiles), observed[at])
        return made

    costs = trials_needed(record, origins, horizon)
    return replace(_gathered(record, origins, horizon, check, costs), crps=scores, covered=inside)


def _observed(record: Record, origins: Sequence[int], horizon: int) -> Array:
    """One array serves the backtests of all models."""
    key = ("observed after", tuple(origins), horizon, len(record.frame))
    return record.cache(key, lambda: frozen(record.after(origins, horizon)))


def _gathered(
    record: Record,
    origins: Sequence[int],
    horizon: int,
    trial_at: Callable[[int], Trial],
    costs: Sequence[int] | None = None,
) -> Backtest:
    """Each trial is dropped once it is entered. Means that equal the forecasts share their array."""
    observed = _observed(record, origins, horizon)
    values = means = np.empty(observed.shape)
    raised: Counter[Notice] = Counter()

    def enter(at: int) -> None:
        nonlocal means
        made = trial_at(at)
        if means is values and not np.array_equal(made.means, made.values, equal_nan=True):
            means = values.copy()
        values[at], means[at] = made.values, made.means
        raised.update(made.notices)

    tracked(tr("Refitting at each origin"), range(len(origins)), enter, costs)
    notices = _commonest(raised, record.names, len(origins))
    return Backtest(np.array(origins), values, observed, notices, means)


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
