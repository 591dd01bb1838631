"""The sections that back the first page. They share their tables and figures with the dashboard."""

from ssa_core.analysis import Analysis
from ssa_core.analysis.edits import pins, refining
from ssa_core.analysis.results import diagnosis, leaderboard, scoring
from ssa_core.analysis.results.models import horizon_of
from ssa_core.text import verdicts
from ssa_core.text.formats import format_components
from ssa_core.text.group_names import shown_name
from ssa_core.text.notices import sentences, worded
from ssa_core.text.translation import joined, said, tr, tr_n

from ..figures import eigentriples, reconstruction, tiles
from ..findings import (
    comparison_verdict,
    estimator_note,
    leaderboard_legend,
    model_notes,
    model_warnings,
    residual_verdict,
)
from ..labels import group_names, method_name, model_title, scored_span, steps_ahead
from ..tables import diagnosis as diagnosis_tables
from ..tables import forecast as forecast_tables
from ..tables import grouping as tables
from .blocks import Block, Blocks, Subject
from .settings import SEPARATIONS


def models(subject: Subject) -> Blocks:
    analysis = subject.analysis
    board = leaderboard.leaderboard(analysis)
    scope = tr(
        "Errors out of sample, {reach}, over {span}.",
        reach=steps_ahead(analysis, horizon_of(analysis)),
        span=scored_span(analysis),
    )
    yield "lead", joined(" ", [scope, leaderboard_legend(analysis)])
    for _, name in subject.in_detail:
        lines = [line for line in board if line.series == name]
        head, rows = forecast_tables.leaderboard(analysis, lines)
        yield (
            "together",
            [
                ("heading", name),
                ("table", (head, rows, model_title(analysis, subject.model))),
                ("warnings", model_warnings(analysis, lines, name)),
                ("footnotes", model_notes(analysis, lines, name)),
            ],
        )


def decomposition(subject: Subject) -> Blocks:
    analysis = subject.analysis
    d = analysis.decomposition
    yield (
        "lead",
        tr(
            "{method}. L = {window} ({duration}); the matrix is {rows} × {columns}.",
            method=method_name(analysis),
            window=d.window,
            duration=analysis.record.step.duration(d.window),
            rows=d.shape[0],
            columns=d.shape[1],
        ),
    )
    yield "together", list(_groups(analysis))
    if d.n_components:
        shown = min(d.n_components, max([30, *analysis.grouped]))
        gallery = tiles.gallery(analysis, "pairs", 0, 0)
        yield (
            "together",
            [("heading", tr("Pairs of components: a polygon is a cycle")), ("tiles", gallery)],
        )
        heatmap = eigentriples.heatmap(d.wcorrelation()[:shown, :shown], analysis.groups)
        spectrum = eigentriples.spectrum(d.shares[:shown], analysis.groups)
        heading = tr("W-correlations of the components, and their shares of energy")
        yield "together", [("heading", heading), ("figures", [heatmap, spectrum])]
    heading = tr("W-correlations between the groups: near 0 is well separated")
    yield "together", [("heading", heading), ("table", tables.separability(analysis))]
    if analysis.settings.recipe.separations:
        yield "together", list(_last_separation(analysis))


def _groups(analysis: Analysis) -> Blocks:
    shares = analysis.decomposition.shares
    rows = [
        [
            shown_name(group.name),
            format_components(group.components),
            tiles.percent(sum(shares[number - 1] for number in group.components)),
            tr("yes") if group.in_signal else tr("no"),
        ]
        for group in analysis.groups
    ]
    if rows:
        yield (
            "table",
            ([tr("Group"), tr("Components"), tr("Share of energy"), tr("In the signal")], rows),
        )
    earlier = [
        tr_n(
            "{group} is component {components:components} of an earlier stage, with L = {window}.",
            "{group} is components {components:components} of an earlier stage, with L = {window}.",
            len(group.components),
            group=shown_name(group.name),
            components=group.components,
            window=stage.window,
        )
        for group, stage in analysis.run.earlier
    ]
    reasons = [
        f"{shown_name(group.name)}: {shown_name(group.evidence)}"
        for group in analysis.groups
        if group.evidence
    ]
    yield "small list", [*sentences(analysis.parts.notices), *earlier, *reasons]


