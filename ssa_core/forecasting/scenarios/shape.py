"""The shape of a distribution: standardised values against their normal scores."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array

MOST_SCORE = 5.0
_LEAST_DISTINCT = 3


@dataclass(frozen=True, eq=False)
class Shape:
    """A rising line through the sample, which runs straight on beyond its lowest and highest."""

    scores: Array
    values: Array

    @classmethod
    def of(cls, sample: Array) -> "Shape":
        from scipy.special import ndtri

        values, counts = np.unique(sample.round(9), return_counts=True)
        ends, n = np.array([-MOST_SCORE, MOST_SCORE]), len(sample)
        if len(values) < _LEAST_DISTINCT:
            return cls(ends, ends)
        ranks = np.cumsum(counts) - (counts - 1) / 2
        scores = ndtri((ranks - 0.5) / n)
        # A new value falls under the lowest of n once in n + 1 times.
        scores[0] = ndtri(ranks[0] / (n + 1))
        # Each tail has the slope of its half of the sample, which one outlier hardly changes.
        middle = len(values) // 2
        low = np.polyfit(scores[: middle + 1], values[: middle + 1], 1)[0]
        high = np.polyfit(scores[middle:], values[middle:], 1)[0]
        ends += np.array([min(scores[0], 0), max(scores[-1], 0)])
        lowest, highest = values[[0, -1]] + np.array([low, high]) * (ends - scores[[0, -1]])
        return cls(np.r_[ends[0], scores, ends[1]], np.r_[lowest, values, highest])

    def value(self, scores: Array) -> Array:
        return np.interp(scores, self.scores, self.values)

    def score(self, values: Array) -> Array:
        return np.interp(values, self.values, self.scores)
