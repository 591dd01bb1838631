"""The seasonal means and spreads of a record too short to take each season's at face value."""

import numpy as np

from ...arrays import Array, magnitude, ratio
from ...seasons.harmonics import smooth

_PRIOR_YEARS = 8  # the weight of the smooth curve, against that of a season's own spread


def profile(observed: Array, season: Array, period: int, trending: bool) -> tuple[Array, Array]:
    """Of one series with NaN for gaps: the mean and the standard deviation of each season."""
    rows = np.flatnonzero(~np.isnan(observed))
    unit = float(magnitude(observed))
    x, season = observed[rows] / unit, season[rows]
    counts = np.bincount(season, minlength=period)

    def by_season(values: Array) -> Array:
        return ratio(np.bincount(season, values, period), counts, values.mean())

    means = by_season(x)
    variances = by_season((x - means[season]) ** 2)
    varies = variances > 1e-26  # less is rounding
    if trending:
        # A trend would pass for a sawtooth, rising through each cycle.
        t = rows - rows.mean()
        within = t - by_season(t)[season]
        means = means - varies * by_season(t) * ratio(within @ x, within @ within)
        spreads = _under_trend(x, season, means)
    else:
        curve = smooth(variances * counts, counts * varies, harmonics=2, log=True)
        spreads = np.sqrt((counts * variances + _PRIOR_YEARS * curve) / (counts + _PRIOR_YEARS))
    return unit * means, unit * spreads * varies


def _under_trend(x: Array, season: Array, means: Array) -> Array:
    """One spread for all seasons or, where the swing grows with the level, one in step with the mean."""
    anomalies = x - means[season]
    shapes = [np.ones(len(means))]
    if x.min() > 0 and means.min() > 0:
        shapes.append(means / means.mean())

    def roughness(shape: Array) -> float:
        steps = np.diff(anomalies / shape[season]) * shape[season[1:]]
        return float(steps @ steps)

    shape = min(shapes, key=roughness)
    return np.asarray(shape * np.std(anomalies / shape[season]))
