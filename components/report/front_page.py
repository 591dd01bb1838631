"""Page one: what is expected, how sure that is, and what to beware of. Then the other series."""

from typing import Any

from ssa_core.analysis.results import outlook, totals
from ssa_core.text import answers
from ssa_core.text.notices import notes_about, warnings_about
from ssa_core.text.translation import joined, tr

from .. import answer
from ..figures.drawing.style import Figure
from ..figures.forecast import fan
from ..findings import failure_labels
from ..labels import model_title
from ..tables.cells import Cells
from ..tables.forecast import held
from ..tables.outlook import by_step
from .blocks import Blocks, Subject
from .summary import summary_of

_ROWS_A_COLUMN = 13  # a year's months and their mean


def first_page(subject: Subject) -> Blocks:
    """Warnings and notes stand above the numbers, so that nothing pushes them off the page."""
    analysis, model, summary = subject.analysis, subject.model, summary_of(subject)
    yield "finding", summary.finding
    yield "text", summary.best_model
    yield "text", summary.bands_held
    yield "warnings", summary.warnings
    if analysis.settings.notes.strip():
        yield "heading", tr("The analyst's notes")
        yield "notes", analysis.settings.notes.strip()
    if not summary.has_forecast:
        return
    title = answer.series_title(analysis, model, subject.leading)
    yield (
        "together",
        [
            (
                "heading",
                tr(
                    "The forecast by {model} for {series}",
                    model=model_title(analysis, model),
                    series=title,
                ),
            ),
            ("figure", (_chart(subject, subject.leading), 185 if subject.at_a_glance[1:] else 260)),
        ],
    )
    yield "together", list(_steps(subject, subject.leading))
    if len(analysis.record.names) > 1:
        yield "together", list(_every_series(subject))
    point = totals.prospect(analysis, model, subject.leading).point
    remarks = notes_about(subject.series, outlook.warnings(analysis, model))
    yield "footnotes", [answers.POINTS[point], *remarks]


def other_series(subject: Subject) -> Blocks:
    analysis, model = subject.analysis, subject.model
    for channel, name in subject.in_detail:
        if channel == subject.leading:
            continue
        notices = outlook.warnings(analysis, model)
        expected = answer.expectation(analysis, model, channel, subject.statistic)
        head, rows = _table(subject, channel, _ROWS_A_COLUMN)
        yield (
            "together",
            [
                ("heading", answer.series_title(analysis, model, channel)),
                ("small", joined(" ", [*expected, answer.bands_held(analysis, model, channel)])),
                ("warnings", warnings_about(name, notices)),
                ("beside", (_chart(subject, channel, legend=False), (head, rows))),
                ("footnotes", notes_about(name, notices)),
            ],
        )


def _chart(subject: Subject, channel: int | None, legend: bool = True) -> Figure:
    analysis, model = subject.analysis, subject.model
    unit = answer.headline(analysis, model, channel).unit  # the heading names the series
    if channel is None:
        chart = fan(totals.sum_outlook(analysis, model), 0, unit)
    else:
        failures = failure_labels(outlook.check(analysis, model), analysis.record.names[channel])
        chart = fan(outlook.outlook(analysis, model), channel, unit, failures)
    chart["layout"]["showlegend"] = legend
    return chart


def _table(subject: Subject, channel: int | None, most: int) -> Cells:
    """In at most so many rows: the first steps, and the period's mean or total."""
    analysis, model = subject.analysis, subject.model
    head, rows = by_step(analysis, model, channel, subject.statistic)
    count = len(totals.prospect(analysis, model, channel).index)
    steps, closing = rows[:count], rows[count:]
    if len(rows) > most:
        steps = steps[: most - len(closing) - 1]
        steps.append(
            [tr("… and {count} more steps, which the workbook has", count=count - len(steps))]
        )
    for label, *cells in closing:
        steps.append([label, *({"text": cell, "mark": "total"} for cell in cells)])
    return head, steps


def _steps(subject: Subject, channel: int | None) -> Blocks:
    head, rows = _table(subject, channel, 2 * _ROWS_A_COLUMN)
    if len(rows) <= _ROWS_A_COLUMN:
        yield "steps", [(head, rows)]
    else:
        half = len(rows) // 2
        yield "steps", [(head, rows[:half]), (head, rows[half:])]


def _every_series(subject: Subject) -> Blocks:
    analysis, model, names = subject.analysis, subject.model, subject.analysis.record.names
    coverage = outlook.check(analysis, model).coverage
    statistic = subject.statistic
    if any(totals.why_no_total(analysis, channel) for channel in subject.at_a_glance):
        statistic = "mean"
    rows: list[list[Any]] = []
    for channel in subject.at_a_glance:
        shown = answer.headline(analysis, model, channel, statistic)
        estimate = shown.estimate
        lower, upper = (shown.written(limit, False) for limit in estimate.limits[0, :, 0])
        below = estimate.chance_below(estimate.long_term)[0]
        long_term = shown.written(estimate.long_term[0], False)
        bands: list[Any]
        if channel is None:
            name, bands = tr("Sum of the {count} series", count=len(names)), ["", ""]
        else:
            name = answer.series_title(analysis, model, channel)
            bands = [held(coverage[0, channel], 80), held(coverage[1, channel], 95)]
        rows.append(
            [
                name,
                {"text": shown.written(estimate.forecast[0]), "mark": "value"},
                tr("{first} to {last}", first=lower, last=upper),
                long_term,
                answers.chance(below) if shown.has_long_term else "–",
                *bands,
            ]
        )
    head = [
        "",
        tr("Forecast"),
        tr("80% band"),
        tr("Long-term mean"),
        tr("Chance below it"),
        tr("80% held"),
        tr("95% held"),
    ]
    period = {"first": shown.first, "last": shown.last}
    if statistic == "mean":
        yield "heading", tr("The mean of each series, from {first} to {last}", **period)
    else:
        yield "heading", tr("The total of each series, from {first} to {last}", **period)
    yield "table", (head, rows)
    if len(subject.in_detail) < len(names):
        left_out = tr(
            "Of the {total} series, this report shows {count}.",
            total=len(names),
            count=len(subject.in_detail),
        )
        yield "footnotes", [left_out, tr("The workbook has them all.")]
