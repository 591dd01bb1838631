"""The fan chart, and how often its bands held."""

from typing import Any

from dash import html

from ssa_core.analysis.results import outlook
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.text import verdicts
from ssa_core.text.notices import sentences_about

from ...figures.forecast import fan
from ...framework.panel import FORECASTS, Panel, Request
from ...framework.widgets import card, flags, graph, select
from ...labels import model_title, unit_name


def _fan(request: Request) -> list[Any] | None:
    analysis, name = request.analysis, request.view.model
    result = request.background(outlook.outlook, name, patience=0.4, urgent=True)
    if result is None:
        return None
    parts = {None: "The signal"} | {group.name: group.name for group in analysis.groups}
    why = "" if name.startswith("ssa-") else "Only SSA forecasts continue a single group."
    part = select("settings.forecast.group", "Forecast of", parts, disabled=why, quiet=True)
    return [
        fan(result, request.channel, unit_name(analysis, request.channel)),
        flags(sentences_about(analysis.record.names[request.channel], result.notices)),
        part,
    ]


def _coverage(request: Request) -> list[Any] | None:
    analysis, name = request.analysis, request.view.model
    result = request.background(outlook.check, name)
    if result is None:
        return None
    narrow, wide = result.coverage[:, request.channel]
    return [verdicts.coverage(model_title(analysis, name), result.origins, narrow, wide)]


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
