"""The menu of ways to suggest groups."""

from typing import Any

from dash import html

from ssa_core.grouping.suggestion import linkage

from ...figures.diagnosis import dendrogram
from ...framework.panel import DECOMPOSITION, Panel, Request
from ...framework.widgets import Widget, field, graph, menu, menu_item, segments

_AT = "settings.suggest"


def _render(request: Request) -> list[Any]:
    options, by = request.analysis.settings.suggest, request.view.tree
    return [
        dendrogram(linkage(request.analysis.decomposition, by, options.count), options.clusters, by)
    ]


PANEL = Panel("tree", (*DECOMPOSITION, _AT, "view.tree"), ("tree.figure",), _render)


def layout() -> Any:
    def method(label: str, hint: str, name: str, *options: Any, **props: Any) -> Any:
        return html.Div(
            [menu_item(label, hint, "command", "suggest", name, **props), *options],
            className="method",
        )

    def number(name: str, label: str, kind: str = "number") -> Any:
        return field(f"{_AT}.{name}", label, kind, required=True)

    methods = [
        method("Trend and cycles", "Slow components, and pairs that stand above red noise", "auto"),
        method(
            "Trend and one season",
            "The same, with the season's harmonics merged",
            "season",
            unless="no_season",
        ),
        method("Leading, by energy", "Up to a share of it", "share", number("share", "Share")),
        method("Leading, by criterion", "As many as an information criterion keeps", "criterion"),
        method(
            "Frequency bands",
            "Divided at these periods, in steps",
            "bands",
            number("periods", "Periods", "numbers"),
        ),
        method(
            "Clusters of w-correlation", "Complete linkage", "wcor", number("clusters", "Clusters")
        ),
        method(
            "Clusters of singular vectors",
            "By the likeness of their spectra",
            "vectors",
            number("count", "Of the first"),
        ),
    ]
    tree = [
        html.Div(
            [
                html.H3("Click the tree to cut it"),
                segments("view.tree", "Tree of", {"wcor": "W-correlation", "vectors": "Vectors"}),
            ],
            className="method",
        ),
        html.Div(
            PANEL.live(Widget("Commanding", graph("tree", "Dendrogram of the components"))),
            className="tree",
        ),
        Widget("Evidence"),
    ]
    columns = html.Div(
        [html.Div(methods, className="items"), html.Div(tree, className="items")],
        className="suggest",
    )
    return menu("Suggest groups", columns, side="right", className="button primary", id="suggest")
