"""Red noise that looks like the data in all but their cycles."""

from collections.abc import Callable

import numpy as np

from ..arrays import Array, mean, ratio
from ..grouping.observations import Observations, fit_observed_red_noise

_TIE_ROUNDS = 60


def simulator(values: Array, random: np.random.Generator) -> Callable[[], Array]:
    """Draws time × channel with the gaps, distributions and cross-correlations of `values`.

    Skew may come from a transformation of an AR(1) or from its shocks, and a draw has both: the
    AR(1) of the normal scores is driven by their own shocks, and then given the data's values,
    rank for rank. On normal data neither step changes much.
    """
    from scipy.signal import lfilter

    (for_ties,) = random.spawn(1)
    scores = np.column_stack([_normal_scores(x, for_ties) for x in values.T])
    phi = np.array([fit_observed_red_noise(x).phi for x in scores.T])
    shocks = np.full(values.shape, np.nan)
    for channel, x in enumerate(scores.T):
        seen = Observations.of(x)
        shocks[seen.times, channel] = seen.own_shocks(phi[channel])
    mix = mixing(shocks)

    def simulate() -> Array:
        white = random.standard_normal(values.shape) @ mix
        drawn = np.full(values.shape, np.nan)
        for channel, a in enumerate(phi):
            known = ~np.isnan(values[:, channel])
            driving = _distributed_as(shocks[known, channel], white[:, channel])
            driving -= driving.mean()
            driving[0] /= np.sqrt(1 - a**2)  # so that it starts stationary
            red = lfilter([1], [1, -a], driving)
            drawn[known, channel] = _distributed_as(values[known, channel], red[known])
        return drawn

    return simulate


def _normal_scores(x: Array, random: np.random.Generator) -> Array:
    """The normal quantile of each value's rank. NaN stay.

    Equal values, such as the zeros of dry spells, hide how the series ran among them. They are
    ranked by repeated draws from what their neighbours suggest, which keeps the persistence.
    """
    from scipy.special import ndtri

    known = ~np.isnan(x)
    values = x[known]
    n = len(values)
    quantiles = ndtri((np.arange(n) + 0.5) / n)
    scores, guess = np.empty(n), random.standard_normal(n)
    for turn in range(_TIE_ROUNDS if len(np.unique(values)) < n else 1):
        scores[np.lexsort((guess, values))] = quantiles
        phi = ratio(scores[1:] @ scores[:-1], scores @ scores)
        neighbours = np.r_[0, scores[:-1]] + np.r_[scores[1:], 0]
        drawn = (phi * neighbours + np.sqrt(1 - phi**4) * random.standard_normal(n)) / (1 + phi**2)
        # Neighbours are never drawn at once, since each is drawn given the other.
        guess = np.where(np.arange(n) % 2 == turn % 2, drawn, scores)
    result = np.full(len(x), np.nan)
    result[known] = scores
    return result


def _distributed_as(sample: Array, x: Array) -> Array:
    """The sample's quantiles, in the order of x's ranks."""
    result = np.empty(len(x))
    result[np.argsort(x)] = np.sort(sample)[
        (2 * np.arange(len(x)) + 1) * len(sample) // (2 * len(x))
    ]
    return result


def mixing(shocks: Array) -> Array:
    """The matrix that gives independent normal columns the correlations of these."""
    known = (~np.isnan(shocks)).astype(float)
    centred = np.nan_to_num(shocks - mean(shocks))
    energy = (centred**2).T @ known  # of each channel, at the times that it shares with another
    correlations = ratio(centred.T @ centred, np.sqrt(energy * energy.T))
    strengths, axes = np.linalg.eigh(correlations)
    return np.asarray((axes * np.sqrt(np.maximum(strengths, 0))).T)
