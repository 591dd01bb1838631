"""Normal scores for dry values, of which only an upper limit is known."""

import numpy as np

from ...arrays import Array, ratio

_SWEEPS = 60
_RIDGE = 0.02  # keeps the noise's covariance invertible where two series are alike


def uncensored(scores: Array, dry: Array) -> Array:
    """Time × series, with each dry score drawn from under its limit, given those around it.

    One score for all of a season's dry values would weaken every correlation, and shorten the
    droughts. This is Gibbs sampling under AR(1) with correlated noise, refitted at each sweep.
    The draws are part of the fit, and so do not depend on the scenarios' seed.
    """
    from scipy.special import log_ndtr, ndtri_exp

    if not dry.any():
        return scores
    random = np.random.default_rng(0)

    def under(limit: Array, mean: Array | float, spread: float) -> Array:
        chance = log_ndtr((limit - mean) / spread) - random.exponential(size=len(limit))
        return mean + spread * ndtri_exp(chance)

    z = np.nan_to_num(scores)
    z[dry] = under(scores[dry], 0, 1)
    z = np.pad(z, ((1, 1), (0, 0)))
    for _ in range(_SWEEPS):
        lag1 = ratio((z[1:] * z[:-1]).sum(axis=0), (z**2).sum(axis=0))
        noise = z[1:] - lag1 * z[:-1]
        covariance = noise.T @ noise / len(noise)
        precision = np.linalg.inv(covariance + np.diag(_RIDGE * np.diag(covariance) + 1e-9))
        for at in np.flatnonzero(dry.any(axis=0)):
            curvature = precision[at, at] * (1 + lag1[at] ** 2)
            for parity in (0, 1):  # rows that are not neighbours can be drawn together
                rows = 2 * np.flatnonzero(dry[parity::2, at]) + parity
                slope = (noise[rows] - lag1[at] * noise[rows + 1]) @ precision[at]
                mean = z[rows + 1, at] - slope / curvature
                z[rows + 1, at] = under(scores[rows, at], mean, curvature**-0.5)
                noise[:, at] = z[1:, at] - lag1[at] * z[:-1, at]
    return np.where(dry, z[1:-1], scores)
