"""Which model did best on a series out of sample, and whether by more than chance."""

from dataclasses import dataclass

import numpy as np

from ...forecasting.measures import diebold_mariano, on_common_ground, origins_for_test
from ..analysis import Analysis
from .leaderboard import chosen_backtests, leaderboard


@dataclass(frozen=True)
class Lead:
    """The lowest RMSE of `count` models against a rival's. `pvalue` is NaN where there is no test."""

    best: str
    rival: str
    rmse: float
    rival_rmse: float
    count: int
    pvalue: float
    origins: int
    origins_needed: int
    alike: bool


def lead(analysis: Analysis, shown: str, channel: int) -> Lead | None:
    """Over the model shown, or else the recommended one, or else the runner-up.

    None where under two models could be scored. Any of the others might have come first by luck,
    so against a rival named beforehand the p-value is multiplied by their number (Bonferroni).
    The runner-up is the hardest rival, and needs no such allowance.
    """
    series = analysis.record.names[channel]
    errors = {
        standing.model: float(standing.rmse)
        for standing in leaderboard(analysis)
        if standing.series == series and np.isfinite(standing.rmse)
    }
    if len(errors) < 2:
        return None
    best, *others = errors
    named = [name for name in (shown, "recommended") if name in others]
    rival = (named or others)[0]
    runs = chosen_backtests(analysis, True)
    misses = [(runs[name].forecasts - runs[name].observed)[..., [channel]] for name in errors]
    common = dict(zip(errors, on_common_ground(misses), strict=True))
    ours, theirs = common[best][..., 0], common[rival][..., 0]
    pvalue = diebold_mariano(ours, theirs)[1] * (len(others) if named else 1)
    return Lead(
        best,
        rival,
        errors[best],
        errors[rival],
        len(errors),
        float(np.minimum(pvalue, 1)),
        origins=int((~np.isnan(ours)).any(axis=1).sum()),
        origins_needed=origins_for_test(ours.shape[1]),
        alike=np.allclose(ours, theirs, rtol=1e-9, atol=0, equal_nan=True),
    )
