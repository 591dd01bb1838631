"""The menu of ways to suggest groups."""

from typing import Any

from dash import html

from ssa_core.grouping.suggestion import linkage
from ssa_core.text.translation import tr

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
        method(
            tr("Trend and cycles"),
            tr("Slow components, and pairs that stand above red noise"),
            "auto",
        ),
        method(
            tr("Trend and one season"),
            tr("The same, with the season's harmonics merged"),
            "season",
            unless="no_season",
        ),
        method(
            tr("Leading, by energy"),
            tr("Up to a share of it"),
            "share",
            number("share", tr("Share")),
        ),
        method(
            tr("Leading, by criterion"),
            tr("As many as an information criterion keeps"),
            "criterion",
        ),
        method(
            tr("Frequency bands"),
            tr("Divided at these periods, in steps"),
            "bands",
            number("periods", tr("Periods"), "numbers"),
        ),
        method(
            tr("Clusters of w-correlation"),
            tr("Complete linkage"),
            "wcor",
            number("clusters", tr("Clusters")),
        ),
        method(
            tr("Clusters of singular vectors"),
            tr("By the likeness of their spectra"),
            "vectors",
            number("count", tr("Of the first")),
        ),
    ]
    tree = [
        html.Div(
            [
                html.H3(tr("Click the tree to cut it")),
                segments(
                    "view.tree",
                    tr("Tree of"),
                    {"wcor": tr("W-correlation"), "vectors": tr("Vectors")},
                ),
            ],
            className="method",
        ),
        html.Div(
            PANEL.live(Widget("Commanding", graph("tree", tr("Dendrogram of the components")))),
            className="tree",
        ),
        Widget("Evidence"),
    ]
    columns = html.Div(
        [html.Div(methods, className="items"), html.Div(tree, className="items")],
        className="suggest",
    )
    return menu(
        tr("Suggest groups"), columns, side="right", className="button primary", id="suggest"
    )
