"""The fan chart, and how often its bands held."""

from typing import Any

from dash import html

from ssa_core.analysis.results import outlook
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.text import verdicts
from ssa_core.text.notices import notes_about, warnings_about

from ...figures.forecast import fan
from ...findings import failure_labels
from ...framework.panel import FORECASTS, Panel, Request
from ...framework.widgets import card, flags, graph, notes, select
from ...labels import model_title, unit_name


def _fan(request: Request) -> list[Any] | None:
    analysis, name = request.analysis, request.view.model
    result = request.background(outlook.outlook, name, patience=0.4, urgent=True)
    if result is None:
        return None
    parts = {None: "The signal"} | {group.name: group.name for group in analysis.groups}
    why = "" if name.startswith("ssa-") else "Only SSA forecasts continue a single group."
    part = select("settings.forecast.group", "Forecast of", parts, disabled=why, quiet=True)
    series = analysis.record.names[request.channel]
    return [
        fan(result, request.channel, unit_name(analysis, request.channel)),
        [flags(warnings_about(series, result.notices)), notes(notes_about(series, result.notices))],
        part,
    ]


def _coverage(request: Request) -> list[Any] | None:
    analysis, name = request.analysis, request.view.model
    result = request.background(outlook.check, name)
    if result is None:
        return None
    series, (narrow, wide) = (
        analysis.record.names[request.channel],
        result.coverage[:, request.channel],
    )
    said = failures = warnings_about(series, result.failures)
    if result.origins:
        said = [
            verdicts.coverage(model_title(analysis, name), result.origins, narrow, wide),
            *failures,
        ]
    labels = [html.Span(label, className="flag") for label in failure_labels(result, series)]
    return [" ".join(said), "verdict" if failures else "verdict calm", labels]


_NEEDS = (*FORECASTS, "view.model", "view.channel")
_FAN = Panel("fan", _NEEDS, ("fan.figure", "fan-flags.children", "fan-part.children"), _fan)
_COVERAGE = Panel(
    "coverage",
    _NEEDS,
    ("coverage.children", "coverage.className", "fan-failures.children"),
    _coverage,
)
PANELS = (_FAN, _COVERAGE)


def layout() -> Any:
    model = select("view.model", "Model", {name: entry.title for name, entry in MODELS.items()})
    # The backtest takes far longer than the fan, so what it finds is laid over the chart later.
    chart = [
        graph("fan", "The forecast with its 80% and 95% bands"),
        html.Div(id="fan-failures", role="status"),
    ]
    return card(
        "Forecast",
        "The bands say how sure it is",
        _FAN.live(
            html.Div(chart, className="grow"),
            html.Div(id="fan-flags", className="remarks"),
            slow=True,
            className="stack",
        ),
        _COVERAGE.live(html.P(id="coverage", className="verdict"), slow=True, className="fixed"),
        tools=[html.Span([model, html.Span(id="fan-part")], className="inline-field")],
        name="wide",
    )
