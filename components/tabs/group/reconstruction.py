"""The reconstruction of one channel or of all."""

from typing import Any

from dash import html

from ssa_core.analysis.results.advice import advice

from ...figures.reconstruction import all_channels, one_channel
from ...figures.time_plot import least_height
from ...framework.panel import GROUPS, Panel, Request
from ...framework.widgets import Widget, action, card, graph


def _render(request: Request) -> list[Any]:
    analysis, view = request.analysis, request.view
    several = view.all_channels and len(analysis.record.names) > 1
    chart = (
        all_channels(analysis, view.zoom)
        if several
        else one_channel(analysis, request.channel, view.zoom)
    )
    warnings = [html.P(f"⚠ {note}", className="advice") for note in analysis.parts.notes]
    for one in advice(analysis)[:2]:
        mends = [action(one.mend, "command", "move", one.place, one.components, style="link")]
        if one.mixed:
            mends.append(
                action(
                    "Separate them",
                    "command",
                    "separate",
                    "derivative",
                    one.mixed,
                    style="link",
                    unless="unsuited.derivative",
                )
            )
        warnings.append(html.P([f"⚠ {one.text}", *mends], className="advice"))
    return [chart, {"minHeight": least_height(chart)}, warnings]


PANEL = Panel(
    "reconstruction",
    (*GROUPS, "view.channel", "view.all_channels", "view.zoom"),
    ("reconstruction.figure", "strips.style", "advice.children"),
    _render,
)


def layout() -> Any:
    chart = Widget("Zoomable", graph("reconstruction", "The series, its groups and the residual"))
    tools = [Widget("ResetZoom"), Widget("Channels", all=True)]
    return card(
        "Reconstruction",
        "Drag to zoom",
        PANEL.live(
            html.Div(id="advice", role="status"),
            html.Div(chart, id="strips", className="grow"),
            className="stack",
        ),
        tools=tools,
        name="reconstruction-card",
    )
