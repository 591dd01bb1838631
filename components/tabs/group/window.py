"""The window L, and the choices behind the decomposition."""

from typing import Any

from dash import dcc, html

from ssa_core.analysis.results.advice import swamping
from ssa_core.text.kinds.decomposition import SWAMPED
from ssa_core.text.notices import worded
from ssa_core.text.translation import tr

from ...framework.panel import DATA, Panel, Request
from ...framework.widgets import Widget, action, field, menu, menu_item, select
from ..data.assumptions import period_field
from ..diagnose.window_choice import presets_menu

_METHODS = {
    "basic": tr("Basic"),
    "toeplitz": tr("Toeplitz, for stationary series"),
    "centred": tr("Centred: component 1 is the mean"),
    "double-centred": tr("Double-centred: 1–2 are a straight line"),
    "projection": tr("Projection: a polynomial trend"),
    "robust": tr("Resistant to outliers"),
}
_PROJECTIONS = {
    (1, 1): tr("Straight line: components 1–2"),
    (2, 1): tr("Parabola: components 1–3"),
    (2, 2): tr("Cubic: components 1–4"),
    (3, 2): tr("Degree 4: components 1–5"),
    (3, 3): tr("Degree 5: components 1–6"),
}


def _offer_to_scale(request: Request) -> list[Any]:
    found = request.background(swamping, patience=0.2)
    if found is None:
        return [[]]
    label, why = tr("One series swamps others: scale them"), worded(found.told_as(SWAMPED))
    return [action(label, "set", "settings.recipe.scale", True, style="flag", title=why)]


PANEL = Panel("swamping", (*DATA, "settings.recipe.scale"), ("swamping.children",), _offer_to_scale)


def layout() -> Any:
    slider = dcc.Slider(
        2,
        100,
        1,
        id="window-slider",
        allow_direct_input=False,
        updatemode="drag",
        included=False,
        marks=None,
    )
    stackings = {
        "horizontal": tr("Horizontal: the series share L"),
        "vertical": tr("Vertical: they share K"),
    }
    method = menu(
        tr("Method"),
        select("settings.recipe.method", tr("Method"), _METHODS),
        select("settings.recipe.projection", tr("Trend"), _PROJECTIONS, unless="no_projection"),
        select("settings.recipe.stacking", tr("Stacking"), stackings, unless="one_series"),
        field(
            "settings.recipe.scale",
            tr("Scale the series to equal variance"),
            "checkbox",
            unless="one_series",
        ),
        field("settings.recipe.n_components", tr("Components to compute"), "number", required=True),
        field(
            "settings.recipe.cadzow",
            tr("Cadzow iterations on the signal"),
            "checkbox",
            unless="unsuited.cadzow",
        ),
        html.H3(tr("Seasons")),
        action(
            [html.Span(tr("Choose the cycles")), html.Small(Widget("Text", path="facts.cycles"))],
            "set",
            "view.tab",
            "data",
            style="menu-item",
        ),
        period_field(),
        html.H3(tr("Sequential SSA")),
        menu_item(
            tr("Keep these groups, decompose the rest"),
            tr("After taking out a trend with a short window"),
            "command",
            "next stage",
        ),
        menu_item(
            tr("Back to the earlier stage"), "", "command", "previous stage", unless="no_stage"
        ),
        fact="method",
        side="right",
        id="method-menu",
    )
    swamped = PANEL.live(html.Div(id="swamping"), className="swamping")
    return html.Div(
        [
            html.Strong(tr("Window L")),
            Widget("WindowSlider", slider, id="window"),
            Widget("Text", path="facts.shape", className="hint", id="shape"),
            html.Div(
                [swamped, Widget("Gaps"), Widget("MonthlyMeans"), method, presets_menu()],
                className="tools",
            ),
        ],
        className="window-bar",
    )
