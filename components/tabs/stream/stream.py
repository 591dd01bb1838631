"""The Stream tab: a replay through recursive SSA, and appending new observations."""

from typing import Any

from dash import html

from ssa_core.analysis.results import streaming
from ssa_core.series.source import MAX_BYTES
from ssa_core.series.timestep import span, stamp
from ssa_core.text.numbers import number
from ssa_core.text.translation import tr, tr_as, tr_n

from ...figures.stream import Moment, heterogeneity_plot
from ...framework.panel import DATA, Panel, Request
from ...framework.widgets import Widget, card, field, graph, menu, select, table

_AT = "settings.stream"
_NEEDS = (*DATA, _AT, "view.channel")


def _replayed(request: Request) -> streaming.Replay | None:
    return request.background(streaming.replay, patience=0.4, urgent=True)


def _replay(request: Request) -> list[Any] | None:
    if (run := _replayed(request)) is None:
        return None
    analysis, plan = request.analysis, run.plan
    low, high = plan.start - plan.first + 1, plan.stop - plan.first
    seen = min(max(request.view.position or high, low), high)
    moment, index = Moment(analysis, run, seen), analysis.record.frame.index
    alarms = tr_n(
        "{count:,} alarm in {points:,} points; chance gives {rate:.1%}",
        "{count:,} alarms in {points:,} points; chance gives {rate:.1%}",
        int(run.alarms[:seen].sum()),
        points=seen - low + 1,
        rate=analysis.settings.stream.rate,
    )
    return [
        moment.reconstructions(request.channel, request.view.zoom),
        moment.eigenvalues(),
        moment.scores(),
        [low, high, stamp(index[plan.first + seen - 1], analysis.record.step)],
        tr(
            "L = {window}, rank {rank}, {span}",
            window=plan.window,
            rank=plan.rank,
            span=span(index[plan.first :]),
        ),
        alarms,
    ]


def _duration(seconds: float) -> str:
    if seconds < 1e-3:
        return f"{seconds * 1e6:.0f} µs"
    return f"{number(seconds * 1e3, '.1f')} ms"


def _costs(request: Request) -> list[Any] | None:
    analysis, channel = request.analysis, request.channel
    if (results := request.background(streaming.against_batch, channel, patience=0.1)) is None:
        return None
    run, costs, (matrix, rows) = results
    rows_shown = [
        [tr("Time a step, at the record's end")],
        [tr("Recursive"), _duration(costs.recursive)],
        [
            tr("Batch"),
            f"{_duration(costs.batch)} ({number(costs.batch / costs.recursive, '.1f')} ×)",
        ],
        [
            tr("Exact steps taken by the guard"),
            tr(
                "{count:,} of {total:,}",
                count=run.exact_steps,
                total=run.plan.stop - run.plan.start,
            ),
        ],
        [tr("RMS difference from batch, over the deviation")],
        [tr("The final reconstruction"), number(costs.reconstruction, ".3%")],
        [tr("Each value when it was newest"), number(costs.newest, ".1%")],
    ]
    return [
        table(["", ""], rows_shown, label=tr("Recursive against batch"), className="roomy"),
        heterogeneity_plot(analysis, matrix, rows),
    ]


_REPLAY = Panel(
    "replay",
    (*_NEEDS, "settings.units", "view.position", "view.zoom"),
    (
        "replay.figure",
        "eigenvalues.figure",
        "scores.figure",
        "player.place",
        "replay-hint.children",
        "scores-hint.children",
    ),
    _replay,
)
_COSTS = Panel("costs", _NEEDS, ("costs.children", "heterogeneity.figure"), _costs)
PANELS = (_REPLAY, _COSTS)


def layout() -> list[Any]:
    options = menu(
        tr("Recursion"),
        field(f"{_AT}.window", tr("Window L"), "number", placeholder=tr("two periods")),
        field(
            f"{_AT}.rank", tr("Leading components"), "number", placeholder=tr("by the criterion")
        ),
        field(
            f"{_AT}.start",
            tr("Initial stretch, in points"),
            "number",
            placeholder=tr("a quarter of the record"),
        ),
        select(
            f"{_AT}.update",
            tr_as("noun", "Update"),
            {"first_order": tr("First order"), "exact": tr("Exact")},
        ),
        field(f"{_AT}.guard", tr("Guard orthogonality"), "checkbox", unless="no_guard"),
        field(
            f"{_AT}.forgetting", tr("Forgetting factor; 1 forgets nothing"), "number", required=True
        ),
        field(f"{_AT}.rate", tr("False alarms a point"), "number", required=True),
        side="right",
        id="recursion",
    )
    append = menu(
        tr("Append"), Widget("Append", id="append", limit=MAX_BYTES), side="right", id="append-menu"
    )
    bar = html.Div(
        [
            Widget("Player", id="player", place=None),
            html.Div([Widget("Channels"), options, append], className="tools"),
        ],
        className="option-bar",
    )
    chart = Widget("Zoomable", graph("replay", tr("The recursive and the batch reconstruction")))
    replay = _REPLAY.live(
        card(
            tr("Reconstruction"),
            html.Span(id="replay-hint"),
            chart,
            tools=[Widget("ResetZoom")],
            name="plot full",
        ),
        card(
            tr("Eigenvalues"),
            tr("Shares of energy; grey is left out"),
            graph("eigenvalues", tr("The eigenvalues over time")),
            name="plot",
        ),
        card(
            tr("Change score"),
            html.Span(id="scores-hint"),
            graph("scores", tr("The change score and its alarms")),
            name="plot",
        ),
        className="cards",
        slow=True,
    )
    costs = _COSTS.live(
        card(
            tr("Recursive against batch"),
            tr("Measured"),
            html.Div(id="costs", className="scroll"),
            name="plot full",
        ),
        card(
            tr("Heterogeneity"),
            tr("Light blocks are alike; gaps are blank"),
            graph("heterogeneity", tr("The heterogeneity matrix")),
            name="plot full",
        ),
        className="cards",
        slow=True,
    )
    return [bar, html.Div([replay, costs], className="stream")]
