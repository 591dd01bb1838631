"""The tables of the Data and Group tabs, and of pinned groupings."""

import math
from collections.abc import Callable, Iterable
from typing import Any

from ssa_core.analysis import Analysis
from ssa_core.analysis.edits.pins import Compared
from ssa_core.analysis.results import scoring
from ssa_core.analysis.results.models import origins_of
from ssa_core.forecasting.measures import Measure
from ssa_core.forecasting.record import Record
from ssa_core.series.timestep import stamp
from ssa_core.text.formats import format_components

from ..labels import method_name, model_title, record_summary, scored_span
from .cells import Cells, marked_lowest


def errors_by_season(
    analysis: Analysis,
    outside: list[scoring.Row] | None,
    inside: list[scoring.Row],
    measure: Measure,
    channel: int,
) -> Cells:
    """Out of sample first; `outside` is None while it is computed. The lower of a pair is marked."""
    record = analysis.record
    labels = [*record.columns[1], "All"]
    columns = range(len(labels))[-1 if record.period == 1 else 0 :]
    values = [row.scores[measure][:, channel] for row in [*(outside or ()), *inside]]
    scale = max((error[-1] for error in values if error[-1] >= 0), default=0.0)

    def lines(rows: list[scoring.Row], title: str = "") -> list[list[Any]]:
        cells = (
            marked_lowest((row.scores[measure][c, channel] for row in rows), measure, scale)
            for c in columns
        )
        return [
            [title or model_title(analysis, row.model), *line]
            for row, *line in zip(rows, *cells, strict=True)
        ]

    span = scored_span(analysis)
    waiting = [
        [model_title(analysis, name), *("·" for _ in columns)]
        for name in scoring.filtered_models(analysis)
    ]
    rows = [
        [f"Out of sample · {span}, refitted at each of {len(origins_of(analysis))} origins"],
        *(waiting if outside is None else lines(outside)),
        [f"In sample · the filter has seen the {record.step.noun}s it predicts"],
        *lines(inside[:2]),
        *lines(inside[2:], "… against the signal"),
    ]
    return ["", *(labels[c] for c in columns)], rows


def separability(analysis: Analysis) -> Cells:
    """The w-correlations among the groups and the residual."""
    return wcorrelations(
        [*(group.name for group in analysis.groups), "Residual"], analysis.separability()
    )


def wcorrelations(names: list[str], matrix: Iterable[Iterable[float]], title: str = "") -> Cells:
    """Those of 0.3 or more are marked."""
    rows = [
        [
            name,
            *(
                {"text": f"{w:z.3f}", "mark": "warn" if i != j and abs(w) >= 0.3 else ""}
                for j, w in enumerate(row)
            ),
        ]
        for i, (name, row) in enumerate(zip(names, matrix, strict=True))
    ]
    return [title, *names], rows


def first_rows(record: Record, count: int = 80) -> Cells:
    """The top of the record, with filled values marked."""
    frame = record.frame.iloc[:count, :12]

    def cell(value: float, filled: bool) -> Any:
        text = "" if math.isnan(value) else f"{value:.7g}"
        return {"text": f"○ {text}", "mark": "warn", "title": "A filled gap"} if filled else text

    rows = [
        [stamp(time, record.step), *map(cell, values, filled)]
        for time, values, filled in zip(frame.index, frame.to_numpy(), record.filled, strict=False)
    ]
    return ["Time", *frame.columns], rows


def comparison(compared: list[Compared], series: str, measure: Measure) -> Cells:
    """One column a grouping. Errors are those of `series`, where a grouping's data have it."""

    def line(label: str, cell: Callable[[Compared], str]) -> list[Any]:
        return [label, *map(cell, compared)]

    def errors(label: str, scored: str, model: str) -> list[Any]:
        def error(one: Compared) -> float:
            names = one.analysis.record.names
            rows = [
                row
                for row in one.rows
                if (row.scoring, row.model) == (scored, model) and series in names
            ]
            return float(rows[0].scores[measure][-1, names.index(series)]) if rows else math.nan

        values = [error(one) for one in compared]
        return [
            label,
            *marked_lowest(values, measure, max(filter(math.isfinite, values), default=0)),
        ]

    def members(one: Compared) -> str:
        return "\n".join(
            f"{group.name}: {format_components(group.components)}"
            for group, _ in one.analysis.all_groups
        )

    rows = [
        line("Data", lambda one: record_summary(one.analysis.record)),
        line("Window L", lambda one: str(one.analysis.settings.recipe.window)),
        line("Method", lambda one: method_name(one.analysis)),
        line("Groups", members),
        line(
            "Signal",
            lambda one: f"{format_components(one.analysis.settings.signal)} ({one.share:.1%})",
        ),
        ["Separability, as w-correlations; near 0 is good"],
        line("The worst two parts", lambda one: f"{one.worst:.3f}"),
        line("Signal and the rest", lambda one: f"{one.leak:.3f}"),
        [f"{measure.upper()} of {series}, one step ahead"],
        errors("Out of sample, PAR(p)", "out of sample", "par"),
        errors("Out of sample, filtered", "out of sample", "par+ssa"),
        errors("In sample, filtered", "in sample", "par+ssa"),
        *([f"{one.name}: {one.problem}"] for one in compared if one.problem),
    ]
    return ["", *(one.name for one in compared)], rows
