"""The choices that the error tables of several tabs share: the measure, and how far ahead."""

from collections.abc import Sequence

from ssa_core.analysis.results import scoring
from ssa_core.analysis.results.models import horizon_of
from ssa_core.forecasting.measures import Measure
from ssa_core.text.notices import worded
from ssa_core.text.translation import tr

from ..framework.panel import Request
from ..framework.widgets import Widget, segments

_MEASURES = {"mape": "MAPE %", "rmse": "RMSE", "mae": "MAE"}
_REACHES = {"step": tr("One step"), "horizon": tr("Horizon")}


def measure_choice(id: str) -> Widget:
    return segments("view.measure", tr("Error measure"), _MEASURES, id=id)


def usable_measure(
    request: Request, channels: Sequence[int] = ()
) -> tuple[Measure, dict[str, str]]:
    """The measure to show, and why MAPE is disabled if it suits none of these series.

    By default they are the one on screen.
    """
    analysis, chosen = request.analysis, request.view.measure
    first, *others = channels or [request.channel]
    objection = scoring.mape_objection(analysis, first)
    if objection and all(scoring.mape_objection(analysis, other) for other in others):
        return scoring.shown_measure(analysis, first, chosen), {"mape": worded(objection)}
    return chosen, {}


def reach_choice(id: str = "") -> Widget:
    return segments("view.reach", tr("How far ahead"), _REACHES, **({"id": id} if id else {}))


def scored_steps(request: Request) -> int:
    return horizon_of(request.analysis) if request.view.reach == "horizon" else 1
