"""Outlier-resistant SSA: points far from the signal are replaced by it, until nothing changes."""

from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..gaps.interpolation import interpolate
from ..grouping.trend_and_cycles import signal_rank
from ..linalg.solvers import Solver
from ..progress import report
from ..ssa.decomposition import Decomposition, basic, expansion
from ..ssa.embedding import Embedding
from ..text.kinds import decomposition as kinds

_CUT = 4.0  # in robust standard deviations; normal noise passes it once in 16,000 points
_ITERATIONS, _SETTLED = 40, 0.02
_MOST_RANK = 30
_MAD = 1.4826  # turns a median absolute deviation into a standard deviation


def robust(embedding: Embedding, count: int, solver: Solver) -> Decomposition:
    """The decomposition of the cleaned series. What was discounted ends up in the residual."""
    from scipy.ndimage import median_filter

    values = embedding.channels.values / embedding.units
    # Rounding is no outlier, even where the fit is otherwise perfect.
    floor = 1e-6 * np.nanstd(values, axis=0) + 1e-12 * np.nanmax(np.abs(values), axis=0)

    def far(fit: Array) -> tuple[Array, Array]:
        misses = np.abs(values - fit)
        spread = np.maximum(
            _MAD
            * np.nanmedian(
                np.where(misses > 0, misses, np.nan if misses.any(axis=0).all() else 0), axis=0
            ),
            floor,
        )
        return misses > _CUT * spread, spread

    def of(cleaned: Array, components: int) -> Decomposition:
        series = replace(
            embedding, trajectory=embedding.trajectory.over(np.nan_to_num(cleaned.T.ravel()))
        )
        return basic(series, components, solver)

    # Outliers would be components of their own, so a running median takes the worst out first.
    smooth = median_filter(np.nan_to_num(values), size=(5, 1), mode="mirror")
    outliers, spread = far(smooth)
    overlooked = _CUT * spread.max()
    cleaned = interpolate(np.where(outliers, np.nan, values))
    cleaned = np.where(outliers & np.isnan(cleaned), smooth, cleaned)
    rank, settled = 1, False
    for turn in range(_ITERATIONS):
        report("Discounting outliers", turn / _ITERATIONS)
        d = of(cleaned, _MOST_RANK if turn < 4 else rank)
        if turn < 4:
            # An outlier that is still there adds singular values of its own size.
            strong = (
                int((expansion(d).triples.sigma > 4 * overlooked).sum()) if turn < 2 else _MOST_RANK
            )
            rank = max(1, min(signal_rank(d), strong))
        fit = expansion(d).reconstruction(range(1, min(rank, d.n_components) + 1)) / embedding.units
        found, spread = far(fit)
        # After a few turns the set may only grow, or a point on the edge would flicker for ever.
        outliers = found if turn < 5 else outliers | found
        previous, cleaned = cleaned, np.where(outliers, fit, values)
        if settled := turn >= 3 and bool(
            (np.nan_to_num(np.abs(cleaned - previous)) <= _SETTLED * spread).all()
        ):
            break
    result = replace(expansion(of(cleaned, count)), discounted=outliers)
    if not settled:
        result = result.with_notice(kinds.ROBUST_UNSETTLED(iterations=_ITERATIONS))
    return Decomposition(result)
