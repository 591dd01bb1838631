"""The Project menu, the visitor's uploads, and the script."""

from typing import Any

import pandas as pd
from dash import html

from ssa_core.export.script import to_script
from ssa_core.series.timestep import Step
from ssa_core.text.dates import DAY, stamp
from ssa_core.text.numbers import number
from ssa_core.text.translation import tr

from ...framework.panel import Panel, Request
from ...framework.widgets import Widget, action, dialog, menu, menu_item
from ...titles import shown_title
from ...workspace.datasets import VISITOR_BYTES
from . import pins


def _size_and_day(size: int, seconds: float) -> str:
    day = stamp(pd.Timestamp.fromtimestamp(seconds), Step(seconds=DAY))
    return f"{number(size / 1000, ',.0f')} kB · {day}"


def _uploads(request: Request) -> list[Any]:
    uploads = request.workspace.datasets.listing(request.visitor)
    rows = [
        html.Li(
            [
                action(shown_title(upload.title), "open", upload.key, style="link name"),
                html.Span(_size_and_day(upload.size, upload.time), className="hint"),
                action(
                    tr("Delete"),
                    "command",
                    "forget",
                    upload.key,
                    style="button danger",
                    disabled=tr("It is open now. Open something else first.")
                    if upload.key == request.asked.source
                    else upload.locked,
                    confirm=tr("Delete this upload for good? Links to it will stop working."),
                ),
            ]
        )
        for upload in uploads
    ]
    megabytes = sum(upload.size for upload in uploads) / 1e6
    used = tr("{used:.1f} of {most} MB used.", used=megabytes, most=VISITOR_BYTES // 10**6)
    return [
        [
            html.Ul(rows, className="rows")
            if rows
            else html.P(tr("You have uploaded nothing yet.")),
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
        tr("Project"),
        menu_item(
            tr("Save project"),
            tr("One file with the data, every setting and the notes"),
            "download",
            "project",
        ),
        menu_item(
            tr("Copy link"),
            tr("Opens this view for anyone who can use this server"),
            "command",
            "link",
        ),
        Widget("Notes"),
        *pins.menu_items(),
        side="right",
        id="project",
    )


def dialogs() -> list[Any]:
    files = [
        action(tr("Download the script"), "download", "script"),
        action(tr("Download the data"), "download", "original"),
    ]
    return [
        dialog("uploads", tr("Your uploads"), _UPLOADS.live(html.Div(id="uploads"))),
        dialog("code", tr("The code"), _CODE.live(html.Pre(id="code", tabIndex=0)), tools=files),
    ]
