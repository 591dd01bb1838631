"""The residual, and the tests of whether it is noise."""

from typing import Any

from dash import html

from ssa_core.analysis import Analysis
from ssa_core.analysis.results import diagnosis
from ssa_core.text.kinds.diagnosis import UNCORRELATED
from ssa_core.text.notices import sentences, sentences_about, worded

from ...figures.diagnosis import correlogram, residual_periodogram, residual_plot
from ...findings import residual_verdict
from ...framework.panel import GROUPS, Panel, Request
from ...framework.widgets import Widget, card, field, graph, table
from ...tables.diagnosis import independence

_MOST_SERIES = 8


def _render(request: Request) -> list[Any] | None:
    analysis, channel = request.analysis, request.channel
    others = [at for at in range(len(analysis.record.names))[:_MOST_SERIES] if at != channel]
    listed = request.background(
        diagnosis.tests_of_residuals, (channel, *others), patience=0.5, urgent=True
    )
    if listed is None:
        return None
    tests, record = listed[0], analysis.record
    return [
        residual_plot(analysis, channel, request.view.zoom),
        correlogram(tests, record.step),
        residual_periodogram(tests, record.step, record.period),
        table(*independence(listed), label="Tests of independence"),
        _verdict(analysis, listed),
    ]


def _verdict(analysis: Analysis, listed: list[diagnosis.ResidualTests]) -> str:
    """On the first series, with what the gaps took from its tests, and any test that another lacks."""
    tests = listed[0]
    if tests.correlated or len(tests.bds.dimensions):
        finding = residual_verdict(analysis, tests)
    else:
        finding = worded(UNCORRELATED(tests.name))
    lacking = (n for other in listed[1:] for n in other.notices if n.severity == "warning")
    return " ".join([finding, *sentences_about(tests.name, tests.notices), *sentences(lacking)])


PANEL = Panel(
    "residual",
    (*GROUPS, "settings.diagnose.epsilon", "view.channel", "view.zoom"),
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
    return field("settings.diagnose.epsilon", "BDS ε, in deviations", "number", required=True)


def layout() -> Any:
    plot = Widget("Zoomable", graph("residual", "The residual over time"))
    return PANEL.live(
        html.P(id="residual-verdict", className="verdict lead", role="status"),
        card(
            "Residual", "What no group holds", plot, tools=[Widget("ResetZoom")], name="plot double"
        ),
        card(
            "Tests",
            "A marked p rejects independence",
            html.Div(id="independence", className="scroll"),
            name="plot side",
        ),
        card(
            "Autocorrelation",
            "Noise stays within the dashes",
            graph("residual-acf", "The residual's autocorrelations"),
            name="plot",
        ),
        card(
            "Periodogram",
            "White noise lies about 1",
            graph("residual-power", "The residual's periodogram"),
            name="plot",
        ),
        className="cards residual",
        slow=True,
    )
