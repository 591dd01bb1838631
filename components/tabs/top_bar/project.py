"""The Project menu, the visitor's uploads, and the script."""

import time
from typing import Any

from dash import html

from ssa_core.export.script import to_script

from ...framework.panel import Panel, Request
from ...framework.widgets import Widget, action, dialog, menu, menu_item
from ...workspace.datasets import VISITOR_BYTES
from . import pins


def _uploads(request: Request) -> list[Any]:
    uploads = request.workspace.datasets.listing(request.visitor)
    rows = [
        html.Li(
            [
                action(upload.title, "open", upload.key, style="link name"),
                html.Span(
                    f"{upload.size / 1000:,.0f} kB · {time.strftime('%Y-%m-%d', time.localtime(upload.time))}",
                    className="hint",
                ),
                action(
                    "Delete",
                    "command",
                    "forget",
                    upload.key,
                    style="button danger",
                    disabled="It is open now. Open something else first."
                    if upload.key == request.asked.source
                    else upload.locked,
                    confirm="Delete this upload for good? Links to it will stop working.",
                ),
            ]
        )
        for upload in uploads
    ]
    used = (
        f"{sum(upload.size for upload in uploads) / 1e6:.1f} of {VISITOR_BYTES // 10**6} MB used."
    )
    return [
        [
            html.Ul(rows, className="rows") if rows else html.P("You have uploaded nothing yet."),
            html.P(used, className="hint"),
        ]
    ]


_UPLOADS = Panel("uploads", ("source", "view.deleted"), ("uploads.children",), _uploads)
_CODE = Panel(
    "code",
    ("source", "settings", "view.model"),
    ("code.children",),
    lambda request: [to_script(request.analysis, request.view.model)],
)
PANELS = (_UPLOADS, _CODE)


def project_menu() -> Any:
    return menu(
        "Project",
        menu_item(
            "Save project",
            "One file with the data, every setting and the notes",
            "download",
            "project",
        ),
        menu_item(
            "Copy link", "Opens this view for anyone who can use this server", "command", "link"
        ),
        Widget("Notes"),
        *pins.menu_items(),
        side="right",
        id="project",
    )


def dialogs() -> list[Any]:
    files = [
        action("Download the script", "download", "script"),
        action("Download the data", "download", "original"),
    ]
    return [
        dialog("uploads", "Your uploads", _UPLOADS.live(html.Div(id="uploads"))),
        dialog("code", "The code", _CODE.live(html.Pre(id="code", tabIndex=0)), tools=files),
    ]
