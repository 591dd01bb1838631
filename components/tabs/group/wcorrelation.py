"""The w-correlation heatmap."""

from typing import Any

from ssa_core.text.translation import tr

from ...figures.eigentriples import heatmap
from ...framework.panel import GROUPS, Panel, Request
from ...framework.widgets import Widget, card, graph
from .gallery import shown_components


def _render(request: Request) -> list[Any]:
    analysis, count = request.analysis, shown_components(request)
    return [heatmap(analysis.decomposition.wcorrelation()[:count, :count], analysis.groups)]


PANEL = Panel("wcor", (*GROUPS, "view.page"), ("wcor.figure",), _render)


def layout() -> Any:
    chart = graph("wcor", tr("W-correlations of the components; dark cells belong together"))
    hint = tr("Dark is alike. Click or drag")
    return card(
        tr("W-correlation"),
        hint,
        PANEL.live(Widget("Picker", chart, both=True), after="reconstruction"),
        name="wcor-card",
    )
