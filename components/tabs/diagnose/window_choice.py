"""Choosing L: the presets, the curve of separability, and the search by BDS."""

from typing import Any

from dash import html

from ssa_core.analysis.results import window_choice

from ...figures.diagnosis import search_pvalues, separability_curve
from ...framework.panel import DECOMPOSITION, GROUPS, Panel, Request
from ...framework.widgets import Widget, action, card, field, graph, menu, menu_item

_WINDOW = "settings.recipe.window"


def _presets(request: Request) -> list[Any]:
    rules = window_choice.presets(request.analysis)
    return [
        [
            menu_item(f"{rule.window} · {rule.name}", rule.reason, "set", _WINDOW, rule.window)
            for rule in rules
        ]
    ]


def _curve(request: Request) -> list[Any] | None:
    analysis = request.analysis
    curve = request.background(analysis.settings, lambda: window_choice.separability(analysis))
    return None if curve is None else [separability_curve(curve, analysis.settings.recipe.window)]


def _search(request: Request) -> list[Any] | None:
    analysis = request.analysis
    result = request.background(analysis.settings, lambda: window_choice.search(analysis))
    if result is None:
        return None
    rank = window_choice.search_rank(analysis)
    adopt = action(
        f"Adopt L = {result.best}", "command", "leading", result.best, rank, style="link"
    )
    chart = search_pvalues(result, analysis.record.names, analysis.settings.recipe.window)
    return [chart, [window_choice.search_verdict(result, rank), " ", adopt]]


_PRESETS = Panel("presets", DECOMPOSITION, ("presets.children",), _presets)
_CURVE = Panel("curve", GROUPS, ("curve.figure",), _curve)
_SEARCH = Panel(
    "search", (*GROUPS, "settings.diagnose"), ("search.figure", "search-verdict.children"), _search
)
PANELS = (_PRESETS, _CURVE, _SEARCH)


def presets_menu() -> Any:
    further = menu_item(
        "Compare windows…",
        "Separability against L, and the search by BDS",
        "go",
        {"tab": "diagnose", "diagnosis": "window"},
    )
    return menu(
        "Choose L",
        html.H3("Rules of thumb"),
        _PRESETS.live(html.Div(id="presets", className="items")),
        further,
        side="right",
        id="choose-window",
    )


def layout() -> Any:
    curve = _CURVE.live(
        Widget("Commanding", graph("curve", "W-correlation against the window")), slow=True
    )
    chart = html.Div(
        Widget("Commanding", graph("search", "BDS p-values against the window")), className="grow"
    )
    search = _SEARCH.live(
        chart, html.P(id="search-verdict", className="verdict"), slow=True, className="stack"
    )
    tools = [
        field(
            "settings.diagnose.rank",
            "Components",
            "number",
            placeholder="auto",
            title="By default, as many as are grouped",
        ),
        field("settings.diagnose.every_window", "Every L", "checkbox"),
    ]
    cards = [
        card("Separability", "Lower is better; ✕ lost a group. Click to set L", curve, name="full"),
        card(
            "Search by BDS",
            "Down from half the record, until every series is above the dashes",
            search,
            tools=tools,
            name="full",
        ),
    ]
    return html.Div(cards, className="cards")
