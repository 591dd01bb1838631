"""The Group tab's models for all series at once, under each of the three scorings."""

from typing import Any

from dash import html

from ssa_core.analysis.results import scoring
from ssa_core.text.translation import joined, tr

from ...framework.panel import FORECASTS, Panel, Request
from ...framework.widgets import card, segments, table
from ...labels import scored_span, steps_ahead
from ...tables.forecast import MOST_SERIES, all_series
from ..error_options import measure_choice, reach_choice, scored_steps, usable_measure

_SCORINGS = {
    "out of sample": (
        tr(
            "Everything is refitted on the past alone at each origin. Only this says how a forecast "
            "will do."
        )
    ),
    "in sample": tr("Fitted to the whole record. The filter has seen the points that it predicts."),
    "in sample against the signal": (
        tr(
            "The filtered model is scored on the filtered series, not on what happened. The errors are tiny, and "
            "say nothing about forecasting."
        )
    ),
}
_BUTTONS = {
    "out of sample": tr("Out of sample"),
    "in sample": tr("In sample"),
    "in sample against the signal": tr("In sample against the signal"),
}
_NAMES = {
    "out of sample": tr("out of sample"),
    "in sample": tr("in sample"),
    "in sample against the signal": tr("in sample against the signal"),
}
_ONE_STEP_ONLY = tr("In sample, only one step ahead is scored.")


def _render(request: Request) -> list[Any] | None:
    analysis, chosen = request.analysis, request.view.scoring
    measure, disabled = usable_measure(request, range(len(analysis.record.names))[:MOST_SERIES])
    steps = scored_steps(request) if chosen == "out of sample" else 1
    if chosen == "out of sample":
        compared = request.background(scoring.comparison, steps, patience=0.1)
        if compared is None:
            return None
        rows = compared.rows
    else:
        rows = [
            row
            for row in scoring.in_sample(analysis)
            if row.model == "par" or row.scoring == chosen
        ]
    label = joined(", ", [measure.upper(), _NAMES[chosen]])
    about = [label, steps_ahead(analysis, steps)]
    if chosen == "out of sample":
        about.append(scored_span(analysis))
    lead = html.P([html.B(joined(", ", about) + ". "), _SCORINGS[chosen]], className="verdict")
    cells = all_series(analysis, rows, measure)
    body = [lead, table(*cells, label=label, className="roomy")]
    if (count := len(analysis.record.names)) > MOST_SERIES:
        rest = tr(
            "The first {shown} of {count:,} series. Error table, under Export, has them all.",
            shown=MOST_SERIES,
            count=count,
        )
        body.append(html.P(rest, className="footnote"))
    return [
        body,
        {} if chosen == "out of sample" else {"horizon": _ONE_STEP_ONLY},
        disabled,
        measure,
    ]


PANEL = Panel(
    "scorings",
    (*FORECASTS, "view.scoring", "view.measure", "view.reach"),
    (
        "scorings.children",
        "scorings-reach.disabled",
        "scorings-measure.disabled",
        "scorings-measure.shown",
    ),
    _render,
)


def layout() -> Any:
    choice = segments("view.scoring", tr("Scoring"), _BUTTONS)
    body = PANEL.live(html.Div(id="scorings"), slow=True)
    return card(
        tr("All series"),
        tr("Each series' lowest is marked"),
        body,
        tools=[choice, reach_choice("scorings-reach"), measure_choice("scorings-measure")],
        name="full",
    )