def _last_separation(analysis: Analysis) -> Blocks:
    effect, step = refining.last_effect(analysis), analysis.settings.recipe.separations[-1]
    names = group_names(analysis, effect.members)
    yield (
        "heading",
        tr("The last separation, by the {method} method", method=SEPARATIONS[step.method]),
    )
    yield "table", tables.wcorrelations(names, effect.before, tr("Before"))
    yield "table", tables.wcorrelations(names, effect.after, tr("After"))


def reconstructions(subject: Subject) -> Blocks:
    for channel, _ in subject.in_detail:
        chart = reconstruction.for_print(subject.analysis, channel)
        strips = len(chart["layout"]["annotations"])
        yield "figure", (chart, min(90 + 52 * strips, 860))


def filtering(subject: Subject) -> Blocks:
    analysis = subject.analysis
    choices, inside = analysis.settings.forecast, scoring.in_sample(analysis)
    compared = {steps: scoring.comparison(analysis, steps) for steps in (1, horizon_of(analysis))}

    def of_series(channel: int, name: str) -> list[Block]:
        measure = scoring.shown_measure(analysis, channel)
        objection = scoring.mape_objection(analysis, channel)
        rows, outcomes = [], []
        for steps, comparison in reversed(compared.items()):
            fitted = inside if steps == 1 else []
            head, lines = tables.errors_by_season(
                analysis, comparison.rows, fitted, measure, channel, steps
            )
            rows += lines
            verdict = comparison_verdict(analysis, comparison, measure, channel)
            reach = said(steps_ahead(analysis, steps)).capitalize()
            outcomes.append(joined(": ", [reach, verdict]))
        scored = [*compared[horizon_of(analysis)].rows, *inside]
        remarks = [worded(objection)] if objection else []
        remarks += estimator_note(analysis, name) + model_notes(analysis, scored, name)
        return [
            ("heading", f"{name}: MAE" if objection else f"{name}: MAPE %"),
            ("table", (head, rows) if channel == subject.channel else None),
            ("small list", outcomes),
            ("warnings", model_warnings(analysis, scored, name)),
            ("footnotes", remarks),
        ]

    rules = [verdicts.scored_point(choices.point), verdicts.window_rule(choices.auto_signal)]
    yield "lead", joined(" ", [tr("Only out of sample says how a forecast will do."), *rules])
    for channel, name in subject.in_detail:
        yield "together", of_series(channel, name)
    if len(analysis.record.names) > 1:
        yield "footnotes", [tr("The workbook has every series' errors by season.")]


def diagnostics(subject: Subject) -> Blocks:
    analysis = subject.analysis
    head, modes = diagnosis_tables.modes(analysis, subject.channel)
    if modes:
        heading = tr("The groups of {series}, by ESPRIT", series=subject.series)
        yield "together", [("heading", heading), ("table", (head, modes))]
    tests = diagnosis.tests_of_residuals(analysis, tuple(at for at, _ in subject.in_detail))
    yield (
        "together",
        [
            ("heading", tr("Is the residual noise? The tests' p-values")),
            ("table", diagnosis_tables.pvalues(tests)),
            ("small list", [residual_verdict(analysis, one) for one in tests]),
            ("footnotes", sentences(notice for one in tests for notice in one.notices)),
        ],
    )


def pinned(subject: Subject) -> Blocks:
    analysis = subject.analysis
    if analysis.settings.pins:
        measure = scoring.shown_measure(analysis, subject.channel)
        yield "table", tables.comparison(pins.compare(analysis), subject.series, measure)
