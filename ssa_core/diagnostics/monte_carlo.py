"""Monte Carlo SSA: which components are stronger than red noise would make them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, mean, ratio
from ..grouping.red_noise import RedNoise, fit_red_noise
from ..linalg.periodogram import lagged_products
from ..progress import tracked
from ..ssa.decomposition import Decomposition, expansion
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
    from scipy.signal import lfilter

    require("red noise", expansion(d).traits)
    values, units = expansion(d).embedding.channels.values, expansion(d).embedding.units
    excess, noise = _excess(d)
    phi = np.array([model.phi for model in noise])
    level, spread = mean(values / units), np.sqrt([model.variance for model in noise])
    shocks = np.nan_to_num((values / units - level)[1:] - phi * (values / units - level)[:-1])
    shocks = ratio(shocks, np.linalg.norm(shocks, axis=0))
    strengths, axes = np.linalg.eigh(shocks.T @ shocks)
    mixing = spread * (axes * np.sqrt(np.maximum(strengths, 0))).T
    random = np.random.default_rng(seed)

    def largest_excess(_: int) -> float:
        white = random.standard_normal(values.shape) @ mixing
        white[0] /= np.sqrt(1 - phi**2)  # so that it starts stationary
        red = np.column_stack([lfilter([1], [1, -a], x) for a, x in zip(phi, white.T, strict=True)])
        return float(_excess(decompose((level + red) * units + 0 * values))[0].max(initial=0))

    null = np.sort(tracked("Decomposing red noise", range(surrogates), largest_excess))
    pvalues = (1 + (null >= excess[:, None]).sum(axis=1)) / (surrogates + 1)
    return RedNoiseTest(
        excess, pvalues, float(null[-max(1, int(LEVEL * (surrogates + 1)))]), phi.tolist()
    )


def _excess(d: Decomposition) -> tuple[Array, list[RedNoise]]:
    embedding, vectors = expansion(d).embedding, expansion(d).triples.left
    values, matrix = embedding.channels.values, embedding.trajectory
    noise = [fit_red_noise(x) for x in (values / embedding.units).T]
    observed = (
        matrix.over(embedding.to_line(values - mean(values))).multiply_transposed(vectors) ** 2
    ).sum(axis=1)
    lag = np.arange(vectors.shape[1])
    windows = np.bincount(matrix.starts // len(values), minlength=len(noise))
    covariance = sum(
        k * m.variance / (1 - m.phi**2) * m.phi**lag for k, m in zip(windows, noise, strict=True)
    )
    expected = lagged_products(vectors, len(lag)) @ (covariance * np.where(lag, 2, 1))
    return ratio(observed, np.maximum(expected, 1e-24 * matrix.energy)), noise
