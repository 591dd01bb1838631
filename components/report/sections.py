"""What the report says, section by section. It shares its tables and figures with the page."""

from collections.abc import Callable, Iterator
from typing import Any

from ssa_core.analysis import Analysis
from ssa_core.analysis.edits import pins, refining
from ssa_core.analysis.results import diagnosis, leaderboard, outlook, scoring
from ssa_core.analysis.results.models import horizon_of
from ssa_core.forecasting.measures import Measure
from ssa_core.plain import to_plain
from ssa_core.text import verdicts
from ssa_core.text.formats import format_components
from ssa_core.text.notices import notes_about, sentences, warnings_about, worded

from ..cycles import cycles_in_use
from ..figures import eigentriples, reconstruction, tiles
from ..figures.forecast import fan
from ..figures.series import series_with_gaps
from ..findings import (
    comparison_verdict,
    estimator_note,
    failure_labels,
    leaderboard_legend,
    model_notes,
    model_warnings,
    residual_verdict,
)
from ..labels import group_names, method_name, model_title, scored_span, unit_name
from ..tables import diagnosis as diagnosis_tables
from ..tables import forecast as forecast_tables
from ..tables import grouping as tables

# A block is (kind, content); the template knows how to show each kind.
Blocks = Iterator[tuple[str, Any]]

MOST_SERIES = 8


def _channels(analysis: Analysis) -> Iterator[tuple[int, str]]:
    return enumerate(analysis.record.names[:MOST_SERIES])


def _measure(analysis: Analysis, channel: int) -> Measure:
    return "mae" if scoring.mape_objection(analysis, channel) else "mape"


def _data(analysis: Analysis) -> Blocks:
    files = [[file.name, f"{len(file.content):,}", file.checksum] for file in analysis.source.files]
    yield "table", (["File", "Bytes", "SHA-256"], files)
    credit = [line.lstrip("# ") for line in analysis.preview(0).lines[:4] if line.startswith("#")]
    if any(credit):
        yield "text", "The file says: " + " ".join(credit)
    yield "heading", "What was assumed"
    yield (
        "list",
        [("Check: " if note.doubt else "") + worded(note) for note in analysis.record.notices],
    )
    yield "text", cycles_in_use(analysis.record)
    count = len(analysis.record.names)
    yield "figure", (series_with_gaps(analysis.record), 120 + 70 * min(count, 12))
    if count > MOST_SERIES:
        yield "text", f"Of the {count} series, the first {MOST_SERIES} are shown in detail below."


def _decomposition(analysis: Analysis) -> Blocks:
    d = analysis.decomposition
    yield (
        "text",
        f"{method_name(analysis)}. L = {d.window} ({analysis.record.step.duration(d.window)}); "
        f"the matrix is {d.shape[0]} × {d.shape[1]}.",
    )
    groups = [
        [
            g.name,
            format_components(g.components),
            tiles.percent(sum(d.shares[c - 1] for c in g.components)),
            "yes" if g.in_signal else "no",
        ]
        for g in analysis.groups
    ]
    yield "table", (["Group", "Components", "Share of energy", "In the signal"], groups)
    yield "list", sentences(analysis.parts.notices)
    yield (
        "list",
        [
            f"{group.name} is components {format_components(group.components)} "
            f"of an earlier stage, with L = {stage.window}."
            for group, stage in analysis.run.earlier
        ],
    )
    yield "list", [f"{group.name}: {group.evidence}" for group in analysis.groups if group.evidence]
    if d.n_components:
        shown = min(d.n_components, max(30, *analysis.grouped, 0))
        yield "tiles", tiles.gallery(analysis, "pairs", 0, 0)
        yield "heading", "W-correlations of the components, and their shares of energy"
        heatmap = eigentriples.heatmap(d.wcorrelation()[:shown, :shown], analysis.groups)
        yield "figures", [heatmap, eigentriples.spectrum(d.shares[:shown], analysis.groups)]
    yield "heading", "W-correlations between the groups"
    yield "table", tables.separability(analysis)
    if steps := analysis.settings.recipe.separations:
        effect = refining.last_effect(analysis)
        yield "heading", f"The last separation, by the {steps[-1].method} method"
        for title, matrix in (("Before", effect.before), ("After", effect.after)):
            yield (
                "table",
                tables.wcorrelations(group_names(analysis, effect.members), matrix, title),
            )


def _reconstructions(analysis: Analysis) -> Blocks:
    for channel, _ in _channels(analysis):
        yield (
            "figure",
            (reconstruction.one_channel(analysis, channel), 240 + 55 * len(analysis.groups)),
        )


