"""The page: where the cards stand."""

from typing import Any

from dash import dcc, html

from . import commands
from .figures.style import PALETTE
from .panels import (
    assumptions,
    data,
    dataset,
    downloads,
    errors,
    gallery,
    groups,
    reconstruction,
    spectrum,
    wcorrelation,
    window,
)
from .widgets import Widget

PANELS = [
    assumptions.PANEL,
    *data.PANELS,
    commands.PANEL,
    downloads.PANEL,
    errors.PANEL,
    gallery.PANEL,
    groups.PANEL,
    reconstruction.PANEL,
    spectrum.PANEL,
    wcorrelation.PANEL,
]


def _group_tab() -> list[Any]:
    clickable = [gallery.layout(), wcorrelation.layout(), spectrum.layout()]
    results = [reconstruction.layout(), errors.layout()]
    columns = [html.Div(clickable, className="clickable"), html.Div(results, className="results")]
    return [window.layout(), groups.layout(), html.Div(columns, className="group-cards")]


def _data_tab() -> list[Any]:
    cards = [data.choices(), data.plot(), data.raw_lines(), data.result(), assumptions.layout()]
    return [html.Div(cards, className="data-cards")]


_TABS = {"data": ("Data", _data_tab), "group": ("Group", _group_tab)}


def layout(start: dict[str, Any]) -> Any:
    """`start` is the state that a new browser tab begins with."""
    header = html.Header(
        [
            html.H1("SSA Workbench"),
            dataset.layout(),
            Widget("Tabs", tabs=[[name, label] for name, (label, _) in _TABS.items()]),
            html.Div([Widget("History"), downloads.layout()], className="tools"),
        ],
        className="top-bar",
    )
    tabs = [Widget("Tab", content(), name=name) for name, (_, content) in _TABS.items()]
    stores = [store for panel in PANELS for store in panel.stores()]
    return Widget(
        "Root", [header, *tabs, *stores, dcc.Download("download")], start=start, palette=PALETTE
    )
