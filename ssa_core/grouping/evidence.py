"""Whether the observations bear out components that were found in filled series."""

import numpy as np

from ..arrays import Array
from ..ssa.decomposition import Decomposition, expansion
from .observations import Observations, fit_observed_red_noise

_OFFSETS = (-0.3, 0, 0.3)  # in bins: a filling moves a component's peak a little


class Evidence:
    """Heights over red noise in the clearest channel. Components are positions, from 0."""

    def __init__(self, d: Decomposition, filled: Array) -> None:
        embedding = expansion(d).embedding
        observed = np.where(filled, np.nan, embedding.channels.values / embedding.units).T
        self._d, self._n = d, len(filled)
        self._seen = [Observations.of(x) for x in observed]
        self._noise = [fit_observed_red_noise(x) for x in observed]
        weights = embedding.trajectory.weights.reshape(observed.shape)
        # Of the trajectory matrix's entries, in the channel that has least.
        self.observed_share = float(np.average(~filled.T, axis=1, weights=weights).min())

    def peak(self, members: list[int]) -> float:
        """Of a sinusoid at the first member's frequency."""
        frequency = 1 / self._d.periods[members[0]]
        return max(
            seen.height(seen.sinusoid(frequency + offset / self._n), seen.line(), noise)
            for seen, noise in zip(self._seen, self._noise, strict=True)
            for offset in _OFFSETS
        )

    def borne_out(
        self, groups: list[list[int]], trend: list[int], threshold: float
    ) -> list[list[int]]:
        """The groups that explain observations which the trend and stronger groups do not.

        Regular gaps give each real cycle echoes at other periods, and those explain nothing more.
        """
        explained = [
            np.c_[seen.line(), slow]
            for seen, slow in zip(self._seen, self._columns(trend), strict=True)
        ]
        kept = []
        for members in sorted(groups, key=min):
            frequency = 1 / self._d.periods[members[0]]
            own = [
                np.c_[series.sum(axis=1), seen.sinusoid(frequency)]
                for seen, series in zip(self._seen, self._columns(members), strict=True)
            ]
            channels = zip(self._seen, own, explained, self._noise, strict=True)
            if max(seen.height(new, old, noise) for seen, new, old, noise in channels) > threshold:
                kept.append(members)
                explained = [np.c_[old, new] for old, new in zip(explained, own, strict=True)]
        return [members for members in groups if members in kept]

    def _columns(self, members: list[int]) -> list[Array]:
        """For each channel, observation × member."""
        if not members:
            return [np.empty((len(seen.times), 0)) for seen in self._seen]
        series = expansion(self._d).elementary_by_channel(np.array(members))
        return [series[:, at, seen.times].T for at, seen in enumerate(self._seen)]
