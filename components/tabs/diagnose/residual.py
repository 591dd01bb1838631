"""The residual, and the tests of whether it is noise."""

from typing import Any

from dash import html

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import diagnosis
from ssa_core.text.kinds.diagnosis import UNCORRELATED
from ssa_core.text.notices import sentences, sentences_about, worded
from ssa_core.text.translation import joined, tr

from ...figures.diagnosis import correlogram, residual_periodogram, residual_plot
from ...findings import residual_verdict
from ...framework.panel import GROUPS, Panel, Request
from ...framework.widgets import Widget, card, field, graph, table
from ...tables.diagnosis import independence

_MOST_SERIES = 8


def _render(request: Request) -> list[Any] | None:
    analysis, channel = request.analysis, request.channel
    others = [at for at in range(len(analysis.record.names))[:_MOST_SERIES] if at != channel]
    all_tests = request.background(
        diagnosis.tests_of_residuals, (channel, *others), patience=0.5, urgent=True
    )
    if all_tests is None:
        return None
    tests, record = all_tests[0], analysis.record
    return [
        residual_plot(analysis, channel, request.view.zoom),
        correlogram(tests, record.step),
        residual_periodogram(tests, record.step, record.period),
        table(*independence(all_tests), label=tr("Tests of independence")),
        _verdict(analysis, all_tests),
    ]


def _verdict(analysis: Analysis, all_tests: list[diagnosis.ResidualTests]) -> str:
    """On the first series, with what the gaps took from its tests, and any test that another lacks."""
    tests = all_tests[0]
    if tests.correlated or len(tests.bds.dimensions):
        finding = residual_verdict(analysis, tests)
    else:
        finding = worded(UNCORRELATED(tests.name))
    lacking = (n for other in all_tests[1:] for n in other.notices if n.severity == "warning")
    return joined(" ", [finding, *sentences_about(tests.name, tests.notices), *sentences(lacking)])


PANEL = Panel(
    "residual",
    (*GROUPS, "settings.units", "settings.diagnose.epsilon", "view.channel", "view.zoom"),
    (
        "residual.figure",
        "residual-acf.figure",
        "residual-power.figure",
        "independence.children",
        "residual-verdict.children",
    ),
    _render,
)


def epsilon() -> Any:
    return field("settings.diagnose.epsilon", tr("BDS ε, in deviations"), "number", required=True)


def layout() -> Any:
    plot = Widget("Zoomable", graph("residual", tr("The residual over time")))
    return PANEL.live(
        html.P(id="residual-verdict", className="verdict lead", role="status"),
        card(
            tr("Residual"),
            tr("What no group holds"),
            plot,
            tools=[Widget("ResetZoom")],
            name="plot double",
        ),
        card(
            tr("Tests"),
            tr("A marked p rejects independence"),
            html.Div(id="independence", className="scroll"),
            name="plot side",
        ),
        card(
            tr("Autocorrelation"),
            tr("Noise stays within the dashes"),
            graph("residual-acf", tr("The residual's autocorrelations")),
            name="plot",
        ),
        card(
            tr("Periodogram"),
            tr("White noise lies about 1"),
            graph("residual-power", tr("The residual's periodogram")),
            name="plot",
        ),
        className="cards residual",
        slow=True,
    )
