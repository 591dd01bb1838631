"""The components' shares."""

from typing import Any

from ssa_core.analysis.results import diagnosis
from ssa_core.text.translation import tr

from ...figures.eigentriples import spectrum
from ...framework.panel import GROUPS, Panel, Request
from ...framework.widgets import Widget, card, graph, segments
from ..diagnose.significance import red_noise_test
from .gallery import shown_components


def _render(request: Request) -> list[Any]:
    d = request.analysis.decomposition
    singular = d.singular_value_shares
    shares = singular if request.view.shares == "singular" and singular is not None else d.shares
    unknown = {
        "singular": tr("Shares of σ need the whole spectrum, which is too large to compute.")
    }
    test = (
        red_noise_test(request)
        if request.view.tested and not diagnosis.why_no_red_noise_test(request.analysis)
        else None
    )
    significant = test.significant if test else ()
    chart = spectrum(shares[: shown_components(request)], request.analysis.groups, significant)
    return [chart, unknown if singular is None else None]


PANEL = Panel(
    "spectrum",
    (*GROUPS, "settings.diagnose.surrogates", "view.page", "view.shares", "view.tested"),
    ("spectrum.figure", "share-kind.disabled"),
    _render,
)


def layout() -> Any:
    chart = graph("spectrum", tr("Each component's share; steps in it separate signal from noise"))
    kinds = segments(
        "view.shares",
        tr("Share of energy or of singular values"),
        {"energy": "σ²", "singular": "σ"},
        id="share-kind",
    )
    return card(
        tr("Spectrum"),
        tr("Share. Click a dot"),
        PANEL.live(Widget("Picker", chart), after="reconstruction"),
        tools=[kinds],
        name="spectrum-card",
    )
