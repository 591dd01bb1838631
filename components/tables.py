"""Pure functions from results to the head and rows of a table (see widgets.table)."""

import math
from typing import Any

from ssa_core.analysis import Analysis, scoring
from ssa_core.analysis.record import Record
from ssa_core.forecast.measures import Measure
from ssa_core.series.timestep import stamp

Cells = tuple[list[str], list[list[Any]]]


def model_title(analysis: Analysis, model: str) -> str:
    filtered = "MSSA" if len(analysis.record.names) > 1 else "SSA"
    return {"par": "PAR(p)", "par+ssa": f"PAR(p) + {filtered}"}[model]


def errors_by_season(
    analysis: Analysis,
    outside: list[scoring.Row] | None,
    inside: list[scoring.Row],
    measure: Measure,
    channel: int,
) -> Cells:
    """Out of sample first; `outside` is None while it is computed. The lower of a pair is marked."""
    record = analysis.record
    labels = [*record.seasons[1], "All"]
    columns = range(len(labels))[-1 if record.period == 1 else 0 :]
    values = [row.scores[measure][:, channel] for row in [*(outside or ()), *inside]]
    scale = max((error[-1] for error in values if error[-1] >= 0), default=0.0)

    def lines(rows: list[scoring.Row]) -> list[list[Any]]:
        errors = [row.scores[measure][:, channel] for row in rows]
        texts = [
            [scoring.format_error(value, measure, scale) for value in error] for error in errors
        ]
        result = []
        for at, row in enumerate(rows):
            against = row.scoring == "in sample against the signal"
            rival = 1 - at if len(rows) > 1 and not against else at
            cells = [
                {"text": texts[at][c], "mark": "best"}
                if errors[at][c] < errors[rival][c] and texts[at][c] != texts[rival][c]
                else texts[at][c]
                for c in columns
            ]
            result.append(
                ["… against the signal" if against else model_title(analysis, row.model), *cells]
            )
        return result

    span = scoring.scored_span(analysis, scoring.origins_of(analysis))
    waiting = [
        [model_title(analysis, name), *("·" for _ in columns)]
        for name in scoring.filtered_models(analysis)
    ]
    rows = [
        [f"Out of sample · {span}, refitted every {record.step.noun}"],
        *(waiting if outside is None else lines(outside)),
        [f"In sample · the filter has seen the {record.step.noun}s it predicts"],
        *lines(inside),
    ]
    return ["", *(labels[c] for c in columns)], rows


def separability(analysis: Analysis) -> Cells:
    """The w-correlations among the groups and the residual; those of 0.3 or more are marked."""
    names = [*(group.name for group in analysis.groups), "Residual"]
    rows = [
        [
            name,
            *(
                {"text": f"{w:z.3f}", "mark": "warn" if i != j and abs(w) >= 0.3 else ""}
                for j, w in enumerate(row)
            ),
        ]
        for i, (name, row) in enumerate(zip(names, analysis.separability(), strict=True))
    ]
    return ["", *names], rows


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
