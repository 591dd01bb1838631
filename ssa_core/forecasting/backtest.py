"""Out-of-sample forecasts from rolling origins."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, mean
from ..errors import whole_number
from ..progress import tracked
from ..text.notices import Notice
from .bands import covered, crps, limits_of
from .calibration import TRIAL_PATHS, calibration, within_range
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
        return mean(np.concatenate(list(self.covered), axis=1), axis=1)

    @property
    def targets(self) -> Array:
        """Origin × step: the row that each forecast is for."""
        return np.asarray(self.origins[:, None] + np.arange(self.forecasts.shape[1]))


def backtest(record: Record, model: Model, origins: Sequence[int], horizon: int = 1) -> Backtest:
    """At each origin the model gets the past alone, with its gaps filled from the past alone."""
    horizon = whole_number("horizon", horizon, 1, 10_000)
    trials = tracked(
        "Refitting at each origin", origins, lambda n: trial(record, model, n, horizon)
    )
    return _gathered(record, origins, trials)


def backtest_with_bands(
    record: Record, model: Model, origins: Sequence[int], horizon: int, seed: int
) -> Backtest:
    """As `backtest`, scoring the distributions too. Each is calibrated on its own past alone."""
    observed = record.after(origins, horizon)

    def check(at: int) -> tuple[Trial, Array, Array]:
        made = trial(record, model, origins[at], horizon, TRIAL_PATHS, seed)
        quantiles = made.quantiles
        if not np.isnan(made.values).all():
            quantiles = calibration(record, model, origins[at], horizon, seed).applied(
                quantiles, made.values
            )
            past, usable = record.until(origins[at], record.points_needed)
            quantiles[..., usable] = within_range(quantiles[..., usable], past)
        return made, crps(quantiles, observed[at]), covered(limits_of(quantiles), observed[at])

    trials, scores, inside = zip(
        *tracked("Refitting at each origin", range(len(origins)), check), strict=True
    )
    return replace(
        _gathered(record, origins, trials), crps=np.array(scores), covered=np.array(inside)
    )


def _gathered(record: Record, origins: Sequence[int], trials: Sequence[Trial]) -> Backtest:
    values, means = (
        np.array([one.values for one in trials]),
        np.array([one.means for one in trials]),
    )
    raised = Counter(notice for one in trials for notice in one.notices)
    notices = _commonest(raised, record.names, len(origins))
    return Backtest(
        np.array(origins), values, record.after(origins, values.shape[1]), notices, means
    )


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
