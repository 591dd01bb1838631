"""The gallery of eigentriples."""

from typing import Any

from ssa_core import SsaError
from ssa_core.text.translation import tr

from ...figures.tiles import PAGE, gallery
from ...framework.panel import DECOMPOSITION, Panel, Request
from ...framework.widgets import Widget, card, segments

_KINDS = {
    "pairs": (tr("Pairs"), tr("A polygon is a cycle")),
    "vectors": (tr("Vectors"), tr("Two like waves are a cycle")),
    "components": (tr("Components"), tr("Each one's part of the series")),
    "periodograms": (tr("Periodograms"), tr("Slow at left, fast at right")),
}


def require_components(request: Request) -> int:
    if not (count := request.analysis.decomposition.n_components):
        raise SsaError(tr("The series is all zeros, so it has no components."))
    return count


def shown_components(request: Request) -> int:
    """How many the heatmap and spectrum show: 30, or enough for the gallery's page and the groups."""
    grouped = [number for group in request.analysis.groups for number in group.components]
    return min(require_components(request), max(30, PAGE * (request.view.page + 1) + 1, *grouped))


def _render(request: Request) -> list[Any]:
    require_components(request)
    return [gallery(request.analysis, request.view.gallery, request.view.page, request.channel)]


PANEL = Panel(
    "gallery",
    (*DECOMPOSITION, "view.gallery", "view.page", "view.channel"),
    ("gallery.tiles",),
    _render,
)


def layout() -> Any:
    kinds = segments(
        "view.gallery", tr("What the tiles show"), {k: label for k, (label, _) in _KINDS.items()}
    )
    hint = Widget(
        "Text",
        path="view.gallery",
        texts={k: text for k, (_, text) in _KINDS.items()},
        className="hint",
    )
    tiles = PANEL.live(Widget("Gallery", id="gallery", tiles=[]))
    return card(
        tr("Eigentriples"),
        kinds,
        tiles,
        tools=[hint, Widget("Pager", size=PAGE)],
        name="gallery-card",
    )
