"""The dataset button: uploads, recent work and examples."""

from typing import Any

from dash import html

from ssa_core.series.examples import EXAMPLES
from ssa_core.series.source import MAX_BYTES

from ...framework.widgets import Widget, menu, menu_item


def layout() -> Any:
    examples = [menu_item(e.title, e.credit, "open", key) for key, e in EXAMPLES.items()]
    return menu(
        "Dataset",
        Widget("Upload", id="upload", limit=MAX_BYTES),
        menu_item("Choose series and range", "On the Data tab", "set", "view.tab", "data"),
        menu_item("Your uploads", "Open one again, or delete it", "set", "view.dialog", "uploads"),
        Widget("RecentWork"),
        html.H3("Examples"),
        *examples,
        fact="title",
        detail="summary",
        keep=True,
        id="dataset",
    )
