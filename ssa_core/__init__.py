"""Singular spectrum analysis and PAR(p) forecasting. The names listed here are the public ones."""

from .diagnostics.bds import BdsResult, bds
from .errors import SsaError, SsaWarning
from .forecast.par_model import ParModel, fit_par
from .series.api import SeriesData, read_series
from .ssa.cadzow import cadzow
from .ssa.decomposition import Decomposition
from .ssa.gap_plan import fill_inner_gaps
from .ssa.gaps import fill_gaps
from .ssa.images import decompose_image, image_roots
from .ssa.methods import decompose
from .ssa.separation import separate
from .ssa.sequential import local_ssa, sequential
from .ssa.suggestion import suggest_groups
from .ssa.tensor import tensor_ssa
from .stream.changes import ChangeDetector, heterogeneity
from .stream.recursive import RecursiveSSA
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
