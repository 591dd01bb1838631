"""Drawing the errors of a forecast, with their dependence from step to step and among series."""

import numpy as np

from ....arrays import Array, mean, ratio, std

_NORMAL_ERRORS = 20  # with as many past errors as this, half of a draw's variance is normal noise


def drawn_errors(
    innovations: Array, variance: Array, freedom: Array, paths: int, random: np.random.Generator
) -> Array:
    """Paths × steps × series, of the scale `variance`, with Student's tails for its `freedom`.

    A linear model's error is Σ ψⱼ·eₜ₋ⱼ, so ψⱼ² is the rise in its variance at step j.
    """
    from scipy.signal import fftconvolve
    from scipy.special import chdtri

    steps = len(variance)
    reached = np.maximum.accumulate(variance, axis=0)
    responses = np.sqrt(np.diff(reached, axis=0, prepend=0))
    shocks = _shocks(innovations, (paths, steps), random)
    errors = fftconvolve(shocks, responses[None], axes=1)[:, :steps]
    chi_squared = chdtri(freedom, (random.permutation(paths)[:, None, None] + 0.5) / paths)
    return np.asarray(errors * np.sqrt(ratio(variance, reached) * freedom / chi_squared))


def _shocks(innovations: Array, shape: tuple[int, int], random: np.random.Generator) -> Array:
    """Of unit variance: past innovations, from one time for all the series that have one then."""
    standard = ratio(innovations - mean(innovations), std(innovations))
    known = ~np.isnan(standard)
    shocks = standard[random.integers(len(standard), size=shape)]
    for at in np.flatnonzero(known.any(axis=0)):
        absent = np.isnan(shocks[..., at])
        shocks[absent, at] = random.choice(standard[known[:, at], at], absent.sum())
    normal = _NORMAL_ERRORS / (_NORMAL_ERRORS + known.sum(axis=0))
    noise = random.standard_normal(shocks.shape)
    return np.asarray(np.sqrt(1 - normal) * np.nan_to_num(shocks) + np.sqrt(normal) * noise)
