"""The bar of groups, and how well they are separated."""

from typing import Any

from dash import html

from ..panel import GROUPS, Panel, Request
from ..tables import separability
from ..widgets import Widget, menu, table
from . import suggest


def _render(request: Request) -> list[Any]:
    return [table(*separability(request.analysis), label="W-correlations between groups")]


PANEL = Panel("separability", GROUPS, ("separability.children",), _render)


def layout() -> Any:
    between = menu(
        "Separability",
        html.H3("W-correlations between the groups"),
        html.P("Near 0, two parts are well separated.", className="hint"),
        PANEL.live(html.Div(id="separability")),
        side="right",
    )
    return html.Div(
        [
            Widget("Groups", id="groups"),
            html.Div([between, suggest.layout()], className="tools"),
        ],
        className="group-bar",
    )
