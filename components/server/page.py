"""The page: where the cards stand."""

from collections.abc import Callable
from typing import Any

from dash import dcc, html

from ssa_core.text.translation import tr, tr_as

from ..figures.drawing.style import PALETTE
from ..framework import commands
from ..framework.panel import Panel
from ..framework.widgets import Widget, segments
from ..tabs.data import assumptions, data
from ..tabs.diagnose import residual, significance, window_choice
from ..tabs.forecast import (
    answer,
    forecast_options,
    leaderboard,
    outlook,
    par_model,
    scenarios,
    scorings,
    tuning,
)
from ..tabs.group import (
    enlarged,
    errors,
    gallery,
    groups,
    reconstruction,
    spectrum,
    suggest,
    wcorrelation,
    window,
)
from ..tabs.learn import builder, five_steps, paper
from ..tabs.stream import stream
from ..tabs.top_bar import dataset, downloads, pins, project

PANELS: list[Panel] = [
    commands.PANEL,
    # The top bar
    downloads.PANEL,
    pins.PANEL,
    *project.PANELS,
    # Data
    assumptions.PANEL,
    *data.PANELS,
    # Group
    *enlarged.PANELS,
    errors.PANEL,
    gallery.PANEL,
    groups.PANEL,
    *reconstruction.PANELS,
    spectrum.PANEL,
    suggest.PANEL,
    wcorrelation.PANEL,
    window.PANEL,
    # Forecast
    *answer.PANELS,
    *leaderboard.PANELS,
    *outlook.PANELS,
    par_model.PANEL,
    scenarios.PANEL,
    scorings.PANEL,
    tuning.PANEL,
    # Diagnose
    residual.PANEL,
    *significance.PANELS,
    *window_choice.PANELS,
    # Stream
    *stream.PANELS,
    # Learn
    builder.PANEL,
    five_steps.PANEL,
    *paper.PANELS,
]


def _cards(*cards: Any, kind: str = "") -> Any:
    return html.Div(list(cards), className=f"cards {kind}")


def _data_tab() -> list[Any]:
    cards = [data.choices(), data.plot(), data.raw_lines(), data.result(), assumptions.layout()]
    return [html.Div(cards, className="data-cards")]


def _group_tab() -> list[Any]:
    clickable = [gallery.layout(), wcorrelation.layout(), spectrum.layout()]
    results = [reconstruction.layout(), errors.layout()]
    columns = [html.Div(clickable, className="clickable"), html.Div(results, className="results")]
    return [
        *builder.lesson_banner(),
        window.layout(),
        groups.layout(),
        html.Div(columns, className="group-cards"),
    ]


def _forecast_tab() -> list[Any]:
    forecast = [answer.layout(), outlook.layout(), answer.values()]
    evidence = [leaderboard.board(), leaderboard.breakdown()]
    sections = {
        "outlook": (tr("Outlook"), _cards(*forecast, *evidence, kind="outlook")),
        "scorings": (tr("All series"), _cards(scorings.layout())),
        "par": (tr("PAR(p) model"), par_model.layout()),
        "scenarios": (tr("Scenarios"), scenarios.layout()),
        "tuning": (tr("Find L and components"), _cards(tuning.layout())),
    }
    return _sectioned("view.section", sections, [Widget("MonthlyMeans"), *forecast_options.tools()])


def _diagnose_tab() -> list[Any]:
    sections = {
        "residual": (tr("Residual"), residual.layout()),
        "components": (tr("Red noise and cycles"), significance.layout()),
        "window": (tr("Choose L"), window_choice.layout()),
    }
    return _sectioned("view.diagnosis", sections, [Widget("Channels"), residual.epsilon()])


def _learn_tab() -> list[Any]:
    sections = {
        "steps": (tr("SSA in five steps"), five_steps.layout()),
        "builder": (tr("Signal builder"), builder.layout()),
        "lessons": (tr("Lessons"), builder.lessons()),
        "paper": (tr("The ENA paper"), paper.layout()),
    }
    return _sectioned("view.learning", sections, [])


def _sectioned(path: str, sections: dict[str, tuple[str, Any]], tools: list[Any]) -> list[Any]:
    """A bar that chooses among sections, each a label and its content."""
    choice = segments(path, tr("View"), {name: label for name, (label, _) in sections.items()})
    bar = html.Div([choice, html.Div(tools, className="tools")], className="option-bar")
    return [
        bar,
        *(Widget("Tab", body, name=name, path=path) for name, (_, body) in sections.items()),
    ]


_TABS: dict[str, tuple[str, Callable[[], list[Any]]]] = {
    "data": (tr_as("tab", "Data"), _data_tab),
    "group": (tr_as("tab", "Group"), _group_tab),
    "forecast": (tr_as("tab", "Forecast"), _forecast_tab),
    "diagnose": (tr_as("tab", "Diagnose"), _diagnose_tab),
    "stream": (tr_as("tab", "Stream"), stream.layout),
    "learn": (tr_as("tab", "Learn"), _learn_tab),
}


def layout(start: dict[str, Any], *unseen: Panel) -> Any:
    """`start` is the state that a new browser tab begins with. `unseen` panels ask on every tab."""
    header = html.Header(
        [
            html.H1("SSA Workbench"),
            dataset.layout(),
            Widget("Tabs", tabs=[[name, label] for name, (label, _) in _TABS.items()]),
            html.Div(
                [
                    Widget("History"),
                    project.project_menu(),
                    downloads.layout(),
                    Widget("Language", id="language"),
                ],
                className="tools",
            ),
        ],
        className="top-bar",
    )
    tabs = [Widget("Tab", content(), name=name) for name, (_, content) in _TABS.items()]
    stores = [store for panel in (*PANELS, *unseen) for store in panel.stores()]
    return Widget(
        "Root",
        [
            header,
            *tabs,
            *project.dialogs(),
            pins.comparison_dialog(),
            enlarged.dialog(),
            *(panel.live(unseen=True) for panel in unseen),
            *stores,
            dcc.Download("download"),
        ],
        start=start,
        palette=PALETTE,
    )
