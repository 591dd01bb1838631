"""The Stream tab: a replay through recursive SSA, and appending new observations."""

from typing import Any

from dash import html

from ssa_core.analysis.results import streaming
from ssa_core.series.source import MAX_BYTES
from ssa_core.series.timestep import span, stamp
from ssa_core.text.numbers import number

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
    rate = analysis.settings.stream.rate
    return [
        moment.reconstructions(request.channel, request.view.zoom),
        moment.eigenvalues(),
        moment.scores(),
        [low, high, stamp(index[plan.first + seen - 1], analysis.record.step)],
        f"L = {plan.window}, components 1–{plan.rank}, {span(index[plan.first :])}",
        f"{run.alarms[:seen].sum()} alarms in {seen - low + 1} points; chance gives {rate:.1%}",
    ]


def _duration(seconds: float) -> str:
    return f"{seconds * 1e6:.0f} µs" if seconds < 1e-3 else f"{seconds * 1e3:.1f} ms"


def _costs(request: Request) -> list[Any] | None:
    analysis, channel = request.analysis, request.channel
    if (results := request.background(streaming.against_batch, channel, patience=0.1)) is None:
        return None
    run, costs, (matrix, rows) = results
    rows_shown = [
        ["Time a step, at the record's end"],
        ["Recursive", _duration(costs.recursive)],
        ["Batch", f"{_duration(costs.batch)} ({costs.batch / costs.recursive:.1f} ×)"],
        [
            "Exact steps taken by the guard",
            f"{run.exact_steps:,} of {run.plan.stop - run.plan.start:,}",
        ],
        ["RMS difference from batch, over the deviation"],
        ["The final reconstruction", number(costs.reconstruction, ".3%")],
        ["Each value when it was newest", number(costs.newest, ".1%")],
    ]
    return [
        table(["", ""], rows_shown, label="Recursive against batch", className="roomy"),
        heterogeneity_plot(analysis, matrix, rows),
    ]


_REPLAY = Panel(
    "replay",
    (*_NEEDS, "view.position", "view.zoom"),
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
        "Recursion",
        field(f"{_AT}.window", "Window L", "number", placeholder="two periods"),
        field(f"{_AT}.rank", "Leading components", "number", placeholder="by the criterion"),
        field(
            f"{_AT}.start",
            "Initial stretch, in points",
            "number",
            placeholder="a quarter of the record",
        ),
        select(f"{_AT}.update", "Update", {"first_order": "First order", "exact": "Exact"}),
        field(f"{_AT}.guard", "Guard orthogonality", "checkbox", unless="no_guard"),
        field(f"{_AT}.forgetting", "Forgetting factor; 1 forgets nothing", "number", required=True),
        field(f"{_AT}.rate", "False alarms a point", "number", required=True),
        side="right",
        id="recursion",
    )
    append = menu(
        "Append", Widget("Append", id="append", limit=MAX_BYTES), side="right", id="append-menu"
    )
    bar = html.Div(
        [
            Widget("Player", id="player", place=None),
            html.Div([Widget("Channels"), options, append], className="tools"),
        ],
        className="option-bar",
    )
    chart = Widget("Zoomable", graph("replay", "The recursive and the batch reconstruction"))
    replay = _REPLAY.live(
        card(
            "Reconstruction",
            html.Span(id="replay-hint"),
            chart,
            tools=[Widget("ResetZoom")],
            name="plot full",
        ),
        card(
            "Eigenvalues",
            "Shares of energy; grey is left out",
            graph("eigenvalues", "The eigenvalues over time"),
            name="plot",
        ),
        card(
            "Change score",
            html.Span(id="scores-hint"),
            graph("scores", "The change score and its alarms"),
            name="plot",
        ),
        className="cards",
        slow=True,
    )
    costs = _COSTS.live(
        card(
            "Recursive against batch",
            "Measured",
            html.Div(id="costs", className="scroll"),
            name="plot full",
        ),
        card(
            "Heterogeneity",
            "Light blocks are alike; gaps are blank",
            graph("heterogeneity", "The heterogeneity matrix"),
            name="plot full",
        ),
        className="cards",
        slow=True,
    )
    return [bar, html.Div([replay, costs], className="stream")]
