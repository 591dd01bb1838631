"""Everything assumed in reading the data, each with the control that changes it."""

from typing import Any

from dash import html

from ssa_core import SsaError
from ssa_core.forecasting.record import Record
from ssa_core.reading.judging.choosing import offered_change
from ssa_core.reading.reader import Preview
from ssa_core.text.kinds.editing import UNREADABLE
from ssa_core.text.notices import Notice, worded
from ssa_core.text.translation import tr, tr_as

from ...cycles import cycle_choices, cycles_in_use
from ...framework.panel import DATA, Panel, Request
from ...framework.refusals import for_the_page
from ...framework.widgets import Widget, card, field, select

_MOST_FILLINGS = 4
_ENCODINGS = ("utf-8", "utf-16", "cp1252", "latin-1", "cp850", "cp1250", "cp1251", "mac_roman")


def _controls(preview: Preview) -> dict[str, Widget]:
    def choice(option: str, label: str, choices: dict[Any, str]) -> tuple[str, Widget]:
        return option, select(
            f"settings.data.reading.{option}", label, {None: tr("Automatic")} | choices
        )

    def typed(option: str, label: str, kind: str, example: str) -> tuple[str, Widget]:
        return option, field(f"settings.data.reading.{option}", label, kind, placeholder=example)

    def ticked(option: str, label: str, **props: Any) -> tuple[str, Widget]:
        path = f"settings.data.reading.{option}"
        return option, Widget(
            "Ticks", path=path, label=label, options=preview.columns[:200], **props
        )

    columns = {name: name for name in preview.columns[:200]}
    separators = {
        "comma": tr("Comma"),
        "semicolon": tr("Semicolon"),
        "tab": tr_as("separator", "Tab"),
        "bar": tr_as("separator", "Bar"),
        "space": tr_as("separator", "Space"),
        "none": tr("None: one column"),
    }
    layouts = {
        "wide": tr("One column a series"),
        "long": tr("A column names the series"),
        "calendar": tr("Year × month, or month × day"),
    }
    return dict(
        [
            *(
                [choice("sheet", tr("Sheet"), {name: name for name in preview.sheets})]
                if preview.sheets
                else []
            ),
            choice("encoding", tr("Encoding"), {name: name for name in _ENCODINGS}),
            choice("separator", tr("Separator"), separators),
            typed("header", tr("Header line"), "number", tr("automatic; 0 for none")),
            ticked("time", tr("Time columns"), automatic=True),
            choice(
                "date_order",
                tr("Date order"),
                {"dmy": tr("Day first"), "mdy": tr("Month first"), "ymd": tr("Year first")},
            ),
            typed("first_year", tr("First year"), "number", tr("automatic")),
            typed("timezone", tr("Time zone"), "text", tr("such as America/Sao_Paulo")),
            choice(
                "decimal",
                tr("Decimal mark"),
                {"point": tr("Point: 1,234.5"), "comma": tr("Comma: 1.234,5")},
            ),
            typed("missing", tr("Fill codes"), "numbers", tr("automatic; -200, -99 or none")),
            choice("layout", tr("Layout"), layouts),
            choice("id_column", tr("Series named by"), columns),
            choice(
                "value", tr("Values from"), {name: name for name in preview.families} or columns
            ),
            ticked("keep", tr("Also read as series")),
            choice(
                "repeats",
                tr("Repeated times"),
                {"first": tr("First value"), "last": tr("Last value"), "mean": tr("Mean")},
            ),
        ]
    )


def period_field() -> Widget:
    return field(
        "settings.data.period",
        tr("Or a seasonal period, in steps"),
        "number",
        hint="period",
        unless="cycles_by_hand",
    )


def _sentence(note: Notice) -> Any:
    return html.P([html.B(tr("Check: ")) if note.doubt else None, worded(note)])


def _seasons(record: Record | None, notes: list[Notice]) -> Any:
    """The cycles in use, their controls and the reasons."""
    in_use = html.P(cycles_in_use(record), className="in-use") if record else None
    controls = [
        select("settings.data.seasons", tr("Cycles"), cycle_choices(record)),
        period_field(),
    ]
    return html.Section(
        [html.H3(tr("Seasons")), in_use, *controls, *map(_sentence, notes)], id="seasons"
    )


def _filling(notes: list[Notice]) -> Any:
    """How each series was filled. A long list is folded, to leave the rest in view."""
    if not notes:
        return None
    lines = [_sentence(note) for note in notes[:_MOST_FILLINGS]]
    if rest := notes[_MOST_FILLINGS:]:
        lines.append(
            html.Details(
                [html.Summary(tr("{count:,} more", count=len(rest))), *map(_sentence, rest)]
            )
        )
    return html.Section([html.H3(tr("Gaps")), *lines], id="filling")


def _other_readings(notes: list[Notice]) -> Any:
    """Each with what it would give, and a button that adopts it."""
    items = []
    for note in notes:
        if change := offered_change(note):
            option, choice = change
            adopt = Widget(
                "Adopt", path=f"settings.data.reading.{option}", choice=choice, about=worded(note)
            )
            items.append(html.Li([_sentence(note), adopt]))
    if not items:
        return None
    return html.Section([html.H3(tr("Other readings")), html.Ul(items)], id="other-readings")


def _render(request: Request) -> list[Any]:
    analysis, notes, record = request.analysis, list[Notice](), None
    try:
        notes = list(analysis.reading.notices)
        record = analysis.record
        notes = list(record.notices)
    except SsaError as error:
        notes.append(UNREADABLE(reason=for_the_page(error)))
    controls = _controls(analysis.preview(request.view.file))

    def item(note: Notice) -> Any:
        control = controls.pop(note.kind.option or "", None)
        return html.Li([_sentence(note), control], className="doubt" if note.doubt else "")

    doubts = [item(note) for note in notes if note.doubt]
    sure = [note for note in notes if not note.doubt and not offered_change(note)]
    reading = [item(note) for note in sure if note.kind.option not in ("seasons", "gaps")]
    return [
        [
            html.Ul(doubts),
            _other_readings(notes),
            _seasons(record, [note for note in sure if note.kind.option == "seasons"]),
            _filling([note for note in sure if note.kind.option == "gaps"]),
            html.H3(tr("Reading")),
            html.Ul(reading),
            html.H3(tr("Other options")),
            html.Ul([html.Li(control) for control in controls.values()], className="others"),
        ]
    ]


PANEL = Panel("assumptions", (*DATA, "view.file"), ("assumptions.children",), _render)


def layout() -> Any:
    body = PANEL.live(html.Div(id="assumptions", className="scroll"))
    return card(tr("What was assumed"), tr("Change what is wrong"), body, name="assumptions-card")
