"""Singular spectrum analysis and PAR(p) forecasting. The names listed here are the public ones."""

import importlib
import typing

from .diagnostics.bds import BdsResult, bds
from .diagnostics.bootstrap import BootstrapResult, bootstrap
from .errors import SsaError, SsaWarning
from .forecasting.par.api import ParModel, fit_par
from .gaps.filling import fill_gaps
from .gaps.plan import fill_inner_gaps
from .grouping.suggestion import suggest_groups
from .reading.api import SeriesData, read_series
from .ssa.decomposition import Decomposition
from .ssa.filters import FrequencyResponse, frequency_response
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

if typing.TYPE_CHECKING:
    from .library.analyses import analyse
    from .library.backtests import Backtest, backtest
    from .library.diagnosis import MonteCarlo, ResidualTests, monte_carlo, residual_tests
    from .library.examples import load_example
    from .library.forecasts import Forecast, forecast
    from .library.planning import Scenarios, scenarios
    from .library.projects import Project, open_project
    from .library.windows import WindowChoice, choose_window

# These need the whole analysis, so each is imported when it is first used.
_LATE = {
    ".library.analyses": ("analyse",),
    ".library.backtests": ("Backtest", "backtest"),
    ".library.diagnosis": ("MonteCarlo", "ResidualTests", "monte_carlo", "residual_tests"),
    ".library.examples": ("load_example",),
    ".library.forecasts": ("Forecast", "forecast"),
    ".library.planning": ("Scenarios", "scenarios"),
    ".library.projects": ("Project", "open_project"),
    ".library.windows": ("WindowChoice", "choose_window"),
}

__all__ = [
    "Backtest",
    "BdsResult",
    "BootstrapResult",
    "ChangeDetector",
    "Decomposition",
    "Forecast",
    "FrequencyResponse",
    "MonteCarlo",
    "ParModel",
    "Project",
    "RecursiveSSA",
    "ResidualTests",
    "Scenarios",
    "SeriesData",
    "SsaError",
    "SsaWarning",
    "WindowChoice",
    "__version__",
    "analyse",
    "backtest",
    "bds",
    "bootstrap",
    "cadzow",
    "choose_window",
    "decompose",
    "decompose_image",
    "fill_gaps",
    "fill_inner_gaps",
    "fit_par",
    "forecast",
    "frequency_response",
    "heterogeneity",
    "image_roots",
    "load_example",
    "local_ssa",
    "monte_carlo",
    "open_project",
    "read_series",
    "residual_tests",
    "scenarios",
    "separate",
    "sequential",
    "suggest_groups",
    "tensor_ssa",
]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not typing.TYPE_CHECKING:  # or a type checker would accept any name at all

    def __getattr__(name: str) -> object:
        for module, names in _LATE.items():
            if name in names:
                return getattr(importlib.import_module(module, __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
