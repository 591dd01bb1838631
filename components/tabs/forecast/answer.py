"""The answer: what is expected next, which model did best, and the forecast's values."""

from typing import Any

from dash import html

from ssa_core.analysis.caching import Result
from ssa_core.analysis.results import best_model, leaderboard, totals
from ssa_core.forecasting.models.catalogue import MODELS
from ssa_core.text import answers
from ssa_core.text.formats import shortened
from ssa_core.text.notices import Notice, sentences, worded
from ssa_core.text.numbers import number
from ssa_core.text.translation import tr

from ...answer import Headline, best_model_verdict, expectation, headline, series_title
from ...framework.panel import FORECASTS, Panel, Request
from ...framework.widgets import action, card, field, flags, notes, segments, select, table
from ...labels import model_title, with_unit
from ...tables.outlook import STATISTICS, by_step

SUBJECT = (*FORECASTS, "view.model", "view.channel", "view.summed")


def subject(request: Request) -> int | None:
    """The series that is shown, or None for the sum of all."""
    if request.view.summed and not totals.why_no_sum(request.analysis):
        return None
    return request.channel


def prospect(request: Request) -> totals.Prospect | None:
    """None while it is being worked out."""
    channel, name = subject(request), request.view.model
    work: Result[..., Any] = totals.of_sum if channel is None else totals.of_each
    if request.background(work, name, patience=0.4, urgent=True) is None:
        return None
    return totals.prospect(request.analysis, name, channel)


def _answer(request: Request) -> list[Any] | None:
    found = prospect(request)
    if found is None:
        return None
    analysis, view, channel = request.analysis, request.view, subject(request)
    shown = headline(analysis, view.model, channel, view.statistic)
    figure = shown.written(shown.estimate.forecast[0], with_unit=False)
    doubts = totals.doubts_of_total(analysis, channel) if shown.statistic == "total" else ()
    expected = [
        html.P([html.B(figure, id="expected-value"), html.Span(shown.unit)], className="figure"),
        html.P(expectation(analysis, view.model, channel, view.statistic)[0]),
        flags(sentences([*found.notices, *doubts])),
    ]
    title = answers.period(analysis.record.step.duration(len(found.period)))
    hint = answers.horizon_hint(len(found.period), totals.steps_in_year(analysis), found.point)
    return [expected, _chance(shown, view.level), title, hint, _choices(request, channel)]


def _chance(shown: Headline, level: float | None) -> list[Any]:
    long_term = shown.estimate.long_term[0]
    if level is not None:
        caption = answers.below_level(with_unit(number(level, ",.10g"), shown.unit))
    elif shown.has_long_term:
        level, caption = long_term, answers.below_long_term(shown.written(long_term))
    else:
        return [html.P(answers.NO_LONG_TERM, className="hint")]
    chance = answers.chance(shown.estimate.chance_below(level)[0])
    return [html.P(html.B(chance, id="chance-value"), className="figure"), html.P(caption)]


def _choices(request: Request, channel: int | None) -> list[Any]:
    analysis, names = request.analysis, request.analysis.record.names

    def refused(option: str, objection: Notice | None) -> dict[str, str]:
        return {option: worded(objection)} if objection else {}

    statistic = segments(
        "view.statistic",
        tr("Over the period"),
        STATISTICS,
        disabled=refused("total", totals.why_no_total(analysis, channel)),
    )
    if len(names) == 1:
        return [statistic]
    series = segments(
        "view.summed",
        tr("Of one series or of their sum"),
        {
            False: shortened(names[request.channel], 14),
            True: tr("Sum of {count}", count=len(names)),
        },
        disabled=refused("true", totals.why_no_sum(analysis)),
    )
    return [series, statistic]


def _best(request: Request) -> list[Any] | None:
    analysis, name, channel = request.analysis, request.view.model, request.channel
    offer = None
    if len(analysis.record.frame) > analysis.record.points_needed:
        if request.background(leaderboard.leaderboard, patience=0.1) is None:
            return None
        lead = best_model.lead(analysis, name, channel)
        if lead and lead.best != name:
            label = tr("Show {model}", model=model_title(analysis, lead.best))
            offer = action(label, "set", "view.model", lead.best, id="show-best")
    return [best_model_verdict(analysis, name, channel), offer]


def _values(request: Request) -> list[Any] | None:
    found = prospect(request)
    if found is None:
        return None
    analysis, view, channel = request.analysis, request.view, subject(request)
    cells = by_step(analysis, view.model, channel, view.statistic)
    look = "values summed-up" if len(found.period) > 1 else "values"
    return [
        table(*cells, label=tr("The forecast by step, with its bands"), className=look),
        notes([answers.POINTS[found.point]]),
        tr(
            "{model}, for {series}",
            model=model_title(analysis, view.model),
            series=series_title(analysis, view.model, channel),
        ),
    ]


_ANSWER = Panel(
    "answer",
    (*SUBJECT, "view.statistic", "view.level"),
    (
        "expected.children",
        "chance.children",
        "expected-title.children",
        "expected-hint.children",
        "expected-choices.children",
    ),
    _answer,
)
_BEST = Panel(
    "best-model",
    (*FORECASTS, "view.model", "view.channel"),
    ("best-model.children", "best-offer.children"),
    _best,
)
_VALUES = Panel(
    "values",
    (*SUBJECT, "view.statistic"),
    ("values.children", "values-note.children", "values-hint.children"),
    _values,
)
PANELS = (_ANSWER, _BEST, _VALUES)


def layout() -> Any:
    model = select("view.model", tr("Model"), {name: entry.title for name, entry in MODELS.items()})
    level = field("view.level", tr("Or below"), "number", placeholder=tr("a level"))
    figures = _ANSWER.live(
        html.Div(id="expected"), html.Div([html.Div(id="chance"), level]), slow=True
    )
    # Only this waits for the leaderboard.
    best = _BEST.live(html.P(id="best-model"), html.Div(id="best-offer"), slow=True)
    comparison = html.Div([best, html.P(answers.RECOMMENDED, className="footnote")])
    return card(
        html.Span(tr("What is expected"), id="expected-title"),
        html.Span(id="expected-hint"),
        html.Div([figures, comparison], className="findings"),
        tools=[html.Span(id="expected-choices", className="inline-field"), model],
        name="answer full",
    )


def values() -> Any:
    body = _VALUES.live(
        html.Div(id="values"),
        html.Div(id="values-note", className="remarks"),
        slow=True,
        className="stack",
    )
    return card(tr("Values"), html.Span(id="values-hint"), body)
