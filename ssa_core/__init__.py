"""Singular spectrum analysis and PAR(p) forecasting. The names listed here are the public ones."""

from .diagnostics.bds import BdsResult, bds
from .errors import SsaError, SsaWarning
from .forecasting.par.api import ParModel, fit_par
from .gaps.filling import fill_gaps
from .gaps.plan import fill_inner_gaps
from .grouping.suggestion import suggest_groups
from .reading.api import SeriesData, read_series
from .ssa.decomposition import Decomposition
from .stream.changes import ChangeDetector, heterogeneity
from .stream.recursive import RecursiveSSA
from .variants.cadzow import cadzow
from .variants.images import decompose_image, image_roots
from .variants.local import local_ssa
from .variants.methods import decompose
from .variants.separation.api import separate
from .variants.sequential import sequential
from .variants.tensor import tensor_ssa
from .version import __version__

__all__ = [
    "BdsResult",
    "ChangeDetector",
    "Decomposition",
    "ParModel",
    "RecursiveSSA",
    "SeriesData",
    "SsaError",
    "SsaWarning",
    "__version__",
    "bds",
    "cadzow",
    "decompose",
    "decompose_image",
    "fill_gaps",
    "fill_inner_gaps",
    "fit_par",
    "heterogeneity",
    "image_roots",
    "local_ssa",
    "read_series",
    "separate",
    "sequential",
    "suggest_groups",
    "tensor_ssa",
]
