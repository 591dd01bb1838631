"""Whether a series has a trend, which Yule-Walker's estimates assume it has not."""

import numpy as np

from ...arrays import Array, ratio
from ...seasons.climate import climate_of
from ...text.kinds.par import TREND
from ...text.notices import Notice
from ..past import Past
from .fit import ParFit

_TREND_SHARE = 0.6  # of the anomalies' variance, in a straight line


def fit_notices(fit: ParFit) -> tuple[Notice, ...]:
    """What the guards did, and whether the model suits the series."""
    return fit.guards + _trends(fit.past, fit.z)


def trend_notices(past: Past) -> tuple[Notice, ...]:
    return _trends(past, climate_of(past.observed, past.seasons).standardised(past.values))


def _trends(past: Past, z: Array) -> tuple[Notice, ...]:
    """For the series whose standardised anomalies lie mostly along a straight line."""
    known = ~np.isnan(past.observed).T
    z, t = np.where(known, z.T, 0), known * np.arange(len(z))
    t = known * (t - ratio(t.sum(axis=1), known.sum(axis=1))[:, None])
    share = ratio(np.vecdot(z, t) ** 2, np.vecdot(z, z) * np.vecdot(t, t))
    return past.notices(TREND, share > _TREND_SHARE)
