"""SSA in five steps, on a dozen numbers."""

from collections.abc import Callable, Iterable
from typing import Any

from dash import html

from ssa_core.analysis.lessons.teaching import Steps, walk_through
from ssa_core.text.translation import formatted, joined, tr

from ...figures.learning import walk_result
from ...framework.panel import Panel, Request
from ...framework.widgets import Widget, card, field, graph, table

_AT = "view.steps"


def _matrix(
    rows: Iterable[Iterable[float]],
    label: str,
    lit: Callable[[int, int], bool] = lambda i, j: False,
    form: str = "z.1f",
) -> Any:
    cells = [
        [
            {"text": formatted(value, form), "mark": "best" if lit(i, j) else ""}
            for j, value in enumerate(row)
        ]
        for i, row in enumerate(rows)
    ]
    return table([], cells, label=label, className="matrix")


def _pieces(steps: Steps) -> list[Any]:
    pieces = []
    for number, (piece, share) in enumerate(zip(steps.pieces, steps.shares, strict=True), 1):
        name = tr("Piece {number}", number=number)
        heading = html.H3(f"{name} · {formatted(share, '.1%')}")
        pieces.append(html.Div([heading, _matrix(piece, name)]))
    return pieces


def _render(request: Request) -> list[Any]:
    view = request.view.steps
    steps = walk_through(view.numbers, view.window, view.group)
    rows, columns = steps.matrix.shape
    column, point = min(view.position, columns) - 1, min(view.point, len(view.numbers)) - 1
    terms = [
        formatted(steps.grouped[i, point - i], "z.1f")
        for i in range(rows)
        if 0 <= point - i < columns
    ]
    mean = tr(
        "Point {point} is ({terms}) / {count} = {mean:z.1f}",
        point=point + 1,
        terms=joined(" + ", terms),
        count=len(terms),
        mean=steps.series[point],
    )
    return [
        _matrix([view.numbers], tr("The series"), lambda _, t: column <= t < column + rows, "g"),
        _matrix(steps.matrix, tr("The trajectory matrix"), lambda _, j: j == column, "g"),
        _pieces(steps),
        _matrix(steps.grouped, tr("The sum of the chosen pieces"), lambda i, j: i + j == point),
        mean,
        walk_result(view.numbers, steps.series),
        list(range(1, len(steps.pieces) + 1)),
        columns,
        len(view.numbers),
    ]


_OUTPUTS = ("step-series", "step-matrix", "step-pieces", "step-group", "step-mean")
PANEL = Panel(
    "steps",
    (_AT,),
    (
        *(f"{name}.children" for name in _OUTPUTS),
        "step-result.figure",
        "step-choice.options",
        "step-position.high",
        "step-point.high",
    ),
    _render,
)


def layout() -> list[Any]:
    def slider(name: str, label: str, high: int, low: int = 1) -> Any:
        return field(f"{_AT}.{name}", label, "range", low=low, high=high, id=f"step-{name}")

    options = html.Div(
        [
            field(f"{_AT}.numbers", tr("The numbers"), "numbers", required=True),
            slider("window", tr("Window L"), 6, 2),
        ],
        className="options long",
    )
    choice = html.Div(
        Widget("Ticks", path=f"{_AT}.group", options=[], id="step-choice"), className="inline-ticks"
    )
    chart = html.Div(
        graph("step-result", tr("The numbers and their reconstruction")), className="grow"
    )
    cards = PANEL.live(
        card(
            tr("1. Slide a window"),
            tr("It holds L numbers at a time"),
            slider("position", tr("Position"), 9),
            html.Div(id="step-series"),
        ),
        card(
            tr("2. Fill the trajectory matrix"),
            tr("Each position is a column"),
            html.Div(id="step-matrix"),
        ),
        card(
            tr("3. Split it into rank-one pieces"),
            tr("The strongest comes first; together they are the matrix"),
            html.Div(id="step-pieces", className="pieces"),
            name="full",
        ),
        card(
            tr("4. Group some pieces"),
            tr("Tick those to add up"),
            choice,
            html.Div(id="step-group"),
        ),
        card(
            tr("5. Average the anti-diagonals"),
            tr("Each stands for one time"),
            slider("point", tr("Point"), 12),
            html.P(id="step-mean"),
            chart,
        ),
        className="cards steps",
    )
    return [options, cards]
