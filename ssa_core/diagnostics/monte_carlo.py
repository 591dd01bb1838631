"""Monte Carlo SSA: which components are stronger than red noise would make them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import fft

from ..arrays import Array, mean, ratio
from ..grouping.observations import fit_observed_red_noise
from ..grouping.red_noise import RedNoise
from ..linalg.periodogram import lagged_products
from ..progress import tracked
from ..series.channels import Channels, inner_gaps
from ..ssa.decomposition import Decomposition, expansion
from ..ssa.expansion import Expansion
from ..ssa.suitability import require
from ..text.translation import tr
from .surrogates import simulator

LEVEL = 0.05


@dataclass(frozen=True, eq=False)
class RedNoiseTest:
    """`excess` is each component's variance over what red noise gives along the same vector.

    `pvalues` allow for all components being tested: each is set against the largest excess of
    every surrogate. Above `threshold`, a component is significant at 5%.
    """

    excess: Array
    pvalues: Array
    threshold: float
    phi: list[float]

    @property
    def significant(self) -> list[int]:
        return (np.flatnonzero(self.pvalues <= LEVEL) + 1).tolist()


def red_noise_test(
    x: Any,
    decompose: Callable[[Array], Decomposition],
    surrogates: int = 99,
    seed: int = 0,
) -> RedNoiseTest:
    """Every surrogate has the gaps of x, and is filled, decomposed and fitted just as x is.

    `decompose` takes time × channel with NaN at the gaps, and fills them if they are to be filled.
    Projecting surrogates on the data's own vectors would be quicker, but those vectors were
    chosen to favour the data, and pure noise would pass far too often.
    """
    observed = Channels.of(x).values
    terms = expansion(decompose(observed))
    require("red noise", terms.traits)
    excess, noise = _excess(terms, observed)
    simulate = simulator(observed, np.random.default_rng(seed))

    def largest_excess(_: int) -> float:
        surrogate = simulate()
        return float(_excess(expansion(decompose(surrogate)), surrogate)[0].max(initial=0))

    null = np.sort(tracked(tr("Decomposing red noise"), range(surrogates), largest_excess))
    pvalues = (1 + (null >= excess[:, None]).sum(axis=1)) / (surrogates + 1)
    in_tail = max(1, int(LEVEL * (surrogates + 1)))
    return RedNoiseTest(excess, pvalues, float(null[-in_tail]), [model.phi for model in noise])


def _excess(terms: Expansion, observed: Array) -> tuple[Array, list[RedNoise]]:
    """The variance along each left vector over red noise's, and each channel's fitted noise.

    Filled values have no part in either: a gap holds what the noise itself would expect there.
    """
    embedding, vectors = terms.embedding, terms.triples.left
    matrix, lag = embedding.trajectory, np.arange(vectors.shape[1])
    values = observed / embedding.units
    noise = [fit_observed_red_noise(x) for x in values.T]
    weights = matrix.weights.reshape(len(noise), -1)
    windows = np.bincount(matrix.starts // len(values), minlength=len(noise))

    anomalies = (values - mean(values)).T
    covariance = np.zeros(len(lag))  # summed over all windows
    for channel, model in enumerate(noise):
        anomalies[channel], unknown = _bridged(
            anomalies[channel], model.phi, weights[channel], len(lag)
        )
        complete = windows[channel] * model.variance / (1 - model.phi**2) * model.phi**lag
        covariance += complete * (1 - unknown)
    centred = matrix.over(np.nan_to_num(anomalies.ravel()))
    found = (centred.multiply_transposed(vectors) ** 2).sum(axis=1)
    # uᵀ C u for a Toeplitz C, where each lag but 0 lies on both sides of the diagonal.
    expected = lagged_products(vectors, len(lag)) @ (covariance * np.where(lag, 2, 1))
    return ratio(found, np.maximum(expected, 1e-24 * matrix.energy)), noise


def _bridged(x: Array, phi: float, weights: Array, lags: int) -> tuple[Array, Array]:
    """An AR(1)'s expectation in the inner gaps, and the share of each lag's covariance that it lacks.

    `weights` say in how many windows each point lies.
    """
    times, gaps = np.flatnonzero(~np.isnan(x)), np.flatnonzero(inner_gaps(x[:, None]))
    place = np.searchsorted(times, gaps)
    before, after = times[place - 1], times[place]
    left, right = phi ** (gaps - before), phi ** (after - gaps)
    across = 1 - (left * right) ** 2
    bridged = x.copy()
    bridged[gaps] = (left * (1 - right**2) * x[before] + right * (1 - left**2) * x[after]) / across

    # The errors at two points of one gap covary by a factor for each point's distance from its end.
    unknown = np.zeros(lags)
    if len(gaps):
        root = np.sqrt(weights[gaps] / weights.sum())
        opening, closing = root * (1 - left**2) / across, root * (1 - right**2)
        lengths = after - before - 1
        for length in np.unique(lengths):
            first, second = (
                part[lengths == length].reshape(-1, length) for part in (opening, closing)
            )
            spectrum = (fft.rfft(first, 2 * length).conj() * fft.rfft(second, 2 * length)).sum(
                axis=0
            )
            reach = min(length, lags)
            unknown[:reach] += fft.irfft(spectrum)[:reach]
    return bridged, unknown
