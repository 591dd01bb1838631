"""The choices that the error tables of several tabs share: the measure, and how far ahead."""

from ssa_core.analysis.results import scoring
from ssa_core.analysis.results.models import horizon_of
from ssa_core.forecasting.measures import Measure
from ssa_core.text.notices import worded
from ssa_core.text.translation import tr

from ..framework.panel import Request
from ..framework.widgets import Widget, segments

_MEASURES = {"mape": "MAPE %", "rmse": "RMSE", "mae": "MAE"}
_REACHES = {"step": tr("One step"), "horizon": tr("Horizon")}


def measure_choice(id: str = "") -> Widget:
    return segments("view.measure", tr("Error measure"), _MEASURES, **({"id": id} if id else {}))


def usable_measure(request: Request) -> tuple[Measure, dict[str, str]]:
    """The measure to show, which is MAE where MAPE means nothing, and why MAPE is then disabled."""
    objection = scoring.mape_objection(request.analysis, request.channel)
    measure = "mae" if objection and request.view.measure == "mape" else request.view.measure
    return measure, {"mape": worded(objection)} if objection else {}


def reach_choice(id: str = "") -> Widget:
    return segments("view.reach", tr("How far ahead"), _REACHES, **({"id": id} if id else {}))


def scored_steps(request: Request) -> int:
    return horizon_of(request.analysis) if request.view.reach == "horizon" else 1
