"""The models compared out of sample: overall, by step ahead and by season."""

from typing import Any

from dash import html

from ssa_core.analysis.results import leaderboard, scoring
from ssa_core.analysis.results.models import horizon_of, origins_of
from ssa_core.text.durations import unit_of
from ssa_core.text.notices import worded
from ssa_core.text.translation import tr

from ...figures.forecast import errors_by_step
from ...findings import estimator_note, leaderboard_legend, model_notes, model_warnings
from ...framework.panel import FORECASTS, Panel, Request
from ...framework.widgets import Widget, card, flags, graph, scoring_notes, table
from ...labels import model_title, scored_span, steps_ahead
from ...tables import forecast as forecast_tables
from ..error_options import measure_choice, usable_measure

_UNFINISHED = tr(
    "No model is best until all are in. These figures are on the cases that the finished models "
    "all forecast, and will change if a later one forecasts fewer."
)


def _board(request: Request) -> list[Any] | None:
    analysis = request.analysis
    key = leaderboard.leaderboard.key(analysis)
    board = request.in_stages(leaderboard.filled_board, key, patience=0.1)
    if request.unchanged:
        return None
    board = board or leaderboard.empty_board(analysis)
    series = analysis.record.names[request.channel]
    lines = leaderboard.standings(analysis, board, [request.channel])
    hint = tr(
        "Out of sample · {span}, {origins} origins, steps 1–{horizon}",
        span=scored_span(analysis),
        origins=len(origins_of(analysis)),
        horizon=horizon_of(analysis),
    )
    if board.pending:
        remarks = [Widget("Progress", name="leaderboard"), html.P(_UNFINISHED, className="hint")]
    else:
        remarks = _remarks(request, lines)
    body = [
        table(
            *forecast_tables.leaderboard(analysis, lines, board.pending), label=tr("Leaderboard")
        ),
        html.Div([flags(model_warnings(analysis, lines, series)), *remarks], className="remarks"),
    ]
    return [body, hint]


def _remarks(request: Request, lines: list[leaderboard.Standing]) -> list[Any]:
    analysis = request.analysis
    series = analysis.record.names[request.channel]
    how = [leaderboard_legend(analysis), *estimator_note(analysis, series)]
    if objection := scoring.mape_objection(analysis, request.channel):
        how.append(worded(objection))
    return [scoring_notes([*how, *model_notes(analysis, lines, series)])]


def _breakdown(request: Request) -> list[Any] | None:
    analysis, channel = request.analysis, request.channel
    runs = request.background(leaderboard.chosen_backtests, True, patience=0.1)
    if runs is None:
        return None
    measure, disabled = usable_measure(request)
    rows = {model_title(analysis, row.model): row for row in leaderboard.rows_by_step(runs)}
    by_step = {title: row.scores[measure][:-1, channel] for title, row in rows.items()}
    runaways = [
        title for title, row in rows.items() if row.diverged(analysis.record.names[channel])
    ]
    cells = forecast_tables.by_season(
        analysis, scoring.rows_by_season(analysis, runs), measure, channel
    )
    return [
        errors_by_step(by_step, measure.upper(), unit_of(analysis.record.step), runaways),
        table(
            *cells, label=tr("{measure} by season", measure=measure.upper()), className="totalled"
        ),
        tr(
            "{measure} by season, out of sample, {ahead}",
            measure=measure.upper(),
            ahead=steps_ahead(analysis, 1),
        ),
        disabled,
        measure,
    ]


_BOARD = Panel(
    "leaderboard",
    (*FORECASTS, "view.channel"),
    ("leaderboard.children", "leaderboard-hint.children"),
    _board,
)
_BREAKDOWN = Panel(
    "breakdown",
    (*FORECASTS, "view.channel", "view.measure"),
    (
        "by-step.figure",
        "by-season.children",
        "by-season-title.children",
        "step-measure.disabled",
        "step-measure.shown",
    ),
    _breakdown,
)
PANELS = (_BOARD, _BREAKDOWN)


def board() -> Any:
    return card(
        tr("Leaderboard"),
        html.Span(id="leaderboard-hint"),
        _BOARD.live(html.Div(id="leaderboard")),
    )


def breakdown() -> Any:
    body = _BREAKDOWN.live(
        html.Div(
            graph("by-step", tr("Each model's error against the steps ahead")), className="grow"
        ),
        html.H3(tr("By season"), id="by-season-title"),
        html.Div(id="by-season"),
        slow=True,
        className="stack",
    )
    return card(
        tr("Errors by horizon"),
        tr("Out of sample; lower is better"),
        body,
        tools=[measure_choice("step-measure")],
        name="tall",
    )
