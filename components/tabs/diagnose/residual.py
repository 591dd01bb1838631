"""The residual, and the tests of whether it is noise."""

from typing import Any

from dash import html

from ssa_core.analysis.results import diagnosis

from ...figures.diagnosis import correlogram, residual_periodogram, residual_plot
from ...framework.panel import GROUPS, Panel, Request
from ...framework.widgets import Widget, card, field, graph, table
from ...tables.diagnosis import independence

_MOST_SERIES = 8


def _render(request: Request) -> list[Any] | None:
    analysis, channel = request.analysis, request.channel

    def work() -> tuple[diagnosis.ResidualTests, list[diagnosis.ResidualTests]]:
        return diagnosis.residual_tests(analysis, channel), diagnosis.all_residual_tests(
            analysis, _MOST_SERIES
        )

    results = request.background((analysis.settings, channel), work, 0.5, urgent=True)
    if results is None:
        return None
    (tests, first), record = results, analysis.record
    listed = [tests, *(other for other in first if other.name != tests.name)]
    return [
        residual_plot(analysis, channel, request.view.zoom),
        correlogram(tests, record.step),
        residual_periodogram(tests, record.step, record.period),
        table(*independence(listed), label="Tests of independence"),
        diagnosis.residual_verdict(analysis, tests),
    ]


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
