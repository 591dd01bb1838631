"""The reconstruction of one channel or of all."""

from typing import Any

from ..figures.reconstruction import all_channels, one_channel
from ..panel import GROUPS, Panel, Request
from ..widgets import Widget, card, graph


def _render(request: Request) -> list[Any]:
    analysis, view = request.analysis, request.view
    if view.all_channels and len(analysis.record.names) > 1:
        return [all_channels(analysis, view.zoom)]
    return [one_channel(analysis, request.channel, view.zoom)]


PANEL = Panel(
    "reconstruction",
    (*GROUPS, "view.channel", "view.all_channels", "view.zoom"),
    ("reconstruction.figure",),
    _render,
)


def layout() -> Any:
    chart = Widget("Zoomable", graph("reconstruction", "The series, its groups and the residual"))
    tools = [Widget("ResetZoom"), Widget("Channels", all=True)]
    return card(
        "Reconstruction", "Drag to zoom", PANEL.live(chart), tools=tools, name="reconstruction-card"
    )
