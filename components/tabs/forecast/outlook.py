"""The fan chart, and how often its bands held."""

from typing import Any

from dash import html

from ssa_core.analysis.results import outlook
from ssa_core.analysis.results.models import title_of
from ssa_core.analysis.results.outlook import unit_name
from ssa_core.forecasting.models.catalogue import MODELS

from ...figures.forecast import fan
from ...framework.panel import FORECASTS, Panel, Request
from ...framework.widgets import card, flags, graph, select
from ...tables.grouping import number


def _fan(request: Request) -> list[Any] | None:
    analysis, name = request.analysis, request.view.model
    result = request.background(
        (analysis.settings, name), lambda: outlook.outlook(analysis, name), 0.4, urgent=True
    )
    if result is None:
        return None
    parts = {None: "The signal"} | {group.name: group.name for group in analysis.groups}
    why = "" if name.startswith("ssa-") else "Only SSA forecasts continue a single group."
    part = select("settings.forecast.group", "Forecast of", parts, disabled=why, quiet=True)
    return [
        fan(result, request.channel, unit_name(analysis, request.channel)),
        flags(result.flags),
        part,
    ]


def _coverage(request: Request) -> list[Any] | None:
    analysis, name = request.analysis, request.view.model
    result = request.background((analysis.settings, name), lambda: outlook.coverage(analysis, name))
    if result is None:
        return None
    narrow, wide = (number(share, ".0%") for share in result[0][:, request.channel])
    return [
        f"Out of sample, from {result[1]} origins, the 80% band of {title_of(analysis, name)} held "
        f"{narrow} of the observations, and the 95% band {wide}."
    ]


_NEEDS = (*FORECASTS, "view.model", "view.channel")
_FAN = Panel("fan", _NEEDS, ("fan.figure", "fan-flags.children", "fan-part.children"), _fan)
_COVERAGE = Panel("coverage", _NEEDS, ("coverage.children",), _coverage)
PANELS = (_FAN, _COVERAGE)


def layout() -> Any:
    model = select("view.model", "Model", {name: entry.title for name, entry in MODELS.items()})
    return card(
        "Forecast",
        "The bands say how sure it is",
        _FAN.live(
            html.Div(graph("fan", "The forecast with its 80% and 95% bands"), className="grow"),
            html.Div(id="fan-flags"),
            slow=True,
            className="stack",
        ),
        _COVERAGE.live(html.P(id="coverage", className="verdict"), slow=True, className="fixed"),
        tools=[html.Span([model, html.Span(id="fan-part")], className="inline-field")],
        name="wide",
    )
