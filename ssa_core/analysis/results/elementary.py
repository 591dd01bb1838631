"""Each component's own reconstruction, of which every group is a sum."""

import hashlib

import numpy as np

from ...arrays import Array
from ...ssa.decomposition import expansion
from ..analysis import Analysis
from ..caching import DECOMPOSITION, result


@result(*DECOMPOSITION)
def elementary_series(analysis: Analysis, channels: tuple[int, ...]) -> Array:
    """Series × component × time, in the data's units."""
    terms = expansion(analysis.decomposition)
    batches = terms.embedding.trajectory.batches(analysis.decomposition.n_components)
    averages = (average for at in batches for average in terms.elementary(at))
    chosen = [terms.embedding.to_values(average).T[list(channels)] for average in averages]
    return np.stack(chosen, axis=1)


def fingerprint(analysis: Analysis) -> str:
    """The same for two analyses only if their component numbers mean the same."""
    made_from = (analysis.source.key, analysis.settings.data, analysis.settings.recipe)
    return hashlib.sha256(repr(made_from).encode()).hexdigest()[:16]
