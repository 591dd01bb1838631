"""The tables of the Data and Group tabs, and of pinned groupings."""

import math
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from typing import Any

from ssa_core.analysis import Analysis
from ssa_core.analysis.edits.pins import Compared
from ssa_core.analysis.results import scoring
from ssa_core.analysis.results.models import origins_of
from ssa_core.forecasting.measures import Measure
from ssa_core.forecasting.record import Record
from ssa_core.reading.unit_names import unit_in_name
from ssa_core.series.timestep import stamp
from ssa_core.text.dates import shown_season
from ssa_core.text.formats import format_components
from ssa_core.text.group_names import shown_name
from ssa_core.text.numbers import number
from ssa_core.text.translation import joined, tr, tr_as

from ..labels import (
    error_unit,
    method_name,
    model_title,
    over_unit,
    record_summary,
    scored_span,
    steps_ahead,
)
from .cells import Cells, diverged, error_lines, marked_lowest, overall_errors


def errors_by_season(
    analysis: Analysis,
    outside: list[scoring.Row] | None,
    inside: list[scoring.Row],
    measure: Measure,
    channel: int,
    horizon: int = 1,
) -> Cells:
    """Out of sample first, over `horizon` steps; `outside` is None while it is computed."""
    record, series = analysis.record, analysis.record.names[channel]
    shown = slice(-1 if record.period == 1 else 0, None)
    labels = [*map(shown_season, record.columns[1]), tr_as("seasons", "All")][shown]
    scale = max(overall_errors([*(outside or ()), *inside], series, measure, channel))

    def lines(rows: list[scoring.Row], title: str = "") -> list[list[Any]]:
        cells = error_lines(
            rows, series, lambda row: row.scores[measure][shown, channel], measure, scale
        )
        return [
            [title or model_title(analysis, row.model), *line]
            for row, line in zip(rows, cells, strict=True)
        ]

    waiting = [
        [model_title(analysis, name), *("·" for _ in labels)]
        for name in scoring.filtered_models(analysis)
    ]
    heading = tr(
        "Out of sample, {ahead} · {span}, refitted at each of {origins} origins",
        ahead=steps_ahead(analysis, horizon),
        span=scored_span(analysis),
        origins=len(origins_of(analysis)),
    )
    rows = [[heading], *(waiting if outside is None else lines(outside))]
    if inside:
        heading = tr(
            "In sample, {ahead} · the filter has seen the values it predicts",
            ahead=steps_ahead(analysis, 1),
        )
        rows += [
            [heading],
            *lines(inside[:2]),
            *lines(inside[2:], tr("… against the signal")),
        ]
    return [error_unit(analysis, measure, channel), *labels], rows


def separability(analysis: Analysis) -> Cells:
    """The w-correlations among the groups and the residual."""
    names = [shown_name(group.name) for group in analysis.groups]
    return wcorrelations([*names, tr("Residual")], analysis.separability())


def wcorrelations(names: list[str], matrix: Iterable[Iterable[float]], title: str = "") -> Cells:
    """Those of 0.3 or more are marked."""
    rows = [
        [
            name,
            *(
                {"text": number(w, "z.3f"), "mark": "warn" if i != j and abs(w) >= 0.3 else ""}
                for j, w in enumerate(row)
            ),
        ]
        for i, (name, row) in enumerate(zip(names, matrix, strict=True))
    ]
    return [title, *names], rows


def _form_of(values: Iterable[float]) -> str:
    """One format for a column, so that it aligns: the decimals that its values have, to 7 digits."""
    sizes = [abs(value) for value in values if value and math.isfinite(value)]
    if not sizes or min(sizes) < 1e-4 or max(sizes) >= 1e12:
        return ".7g"
    written = [Decimal(f"{size:.7g}").normalize() for size in sizes]
    decimals = max(len(f"{size:f}".partition(".")[2]) for size in written)
    return f"z,.{decimals}f"


