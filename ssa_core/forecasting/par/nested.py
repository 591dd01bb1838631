"""Regressions of every order at once."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, ratio

# A regressor of which less than this share of variance is new is a copy of those before it.
_SINGULAR = 1e-10


@dataclass(frozen=True, eq=False)
class NestedFits:
    """The regressions on the first 1, 2, … regressors, all from one Cholesky factor R = L Lᵀ."""

    lower: Array
    projected: Array  # L⁻¹ r; zero from the first regressor that is not usable
    usable: Array  # how many regressors come before the system turns singular

    @classmethod
    def of(cls, matrix: Array, target: Array) -> "NestedFits":
        """`matrix` holds the regressors' correlations, and `target` theirs with z(t)."""
        size = target.shape[-1]
        lower = np.concatenate([matrix, target[..., None, :]], axis=-2)
        regular = np.ones(target.shape[:-1], dtype=bool)
        usable = np.zeros(regular.shape, dtype=int)
        for k in range(size):
            column = lower[..., k:, k] - np.einsum(
                "...ij,...j", lower[..., k:, :k], lower[..., k, :k]
            )
            regular &= column[..., 0] > _SINGULAR
            usable += regular
            root = np.sqrt(np.where(regular, column[..., 0], 1))
            lower[..., k:, k] = column * (regular / root)[..., None]
            lower[..., k, k] = root
        return cls(np.tril(lower[..., :-1, :]), lower[..., -1, :], usable)

    @property
    def last_coefficients(self) -> Array:
        """φ_kk, the last coefficient of each fit."""
        return np.asarray(self.projected / np.diagonal(self.lower, axis1=-2, axis2=-1))

    @property
    def variances(self) -> Array:
        """The noise variance left by 0, 1, 2, … regressors."""
        explained = np.cumsum(self.projected**2, axis=-1)
        return np.maximum(1 - np.concatenate([0 * explained[..., :1], explained], axis=-1), 0)

    @property
    def partial_correlations(self) -> Array:
        """Of z(t) with each regressor, given those before it."""
        return ratio(self.projected, np.sqrt(self.variances[..., :-1]))

    def coefficients(self, counts: Array) -> Array:
        """Of the fit on the first `counts` regressors, padded with zeros."""
        phi = self.projected * (np.arange(self.projected.shape[-1]) < counts[..., None])
        for k in reversed(range(phi.shape[-1])):
            phi[..., k] /= self.lower[..., k, k]
            phi[..., :k] -= self.lower[..., k, :k] * phi[..., k, None]
        return np.asarray(phi)
