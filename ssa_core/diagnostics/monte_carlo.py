"""Monte Carlo SSA: which components are stronger than red noise would make them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, mean, ratio
from ..grouping.red_noise import RedNoise, fit_red_noise
from ..linalg.periodogram import lagged_products
from ..progress import tracked
from ..ssa.decomposition import Decomposition, expansion
from ..ssa.embedding import Embedding
from ..ssa.expansion import Expansion
from ..ssa.suitability import require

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
    d: Decomposition,
    decompose: Callable[[Array], Decomposition],
    surrogates: int = 99,
    seed: int = 0,
) -> RedNoiseTest:
    """Every surrogate is decomposed and fitted just as the data were.

    Projecting surrogates on the data's own vectors would be quicker, but those vectors were
    chosen to favour the data, and pure noise would pass far too often.
    """
    terms = expansion(d)
    require("red noise", terms.traits)
    excess, noise = _excess(terms)
    simulate = _simulator(terms.embedding, noise, np.random.default_rng(seed))

    def largest_excess(_: int) -> float:
        surrogate = expansion(decompose(simulate()))
        return float(_excess(surrogate)[0].max(initial=0))

    null = np.sort(tracked("Decomposing red noise", range(surrogates), largest_excess))
    pvalues = (1 + (null >= excess[:, None]).sum(axis=1)) / (surrogates + 1)
    in_tail = max(1, int(LEVEL * (surrogates + 1)))
    return RedNoiseTest(excess, pvalues, float(null[-in_tail]), [model.phi for model in noise])


def _simulator(
    embedding: Embedding, noise: list[RedNoise], random: np.random.Generator
) -> Callable[[], Array]:
    """Draws red noise with the data's levels and gaps, and their correlation between channels."""
    from scipy.signal import lfilter

    values = embedding.channels.values / embedding.units
    phi = np.array([model.phi for model in noise])
    level, spread = mean(values), np.sqrt([model.variance for model in noise])
    anomalies = values - level
    shocks = np.nan_to_num(anomalies[1:] - phi * anomalies[:-1])
    shocks = ratio(shocks, np.linalg.norm(shocks, axis=0))
    strengths, axes = np.linalg.eigh(shocks.T @ shocks)
    mixing = spread * (axes * np.sqrt(np.maximum(strengths, 0))).T

    def simulate() -> Array:
        white = random.standard_normal(values.shape) @ mixing
        white[0] /= np.sqrt(1 - phi**2)  # so that it starts stationary
        red = np.column_stack([lfilter([1], [1, -a], x) for a, x in zip(phi, white.T, strict=True)])
        return np.where(np.isnan(values), np.nan, (level + red) * embedding.units)

    return simulate


def _excess(terms: Expansion) -> tuple[Array, list[RedNoise]]:
    """The variance along each left vector over red noise's, and each channel's fitted noise."""
    embedding, vectors = terms.embedding, terms.triples.left
    values, matrix = embedding.channels.values, embedding.trajectory
    noise = [fit_red_noise(x) for x in (values / embedding.units).T]
    centred = matrix.over(embedding.to_series(values - mean(values)))
    observed = (centred.multiply_transposed(vectors) ** 2).sum(axis=1)

    lag = np.arange(vectors.shape[1])
    windows = np.bincount(matrix.starts // len(values), minlength=len(noise))
    covariance = np.zeros(len(lag))  # summed over all windows
    for count, model in zip(windows, noise, strict=True):
        covariance += count * model.variance / (1 - model.phi**2) * model.phi**lag
    # uᵀ C u for a Toeplitz C, where each lag but 0 lies on both sides of the diagonal.
    expected = lagged_products(vectors, len(lag)) @ (covariance * np.where(lag, 2, 1))
    return ratio(observed, np.maximum(expected, 1e-24 * matrix.energy)), noise
