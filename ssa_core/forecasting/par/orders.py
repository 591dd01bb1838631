"""Choosing each season's order. Arrays run series × season × lag."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from ...arrays import Array

OrderRule = Literal["pacf", "aic", "bic", "newave"]

_Z_CRITICAL = 1.96


def band(years: Array) -> Array:
    """The 95% band of a periodic ACF or PACF. Its variance is one over the number of years."""
    return np.asarray(_Z_CRITICAL / np.sqrt(years))


def last_significant(pacf: Array, years: Array, ceiling: Array) -> Array:
    """The last lag up to `ceiling` whose PACF reaches the band, or else 1."""
    lag = np.arange(1, pacf.shape[2] + 1)
    significant = (np.abs(pacf) >= band(years)[:, None, None]) & (lag <= ceiling[..., None])
    return np.maximum((significant * lag).max(axis=2), 1)


def by_criterion(variances: Array, counts: Array, ceiling: Array, rule: OrderRule) -> Array:
    """The order from 0 that minimises n ln(noise variance) + 2p (AIC) or + p ln n (BIC)."""
    order, n = np.arange(variances.shape[2]), np.maximum(counts, 1)[..., None]
    cost = n * np.log(np.maximum(variances, 1e-300)) + order * (2 if rule == "aic" else np.log(n))
    return np.where(order <= ceiling[..., None], cost, np.inf).argmin(axis=2)


def impulse_weights(gains: Array, lags: int) -> Array:
    """w(k), k = 0..lags: how much a shock k steps back still moves each season."""
    width, period, order = gains.shape
    # By the season of the shock, its effect so many steps later, after `order` zeros.
    effects = np.zeros((width, period, order + lags + 1))
    effects[..., order] = 1
    twice = np.tile(gains[..., ::-1], (1, 2, 1))
    for k in range(1, lags + 1):
        reached = twice[:, k % period : k % period + period]
        np.vecdot(reached, effects[..., k : k + order], out=effects[..., order + k])
    lag = np.arange(lags + 1)
    return effects[:, (np.arange(period)[:, None] - lag) % period, order + lag]


def reduced(pacf: Array, years: Array, ceiling: Array, gains: Callable[[Array], Array]) -> Array:
    """NEWAVE's rule: lower the orders until no past season contributes negatively."""
    lag = np.arange(pacf.shape[2] + 1)
    while True:
        orders = last_significant(pacf, years, ceiling)
        weights = impulse_weights(gains(orders), pacf.shape[2])
        negative = (orders > 1) & ((weights < 0) & (lag <= orders[..., None])).any(axis=2)
        if not negative.any():
            return orders
        ceiling = np.where(negative, orders - 1, ceiling)


def growth(gains: Array) -> Array:
    """By series: the factor by which the fastest solution grows in a step, over a whole cycle."""
    width, period, lags = gains.shape
    state = np.tile(np.eye(lags), (width, 1, 1))
    for season in range(period):
        state = np.concatenate([gains[:, season, None] @ state, state[:, :-1]], axis=1)
    return np.asarray(np.abs(np.linalg.eigvals(state)).max(axis=1) ** (1 / period))