def _errors(analysis: Analysis) -> Blocks:
    choices, inside = analysis.settings.forecast, scoring.in_sample(analysis)
    compared = {steps: scoring.comparison(analysis, steps) for steps in (1, horizon_of(analysis))}
    yield (
        "text",
        f"Only out of sample says how a forecast will do. {verdicts.scored_point(choices.point)} "
        f"{verdicts.window_rule(choices.auto_signal)}",
    )
    for channel, name in _channels(analysis):
        measure, objection = _measure(analysis, channel), scoring.mape_objection(analysis, channel)
        if objection:
            yield "heading", f"{name}: MAE"
            yield "text", worded(objection)
        else:
            yield "heading", f"{name}: MAPE %"
        for steps, comparison in compared.items():
            fitted = inside if steps == 1 else []
            yield (
                "table",
                tables.errors_by_season(analysis, comparison.rows, fitted, measure, channel, steps),
            )
            yield "text", comparison_verdict(analysis, comparison, measure, channel)
        scored = [*compared[horizon_of(analysis)].rows, *inside]
        yield "warnings", model_warnings(analysis, scored, name)
        yield "footnotes", estimator_note(analysis, name) + model_notes(analysis, scored, name)


def _forecasts(analysis: Analysis) -> Blocks:
    board, future = leaderboard.leaderboard(analysis), outlook.outlook(analysis, "recommended")
    check, notices = (
        outlook.check(analysis, "recommended"),
        outlook.warnings(analysis, "recommended"),
    )
    scored = f"out of sample, {scored_span(analysis)}, steps 1–{horizon_of(analysis)}"
    for channel, name in _channels(analysis):
        yield "heading", f"{name}: the recommended model's forecast"
        chart = fan(future, channel, unit_name(analysis, channel), failure_labels(check, name))
        yield "figure", (chart, 230)
        if check.origins:
            narrow, wide = check.coverage[:, channel]
            title = model_title(analysis, "recommended")
            yield "text", verdicts.coverage(title, check.origins, narrow, wide)
        yield "warnings", warnings_about(name, notices)
        yield "footnotes", notes_about(name, notices)
        lines = [line for line in board if line.series == name]
        yield "heading", f"{name}: errors {scored}"
        yield "table", forecast_tables.leaderboard(analysis, lines)
        yield "warnings", model_warnings(analysis, lines, name)
        yield "footnotes", [leaderboard_legend(analysis), *model_notes(analysis, lines, name)]


def _diagnostics(analysis: Analysis) -> Blocks:
    if analysis.groups:
        yield "heading", f"The groups of {analysis.record.names[0]}, by ESPRIT"
        yield "table", diagnosis_tables.modes(analysis, 0)
    tests = diagnosis.tests_of_residuals(analysis, range(len(analysis.record.names))[:MOST_SERIES])
    yield "heading", "Is the residual noise?"
    yield "list", [residual_verdict(analysis, one) for one in tests]
    yield "table", diagnosis_tables.independence(tests)


def _pins(analysis: Analysis) -> Blocks:
    if analysis.settings.pins:
        yield (
            "table",
            tables.comparison(
                pins.compare(analysis), analysis.record.names[0], _measure(analysis, 0)
            ),
        )


def _flat(plain: dict[str, Any], path: str = "") -> Iterator[list[str]]:
    for name, value in plain.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{path}{name}.")
        elif name == "seasons" and value == ():
            yield [path + name, "none"]
        elif value not in (None, ()) and name not in ("groups", "pins", "notes"):
            yield [
                path + name,
                ", ".join(map(str, value)) if isinstance(value, tuple) else str(value),
            ]


def _settings(analysis: Analysis) -> Blocks:
    yield (
        "text",
        "Settings that are not listed are automatic.",
    )
    yield "table", (["Setting", "Value"], list(_flat(to_plain(analysis.settings))))


def _notes(analysis: Analysis) -> Blocks:
    if analysis.settings.notes.strip():
        yield "notes", analysis.settings.notes


SECTIONS: dict[str, Callable[[Analysis], Blocks]] = {
    "The analyst's notes": _notes,
    "Data": _data,
    "Decomposition": _decomposition,
    "Reconstructions": _reconstructions,
    "Does filtering help PAR(p)?": _errors,
    "Forecasts": _forecasts,
    "Diagnostics": _diagnostics,
    "Pinned groupings": _pins,
    "Settings": _settings,
}
