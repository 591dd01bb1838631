"""Everything assumed in reading the data, each with the control that changes it."""

from typing import Any

from dash import html

from ssa_core import SsaError
from ssa_core.reading.reader import Preview
from ssa_core.text.kinds.editing import UNREADABLE
from ssa_core.text.notices import Notice, worded

from ...framework.panel import DATA, Panel, Request
from ...framework.widgets import Widget, card, field, select

_ENCODINGS = ("utf-8", "utf-16", "cp1252", "latin-1", "cp850", "cp1250", "cp1251", "mac_roman")


def _controls(preview: Preview) -> dict[str, Widget]:
    def choice(option: str, label: str, choices: dict[Any, str]) -> tuple[str, Widget]:
        return option, select(
            f"settings.data.reading.{option}", label, {None: "Automatic"} | choices
        )

    def typed(option: str, label: str, kind: str, example: str) -> tuple[str, Widget]:
        return option, field(f"settings.data.reading.{option}", label, kind, placeholder=example)

    def ticked(option: str, label: str, **props: Any) -> tuple[str, Widget]:
        path = f"settings.data.reading.{option}"
        return option, Widget(
            "Ticks", path=path, label=label, options=preview.columns[:200], **props
        )

    columns = {name: name for name in preview.columns[:200]}
    separators = {name: name.title() for name in ("comma", "semicolon", "tab", "bar", "space")}
    layouts = {
        "wide": "One column a series",
        "long": "A column names the series",
        "calendar": "Year × month, or month × day",
    }
    return dict(
        [
            *(
                [choice("sheet", "Sheet", {name: name for name in preview.sheets})]
                if preview.sheets
                else []
            ),
            choice("encoding", "Encoding", {name: name for name in _ENCODINGS}),
            choice("separator", "Separator", separators | {"none": "None: one column"}),
            typed("header", "Header line", "number", "automatic; 0 for none"),
            ticked("time", "Time columns", automatic=True),
            choice(
                "date_order",
                "Date order",
                {"dmy": "Day first", "mdy": "Month first", "ymd": "Year first"},
            ),
            typed("first_year", "First year", "number", "automatic"),
            typed("timezone", "Time zone", "text", "such as America/Sao_Paulo"),
            choice(
                "decimal", "Decimal mark", {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"}
            ),
            typed("missing", "Fill codes", "numbers", "automatic; -200, -99 or none"),
            choice("layout", "Layout", layouts),
            choice("id_column", "Series named by", columns),
            choice("value", "Values from", {name: name for name in preview.families} or columns),
            ticked("keep", "Also read as series"),
            choice(
                "repeats",
                "Repeated times",
                {"first": "First value", "last": "Last value", "mean": "Mean"},
            ),
        ]
    )


def _render(request: Request) -> list[Any]:
    analysis, notes = request.analysis, list[Notice]()
    try:
        notes = list(analysis.reading.notices)
        notes = list(analysis.record.notices)
    except SsaError as error:
        notes.append(UNREADABLE(reason=str(error)))
    controls = _controls(analysis.preview(request.view.file))
    items = [
        html.Li(
            [
                html.P([html.B("Check: ") if note.doubt else None, worded(note)]),
                controls.pop(note.kind.option or "", None),
            ],
            className="doubt" if note.doubt else "",
        )
        for note in sorted(notes, key=lambda note: not note.doubt)
    ]
    rest = html.Ul([html.Li(control) for control in controls.values()])
    return [[html.Ul(items), html.H3("Other options"), rest]]


PANEL = Panel("assumptions", (*DATA, "view.file"), ("assumptions.children",), _render)


def layout() -> Any:
    body = PANEL.live(html.Div(id="assumptions", className="scroll"))
    return card("What was assumed", "Change what is wrong", body, name="assumptions-card")
