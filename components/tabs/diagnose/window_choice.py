"""Choosing L: the presets, the curve of separability, and the search by BDS."""

from typing import Any

from dash import html

from ssa_core.analysis.results import window_choice
from ssa_core.diagnostics.windows import Rule
from ssa_core.text import verdicts
from ssa_core.text.notices import sentences
from ssa_core.text.translation import joined, said, tr

from ...figures.diagnosis import search_pvalues, separability_curve
from ...framework.panel import DECOMPOSITION, GROUPS, Panel, Request
from ...framework.widgets import Widget, action, card, field, graph, menu, menu_item

_WINDOW = "settings.recipe.window"
_RULES: dict[Rule, tuple[str, str]] = {
    "half": (
        tr("Half the record"),
        tr("The finest split, and the best separation of steady cycles."),
    ),
    "third": (tr("A third"), tr("Near the least error in reconstructing a signal from noise.")),
    "quarter": (
        tr("A quarter"),
        tr("Lets a cycle's amplitude and the trend change within the record."),
    ),
    "square": (tr("A square matrix"), tr("The stacked matrix then has its highest rank.")),
    "two periods": (tr("Two periods"), tr("Follows a season that changes from cycle to cycle.")),
    "one period": (tr("One period"), tr("Smooths out the season, leaving a trend of any shape.")),
}


def _presets(request: Request) -> list[Any]:
    items = []
    for window, rule in window_choice.presets(request.analysis).items():
        name, reason = _RULES[rule]
        if rule == "half" and request.analysis.record.period > 1:
            reason = joined(" ", [reason, tr("Whole periods keep the season's cycles apart.")])
        items.append(menu_item(f"{window} · {said(name)}", reason, "set", _WINDOW, window))
    return [items]


def _curve(request: Request) -> list[Any] | None:
    analysis = request.analysis
    curve = request.background(window_choice.separability)
    return None if curve is None else [separability_curve(curve, analysis.settings.recipe.window)]


def _search(request: Request) -> list[Any] | None:
    analysis = request.analysis
    rank = window_choice.search_rank(analysis)
    result = request.background(window_choice.search, rank)
    if result is None:
        return None
    adopt = action(
        tr("Adopt L = {window}", window=result.best),
        "command",
        "leading",
        result.best,
        rank,
        style="link",
    )
    chart = search_pvalues(result, analysis.record.names, analysis.settings.recipe.window)
    verdict = verdicts.window_search(
        result.best, result.passed, rank, len(result.windows), result.best_log_pvalue
    )
    notes = sentences(window_choice.search_notices(analysis))
    return [chart, [joined(" ", [verdict, *notes]), " ", adopt]]


_PRESETS = Panel("presets", DECOMPOSITION, ("presets.children",), _presets)
_CURVE = Panel("curve", GROUPS, ("curve.figure",), _curve)
_SEARCH = Panel(
    "search", (*GROUPS, "settings.diagnose"), ("search.figure", "search-verdict.children"), _search
)
PANELS = (_PRESETS, _CURVE, _SEARCH)


def presets_menu() -> Any:
    further = menu_item(
        tr("Compare windows…"),
        tr("Separability against L, and the search by BDS"),
        "go",
        {"tab": "diagnose", "diagnosis": "window"},
    )
    return menu(
        tr("Choose L"),
        html.H3(tr("Rules of thumb")),
        _PRESETS.live(html.Div(id="presets", className="items")),
        further,
        side="right",
        id="choose-window",
    )


def layout() -> Any:
    curve = _CURVE.live(
        Widget("Commanding", graph("curve", tr("W-correlation against the window"))), slow=True
    )
    chart = html.Div(
        Widget("Commanding", graph("search", tr("BDS p-values against the window"))),
        className="grow",
    )
    search = _SEARCH.live(
        chart, html.P(id="search-verdict", className="verdict"), slow=True, className="stack"
    )
    tools = [
        field(
            "settings.diagnose.rank",
            tr("Components"),
            "number",
            placeholder=tr("auto"),
            title=tr("By default, as many as are grouped"),
        ),
        field("settings.diagnose.every_window", tr("Every L"), "checkbox"),
    ]
    cards = [
        card(
            tr("Separability"),
            tr("Lower is better; ✕ lost a group. Click to set L"),
            curve,
            name="full",
        ),
        card(
            tr("Search by BDS"),
            tr("Down from half the record, until every series is above the dashes"),
            search,
            tools=tools,
            name="full",
        ),
    ]
    return html.Div(cards, className="cards")
