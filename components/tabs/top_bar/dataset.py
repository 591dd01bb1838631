"""The dataset button: uploads, recent work and examples."""

from typing import Any

from dash import html

from ssa_core.series.examples import EXAMPLES
from ssa_core.series.source import MAX_BYTES
from ssa_core.text.translation import tr

from ...framework.widgets import Widget, menu, menu_item
from ...titles import TITLES


def layout() -> Any:
    examples = [menu_item(e.title, e.credit, "open", key) for key, e in EXAMPLES.items()]
    return menu(
        tr("Dataset"),
        Widget("Upload", id="upload", limit=MAX_BYTES),
        menu_item(tr("Choose series and range"), tr("On the Data tab"), "set", "view.tab", "data"),
        menu_item(
            tr("Your uploads"), tr("Open one again, or delete it"), "set", "view.dialog", "uploads"
        ),
        Widget("RecentWork", titles=TITLES),
        html.H3(tr("Examples")),
        *examples,
        fact="title",
        detail="summary",
        keep=True,
        id="dataset",
    )
