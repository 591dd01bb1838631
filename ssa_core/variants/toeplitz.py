"""Toeplitz SSA: for a stationary series, the left vectors come from its autocovariances."""

import numpy as np

from ..arrays import Array, mean
from ..linalg.periodogram import lagged_products
from ..linalg.solvers import Eigentriples, Solver, fix_signs, solve
from ..ssa.embedding import Embedding
from ..ssa.expansion import Expansion
from ..ssa.trajectory import Trajectory
from ..text.kinds.decomposition import TOEPLITZ_ON_TREND
from ..text.notices import Notice

_ALL_EIGENVECTORS = 1000  # up to this window, they are all ranked by σ
_TRENDING = 0.2  # the share of variance in a parabola
_BY_CHANCE = 13.8  # χ² with two degrees of freedom passes this once in a thousand


def toeplitz(embedding: Embedding, count: int, solver: Solver) -> Expansion:
    """Component i is uᵢ uᵢᵀ X, with uᵢ an eigenvector of the matrix of autocovariances."""
    matrix = embedding.trajectory
    values = embedding.channels.values / embedding.units
    left = _eigenvectors(_autocovariances(values, matrix.shape[0]), count, solver)

    sigma = np.empty(len(left))
    for at in matrix.batches(len(left)):
        sigma[at] = np.linalg.norm(matrix.multiply_transposed(left[at]), axis=1)
    kept = np.argsort(-sigma, kind="stable")[:count]
    kept = kept[sigma[kept] > 1e-13 * np.sqrt(matrix.energy)]
    sigma, left = sigma[kept], left[kept]
    right = matrix.multiply_transposed(left) / sigma[:, None]
    fix_signs(left, right)
    notices = _trend_notices(embedding, values)
    return Expansion(embedding, Eigentriples(sigma, left, right), notices=notices)


def _autocovariances(values: Array, lags: int) -> Array:
    """c(k), the mean of x(t) x(t + k) over all channels, for k = 0..lags − 1."""
    pairs = (~np.isnan(values)).sum(axis=0)[:, None] - np.arange(lags)
    products = lagged_products(np.nan_to_num(values).T, lags)
    return products.sum(axis=0) / pairs.sum(axis=0)


def _eigenvectors(c: Array, count: int, solver: Solver) -> Array:
    """As rows, those of the Toeplitz matrix c(|i − j|): all, or twice the `count` wanted."""
    lag = np.arange(len(c))
    if len(c) <= _ALL_EIGENVECTORS and solver != "lanczos":
        return np.linalg.eigh(c[np.abs(lag[:, None] - lag)])[1].T
    # With its columns reversed it is a Hankel matrix, with the same left vectors.
    hankel = Trajectory(np.r_[c[:0:-1], c], lag, lag)
    return solve(hankel, 2 * count, solver).left


def _trend_notices(embedding: Embedding, values: Array) -> tuple[Notice, ...]:
    """One for each of several named series that trends; otherwise one for all."""
    trending = [channel for channel, x in enumerate(values.T) if _has_trend(x)]
    names = embedding.channels.columns
    if names is not None and len(names) > 1:
        return tuple(TOEPLITZ_ON_TREND(str(names[channel])) for channel in trending)
    return (TOEPLITZ_ON_TREND(),) if trending else ()


def _has_trend(x: Array) -> bool:
    x = x[~np.isnan(x)] - mean(x)
    parabola = np.linalg.qr(np.vander(np.linspace(-1, 1, len(x)), 3))[0]
    explained = ((x @ parabola) ** 2).sum()
    share = max(_TRENDING, _BY_CHANCE / len(x))
    return bool(explained > share * (x @ x + 1e-20))
