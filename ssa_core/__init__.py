"""Singular spectrum analysis and PAR(p) forecasting. The names listed here are the public ones."""

from .diagnostics.bds import BdsResult, bds
from .errors import SsaError, SsaWarning
from .forecast.par_model import ParModel, fit_par
from .series.api import SeriesData, read_series
from .ssa.decomposition import Decomposition, decompose
from .ssa.gaps import fill_gaps
from .ssa.suggestion import suggest_groups

__version__ = "0.1.0"

__all__ = [
    "BdsResult",
    "Decomposition",
    "ParModel",
    "SeriesData",
    "SsaError",
    "SsaWarning",
    "bds",
    "decompose",
    "fill_gaps",
    "fit_par",
    "read_series",
    "suggest_groups",
]
