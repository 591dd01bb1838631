"""Singular spectrum analysis and PAR(p) forecasting. The names listed here are the public ones."""

from .diagnostics.bds import BdsResult, bds
from .errors import SsaError, SsaWarning
from .forecast.par_model import ParModel, fit_par
from .series.api import SeriesData, read_series
from .ssa.decomposition import Decomposition, decompose
from .ssa.gap_plan import fill_inner_gaps
from .ssa.gaps import fill_gaps
from .ssa.suggestion import suggest_groups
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
    "decompose",
    "fill_gaps",
    "fill_inner_gaps",
    "fit_par",
    "heterogeneity",
    "read_series",
    "suggest_groups",
]
