"""The Python side of the small React components in assets/, and plain building blocks.

A `path` such as "view.measure" binds a control to that place in the browser's state.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from dash import html

from ssa_core.text.translation import joined, said, tr

from .dash_hooks import ScriptComponent

Options = Mapping[Any, str]


class Widget(ScriptComponent):
    """A component of the `ssa_widgets` namespace."""

    def __init__(self, kind: str, children: Any = None, **props: Any) -> None:
        super().__init__("ssa_widgets", kind, children, props)


def _pairs(options: Options) -> list[list[Any]]:
    return [[value, label] for value, label in options.items()]


def segments(path: str, label: str, options: Options, **props: Any) -> Widget:
    """A row of buttons, one of them chosen. `disabled` maps an option to why it does not apply."""
    return Widget("Segments", path=path, label=label, options=_pairs(options), **props)


def select(path: str, label: str, options: Options, **props: Any) -> Widget:
    return Widget(
        "Field", kind_of="select", path=path, label=label, options=_pairs(options), **props
    )


def field(path: str, label: str, kind_of: str = "text", **props: Any) -> Widget:
    """`kind_of` is checkbox, range, or what is typed (assets/framework/notation.js): text, number,
    numbers or integers (lists), date, or position (an undated time).
    """
    return Widget("Field", kind_of=kind_of, path=path, label=label, **props)


def action(label: Any, name: str, *arguments: Any, style: str = "button", **props: Any) -> Widget:
    """A button that calls `ssa.actions[name](...arguments)`."""
    return Widget("Action", label, name=name, args=list(arguments), className=style, **props)


def menu_item(label: str, hint: str, name: str, *arguments: Any, **props: Any) -> Widget:
    return action(
        [html.Span(label), html.Small(hint)], name, *arguments, style="menu-item", **props
    )


def menu(label: str, *children: Any, **props: Any) -> Widget:
    """A button with a drop-down. `fact` names a fact to show in place of the label."""
    return Widget("Menu", list(children), label=label, **props)


def card(
    title: Any, hint: Any, *body: Any, tools: Iterable[Any] = (), name: str = ""
) -> html.Section:
    head = [
        html.H2(title),
        html.Span(hint, className="hint"),
        html.Div(list(tools), className="tools"),
    ]
    return html.Section([html.Header(head), *body], className=f"card {name}")


def graph(name: str, label: str) -> Widget:
    """A Plotly chart that fills its place. A panel's output "NAME.figure" is drawn in it."""
    return Widget("Chart", Widget("Plot", id=name, figure=None), label=label)


def table(head: Sequence[str], rows: Iterable[Sequence[Any]], **props: Any) -> Widget:
    """The first cell of a row heads it, and a row of one cell heads those below it.

    Without a `head` it is a plain matrix. A cell is text, or a dict with `text` and any of
    `mark` (a class), `title` and `span` (of columns).
    """
    return Widget("Table", head=list(head), rows=[list(row) for row in rows], **props)


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(map(said, texts)))


def flags(texts: Iterable[str]) -> Any:
    """Warnings and doubts, where there are any."""
    warnings = _distinct(texts)
    if len(warnings) < 2:
        return html.P(f"⚠ {warnings[0]}", className="footnote warning") if warnings else None
    summary = html.Summary(tr("⚠ {count} warnings", count=len(warnings)))
    return html.Details([summary, *map(html.P, warnings)], className="footnote warning")


def notes(texts: Iterable[str]) -> Any:
    """What was done and how, on one quiet line that opens to show the rest."""
    line = joined(" ", _distinct(texts))
    return html.Details(html.Summary(line), className="footnote notes") if line else None


def scoring_notes(texts: Iterable[str]) -> Widget:
    """The small print of an error table, behind a link."""
    lines = [html.P(text) for text in _distinct(texts)]
    return menu(tr("How is this scored?"), *lines, className="link", side="right above", keep=True)


def dialog(name: str, title: str, *body: Any, tools: Iterable[Any] = ()) -> Widget:
    """A card over the page, for as long as "view.dialog" is `name`."""
    close = action(tr("Close"), "set", "view.dialog", None)
    content = Widget("Modal", card(title, "", *body, tools=[*tools, close]), label=title)
    return Widget("When", content, path="view.dialog", value=name)
