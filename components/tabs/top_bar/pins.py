"""Pinned groupings, side by side."""

from typing import Any

from dash import html

from ssa_core.analysis.edits import pins
from ssa_core.text.translation import tr

from ...figures.reconstruction import pinned_signals
from ...framework.panel import FORECASTS, Panel, Request
from ...framework.widgets import Widget, dialog, graph, menu_item, table
from ...tables.grouping import comparison
from ..error_options import measure_choice, reach_choice, scored_steps, usable_measure


def _render(request: Request) -> list[Any] | None:
    analysis, steps = request.analysis, scored_steps(request)
    compared = request.background(pins.compare, steps, patience=0.2)
    if compared is None:
        return None
    name, (measure, disabled) = analysis.record.names[request.channel], usable_measure(request)
    cells = comparison(compared, name, measure, steps)
    return [
        table(*cells, label=tr("Pinned groupings"), className="wrapping"),
        pinned_signals(compared, name),
        disabled,
        measure,
    ]


PANEL = Panel(
    "pins",
    (*FORECASTS, "settings.pins", "view.channel", "view.measure", "view.reach"),
    ("comparison.children", "signals.figure", "pin-measure.disabled", "pin-measure.shown"),
    _render,
)


def menu_items() -> list[Any]:
    compare = menu_item(
        tr("Compare side by side"),
        tr("L, groups, signal, separability and errors"),
        "set",
        "view.dialog",
        "pins",
    )
    return [html.H3(tr("Pinned groupings")), Widget("Pins"), compare]


def comparison_dialog() -> Any:
    chart = html.Div(graph("signals", tr("The signal of each pinned grouping")), className="grow")
    body = PANEL.live(html.Div(id="comparison"), chart, slow=True, className="stack")
    return dialog(
        "pins",
        tr("Pinned groupings"),
        body,
        tools=[
            Widget("Channels", id="pin-channels"),
            reach_choice(),
            measure_choice("pin-measure"),
        ],
    )
