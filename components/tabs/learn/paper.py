"""The ENA paper, reproduced: its three tables beside ours, and then what does work."""

from typing import Any

from dash import html

from ssa_core.analysis import Analysis
from ssa_core.analysis.lessons.ena_paper import agreement, published
from ssa_core.analysis.lessons.ena_paper.setting_up import is_set_up
from ssa_core.analysis.results import scoring
from ssa_core.forecasting.measures import Measure
from ssa_core.text.translation import joined, tr

from ...findings import model_warnings
from ...framework.panel import FORECASTS, GROUPS, Panel, Request
from ...framework.widgets import action, card, flags, table
from ...labels import model_title, scored_span
from ...lessons import LESSONS, PAPER, PAPER_TITLE, lesson_source
from ...tables import ena_paper as tables
from ...tables.cells import Cells, error_lines, overall_errors
from . import paper_verdicts as verdicts

_INVITATION = tr(
    "This sets the paper's years, L = 492 and vertical MSSA on the open file, if that holds the "
    "four subsystems by month, and else on simulated ENA. Your own work stays as it is."
)
_TRENDING = "hybrid"  # the lesson whose series ends this one
_HORIZON = 12


def _paragraph(sentences: list[str]) -> Any:
    return html.P(joined(" ", sentences))


def _table_card(name: str, title: str, hint: str, sentences: list[str], cells: Cells) -> Any:
    shown = table(*cells, label=title, id=f"paper-{name}")
    return card(title, hint, _paragraph(sentences), shown, name=f"paper-{name}")


def _tables(request: Request) -> list[Any]:
    analysis = request.analysis
    if not is_set_up(analysis):
        return [card(tr("The paper's settings are not in place"), "", html.P(_INVITATION))]
    wcorrelations, found = agreement.wcorrelations(analysis), agreement.subsystems(analysis)
    cards = [
        card(
            tr("Data and settings"),
            "",
            _paragraph(verdicts.data(analysis)),
            _paragraph(verdicts.decomposition(analysis)),
            name="paper-data",
        ),
        _table_card(
            "wcor",
            tr("Table 1: w-correlations"),
            tr("Near zero is well separated"),
            verdicts.wcorrelations(wcorrelations),
            tables.wcorrelations(wcorrelations),
        ),
        _table_card(
            "bds",
            tr("Table 2: BDS on the noise"),
            tr("A small p means dependence"),
            verdicts.bds(analysis, found),
            tables.bds(found),
        ),
        _table_card(
            "par",
            tr("Table 3: PAR(p)"),
            tr("In sample, as the paper's are. Ours are one month ahead, against observations"),
            verdicts.par(analysis, found),
            tables.par_mapes(analysis, found),
        ),
        _table_card(
            "mssa",
            tr("Table 3: PAR(p) after MSSA"),
            tr(
                "The paper scores in sample, but does not say against what. Ours are one month ahead"
            ),
            verdicts.mssa(found),
            tables.mssa_mapes(analysis, found),
        ),
    ]
    return [cards]


def _error_rows(analysis: Analysis, rows: list[scoring.Row], measure: Measure) -> list[list[Any]]:
    """For each model, its error on each series."""

    def column(channel: int, name: str) -> list[Any]:
        scale = max(overall_errors(rows, name, measure, channel))
        lines = error_lines(
            rows, name, lambda row: scoring.overall([row], measure, channel), measure, scale
        )
        return [cell for (cell,) in lines]

    titles = [model_title(analysis, row.model) for row in rows]
    columns = [column(channel, name) for channel, name in enumerate(analysis.record.names)]
    return [list(line) for line in zip(titles, *columns, strict=True)]


def _out_of_sample(request: Request) -> list[Any] | None:
    analysis = request.analysis
    if not is_set_up(analysis) or not analysis.has_signal:
        return [html.P(tr("Set the lesson up to see this."), className="hint")]
    compared = request.background(scoring.comparison, 1)
    if compared is None:
        return None
    rows = compared.rows
    head = [tr("MAPE %, out of sample, {span}", span=scored_span(analysis)), *published.SUBSYSTEMS]
    warnings = [
        warning
        for name in analysis.record.names
        for warning in model_warnings(analysis, rows, name)
    ]
    errors = table(head, _error_rows(analysis, rows, "mape"), label=head[0])
    return [[_paragraph(verdicts.out_of_sample(rows)), errors, flags(warnings)]]


def _hybrid(request: Request) -> list[Any] | None:
    analysis = Analysis(
        lesson_source(_TRENDING), LESSONS[_TRENDING].settings, request.workspace.cache
    )
    compared = request.perform(lambda: scoring.comparison(analysis, _HORIZON), patience=0.01)
    if compared is None:
        return None
    ranking = scoring.ranking(compared, "rmse", 0)
    sentences = verdicts.hybrid(ranking) if ranking else []
    head = [tr("Out of sample, 1–{horizon} months ahead", horizon=_HORIZON), "RMSE"]
    errors = table(head, _error_rows(analysis, compared.rows, "rmse"), label=head[0])
    return [[_paragraph(sentences), errors]]


_TABLES = Panel(
    "paper",
    (*GROUPS, "settings.forecast.par", "settings.diagnose.epsilon"),
    ("paper-tables.children",),
    _tables,
)
_OUT_OF_SAMPLE = Panel("paper-scored", FORECASTS, ("paper-scored.children",), _out_of_sample)
_HYBRID = Panel("paper-hybrid", (), ("paper-hybrid.children",), _hybrid)
PANELS = (_TABLES, _OUT_OF_SAMPLE, _HYBRID)


def lesson_card() -> Any:
    start = action(tr("Set it up"), "command", "lesson", PAPER, id=f"lesson-{PAPER}")
    return card(PAPER_TITLE, "", html.P(_INVITATION), start, name="lesson")


def layout() -> Any:
    start = action(tr("Set it up"), "command", "lesson", PAPER, style="button primary")
    endings = [
        card(
            tr("What the paper did not score"),
            tr("One month ahead, with everything redone on the past alone"),
            _OUT_OF_SAMPLE.live(html.Div(id="paper-scored")),
        ),
        card(
            tr("What does work: the hybrid"),
            tr("On a simulated trend with two cycles"),
            _HYBRID.live(html.Div(id="paper-hybrid")),
            tools=[action(tr("Open this series"), "command", "lesson", _TRENDING)],
        ),
    ]
    cards = [
        card(PAPER_TITLE, "", html.P(published.CITATION), tools=[start]),
        _TABLES.live(html.Div(id="paper-tables")),
        html.Div(endings, className="endings"),
    ]
    return html.Div(cards, className="paper")