def first_rows(record: Record, units: Sequence[str], count: int = 80) -> Cells:
    """The top of the record, with filled values marked."""
    frame, gaps = record.frame.iloc[:count, :12], record.filled[:count, :12]

    def heading(name: str, unit: str) -> str:
        return name if unit == unit_in_name(name) else over_unit(name, unit)

    forms = [
        _form_of(column[~filled]) for column, filled in zip(frame.to_numpy().T, gaps.T, strict=True)
    ]

    def cell(value: float, filled: bool, form: str) -> Any:
        text = "" if math.isnan(value) else number(value, form)
        return (
            {"text": f"○ {text}", "mark": "warn", "title": tr("A filled gap")} if filled else text
        )

    rows = [
        [stamp(time, record.step), *map(cell, values, filled, forms)]
        for time, values, filled in zip(frame.index, frame.to_numpy(), gaps, strict=True)
    ]
    return [tr("Time"), *map(heading, frame.columns, units)], rows


def comparison(compared: list[Compared], series: str, measure: Measure, horizon: int = 1) -> Cells:
    """One column a grouping. Errors are those of `series`, where a grouping's data have it."""
    on_screen = compared[-1].analysis

    def unit(one: Compared) -> str:
        names = one.analysis.record.names
        return error_unit(one.analysis, measure, names.index(series)) if series in names else ""

    def line(label: str, cell: Callable[[Compared], str]) -> list[Any]:
        return [label, *map(cell, compared)]

    def errors(label: str, scored: str, model: str) -> list[Any]:
        def row_of(one: Compared) -> scoring.Row | None:
            if series not in one.analysis.record.names:
                return None
            return next((r for r in one.rows if (r.scoring, r.model) == (scored, model)), None)

        def error(one: Compared) -> float:
            row = row_of(one)
            if row is None or row.diverged(series):
                return math.nan
            return float(row.scores[measure][-1, one.analysis.record.names.index(series)])

        values = [error(one) for one in compared]
        cells = marked_lowest(values, measure, max(filter(math.isfinite, values), default=0))
        for at, row in enumerate(map(row_of, compared)):
            if row and row.diverged(series):
                cells[at] = diverged(1)
        return [label, *cells]

    def members(one: Compared) -> str:
        return "\n".join(
            f"{shown_name(group.name)}: {format_components(group.components)}"
            for group, _ in one.analysis.all_groups
        )

    def signal(one: Compared) -> str:
        return f"{format_components(one.analysis.settings.signal)} ({number(one.share, '.1%')})"

    subject = {"measure": measure.upper(), "series": series}
    outside = tr(
        "{measure} of {series}, out of sample, {ahead}",
        ahead=steps_ahead(on_screen, horizon),
        **subject,
    )
    inside = tr(
        "{measure} of {series}, in sample, {ahead}", ahead=steps_ahead(on_screen, 1), **subject
    )
    rows = [
        line(tr("Data"), lambda one: record_summary(one.analysis.record)),
        line(tr("Window L"), lambda one: str(one.analysis.settings.recipe.window)),
        line(tr("Method"), lambda one: method_name(one.analysis)),
        line(tr("Groups"), members),
        line(tr("Signal"), signal),
        [tr("Separability, as w-correlations; near 0 is good")],
        line(tr("The worst two parts"), lambda one: number(one.worst, ".3f")),
        line(tr("Signal and the rest"), lambda one: number(one.leak, ".3f")),
        *([line(tr("Unit of the errors"), unit)] if any(map(unit, compared)) else []),
        [outside],
        *(
            errors(model_title(on_screen, model), "out of sample", model)
            for model in ("par", "par+ssa", "hybrid")
        ),
        [inside],
        errors(model_title(on_screen, "par+ssa"), "in sample", "par+ssa"),
        *([joined(": ", [one.name, one.problem])] for one in compared if one.problem),
    ]
    return ["", *(one.name for one in compared)], rows
