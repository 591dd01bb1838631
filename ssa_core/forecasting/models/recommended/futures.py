"""Drawing the errors of a forecast, with their dependence from step to step and among series."""

from functools import lru_cache

import numpy as np

from ....arrays import Array, frozen, mean, ratio, std

_NORMAL_ERRORS = 20  # with as many past errors as this, half of a draw's variance is normal noise
_FEW_STEPS = 200  # up to which a product with a matrix is quicker than the FFT


def drawn_errors(
    innovations: Array, variance: Array, freedom: Array, paths: int, random: np.random.Generator
) -> Array:
    """Paths × steps × series, of the scale `variance`, with Student's tails for its `freedom`.

    A linear model's error is Σ ψⱼ·eₜ₋ⱼ, so ψⱼ² is the rise in its variance at step j.
    """
    steps = len(variance)
    reached = np.maximum.accumulate(variance, axis=0)
    responses = np.sqrt(np.diff(reached, axis=0, prepend=0))
    shocks = _shocks(innovations, (paths, steps), random)
    errors = _convolved(shocks, responses)
    strata = np.column_stack([_chi_squared(float(each), paths) for each in freedom])
    chi_squared = strata[random.permutation(paths), None]
    return np.asarray(errors * np.sqrt(ratio(variance, reached) * freedom / chi_squared))


def _convolved(shocks: Array, responses: Array) -> Array:
    steps = len(responses)
    if steps > _FEW_STEPS:
        from scipy.signal import fftconvolve

        return np.asarray(fftconvolve(shocks, responses[None], axes=1)[:, :steps])
    later = np.arange(steps) - np.arange(steps)[:, None]
    matrices = np.triu(responses.T[:, later])  # series × the shock's step × the error's
    return np.asarray(np.ascontiguousarray(shocks.transpose(2, 0, 1)) @ matrices).transpose(1, 2, 0)


@lru_cache(maxsize=512)
def _chi_squared(freedom: float, paths: int) -> Array:
    """Evenly spaced quantiles. Series of one length share them."""
    from scipy.special import chdtri

    return frozen(chdtri(freedom, (np.arange(paths) + 0.5) / paths))


def _shocks(innovations: Array, shape: tuple[int, int], random: np.random.Generator) -> Array:
    """Of unit variance: past innovations, from one time for all the series that have one then."""
    standard = ratio(innovations - mean(innovations), std(innovations))
    known = ~np.isnan(standard)
    shocks = standard[random.integers(len(standard), size=shape)]
    for at in np.flatnonzero(known.any(axis=0) & np.isnan(shocks).any(axis=(0, 1))):
        absent = np.isnan(shocks[..., at])
        shocks[absent, at] = random.choice(standard[known[:, at], at], absent.sum())
    normal = _NORMAL_ERRORS / (_NORMAL_ERRORS + known.sum(axis=0))
    noise = random.standard_normal(shocks.shape)
    return np.asarray(np.sqrt(1 - normal) * np.nan_to_num(shocks) + np.sqrt(normal) * noise)
