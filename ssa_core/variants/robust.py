"""Outlier-resistant SSA: points far from the signal are replaced by it, until nothing changes."""

from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..gaps.interpolation import interpolate
from ..grouping.trend_and_cycles import signal_rank
from ..linalg.solvers import Solver
from ..progress import report
from ..ssa.decomposition import Decomposition
from ..ssa.embedding import Embedding
from ..ssa.expansion import Expansion, basic
from ..text.kinds import decomposition as kinds
from ..text.translation import tr

_CUT = 4.0  # in robust standard deviations; normal noise passes it once in 16,000 points
_ITERATIONS, _SETTLED = 40, 0.02
_MOST_RANK = 30
_MAD = 1.4826  # turns a median absolute deviation into a standard deviation


def robust(embedding: Embedding, count: int, solver: Solver) -> Expansion:
    """The decomposition of the cleaned series. What was discounted ends up in the residual."""
    values = embedding.channels.values / embedding.units
    # Rounding is no outlier, even where the fit is otherwise perfect.
    least_spread = 1e-6 * np.nanstd(values, axis=0) + 1e-12 * np.nanmax(np.abs(values), axis=0)
    cleaned, outliers, spread = _first_cleaning(values, least_spread)
    overlooked = _CUT * spread.max()  # the size of an outlier that may still be there

    rank, settled = 1, False
    for turn in range(_ITERATIONS):
        report(tr("Discounting outliers"), turn / _ITERATIONS)
        if turn < 4:  # after that the rank is fixed
            terms = basic(_with_values(embedding, cleaned), _MOST_RANK, solver)
            rank = signal_rank(Decomposition(terms))
            if turn < 2:
                # An outlier that is still there adds singular values of its own size.
                rank = min(rank, int((terms.triples.sigma > 4 * overlooked).sum()))
            rank = max(1, rank)
        else:
            terms = basic(_with_values(embedding, cleaned), rank, solver)
        fit = terms.reconstruction(terms.existing(range(1, rank + 1))) / embedding.units
        found, spread = _outliers(values, fit, least_spread)
        # After a few turns the set may only grow, or a point on the edge would flicker for ever.
        outliers = found if turn < 5 else outliers | found
        previous, cleaned = cleaned, np.where(outliers, fit, values)
        moved = np.nan_to_num(np.abs(cleaned - previous))
        settled = turn >= 3 and bool((moved <= _SETTLED * spread).all())
        if settled:
            break

    terms = replace(basic(_with_values(embedding, cleaned), count, solver), discounted=outliers)
    if settled:
        return terms
    return terms.with_notice(kinds.ROBUST_UNSETTLED(iterations=_ITERATIONS))


def _first_cleaning(values: Array, least_spread: Array) -> tuple[Array, Array, Array]:
    """The cleaned values, the outliers and the spread, by a running median.

    Outliers would be components of their own, so the worst must go before the first SVD.
    """
    from scipy.ndimage import median_filter

    smooth = median_filter(np.nan_to_num(values), size=(5, 1), mode="mirror")
    outliers, spread = _outliers(values, smooth, least_spread)
    cleaned = interpolate(np.where(outliers, np.nan, values))
    at_an_end = outliers & np.isnan(cleaned)
    return np.where(at_an_end, smooth, cleaned), outliers, spread


def _outliers(values: Array, fit: Array, least_spread: Array) -> tuple[Array, Array]:
    """True at the points far from the fit, and each channel's robust standard deviation."""
    misses = np.abs(values - fit)
    # A running median often equals the point itself. Such hits count only if a channel is all hits.
    hit = np.nan if misses.any(axis=0).all() else 0
    median_miss = np.nanmedian(np.where(misses > 0, misses, hit), axis=0)
    spread = np.maximum(_MAD * median_miss, least_spread)
    return misses > _CUT * spread, spread


def _with_values(embedding: Embedding, cleaned: Array) -> Embedding:
    """The embedding with its matrix over these values, which are already in its units."""
    series = np.nan_to_num(cleaned.T.ravel())
    return replace(embedding, trajectory=embedding.trajectory.over(series))
