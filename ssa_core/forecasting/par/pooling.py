"""What one autoregression for all seasons still lets vary with the season, smoothly."""

from dataclasses import replace

import numpy as np

from ...arrays import Array, ratio
from ...seasons.calendar import Seasons
from ...seasons.harmonics import smooth
from .equations import complete_rows
from .fit import Coefficients

_TURNS_TO_VARY = 10  # of the main cycle, from which the first lag may change with the season
_BY_CHANCE = 13.8  # χ² with two degrees of freedom passes this once in a thousand


def stable(phi: Array) -> Array:
    """With every root drawn in by the same factor, where the largest lies outside the unit circle."""
    lags = phi.shape[-1]
    companion = np.zeros((*phi.shape, lags))
    companion[..., 0, :] = phi
    companion[..., 1:, :-1] = np.eye(lags - 1)
    growth = np.abs(np.linalg.eigvals(companion)).max(axis=-1, keepdims=True)
    return phi / np.maximum(growth, 1) ** np.arange(1, lags + 1)


def spread_over_seasons(
    model: Coefficients, z: Array, observed: Array, seasons: Seasons
) -> Coefficients:
    """A model of one group as one of every season, with the noise's variance following the cycle."""
    width, count, n = z.shape[1], seasons.main.n_seasons, len(z)
    every = {
        name: np.array(np.broadcast_to(value, (width, count, *value.shape[2:])))
        for name, value in vars(model).items()
    }
    model = replace(model, **every)
    if count == 1:
        return model
    angles = 2 * np.pi * np.arange(count) / count
    turning, season = np.c_[np.cos(angles), np.sin(angles)], seasons.of(0, n)
    for at, x in enumerate(np.nan_to_num(z).T):
        complete, _ = complete_rows(observed[:, at], int(model.orders[at].max(initial=1)))
        if complete.sum() < 50:
            continue
        errors = x - model.intercept[at, 0]
        errors[1:] -= np.convolve(x, model.weights[at].mean(axis=0))[: n - 1]
        errors, before, when = errors[complete], np.roll(x, 1)[complete], season[complete]
        if n >= _TURNS_TO_VARY * seasons.period and model.orders[at].min() > 0:
            change = turning @ _if_significant(before[:, None] * turning.take(when, axis=0), errors)
            errors = errors - change[when] * before
            model.phi[at, :, 0] += change
            model.weights[at, :, 0] += change
        squares = np.bincount(when, errors**2, count)
        shape = smooth(squares, np.bincount(when, minlength=count), log=True)
        model.noise_variance[at] *= ratio(shape, np.mean(errors**2), 1)
    return model


def _if_significant(regressors: Array, errors: Array) -> Array:
    """The least-squares weights, or zeros. White's test is used, since floods have heavy tails."""
    scores = regressors * errors[:, None]
    moment = scores.sum(axis=0)
    if moment @ np.linalg.pinv(scores.T @ scores) @ moment < _BY_CHANCE:
        return np.zeros(regressors.shape[1])
    return np.linalg.pinv(regressors.T @ regressors) @ moment
